// Decides from an operand's type how it is printed: by a format, as a primitive, by the members of a union and so on.
import { fail, messages } from "../../diagnostics";
import { planBranches, type Branch, type DeriveContext } from "../../emit/code";
import type { Snippet, Spec } from "../../syntax/attributes";
import { constraintOf, describe, partsOf, primitiveOf, primitivesOf, unfold } from "../../types";
import type { Target, Type } from "../../types";
import { formatterOf } from "../formatter";
import { hasFlags, isNotation, radixOf, type Operand } from "../template";
import { formatTargetOf, isAnnotated } from "./targets";

export type NumberKind = "number" | "bigint" | "either";

/** `type` is the operand's, once it has been read from another file or replaced by its constraint. */
export type Printer = { type: Type } & (
  | { by: "format"; target: Target }
  /** By the object that `@with` names. */
  | { by: "owner"; owner: Snippet }
  | { by: "number"; kind: NumberKind }
  /** As `String` prints it, or for a string under `{:?}` in quotes. */
  | { by: "primitive" | "quoting" }
  | { by: "members"; parts: Type[]; mayBeRecursive: boolean }
  /** By the formatter's `objectText` or `runTimeText`. */
  | { by: "object" | "runTime" }
);

type Typed = Omit<Operand, "origin">;

export function isNumeric(type: Type): boolean {
  const name = primitiveOf(type);
  return name === "number" || name === "bigint";
}

/** Fails if the type does not suit the spec, as a string does not suit `{:x}`. */
export function printerOf(context: DeriveContext, operand: Typed, spec: Spec<unknown>): Printer {
  const { type, span } = operand;
  if (operand.isSelf && spec.type === "p") return { by: "object", type };
  if (type.kind === "primitive" && !type.resolve) return primitivePrinter(context, operand, spec)!;
  const derive = formatterOf(context, spec).name;
  const followed = context.types.follow(type, derive, span);
  if (followed !== type) return printerOf(context, { ...operand, type: followed }, spec);
  const target = formatTargetOf(context, operand, derive);
  if (target) return { by: "format", target, type };
  const bound = constraintOf(type);
  // A value of `T extends { id: number }` may be much more than its bound, so only a named or primitive bound is used.
  if (bound && bound.kind !== "object" && bound.kind !== "unknown")
    return printerOf(context, { ...operand, type: bound }, spec);
  return printerByKind(context, operand, spec);
}

function printerByKind(context: DeriveContext, operand: Typed, spec: Spec<unknown>): Printer {
  const { type, span } = operand;
  const inner = unfold(type);
  const formatter = formatterOf(context, spec);
  if (inner.kind === "with") return { by: "owner", owner: inner.owner, type };
  if (inner.kind === "unknown") return { by: "runTime", type };
  if (inner.kind === "primitive" || inner.kind === "literal") return primitivePrinter(context, operand, spec)!;
  if (inner.kind !== "union") return formatter.objectText ? { by: "object", type } : refuse(context, operand, spec);

  const hasFormat = (part: Type): boolean => Boolean(formatTargetOf(context, { type: part, span }, formatter.name));
  const parts = partsOf(type, hasFormat);
  if (parts.length === 0) return { by: "runTime", type };
  const isPrimitive = primitivesOf(type) !== undefined;
  const direct = isPrimitive && !parts.some(hasFormat) && primitivePrinter(context, operand, spec);
  // Only a named union can hold itself, be it this one or one that is spread out in it.
  const isSpread = (part: Type): boolean =>
    unfold(part).kind === "union" && !parts.includes(part) && !primitivesOf(part);
  const mayBeRecursive =
    !isPrimitive && (type.kind === "named" || inner.alternatives.some((each) => isSpread(each.type)));
  return direct || { by: "members", parts, mayBeRecursive, type };
}

/** Undefined if the kinds of primitive that the type allows need telling apart. */
function primitivePrinter(context: DeriveContext, operand: Typed, spec: Spec<unknown>): Printer | undefined {
  const { type } = operand;
  const kinds = primitivesOf(type)!;
  const isDebug = spec.type.endsWith("?");
  const numeric = [...kinds].filter((kind) => kind === "number" || kind === "bigint");
  if (spec.type === "p") refuse(context, operand, spec);
  if (numeric.length === kinds.size && (numeric.length === 1 || !isDebug))
    return { by: "number", kind: numeric.length === 1 ? numeric[0]! : "either", type };
  const respellsNumbers = hasFlags(spec) || isNotation(spec) || radixOf(spec) || (isDebug && kinds.has("bigint"));
  if (numeric.length > 0 && respellsNumbers) return undefined;
  if (isNotation(spec)) refuse(context, operand, spec);
  if (!isDebug || !kinds.has("string")) return { by: "primitive", type };
  return kinds.size === 1 ? { by: "quoting", type } : undefined;
}

function refuse(context: DeriveContext, { type, span, field }: Typed, spec: Spec<unknown>): never {
  const fix = `Use \`{}\` or \`{:?}\`, format a number, or derive ${formatterOf(context, spec).name} for that type.`;
  const related = field ? [{ span: field.span, label: "the field" }] : [];
  fail(span, messages.wrongFormatType(`\`{:${spec.type}}\``, describe(type), fix), ...related);
}

/** Undefined if the members cannot be told apart. They are then printed by what they are at run time. */
export function planUnion(
  context: DeriveContext,
  union: Typed,
  parts: Type[],
  derive: string,
): Branch<Type>[] | undefined {
  const branches = planBranches(context, parts);
  if (!branches && parts.some((part) => isAnnotated(context, part, derive)))
    fail(union.span, messages.indistinctMembers(describe(union.type), derive));
  return branches;
}
