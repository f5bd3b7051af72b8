import * as t from "@babel/types";
import { once } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { enforce } from "../../diagnostics/limits";
import { Problem, unlessProblem } from "../../diagnostics/problems";
import {
  forEachChild,
  pathOf,
  templatePartsOf,
  typeArgumentsOf,
  typeParametersOf,
  unparenthesized,
} from "../../syntax/reader/ast";
import { Declarations, type Declaration } from "../../syntax/reader/declarations";
import { Module } from "../../syntax/reader/module";
import { excerptOf, rangeOf, type Source } from "../../source";
import { roughOf, type Reading } from "./approximation";
import { readClass } from "./classes";
import { intersect } from "../model/intersect";
import { readonly } from "../model/mapping";
import { constantType, valuesOfConstant } from "./constant-types";
import { Constants, constantValue } from "./constants";
import { deferredParts, isDeferred, NeedsContext } from "../model/deferred";
import { mappedType } from "./mapped-types";
import { interfaceType, objectType, tupleType } from "./object-types";
import { genericMemberType, importedType, referencedType } from "./references";
import { resolved } from "../model/resolve-deferred";
import { templateLiterals, templatePattern } from "../model/template-types";
import {
  ANY,
  ANY_OBJECT,
  FUNCTION,
  NEVER,
  primitive,
  UNDEFINED,
  UNKNOWN,
  type Named,
  type Origin,
  type Type,
  type Unknown,
} from "../model/type";
import { indexed, keyOf } from "./utility-types";
import { NO_BINDINGS, type Bindings, type TypeContext } from "../model/context";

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

