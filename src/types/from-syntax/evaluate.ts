import * as t from "@babel/types";
import { only } from "../../collections";
import { enforce, unlessProblem } from "../../diagnostics";
import type { Source } from "../../source";
import { pathOf, typeArgumentsOf, typeParametersOf } from "../../syntax/reader/ast";
import type { Declaration, Declarations } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { NO_BINDINGS, type Bindings, type TypeContext } from "../model/context";
import { intersect } from "../model/operators/intersect";
import { readonly } from "../model/operators/mapping";
import { ANY, ANY_OBJECT, FUNCTION, NEVER, primitive, UNDEFINED, UNKNOWN, type Named, type Type } from "../model/type";
import { classType } from "./classes/reader";
import { Constants } from "./constants";
import { mappedType } from "./mapped-types";
import { interfaceType, objectType, tupleType } from "./object-types";
import { indexedAccessType, keyOf, literalType, queriedType } from "./operators";
import { importedType, referencedType } from "./references";
import { TypeNode } from "./type-node";

const KEYWORDS: Partial<Record<t.Node["type"], Type>> = {
  TSStringKeyword: primitive("string"),
  TSNumberKeyword: primitive("number"),
  TSBigIntKeyword: primitive("bigint"),
  TSBooleanKeyword: primitive("boolean"),
  TSSymbolKeyword: primitive("symbol"),
  TSNullKeyword: { kind: "literal", value: null },
  TSUndefinedKeyword: UNDEFINED,
  TSVoidKeyword: UNDEFINED,
  TSNeverKeyword: NEVER,
  TSUnknownKeyword: UNKNOWN,
  TSAnyKeyword: ANY,
  TSObjectKeyword: ANY_OBJECT,
  TSFunctionType: FUNCTION,
  TSConstructorType: FUNCTION,
};

/** Undefined for what only the checker can read, such as a conditional type. */
function read(at: TypeNode): Type | undefined {
  const { node, span } = at;
  switch (node.type) {
    case "TSParenthesizedType":
      return at.evaluate(node.typeAnnotation);
    case "TSLiteralType":
    case "TSTemplateLiteralType":
      return literalType(at, node);
    case "TSArrayType":
      return { kind: "array", item: at.evaluate(node.elementType) };
    case "TSTupleType":
      return tupleType(at, node.elementTypes);
    case "TSTypeLiteral":
      return objectType(at, node.members);
    case "TSUnionType": {
      const alternatives = node.types.map((each) => ({
        type: at.evaluate(each),
        annotated: [each],
        groups: [],
        span: span.file.spanOf(each),
      }));
      return { kind: "union", alternatives };
    }
    case "TSIntersectionType": {
      const operands = node.types.map((each) => at.evaluate(each));
      return only(operands) ?? at.combined(operands, (types) => intersect(types, span));
    }
    case "TSTypeReference":
      return referencedType(at, node.typeName, typeArgumentsOf(node));
    case "TSImportType":
      return importedType(at, node);
    case "TSTypeOperator":
      if (node.operator === "unique") return primitive("symbol");
      if (node.operator === "readonly") return readonly(at.evaluate(node.typeAnnotation));
      return at.combined([at.evaluate(node.typeAnnotation)], ([type]) => keyOf(type!, span));
    case "TSIndexedAccessType":
      return indexedAccessType(at, node);
    case "TSTypeQuery":
      return queriedType(at, node.exprName);
    case "TSMappedType":
      return mappedType(at.child(node));
    case "TSThisType":
      // It means whatever type inherits the member, which the checker cannot tell from here either.
      return at.unknown();
    default:
      return undefined;
  }
}

/**
 * Reads the type syntax of one file into `Type`. It opens no other file and asks no checker. A type that needs either, or
 * that it is not sure of, is deferred: it is read as far as it can be, and given a `resolve` that does the rest.
 */
export class Evaluator {
  readonly source: Source;
  readonly declarations: Declarations;
  readonly constants: Constants;

  constructor(
    readonly module: Module,
    readonly context: TypeContext,
  ) {
    this.source = module.source;
    this.declarations = module.syntaxIndex.declarations;
    this.constants = new Constants(this.declarations);
  }

  evaluate(node: t.TSType, bindings: Bindings = NO_BINDINGS): Type {
    const at = new TypeNode(this, node, bindings);
    const type = this.nested(at, () => KEYWORDS[node.type] ?? at.deferredIfUnsure(read(at)));
    if (bindings.size > 0) this.context.instances.builtFrom(type, bindings.values());
    return type;
  }

