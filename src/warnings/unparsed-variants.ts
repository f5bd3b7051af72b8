import { groupBy, only, remember } from "../collections";
import { knownReadings, type Reading } from "../derives/parsing/readings";
import { messages } from "../diagnostics/catalogue";
import type { Slot, Template } from "../format/template";
import { describe } from "../model/relate";
import { primitivesOf, unfold } from "../model/unfold";
import type { Review } from "./review";

/** Whether the text that a placeholder takes is decided by its type and spec alone. */
function isOrdinary({ operand: { field, type }, inner }: Slot): boolean {
  return !inner && field !== undefined && field.notes.settings.length === 0 && primitivesOf(type) !== undefined;
}

/** The same for two readings only if they take the same texts. */
function patternOf({ template, text, matchesAnyCase }: Reading): string | undefined {
  if (text !== undefined) return JSON.stringify([matchesAnyCase, text]);
  const slots = template.filter((piece) => typeof piece !== "string");
  // A field that is printed twice must read the same both times.
  if (!slots.every(isOrdinary) || new Set(slots.map(({ operand }) => operand.field)).size < slots.length)
    return undefined;
  const pieces = template.map((piece) => {
    if (typeof piece === "string") return piece;
    const type = unfold(piece.operand.type);
    return `\0${type.kind === "union" ? type.alternatives.map((each) => describe(each.type)) : describe(type)}${JSON.stringify(piece.spec)}\0`;
  });
  return JSON.stringify([matchesAnyCase, pieces.join("")]);
}

function takesAnyText(template: Template): boolean {
  const slot = only(template.filter((piece) => piece !== ""));
  if (typeof slot !== "object" || !isOrdinary(slot) || slot.spec.type !== "" || slot.spec.precision) return false;
  const type = slot.operand.type;
  return type.kind === "primitive" && type.name === "string" && !type.pattern;
}

/** For each reading, an earlier one that takes all of its texts. */
function rivalsOf(readings: readonly Reading[]): Map<Reading, Reading> {
  const rivals = new Map<Reading, Reading>();
  const firsts = new Map<string, Reading>();
  let catchAll: Reading | undefined;
  for (const reading of readings) {
    const pattern = patternOf(reading);
    const first = pattern === undefined ? reading : remember(firsts, pattern, () => reading);
    const rival = first === reading ? catchAll : first;
    if (rival) rivals.set(reading, rival);
    if (takesAnyText(reading.template)) catchAll ??= reading;
  }
  return rivals;
}

function howOf(reading: Reading, rival: Reading): string {
  if (rival.text !== undefined) return `has the same text, ${JSON.stringify(reading.text)}`;
  return takesAnyText(rival.template) ? "takes any text" : "has the same format";
}

export function checkUnparsedVariants(review: Review): void {
  const parsings = review.transcript.printings.filter(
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
      const about = messages.neverParsed(name, rival.variant.name, howOf(first, rival));
      review.warnFor(site, first.variant.span, about, { span: rival.variant.span, label: "the other variant" });
    }
  }
}
