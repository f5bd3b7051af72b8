import { messages } from "../../diagnostics/catalogue";
import type { Warnings } from "../../warnings";
import type { Review } from "../../warnings/review";
import { checkNullChecks } from "../shared/null-checks";
import { checkUnseenPrivateFields } from "../shared/unseen-private-fields";

/** Other derives take `skip`, so people try it here too. */
function checkSkips(review: Review): void {
  if (!review.derives().has("Clone")) return;
  const fix = "Remove it: Clone copies every field. For another way, use `@with(…)`.";
  for (const tag of review.tags()) {
    const isSkip = /^[cC]lone$/.test(tag.written) && /^[\s:.=([{<-]*(skip|ignore)\b/.test(tag.rest);
    if (isSkip && !tag.isInExample)
      review.warnOfTag(tag, messages.unreadTag(tag.written, "there is no such attribute", fix));
  }
}

export const WARNINGS: Warnings = {
  checks: [(review) => checkUnseenPrivateFields(review, ["Clone"], "clone"), checkNullChecks],
  checksOfUse: [checkSkips],
};
