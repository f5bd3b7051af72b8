import { messages } from "../diagnostics/catalogue";
import { excerptOf } from "../source";
import type { Review } from "./review";

/** `field = new Set(names)` builds without TypeScript, but nothing is then known of its items. */
export function checkUninferredArguments(review: Review): void {
  const site = review.inputs[0]?.site;
  if (!site) return;
  for (const span of review.expansion.model.uninferred)
    review.warnFor(site, span, messages.uninferredArguments(excerptOf(span)));
}
