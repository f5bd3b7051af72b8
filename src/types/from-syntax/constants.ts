import type * as t from "@babel/types";
import { enforce } from "../../diagnostics";
import {
  annotationOf,
  enumMembersOf,
  hasConstAssertion,
  keyName,
  memberName,
  pathOf,
  unwrap,
} from "../../syntax/reader/ast";
import type { Declaration, Declarations } from "../../syntax/reader/declarations";
import { DECLARATION_FILE } from "../../syntax/reader/parse";
import type { Alternative, Literal, LiteralValue, Type } from "../model/type";
import { newMember } from "./members";

export type Constant = Alternative & { type: Literal };
type Known = { value: LiteralValue } | undefined;

/** A member of an enum or a constant object, or with no key, an item of a constant array. */
interface Entry {
  key: string | undefined;
  node: t.Node;
  known: Known;
}

const NUMERIC: Record<string, ((a: number, b: number) => number) | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

/** Works out the constant expressions TypeScript allows in an enum. Nothing is run. */
export function constantValue(wrapped: t.Node, lookUp: (node: t.Node) => Known = () => undefined): Known {
  const node = unwrap(wrapped);
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return { value: node.value };
    case "BigIntLiteral":
      return { value: BigInt(node.value) };
    case "NullLiteral":
      return { value: null };
    case "TemplateLiteral":
      return node.expressions.length === 0 ? { value: node.quasis[0]!.value.cooked } : undefined;
    case "UnaryExpression": {
      const value = constantValue(node.argument, lookUp)?.value;
      if (typeof value !== "number" && typeof value !== "bigint") return undefined;
      if (node.operator === "+") return { value };
      return node.operator === "-" ? { value: -value } : node.operator === "~" ? { value: ~value } : undefined;
    }
    case "BinaryExpression": {
      const [a, b] = [node.left, node.right].map((side) => constantValue(side, lookUp)?.value);
      if (typeof a === "string" && b !== undefined && node.operator === "+") {
        return a.length + String(b).length < 10_000 ? { value: a + b } : undefined;
      }
      const apply = NUMERIC[node.operator];
      return apply && typeof a === "number" && typeof b === "number" ? { value: apply(a, b) } : undefined;
    }
    default:
      return lookUp(node);
  }
}

function constDeclarator({ nodes: [node], annotated: [statement] }: Declaration): t.VariableDeclarator | undefined {
  const isConst = statement?.type === "VariableDeclaration" && statement.kind === "const";
  return isConst && node.type === "VariableDeclarator" ? node : undefined;
}

/** What a constant is written as: its value, or in a declaration file, which has no values, its type. */
function contentOf(declaration: Declaration): t.Node | undefined {
  const { id, init } = constDeclarator(declaration) ?? {};
  if (!init) {
    const type = id && annotationOf(id);
    return type?.type === "TSTypeOperator" && type.operator === "readonly" ? type.typeAnnotation : type;
  }
  const value = unwrap(init);
  const isFrozen = value.type === "CallExpression" && pathOf(value.callee)?.join(".") === "Object.freeze";
  return isFrozen && value.arguments[0] ? unwrap(value.arguments[0]) : value;
}

function itemsOf(list: t.Node | undefined): (t.Node | null)[] | undefined {
  if (list?.type === "ArrayExpression") return list.elements;
  if (list?.type === "ObjectExpression") return list.properties;
  if (list?.type === "TSTupleType") return list.elementTypes;
  return list?.type === "TSTypeLiteral" ? list.members : undefined;
}

function isArray(declaration: Declaration): boolean {
  return /^(ArrayExpression|TSTupleType)$/.test(contentOf(declaration)?.type ?? "");
}

/** Whether a constant has the types of its literals. An annotation replaces them, and a list without `as const` widens them. */
function keepsLiterals(declaration: Declaration): boolean {
  const { id, init } = constDeclarator(declaration) ?? {};
  if (!init) return true;
  if (annotationOf(id!)) return false;
  return hasConstAssertion(init) || (init.type !== "TSAsExpression" && !itemsOf(unwrap(init)));
}

function literalOf(declaration: Declaration): Literal | undefined {
  const init = constDeclarator(declaration)?.init;
  const known = init && constantValue(init);
  return known ? { kind: "literal", value: known.value } : undefined;
}

function constantOf(of: Declaration, { key, node, known }: Entry): Constant {
  const type: Literal = { kind: "literal", value: known ? known.value : NaN };
  if (key !== undefined) type.member = { key, of, computed: !known };
  return { type, annotated: [node], groups: [], span: of.span.file.spanOf(node) };
}

/** The members of one file's enums, constant objects and constant arrays. */
export class Constants {
  private readonly lists = new Map<Declaration, Map<string, Constant> | undefined>();
  private depth = 0;

  constructor(private readonly declarations: Declarations) {}

