import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import type { Format, Placeholder, Selector } from "../../syntax/attributes";
import { describe, leavesOf, presentPart, UNKNOWN } from "../../types";
import { asOperand, hasFixedCounts, hasFlags, isNotation } from "../template";
import type { Flags, Meaning, Operand, Template } from "../template";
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

  function bindSpec(spec: Placeholder["spec"]): Flags {
    if (hasFixedCounts(spec) && spec.width !== 0) return spec;
    return { ...spec, width: bindCount(spec.width) || undefined, precision: bindCount(spec.precision) };
  }

  const template: Template = [];
  problems.each(format.pieces, (piece) => {
    if (typeof piece === "string") return template.push(piece);
    const spec = bindSpec(piece.spec);
    const found = resolve(piece.selector);
    if (!Array.isArray(found)) {
      if (isNotation(spec)) expectNumber(found, false);
      return template.push({ operand: { ...found, span: piece.span }, spec });
    }
    if (spec.type === "" && !hasFlags(spec)) return template.push(...found);
    return template.push({ operand: asOperand(found, piece.span), spec, inner: found });
  });
  return template;
}
