import * as t from "@babel/types";
import { once } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { enforce } from "../diagnostics/limits";
import { Problem } from "../diagnostics/problems";
import {
  annotationOf,
  keyName,
  mappedKeyOf,
  pathOf,
  typeArgumentsOf,
  typeParametersOf,
  unparenthesized,
} from "../reader/ast";
import type { Declaration, Declarations } from "../reader/declarations";
import type { Source } from "../source";
import { readClass } from "./classes";
import { asObject, extend, intersect, mapMembers, override, readonly } from "./combine";
import { Constants, constantValue } from "./constants";
import { Instances } from "./instances";
import {
  primitive,
  UNDEFINED,
  UNKNOWN,
  type Member,
  type Named,
  type ObjectType,
  type Type,
  type Unknown,
} from "./type";
import { unfold } from "./unfold";
import { globalType, indexed, keyOf, recordOf } from "./utility-types";

/** The argument given for each type parameter in scope. */
export type Bindings = ReadonlyMap<Declaration, Type>;

const NO_BINDINGS: Bindings = new Map();

const KEYWORDS: Partial<Record<t.Node["type"], Type>> = {
  TSStringKeyword: primitive("string"),
  TSNumberKeyword: primitive("number"),
  TSBigIntKeyword: primitive("bigint"),
  TSBooleanKeyword: primitive("boolean"),
  TSSymbolKeyword: primitive("symbol"),
  TSTemplateLiteralType: primitive("string"),
  TSNullKeyword: { kind: "literal", value: null },
  TSUndefinedKeyword: UNDEFINED,
  TSVoidKeyword: UNDEFINED,
  TSNeverKeyword: { kind: "union", alternatives: [] },
  TSUnknownKeyword: UNKNOWN,
  TSAnyKeyword: UNKNOWN,
  TSObjectKeyword: { kind: "unknown", text: "object" },
  TSFunctionType: { kind: "function" },
  TSConstructorType: { kind: "function" },
};

/** Reads TypeScript's type syntax into `Type`. */
export class Evaluator {
  readonly constants: Constants;
  private readonly instances = new Instances();
  private depth = 0;
  /** How many object and tuple types are written around what is being read. */
  private enclosing = 0;

  constructor(
    readonly source: Source,
    readonly declarations: Declarations,
  ) {
    this.constants = new Constants(declarations);
  }

  evaluate(node: t.TSType, bindings: Bindings = NO_BINDINGS): Type {
    return this.nested(node, () => {
      const type = KEYWORDS[node.type] ?? this.read(node, bindings) ?? this.unreadable(node);
      if (bindings.size > 0) this.instances.builtFrom(type, bindings.values());
      return type;
    });
  }

  named(declaration: Declaration, args: Type[] = []): Named {
    const parameters = typeParametersOf(declaration.nodes[0]);
    const given = parameters.map((parameter, index) => args[index] ?? (parameter.default ? undefined : UNKNOWN));
    const complete = given.slice(0, given.includes(undefined) ? given.indexOf(undefined) : undefined) as Type[];
    return this.instances.get(declaration, complete, (kept) =>
      this.nested(declaration.nodes[0], () => this.enclosed(0, () => this.bodyOf(declaration, kept))),
    );
  }

  /** What a name written as a type, or after `extends`, refers to. */
  reference(name: t.Node, typeArguments: t.TSType[], bindings: Bindings, whole: t.Node = name): Type {
    const path = pathOf(name);
    if (!path) return this.unreadable(whole);
    const declaration = this.declarations.find("type", path, name.start!);
    if (declaration?.kind === "parameter") return this.parameter(declaration, bindings);
    const span = this.source.spanOf(whole);
    const foreign = (): Unknown => {
      return {
        kind: "unknown",
        text: this.source.excerpt(span),
        problem: new Problem(span, messages.notInFile(path.join("."))),
      };
    };
    if (declaration?.import) return { ...foreign(), import: { ...declaration.import, path } };
    const args = typeArguments.map((each) => this.evaluate(each, bindings));
    if (declaration) return this.named(declaration, args);
    const found = path.length > 1 ? this.constants.literalAt(name, name.start!) : globalType(path[0]!, args, span);
    return (
      found ??
      (/^(Pick|Omit|ReturnType|Parameters|ConstructorParameters|InstanceType|Awaited)$/.test(path[0]!)
        ? this.unreadable(whole)
        : foreign())
    );
  }

  /** A parent, which must be readable if the type that extends it is derived. */
  parent(type: Type, node: t.Node): ObjectType {
    const inner = unfold(type);
    const problem =
      inner.kind === "instance" ? new Problem(this.source.spanOf(node), messages.notInFile(inner.name)) : undefined;
    const isReadable = ["object", "unknown", "record"].includes(inner.kind);
    return isReadable
      ? asObject(type)
      : { kind: "object", members: [], open: true, problem: problem ?? this.unreadable(node).problem };
  }