  /** By key, or by index for an array. Undefined if the declaration is not a list of constants. */
  membersOf(declaration: Declaration): ReadonlyMap<string, Constant> | undefined {
    if (!this.lists.has(declaration)) {
      // Stored first, because a member may refer to an earlier one.
      const members = new Map<string, Constant>();
      this.lists.set(declaration, members);
      if (declaration.kind === "enum") this.readEnum(declaration, members);
      else if (!this.readList(declaration, members)) this.lists.set(declaration, undefined);
    }
    return this.lists.get(declaration);
  }

  isListOfLiterals(declaration: Declaration): boolean {
    return keepsLiterals(declaration) && this.membersOf(declaration) !== undefined;
  }

  /** What `typeof` gives for a declaration, or for its member `key`, where that is written out in literals. */
  typeOf(declaration: Declaration, key?: string): Type | undefined {
    if (!keepsLiterals(declaration)) return undefined;
    const constants = this.membersOf(declaration);
    if (key !== undefined) return constants?.get(key)?.type;
    if (!constants) return literalOf(declaration);
    const access = isArray(declaration) ? "element" : "property";
    const members = [...constants].map(([name, { type, span }]) =>
      newMember(name, () => type, span, { access, readonly: true }),
    );
    // A numeric enum also maps each value back to its name.
    const mayHoldMore = declaration.kind === "enum";
    return access === "element" ? { kind: "tuple", members } : { kind: "object", members, mayHoldMore };
  }

  /** The member that `Kind.A` names, or the value of a constant such as `const A = "a"`. */
  literalAt(node: t.Node, offset: number): Literal | undefined {
    const [owner, key] =
      node.type === "TSQualifiedName" ? [node.left, node.right.name] : [Reflect.get(node, "object"), memberName(node)];
    const path = pathOf(key === undefined ? node : (owner as t.Node));
    const declaration = path && this.declarations.find("value", path, offset);
    if (!declaration) return undefined;
    enforce("nesting", this.depth + 1, declaration.span);
    this.depth++;
    try {
      return key === undefined ? literalOf(declaration) : this.membersOf(declaration)?.get(key)?.type;
    } finally {
      this.depth--;
    }
  }

  private readEnum(declaration: Declaration, members: Map<string, Constant>): void {
    for (const part of declaration.nodes as t.TSEnumDeclaration[]) {
      // A declared enum's object is made elsewhere, and TypeScript does not guess the values that it leaves out.
      const isCounted = part.const || !(part.declare || DECLARATION_FILE.test(declaration.span.file.filename));
      let next: Known = isCounted ? { value: 0 } : undefined;
      for (const node of enumMembersOf(part)) {
        const key = keyName(node.id)!;
        const known: Known = node.initializer ? this.valueOf(node.initializer, declaration, members) : next;
        members.set(key, constantOf(declaration, { key, node, known }));
        next = isCounted && typeof known?.value === "number" ? { value: known.value + 1 } : undefined;
      }
    }
  }

  private readList(declaration: Declaration, members: Map<string, Constant>): boolean {
    const items = itemsOf(contentOf(declaration));
    const isIndexed = isArray(declaration);
    for (const item of items ?? []) {
      const entries = item && this.entriesOf(item, declaration);
      if (!entries) return false;
      for (const entry of entries) {
        if (isIndexed) members.set(String(members.size), constantOf(declaration, { ...entry, key: undefined }));
        else if (entry.key === undefined) return false;
        else members.set(entry.key, constantOf(declaration, entry));
      }
    }
    return items !== undefined;
  }

  /** What one item of a list adds to it. Undefined if that is not constant. */
  private entriesOf(node: t.Node, list: Declaration): Entry[] | undefined {
    if (node.type === "SpreadElement") {
      const path = pathOf(node.argument);
      const other = path && this.declarations.find("value", path, node.argument.start!);
      if (other?.kind !== "variable" || other === list || !this.isListOfLiterals(other)) return undefined;
      return [...this.membersOf(other)!].map(([key, { annotated, type }]) => ({
        key,
        node: annotated[0]!,
        known: type,
      }));
    }
    const isKeyed = node.type === "ObjectProperty" || (node.type === "TSPropertySignature" && !node.optional);
    const written = !isKeyed ? node : node.type === "ObjectProperty" ? node.value : annotationOf(node);
    const known = written && this.valueOf(written.type === "TSLiteralType" ? written.literal : written, list);
    return known && [{ key: isKeyed ? keyName(node.key, node.computed) : undefined, node, known }];
  }

  /** In an enum, a bare name may be one of the `earlier` members. */
  private valueOf(node: t.Node, list: Declaration, earlier?: ReadonlyMap<string, Constant>): Known {
    return constantValue(node, (name) => {
      const sibling = name.type === "Identifier" ? earlier?.get(name.name) : undefined;
      const literal = sibling?.type ?? this.literalAt(name, node.start ?? list.span.start);
      return literal?.member?.computed ? undefined : literal;
    });
  }
}
