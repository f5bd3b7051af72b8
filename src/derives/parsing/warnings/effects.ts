import type { BoundVariant, Slot, Template } from "../../../format";
import { layersOf, leavesOf, type Field } from "../../../types";
import type { Effects, Review } from "../../../warnings";

type Parsed = Pick<BoundVariant, "shape" | "variant" | "template">;

const NO_LETTERS = "nothing that it covers is matched against fixed letters";

function hasCase(piece: string | Slot): boolean {
  if (typeof piece === "string") return piece.toLowerCase() !== piece.toUpperCase();
  if (piece.inner) return piece.inner.some(hasCase);
  const { operand, spec } = piece;
  const isFree = leavesOf(operand.type).every(
    (leaf) => leaf.kind === "primitive" && leaf.name === "string" && !leaf.pattern,
  );
  return (
    !isFree ||
    spec.type !== "" ||
    operand.within !== undefined ||
    Boolean(operand.field?.attributes.get("from_str")?.regex)
  );
}

function slotsFor(template: Template, field: Field): Slot[] {
  return template.flatMap((piece) => {
    if (typeof piece === "string") return [];
    const printed = piece.formatOf ?? piece.operand.field ?? piece.operand.within?.field;
    return printed?.name === field.name ? piece : slotsFor(piece.inner ?? [], field);
  });
}

function recordEffectsOfVariant({ bindings }: Review, effects: Effects, { shape, variant, template }: Parsed): void {
  for (const attributes of layersOf(variant)) {
    const { options, ignoresCase } = attributes.get("from_str") ?? {};
    const casing = options?.get("rename_all");
    const fix = "Remove it. It renames only a variant that is read by its name, or by `{_name}`.";
    if (casing)
      effects.record(casing, bindings.usedOptions.has(casing), { why: "no name is read that it could rename", fix });
    if (ignoresCase) effects.record(options!.get("ignore_case"), template.some(hasCase), { why: NO_LETTERS });
  }
  for (const field of variant.fields) {
    const { options, ignoresCase } = field.attributes.get("from_str") ?? {};
    if (!options) continue;
    const slots = slotsFor(template, field);
    const unread = { why: "the field is never parsed", on: { shape, field } };
    effects.record(options.get("regex"), slots.length > 0, unread);
    const reason = slots.length > 0 ? { ...unread, why: NO_LETTERS } : unread;
    if (ignoresCase) effects.record(options.get("ignore_case"), slots.some(hasCase), reason);
  }
}

export function recordEffectsOfParsing(review: Review, effects: Effects): void {
  const parsings = review.bindings.variants.filter(({ purpose }) => purpose === "parse");
  for (const parsed of parsings) recordEffectsOfVariant(review, effects, parsed);
  for (const shape of new Set(parsings.map((each) => each.shape))) {
    // This catches the skipped variants. An option that had an effect above stays effective.
    for (const variant of shape.variants) recordEffectsOfVariant(review, effects, { shape, variant, template: [] });
  }
}
