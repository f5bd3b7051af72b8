import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import type { DeriveContext } from "../../emit/code/context";
import type { Format, Selector } from "../../syntax/attributes/format-string";
import { describe, leavesOf, UNKNOWN } from "../../types";
import { presentPart } from "../../types/expressions/expression-type";
import { asOperand, hasFlags, isNotation, type Meaning, type Operand, type Template } from "../template";
import { isNumeric } from "./printers";

/** Binds the placeholders of one format. `resolve` says what each value, width and precision in it stands for. */
export function bindFormat(
  { problems, bindings }: Pick<DeriveContext, "problems" | "bindings">,
  format: Format,
  resolve: (selector: Selector) => Meaning,
): Template {
  /** Only `check --types` can tell whether a value of unknown type is a number. */
  function expectNumber({ type, span }: Operand, isCount: boolean): void {
    if (type === UNKNOWN) bindings.numeric.push({ span, isCount });
  }

  function bindCount(count: number | Selector | undefined): number | Operand | undefined {
    if (typeof count !== "object") return count;
    const operand = asOperand(resolve(count), count.span);
    const { type, field } = operand;
    const isUnknown = leavesOf(type).some((leaf) => leaf.kind === "unknown");
    if (!isUnknown && !isNumeric(field ? type : presentPart(type)))
      fail(count.span, messages.wrongFormatType("A width or precision", describe(type), "Give it a number."));
    expectNumber(operand, true);
    return operand;
  }

  const parts = problems.each(format.pieces, (piece): Template => {
    if (typeof piece === "string") return [piece];
    const { width, precision } = piece.spec;
    const spec = { ...piece.spec, width: bindCount(width) || undefined, precision: bindCount(precision) };
    const found = resolve(piece.selector);
    if (Array.isArray(found))
      return spec.type || hasFlags(spec) ? [{ operand: asOperand(found, piece.span), spec, inner: found }] : found;
    if (isNotation(spec)) expectNumber(found, false);
    return [{ operand: { ...found, span: piece.span }, spec }];
  });
  return parts.flat();
}
