import { messages } from "../../../diagnostics/catalogue";
import { displayName, type Field, type Variant } from "../../../types/shapes/shape";
import { isIdentifier } from "../../../names";
import { excerptOf } from "../../../source";
import type { Review } from "../../../warnings/review";

function nameOf({ form }: Variant, field: Field, index: number): string {
  return field.label ?? (form === "object" && isIdentifier(field.name) ? displayName(field) : `_${index}`);
}

/** Beside an argument at that position, `{0}` is the argument in Rust, and the field here. */
export function checkNumberedFields(review: Review): void {
  for (const { site, variant, call, numbersArguments } of review.bindings.formats) {
    if (numbersArguments || call.args.length === 0) continue;
    // `.field` is thiserror's notation, in which a number is a field too.
    if (call.args.some(({ value }) => value.references.some(({ dotted }) => dotted))) continue;
    for (const piece of call.format.pieces) {
      if (typeof piece === "string" || piece.selector.kind !== "index") continue;
      const { index, span } = piece.selector;
      const [argument, field] = [call.args[index], variant.fields[index]];
      if (!argument || argument.name || !field) continue;
      const [name, written] = [nameOf(variant, field, index), excerptOf(argument.span)];
      const isSame = [name, `_${index}`, String(index)].includes(written.replace(/^(self|this)?\./, ""));
      if (!isSame) review.warnFor(site, span, { ...messages.numberedField(index, name, written), replacement: name });
    }
  }
}