/** The checker may be able to read `Pick<Storage, "key">` even though we cannot read `Storage`. */
function unlessUnreadable(read: () => Reading): Reading {
  try {
    return read();
  } catch (problem) {
    const isUnreadable = problem instanceof Problem && problem.about.code === messages.unreadableType.code;
    if (isUnreadable && !(problem instanceof NeedsContext)) return undefined;
    throw problem;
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
    return this.nested(node, () => {
      const type = KEYWORDS[node.type] ?? this.read(node, bindings) ?? this.unreadable(node, bindings);
      if (bindings.size > 0) this.context.instances.builtFrom(type, bindings.values());
      return type;
    });
  }

  /** A use of a declaration of any file. */
  named(declaration: Declaration, args: Type[] = []): Named {
    if (declaration.span.file !== this.source)
      return this.context.evaluatorOf(declaration.span.file).named(declaration, args);
    const parameters = typeParametersOf(declaration.nodes[0]);
    const given = parameters.map((parameter, index) => args[index] ?? (parameter.default ? undefined : UNKNOWN));
    const complete = given.slice(0, given.includes(undefined) ? given.indexOf(undefined) : undefined) as Type[];
    return this.context.instances.get(declaration, complete, (named) =>
      this.nested(declaration.nodes[0], () => this.enclosed(0, () => this.bodyOf(named))),
    );
  }

  /** What a name written as a type, or after `extends`, refers to. */
  reference(name: t.Node, typeArguments: t.TSType[], bindings: Bindings, whole: t.Node = name): Type {
    return referencedType(this, { name, typeArguments, whole }, bindings);
  }

  bind(node: t.Node, args: readonly Type[], asked?: Bindings["asked"]): Bindings {
    const parameters = typeParametersOf(node);
    if (parameters.length === 0) return NO_BINDINGS;
    const bindings = Object.assign(new Map<Declaration, Type>(), { asked });
    parameters.forEach((parameter, index) => {
      const type = args[index] ?? (parameter.default ? this.evaluate(parameter.default, new Map(bindings)) : UNKNOWN);
      bindings.set(this.declarations.byNode.get(parameter)!, type);
    });
    return bindings;
  }

  /** A member's type, to be read when it is needed. A mapped type's member has the `original` that it was made from. */
  memberType(
    name: string,
    node: t.Node,
    bindings: Bindings,
    read: (bindings: Bindings) => Type,
    original = node,
  ): () => Type {
    const enclosing = this.context.nesting.enclosing + 1;
    enforce("nesting", enclosing, this.source.spanOf(node));
    const readHere = (): Type =>
      bindings.asked ? genericMemberType(this, { name, node, original }, bindings, read) : read(bindings);
    return once(() => this.enclosed(enclosing, readHere));
  }

  /** Gives a type a way to be read further. `written` are the nodes that name what is still unread. */
  deferred(type: Type, node: t.Node, bindings: Bindings, read: () => Type, written: readonly t.Node[] = [node]): Type {
    const span = this.source.spanOf(node);
    const args = [...bindings.values()];
    const origin: Origin = { span, nodes: written, args, requireOtherFiles: () => undefined };
    const known = type.kind === "named" && !type.args.length ? this.unknown(node) : type;
    const result = once(read);
    return { ...known, resolve: Object.assign(() => (origin.requireOtherFiles(), result()), { origin }) };
  }

  /** As `deferred`, where reading further leads outside the file. */
  deferredOutside(type: Type, node: t.Node, bindings: Bindings, read: () => Type): Type {
    const outside = this.deferred(type, node, bindings, read);
    outside.resolve!.origin.requireOtherFiles = () => this.context.requireOtherFiles(this.source.spanOf(node));
    return outside;
  }

  /** A type that is made from others. If any of those is deferred, it is made again once they are resolved. */
  combined(
    node: t.Node,
    bindings: Bindings,
    operands: readonly Type[],
    make: (operands: Type[]) => Reading,
    written?: readonly t.Node[],
  ): Type {
    const made = make([...operands]);
    const pending = operands.flatMap(deferredParts);
    if (pending.length === 0) return this.deferredIfUnsure(made, node, bindings);
    const read = (): Type =>
      this.exactOrAsked(
        unlessUnreadable(() => make(operands.map(resolved))),
        node,
        bindings,
      );
    const type = this.deferred(roughOf(made) ?? this.unknown(node), node, bindings, read, written);
    type.resolve!.origin.requireOtherFiles = () =>
      pending.forEach(({ resolve }) => resolve!.origin.requireOtherFiles());
    return type;
  }

  /** The reading as a type, deferred unless the reader is sure of it. */
  deferredIfUnsure(reading: Reading, node: t.Node, bindings: Bindings): Type {
    if (reading && reading.kind !== "approximation") return reading;
    const [rough, read] = [reading?.rough ?? this.unknown(node), () => this.exactOrAsked(reading, node, bindings)];
    return reading?.exact
      ? this.deferred(rough, node, bindings, read)
      : this.deferredOutside(rough, node, bindings, read);
  }

  /** The reading if the reader is sure of it, and otherwise the checker's. */
  exactOrAsked(reading: Reading, node: t.Node, bindings: Bindings): Type {
    return (reading?.kind === "approximation" ? reading.exact : reading) ?? this.ask(node, bindings);
  }

  unreadableProblem(node: t.Node): Problem {
    const span = this.source.spanOf(node);
    return new Problem(span, messages.unreadableType(excerptOf(span)));
  }

  unknown(node: t.Node): Unknown {
    return { kind: "unknown", text: this.source.excerpt(rangeOf(node)), problem: this.unreadableProblem(node) };
  }

  /** A type that only the checker can work out. */
  unreadable(node: t.Node, bindings: Bindings): Type {
    return this.deferredIfUnsure(undefined, node, bindings);
  }

  ask(node: t.Node, bindings: Bindings): Type {
    const span = this.source.spanOf(node);
    if (this.dependsOn(node, bindings)) throw new NeedsContext(span, messages.unreadableType(excerptOf(span)));
    this.context.requireOtherFiles(span);
    return this.context.checker.typeAt(span);
  }

  /** Whether a node names a type parameter that has been given an argument. */
  dependsOn(node: t.Node, bindings: Bindings): boolean {
    if (bindings.size === 0) return false;
    const names = new Set([...bindings.keys()].map(({ name }) => name));
    const uses = (each: t.Node): boolean => {
      let isUsed = each.type === "Identifier" && names.has(each.name);
      forEachChild(each, this.module.keys, (child) => (isUsed ||= uses(child)));
      return isUsed;
    };
    return uses(node);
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
    const isMember = owner !== undefined && owner.kind !== "namespace";
    const declaration = isMember ? owner : this.valueNamed(name, follows);
    if (!declaration) return undefined;
    return constantType(
      this.context.evaluatorOf(declaration.span.file).constants,
      declaration,
      isMember ? path.at(-1) : undefined,
    );
  }

  private nested(node: t.Node, work: () => Type): Type {
    const { nesting } = this.context;
    // Following a reference comes here twice, for the name and for its declaration.
    const step = node.type === "TSTypeReference" || t.isDeclaration(node) ? 0.5 : 1;
    enforce("nesting", nesting.depth, this.source.spanOf(node));
    nesting.depth += step;
    try {
      return work();
    } finally {
      nesting.depth -= step;
    }
  }

  private enclosed(enclosing: number, read: () => Type): Type {
    const { nesting } = this.context;
    const outer = nesting.enclosing;
    nesting.enclosing = enclosing;
    try {
      return read();
    } finally {
      nesting.enclosing = outer;
    }
  }

  private bodyOf(named: Named): Type {
    const { declaration, args } = named;
    const [node] = declaration.nodes;
    const asked = (): Type => named.asked?.type() ?? this.ask(Reflect.get(node, "id") as t.Node, NO_BINDINGS);
    if (node.type === "TSTypeAliasDeclaration") {
      const aliased = node.typeAnnotation;
      if (!declaration.annotated.includes(aliased)) declaration.annotated.unshift(aliased);
      return this.evaluate(aliased, this.bind(node, args, asked));
    }
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression")
      return readClass(this, declaration, node, args, asked);
    if (node.type === "TSInterfaceDeclaration") return interfaceType(this, declaration, args, asked);
    const alternatives = [declaration, ...this.context.augmentationsOf(declaration)].flatMap((part) => [
      ...(this.context.evaluatorOf(part.span.file).constants.membersOf(part)?.values() ?? []),
    ]);
    return { kind: "union", alternatives };
  }

  private read(node: t.TSType, bindings: Bindings): Type | undefined {
    const span = this.source.spanOf(node);
    const inner = (each: t.TSType): Type => this.evaluate(each, bindings);
    switch (node.type) {
      case "TSParenthesizedType":
        return inner(node.typeAnnotation);
      case "TSLiteralType":
      case "TSTemplateLiteralType":
        return this.literal(node, bindings);
      case "TSArrayType":
        return { kind: "array", item: inner(node.elementType) };
      case "TSTupleType":
        return tupleType(this, node, bindings);
      case "TSTypeLiteral":
        return objectType(this, node, node.members, bindings);
      case "TSUnionType": {
        const alternatives = node.types.map((each) => ({
          type: inner(each),
          annotated: [each],
          groups: [],
          span: this.source.spanOf(each),
        }));
        return { kind: "union", alternatives };
      }
      case "TSIntersectionType":
        if (node.types.length === 1) return inner(node.types[0]!);
        return this.combined(node, bindings, node.types.map(inner), (types) => intersect(types, span));
      case "TSTypeReference":
        return this.reference(node.typeName, typeArgumentsOf(node), bindings, node);
      case "TSImportType":
        return importedType(this, node, bindings);
      case "TSTypeOperator":
        if (node.operator === "unique") return primitive("symbol");
        if (node.operator === "readonly") return readonly(inner(node.typeAnnotation));
        return this.combined(node, bindings, [inner(node.typeAnnotation)], ([type]) => keyOf(type!, span));
      case "TSIndexedAccessType":
        return this.indexedAccess(node, bindings);
      case "TSTypeQuery":
        return this.query(node, bindings);
      case "TSMappedType":
        return mappedType(this, node, bindings);
      case "TSThisType":
        // It means whatever type inherits the member, which the checker cannot tell from here either.
        return this.unknown(node);
      default:
        return undefined;
    }
  }

  private literal(node: t.TSLiteralType | t.TSTemplateLiteralType, bindings: Bindings): Type {
    const known = node.type === "TSLiteralType" && constantValue(node.literal);
    if (known) return { kind: "literal", value: known.value };
    const { texts, types: written } = templatePartsOf(node);
    const types = written.map((each) => this.evaluate(each, bindings));
    const span = this.source.spanOf(node);
    const pattern = (parts: Type[]): Type => templatePattern(texts, parts, excerptOf(span));
    return this.templateType(node, bindings, types, pattern, (parts) => templateLiterals(texts, parts, span));
  }

  /** A template type is read as one pattern, which is enough to print and compare. Resolving it lists its literals, if they are finite. */
  templateType(
    node: t.Node,
    bindings: Bindings,
    operands: Type[],
    pattern: (operands: Type[]) => Type,
    literals: (operands: Type[]) => Type | undefined,
  ): Type {
    const listed = (): Type => {
      const parts = operands.map(resolved);
      return literals(parts) ?? pattern(parts);
    };
    const mayBeFinite = operands.some(isDeferred) || literals(operands) !== undefined;
    return mayBeFinite ? this.deferred(pattern(operands), node, bindings, listed) : pattern(operands);
  }

  private indexedAccess(node: t.TSIndexedAccessType, bindings: Bindings): Type {
    const values = valuesOfConstant(this, node, false);
    if (values) return values;
    const operands = [node.objectType, node.indexType].map((each) => this.evaluate(each, bindings));
    const make = ([object, index]: Type[]): Type | undefined => indexed(object!, index!, this.source.spanOf(node));
    const type = this.combined(node, bindings, operands, make);
    const { resolve } = type;
    if (!resolve || unparenthesized(node.objectType).type !== "TSTypeQuery") return type;
    return this.deferredOutside(
      type,
      node,
      bindings,
      () => unlessProblem(() => valuesOfConstant(this, node, true)) ?? resolve(),
    );
  }

  private query(node: t.TSTypeQuery, bindings: Bindings): Type | undefined {
    const { exprName } = node;
    if (!this.isImported(exprName)) return this.constantNamed(exprName, false);
    // A whole module, a JSON file or an ambient module is for the checker. If that fails too, our reason is the better.
    const constant = (): Type | undefined => this.constantNamed(exprName, true);
    const asked = (): Type => this.ask(node, bindings);
    const read = (): Type => unlessProblem(constant) ?? unlessProblem(asked) ?? constant() ?? asked();
    return this.deferredOutside(this.unknown(node), node, bindings, read);
  }
}
