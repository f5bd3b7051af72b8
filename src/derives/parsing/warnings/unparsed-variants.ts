import { groupBy, only, remember } from "../../../collections";
import { knownReadings, type Reading } from "../readings";
import { messages } from "../../../diagnostics/catalogue";
import type { Slot, Template } from "../../../format/template";
import { describe } from "../../../types/model/relate";
import { leavesOf, primitivesOf } from "../../../types/model/unfold";
import type { Review } from "../../../warnings/review";

/** Whether the text that a placeholder takes is decided by its type and spec alone. */
function isOrdinary({ operand: { field, type }, inner }: Slot): boolean {
  return !inner && field !== undefined && field.attributes.settings.length === 0 && primitivesOf(type) !== undefined;
}

function slotKey({ operand, spec }: Slot): string {
  return `\0${leavesOf(operand.type).map((leaf) => describe(leaf))}${JSON.stringify(spec)}\0`;
}

/** The same for two templates only if they take the same texts. */
function patternOf(template: Template, anyCase: boolean): string | undefined {
  const slots = template.filter((piece) => typeof piece !== "string");
  // A field that is printed twice must read the same both times.
  const isRepeated = new Set(slots.map(({ operand }) => operand.field)).size < slots.length;
  if (isRepeated || !slots.every(isOrdinary)) return undefined;
  const pieces = template.map((piece) =>
    typeof piece !== "string" ? slotKey(piece) : anyCase ? piece.toLowerCase() : piece,
  );
  return `${anyCase} ${pieces.join("")}`;
}

function takesAnyText(template: Template): boolean {
  const slot = only(template.filter((piece) => piece !== ""));
  if (typeof slot !== "object" || !isOrdinary(slot) || slot.spec.type !== "" || slot.spec.precision !== undefined)
    return false;
  const type = slot.operand.type;
  return type.kind === "primitive" && type.name === "string" && !type.pattern;
}

/** For each reading, an earlier one that takes all of its texts. */
function rivalsOf(readings: readonly Reading[]): Map<Reading, Reading> {
  const rivals = new Map<Reading, Reading>();
  const firsts = new Map<string, Reading>();
  let catchAll: Reading | undefined;
  for (const reading of readings) {
    const own = patternOf(reading.template, reading.matchesAnyCase);
    const wider = patternOf(reading.template, true);
    const rival = own === undefined ? catchAll : (firsts.get(own) ?? firsts.get(wider!) ?? catchAll);
    if (own !== undefined) remember(firsts, own, () => reading);
    if (rival) rivals.set(reading, rival);
    if (takesAnyText(reading.template)) catchAll ??= reading;
  }
  return rivals;
}

function reasonFor(reading: Reading, rival: Reading): string {
  if (rival.text !== undefined) return `has the same text, ${JSON.stringify(reading.text)}`;
  return takesAnyText(rival.template) ? "takes any text" : "has the same format";
}

export function checkUnparsedVariants(review: Review): void {
  const parsings = review.bindings.variants.filter(
    ({ purpose, derive }) => purpose === "parse" && derive === "Display",
  );
  for (const [shape, [{ site }]] of groupBy(parsings, (each) => each.shape)) {
    const readings = knownReadings(shape, "Display") ?? [];
    const rivals = rivalsOf(readings);
    if (rivals.size === 0) continue;
    for (const [name, own] of groupBy(readings, ({ variant }) => variant.name)) {
      const [first] = own;
      const rival = rivals.get(first);
      // Two keys of an enum may have one value, and either is then the right result.
      if (!rival || first.variant.isAlias || !own.every((reading) => rivals.has(reading))) continue;
      const about = messages.neverParsed(name, rival.variant.name, reasonFor(first, rival));
      review.warnFor(site, first.variant.span, about, { span: rival.variant.span, label: "the other variant" });
    }
  }
}