  private nested(node: t.Node, work: () => Type): Type {
    // Following a reference comes here twice, for the name and for its declaration.
    const step = node.type === "TSTypeReference" || t.isDeclaration(node) ? 0.5 : 1;
    enforce("nesting", this.depth, this.source.spanOf(node));
    this.depth += step;
    try {
      return work();
    } finally {
      this.depth -= step;
    }
  }

  /** A member's type, to be read when it is needed. */
  private lazily(node: t.Node, read: () => Type): () => Type {
    const enclosing = this.enclosing + 1;
    enforce("nesting", enclosing, this.source.spanOf(node));
    return once(() => this.enclosed(enclosing, read));
  }

  private enclosed(enclosing: number, read: () => Type): Type {
    const outer = this.enclosing;
    this.enclosing = enclosing;
    try {
      return read();
    } finally {
      this.enclosing = outer;
    }
  }

  private unreadable(node: t.Node): Unknown {
    const text = this.source.excerpt(this.source.spanOf(node));
    return { kind: "unknown", text, problem: new Problem(this.source.spanOf(node), messages.unreadableType(text)) };
  }

  private parameter(declaration: Declaration, bindings: Bindings): Type {
    const given = bindings.get(declaration) ?? UNKNOWN;
    if (given.kind !== "unknown" || given.problem) return given;
    const [node] = declaration.nodes;
    const bound = node.type === "TSTypeParameter" ? node.constraint : undefined;
    const constraint = once(() => (bound ? this.evaluate(bound, bindings) : undefined));
    return { kind: "unknown", text: declaration.name, parameter: { name: declaration.name, constraint } };
  }

  private bind(node: t.Node, args: readonly Type[]): Bindings {
    const bindings = new Map<Declaration, Type>();
    typeParametersOf(node).forEach((parameter, index) => {
      const type = args[index] ?? (parameter.default ? this.evaluate(parameter.default, new Map(bindings)) : UNKNOWN);
      bindings.set(this.declarations.byNode.get(parameter)!, type);
    });
    return bindings;
  }

