import { messages } from "../../../diagnostics";
import { contains, excerptOf } from "../../../source";
import type { Review } from "../../../warnings";
import { writtenOptions } from "../options";

/** The derives that use a `@default` without being asked. */
const USERS = ["Default", "FromStr", "FromForm"];

/** Deserialize takes a `@default` only where `@serde` asks for it, on that field or on one that holds it. */
export function checkUnusedDefaults(review: Review): void {
  const { inputs, attributes: all } = review;
  const site = review.inputsOf("Deserialize")[0]?.site;
  if (!site || USERS.some((name) => review.derives().has(name))) return;
  // No reader is written for a call that takes only other members.
  const usedMembers = inputs.map(({ site }) => ("usedMembers" in site ? site.usedMembers : undefined));
  if (usedMembers.some((members) => members?.every(({ name }) => !/deserialize/i.test(name)))) return;
  const used = review.usedSnippets();
  // A default in plain text, such as `@default tea`, leaves no trace in the code to go by.
  const mayUseText = all.some((attributes) => writtenOptions(attributes).default);
  for (const attributes of all) {
    const { expression, prose, span } = attributes.get("default") ?? {};
    const value = expression?.span ?? prose;
    if (!span || !value || span.file.isInstalled || (!expression && mayUseText)) continue;
    if (used.some((each) => each.span.file === span.file && contains(value, each.span.start))) continue;
    const serde = writtenOptions(attributes);
    const other = serde.default?.value ?? serde.default_value?.value;
    // In JSDoc's form it may be there to document the default that `@serde` gives.
    if ((serde.default && !other) || (other && !expression)) continue;
    const [why, fix] = other
      ? ["`@serde` gives the field another default", "Remove it."]
      : ["Deserialize does not use it unless it is asked to", "Add `@serde(default)`."];
    review.warnFor(site, span, messages.noEffect(excerptOf({ ...span, end: Math.max(span.end, value.end) }), why, fix));
  }
}
