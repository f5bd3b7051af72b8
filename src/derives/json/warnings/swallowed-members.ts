import { overlapsFound } from "../overlaps";
import { messages } from "../../../diagnostics/catalogue";
import type { Review } from "../../../warnings/review";

const FIXES = {
  move: "Move it before that member.",
  close: "Put `@serde(deny_unknown_fields)` on the union.",
  tag: 'Make each an object with a tag of its own, such as `kind: "a"`.',
};

/** A union with no tag is read as the first member that fits, which may not be the one that was written. */
export function checkSwallowedMembers(review: Review): void {
  for (const { site, earlier, later, cure } of overlapsFound.get(review.types) ?? [])
    review.warnFor(site, later, messages.swallowedMember(FIXES[cure]), { span: earlier, label: "the earlier member" });
}