  /** A use of a declaration of any file. */
  named(declaration: Declaration, args: Type[] = []): Named {
    const { nodes, span } = declaration;
    if (span.file !== this.source) return this.context.evaluatorOf(span.file).named(declaration, args);
    // Arguments that have a default are left out, and `instantiate` reads them.
    const given: Type[] = [];
    for (const parameter of typeParametersOf(nodes[0])) {
      if (parameter.default && given.length >= args.length) break;
      given.push(args[given.length] ?? UNKNOWN);
    }
    return this.context.instances.get(declaration, given, (named) =>
      this.nested(new TypeNode(this, nodes[0]), () => this.enclosed(0, () => this.bodyOf(named))),
    );
  }

  /** One part of a declaration, with the arguments of `named` for its type parameters. */
  instantiate<Node extends t.Node>(node: Node, named: Named): TypeNode<Node> {
    const parameters = typeParametersOf(node);
    if (parameters.length === 0) return new TypeNode(this, node);
    const id = (named.declaration.nodes[0] as t.Class).id ?? node;
    let at = new TypeNode(this, node).withCheckerReading(
      () => named.fromChecker?.type() ?? new TypeNode(this, id).askChecker(),
    );
    for (const [index, parameter] of parameters.entries()) {
      const type =
        named.args[index] ?? (parameter.default ? this.evaluate(parameter.default, new Map(at.bindings)) : UNKNOWN);
      at = at.withArgument(this.declarations.byNode.get(parameter)!, type);
    }
    return at;
  }

  isImported(name: t.Node): boolean {
    const [first] = pathOf(name) ?? [];
    return first !== undefined && this.declarations.find("value", [first], name.start!)?.import !== undefined;
  }

  /** The variable, enum or class that a dotted name stands for. One in another file is found only if `follows` is set. */
  valueNamed(name: t.Node, follows: boolean, path = pathOf(name)): Declaration | undefined {
    const declaration = path && this.declarations.find("value", path, name.start!);
    if (!declaration?.import) return declaration;
    return follows
      ? this.context.imported(declaration.import, path!.slice(1), "value", this.source.spanOf(name))
      : undefined;
  }

  /** The type of the constant, or the member of one, that a dotted name stands for. */
  constantNamed(name: t.Node, follows: boolean): Type | undefined {
    const path = pathOf(name);
    if (!path) return undefined;
    const owner = path.length > 1 ? unlessProblem(() => this.valueNamed(name, follows, path.slice(0, -1))) : undefined;
    if (owner && owner.kind !== "namespace") return this.constantsOf(owner).typeOf(owner, path.at(-1));
    const declaration = this.valueNamed(name, follows);
    return declaration && this.constantsOf(declaration).typeOf(declaration);
  }

  /** The constants of the file that a declaration is in. */
  constantsOf({ span }: Declaration): Constants {
    return this.context.evaluatorOf(span.file).constants;
  }

  /** Runs `work` as if this many object and tuple types were written around it. */
  enclosed(enclosing: number, work: () => Type): Type {
    const { nesting } = this.context;
    const outer = nesting.enclosing;
    nesting.enclosing = enclosing;
    try {
      return work();
    } finally {
      nesting.enclosing = outer;
    }
  }

  /** Runs `work` one level deeper, and fails at the node if that is beyond the limit. */
  private nested({ node, span }: TypeNode, work: () => Type): Type {
    const { nesting } = this.context;
    // Following a reference comes here twice, for the name and for its declaration.
    const step = node.type === "TSTypeReference" || t.isDeclaration(node) ? 0.5 : 1;
    enforce("nesting", nesting.depth, span);
    nesting.depth += step;
    try {
      return work();
    } finally {
      nesting.depth -= step;
    }
  }

  private bodyOf(named: Named): Type {
    const { declaration } = named;
    const [node] = declaration.nodes;
    if (node.type === "TSTypeAliasDeclaration") {
      const aliased = node.typeAnnotation;
      if (!declaration.annotated.includes(aliased)) declaration.annotated.unshift(aliased);
      return this.instantiate(node, named).evaluate(aliased);
    }
    if (t.isClass(node)) return classType(this.instantiate(node, named), named);
    if (node.type === "TSInterfaceDeclaration") return interfaceType(this, declaration, named);
    const parts = [declaration, ...this.context.augmentationsOf(declaration)];
    const alternatives = parts.flatMap((part) => [...(this.constantsOf(part).membersOf(part)?.values() ?? [])]);
    return { kind: "union", alternatives };
  }
}
