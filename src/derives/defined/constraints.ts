import type { Constraint, Operand } from "../constraints/constraint";
import type * as view from "../../define/input";
import type { Writer } from "../../emit/code";
import type { Settings } from "../../syntax/attributes";
import { reference } from "./templates";

function operandOf(constraint: Constraint): Operand<view.Constraint["value"]> {
  if ("limit" in constraint) return constraint.limit;
  if ("pattern" in constraint) return constraint.pattern;
  if ("test" in constraint) return { expression: constraint.test };
  return { value: "format" in constraint ? constraint.format : undefined };
}

export function constraintView(writer: Writer, constraint: Constraint): view.Constraint {
  const { value, expression } = operandOf(constraint);
  return { tag: constraint.tag, value: expression ? reference(() => writer.names.expression(expression)) : value };
}

/** What `@repr(u8)` and its like demand. */
export function integerRange(integer: Settings["integer"]): view.Constraint[] {
  if (!integer) return [];
  const end = 2 ** (integer.bits - Number(integer.signed));
  return [
    { tag: "integer", value: undefined },
    { tag: "minimum", value: integer.signed ? Math.max(-end, Number.MIN_SAFE_INTEGER) : 0 },
    { tag: "maximum", value: Math.min(end - 1, Number.MAX_SAFE_INTEGER) },
  ];
}
