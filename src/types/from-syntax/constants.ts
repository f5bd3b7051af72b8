import type * as t from "@babel/types";
import { enforce } from "../../diagnostics/limits";
import { annotationOf, hasConstAssertion, memberName, pathOf, unwrap } from "../../syntax/reader/ast";
import type { Declaration, Declarations } from "../../syntax/reader/declarations";
import { ListReader } from "./constant-lists";
import type { Alternative, Literal, LiteralValue } from "../model/type";

export type Constant = Alternative & { type: Literal };
export type Known = { value: LiteralValue } | undefined;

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

/** The type in `declare const`, which is how a declaration file has what was written `as const`. */
function declaredListOf({ nodes: [node], annotated: [statement] }: Declaration): t.Node | undefined {
  const isConst = statement?.type === "VariableDeclaration" && statement.kind === "const";
  const type = isConst && node.type === "VariableDeclarator" ? annotationOf(node.id) : undefined;
  return type?.type === "TSTypeOperator" && type.operator === "readonly" ? type.typeAnnotation : type;
}

/** The members of enums and of constant objects and arrays. */
export class Constants {
  private readonly cache = new Map<Declaration, Map<string, Constant> | undefined>();
  private depth = 0;

  constructor(readonly declarations: Declarations) {}

  /** By key, or by index for an array. Undefined if the declaration is not such a list. */
  membersOf(declaration: Declaration): ReadonlyMap<string, Constant> | undefined {
    if (!this.cache.has(declaration)) {
      // Stored first, because a member may refer to an earlier one.
      const members = new Map<string, Constant>();
      this.cache.set(declaration, members);
      if (!new ListReader(this, declaration, members).read(this.listOf(declaration)))
        this.cache.set(declaration, undefined);
    }
    return this.cache.get(declaration);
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
      if (key !== undefined) return this.membersOf(declaration)?.get(key)?.type;
      return this.literalOf(declaration);
    } finally {
      this.depth--;
    }
  }

  literalOf(declaration: Declaration): Literal | undefined {
    const init = this.initialiserOf(declaration);
    const known = init && constantValue(init);
    return known && { kind: "literal", value: known.value };
  }

  /** Whether a variable's type is one that is written on it, and not that of its value. */
  isAnnotated(declaration: Declaration): boolean {
    const [node] = declaration.nodes;
    const init = this.initialiserOf(declaration);
    const isCast = init?.type === "TSAsExpression" && !hasConstAssertion(init);
    return (
      isCast ||
      (node.type === "VariableDeclarator" &&
        annotationOf(node.id) !== undefined &&
        (init !== undefined || !this.membersOf(declaration)))
    );
  }

  isArray(declaration: Declaration): boolean {
    return /^(ArrayExpression|TSTupleType)$/.test(this.listOf(declaration)?.type ?? "");
  }

  private listOf(declaration: Declaration): t.Node | undefined {
    const init = this.initialiserOf(declaration);
    if (!init) return declaredListOf(declaration);
    const list = unwrap(init);
    const isFrozen = list.type === "CallExpression" && pathOf(list.callee)?.join(".") === "Object.freeze";
    return isFrozen && list.arguments[0] ? unwrap(list.arguments[0]) : list;
  }

  /** Whether TypeScript sees the members as literals, and does not widen them. */
  keepsLiterals(declaration: Declaration): boolean {
    const init = this.initialiserOf(declaration);
    return !init || hasConstAssertion(init) || unwrap(init).type === "CallExpression";
  }

  private initialiserOf({ nodes: [node], annotated: [statement] }: Declaration): t.Node | undefined {
    const isConst = statement?.type === "VariableDeclaration" && statement.kind === "const";
    return (isConst && node.type === "VariableDeclarator" && node.init) || undefined;
  }
}