  private bodyOf(declaration: Declaration, args: Type[]): Type {
    const [node] = declaration.nodes;
    if (node.type === "TSTypeAliasDeclaration") {
      const aliased = node.typeAnnotation;
      if (!declaration.noted.includes(aliased)) declaration.noted.unshift(aliased);
      return this.evaluate(aliased, this.bind(node, args));
    }
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      return readClass(this, declaration, node, this.bind(node, args));
    }
    if (node.type !== "TSInterfaceDeclaration") {
      return { kind: "union", alternatives: [...(this.constants.membersOf(declaration)?.values() ?? [])] };
    }
    const parts = (declaration.nodes as t.TSInterfaceDeclaration[]).flatMap((part) => {
      const bindings = this.bind(part, args);
      const parents = (part.extends ?? []).map((each) => {
        return this.parent(this.reference(each.expression, typeArgumentsOf(each), bindings), each);
      });
      return [...parents, this.objectType(part.body.body, bindings)];
    });
    return parts.length === 1 ? parts[0]! : extend(parts.map(asObject));
  }

  private read(node: t.TSType, bindings: Bindings): Type | undefined {
    const span = this.source.spanOf(node);
    const inner = (each: t.TSType): Type => this.evaluate(each, bindings);
    switch (node.type) {
      case "TSParenthesizedType":
        return inner(node.typeAnnotation);
      case "TSLiteralType": {
        const known = constantValue(node.literal);
        return known ? { kind: "literal", value: known.value } : primitive("string");
      }
      case "TSArrayType":
        return { kind: "array", item: inner(node.elementType) };
      case "TSTupleType":
        return this.tuple(node, bindings);
      case "TSTypeLiteral":
        return this.objectType(node.members, bindings);
      case "TSUnionType": {
        const alternatives = node.types.map((each) => ({
          type: inner(each),
          noted: [each],
          groups: [],
          span: this.source.spanOf(each),
        }));
        return { kind: "union", alternatives };
      }
      case "TSIntersectionType":
        return node.types.length === 1 ? inner(node.types[0]!) : intersect(node.types.map(inner), span);
      case "TSTypeReference":
        return this.reference(node.typeName, typeArgumentsOf(node), bindings, node);
      case "TSTypeOperator":
        if (node.operator === "unique") return primitive("symbol");
        return node.operator === "keyof"
          ? keyOf(inner(node.typeAnnotation), span)
          : readonly(inner(node.typeAnnotation));
      case "TSIndexedAccessType":
        return this.valuesOfConstant(node) ?? indexed(inner(node.objectType), inner(node.indexType), span);
      case "TSTypeQuery":
        return this.typeOfConstant(node);
      case "TSMappedType":
        return node.nameType ? undefined : this.mapped(node, bindings);
      default:
        return undefined;
    }
  }

  private objectType(elements: readonly t.TSTypeElement[], bindings: Bindings): Type {
    const members: Member[] = [];
    const typeOf = (node: t.Node): Type => {
      const annotation = annotationOf(node);
      return annotation ? this.evaluate(annotation, bindings) : UNKNOWN;
    };
    let open = false;
    for (const node of elements) {
      if (node.type === "TSIndexSignature" && elements.length === 1) {
        return {
          kind: "record",
          key: typeOf(node.parameters[0]!),
          item: typeOf(node),
          readonly: Boolean(node.readonly),
        };
      }
      if (node.type === "TSCallSignatureDeclaration" || node.type === "TSConstructSignatureDeclaration")
        return { kind: "function" };
      const name = node.type === "TSIndexSignature" ? undefined : keyName(node.key, node.computed);
      open ||= name === undefined;
      if (
        name === undefined ||
        node.type === "TSIndexSignature" ||
        (node.type === "TSMethodSignature" && node.kind === "set")
      )
        continue;
      const isMethod = node.type === "TSMethodSignature" && node.kind !== "get";
      members.push({
        name,
        access: "property",
        type: this.lazily(node, () => (isMethod ? { kind: "function" } : typeOf(node))),
        optional: Boolean(node.optional),
        readonly: node.type === "TSPropertySignature" && Boolean(node.readonly),
        noted: [node],
        span: this.source.spanOf(node),
      });
    }
    return { kind: "object", members: override(members), open };
  }

  private tuple(node: t.TSTupleType, bindings: Bindings): Type | undefined {
    const members = node.elementTypes.map((element, index): Member => {
      const isRest = element.type === "TSRestType";
      const labelled = isRest ? (element.typeAnnotation as typeof element | t.TSNamedTupleMember) : element;
      const written = labelled.type === "TSNamedTupleMember" ? (labelled.elementType as t.TSType) : labelled;
      const isOptional = written.type === "TSOptionalType";
      return {
        name: String(index),
        label: labelled.type === "TSNamedTupleMember" ? labelled.label.name : undefined,
        access: isRest ? "rest" : "element",
        type: this.lazily(element, () => this.evaluate(isOptional ? written.typeAnnotation : written, bindings)),
        optional: isOptional || (labelled.type === "TSNamedTupleMember" && Boolean(labelled.optional)),
        readonly: false,
        noted: [element],
        span: this.source.spanOf(element),
      };
    });
    return members.slice(0, -1).some(({ access }) => access === "rest") ? undefined : { kind: "tuple", members };
  }

  private constantOf(node: t.TSType): Declaration | undefined {
    const query = unparenthesized(node);
    const path = query.type === "TSTypeQuery" ? pathOf(query.exprName) : undefined;
    const declaration = path && this.declarations.find("value", path, query.start!);
    return declaration && this.constants.membersOf(declaration) && this.constants.keepsLiterals(declaration)
      ? declaration
      : undefined;
  }

  /** `(typeof X)[keyof typeof X]` and `(typeof X)[number]` are X itself, with its attributes and derives. */
  private valuesOfConstant({ objectType, indexType }: t.TSIndexedAccessType): Type | undefined {
    const constant = this.constantOf(objectType);
    const isEveryKey = indexType.type === "TSTypeOperator" && this.constantOf(indexType.typeAnnotation) === constant;
    return constant && (isEveryKey || indexType.type === "TSNumberKeyword") ? this.named(constant) : undefined;
  }

  private typeOfConstant(node: t.TSTypeQuery): Type | undefined {
    const constant = this.constantOf(node);
    if (!constant) return this.constants.literalAt(node.exprName, node.start!);
    const members = [...this.constants.membersOf(constant)!].map(([name, { type, span }]): Member => {
      return { name, access: "property", type: () => type, optional: false, readonly: true, noted: [], span };
    });
    return { kind: "object", members };
  }

  private mapped(node: t.TSMappedType, bindings: Bindings): Type {
    const { constraint } = mappedKeyOf(node);
    const valueAt = (key: Type): Type => {
      const inner = new Map(bindings).set(this.declarations.byNode.get(node)!, key);
      return node.typeAnnotation ? this.evaluate(node.typeAnnotation, inner) : UNKNOWN;
    };
    const modified = (member: Member): Member => ({
      ...member,
      optional: node.optional ? node.optional !== "-" : member.optional,
      readonly: node.readonly ? node.readonly !== "-" : member.readonly,
    });
    if (constraint.type !== "TSTypeOperator" || constraint.operator !== "keyof") {
      const keys = this.evaluate(constraint, bindings);
      if (unfold(keys).kind === "unknown") return this.unreadable(node);
      return mapMembers(recordOf(keys, valueAt, this.source.spanOf(node)), (member) => [modified(member)]);
    }
    const original = this.evaluate(constraint.typeAnnotation, bindings);
    if (!["object", "union"].includes(unfold(original).kind)) return this.unreadable(node);
    return mapMembers(original, (member) => {
      return [{ ...modified(member), type: once(() => valueAt({ kind: "literal", value: member.name })) }];
    });
  }
}
