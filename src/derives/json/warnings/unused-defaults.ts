import { messages } from "../../../diagnostics/catalogue";
import { contains, excerptOf } from "../../../source";
import type { Review } from "../../../warnings/review";
import { isOnlyUsedHere } from "../../../warnings/unread-attributes";
import { writtenOptions } from "../plan/options";

/** Deserialize takes a `@default(…)` only where `@serde` asks for it, on that field or on one that holds it. */
export function checkUnusedDefaults(review: Review): void {
  const { expansion, inputs } = review;
  const derives = review.derives();
  if (!derives.has("Deserialize") || derives.has("Default") || derives.has("FromStr")) return;
  // No reader is written for a call that takes only other members.
  if (inputs.some(({ site }) => "wanted" in site && site.wanted?.every(({ name }) => !/deserialize/i.test(name))))
    return;
  const used = expansion.output.symbols.entries.flatMap((entry) => (entry.kind === "snippet" ? entry.snippet : []));
  for (const attributes of expansion.model.attributeStore.all) {
    const { expression, span } = attributes.get("default") ?? {};
    if (!expression || span?.file !== expansion.module.source) continue;
    if (used.some((each) => each.span.file === span.file && contains(span, each.span.start))) continue;
    const serde = writtenOptions(attributes);
    if ((serde.default && !serde.default.value) || !isOnlyUsedHere(review, span)) continue;
    const [why, fix] =
      (serde.default ?? serde.default_value)
        ? ["`@serde` gives the field another default", "Remove it."]
        : ["Deserialize does not use it unless it is asked to", "Add `@serde(default)`."];
    review.warn(span, messages.noEffect(excerptOf(span), why, fix));
  }
}
