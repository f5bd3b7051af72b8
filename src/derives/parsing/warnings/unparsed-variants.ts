import { groupBy, only, remember } from "../../../collections";
import { messages } from "../../../diagnostics";
import { specKey, type Slot, type Template } from "../../../format";
import { describe, leavesOf, primitivesOf } from "../../../types";
import type { Review } from "../../../warnings";
import { knownRules, type Production } from "../grammar/productions";

/** Whether the text that a placeholder takes is decided by its type and spec alone. */
function isOrdinary({ operand: { field, type }, inner }: Slot): boolean {
  return !inner && field !== undefined && field.attributes.settings.length === 0 && primitivesOf(type) !== undefined;
}

function slotKey({ operand, spec }: Slot): string {
  return `\0${leavesOf(operand.type).map((leaf) => describe(leaf))}${specKey(spec)}\0`;
}

/** The same for two templates only if they take the same texts. */
function languageKey(template: Template, anyCase: boolean): string | undefined {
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

/** For each production, an earlier one that takes all of its texts. */
function shadowingOf(productions: readonly Production[]): Map<Production, Production> {
  const shadowedBy = new Map<Production, Production>();
  const firsts = new Map<string, Production>();
  let catchAll: Production | undefined;
  for (const production of productions) {
    const own = languageKey(production.template, production.ignoresCase);
    const wider = languageKey(production.template, true);
    const earlier = own === undefined ? catchAll : (firsts.get(own) ?? firsts.get(wider!) ?? catchAll);
    if (own !== undefined) remember(firsts, own, () => production);
    if (earlier) shadowedBy.set(production, earlier);
    if (takesAnyText(production.template)) catchAll ??= production;
  }
  return shadowedBy;
}

function reasonFor(production: Production, earlier: Production): string {
  if (earlier.text !== undefined) return `has the same text, ${JSON.stringify(production.text)}`;
  return takesAnyText(earlier.template) ? "takes any text" : "has the same format";
}

export function checkUnparsedVariants(review: Review): void {
  for (const { productions, site } of knownRules(review.types, "Display").values()) {
    const shadowedBy = shadowingOf(productions);
    if (shadowedBy.size === 0) continue;
    for (const [name, own] of groupBy(productions, ({ variant }) => variant.name)) {
      const [first] = own;
      const earlier = shadowedBy.get(first);
      // Two keys of an enum may have one value, and either is then the right result.
      if (!earlier || first.variant.isAlias || !own.every((production) => shadowedBy.has(production))) continue;
      const about = messages.neverParsed(name, earlier.variant.name, reasonFor(first, earlier));
      review.warnFor(site, first.variant.span, about, { span: earlier.variant.span, label: "the other variant" });
    }
  }
}
