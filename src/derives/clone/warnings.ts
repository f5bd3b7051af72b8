import { messages } from "../../diagnostics";
import { classesOf, isDeferred } from "../../types";
import type { Review, Warnings } from "../../warnings";
import { previewOf } from "../shared/needs";
import { checkNullChecks } from "../shared/null-checks";
import { checkUnseenPrivateFields, privateStateOf } from "../shared/traversal/warnings";

/** Other derives take `skip`, so people try it here too. */
function checkSkips(review: Review): void {
  if (!review.derives().has("Clone")) return;
  const fix = "Remove it: Clone copies every field. For another way, use `@with(…)`.";
  for (const tag of review.tags()) {
    const isSkip = /^[cC]lone$/.test(tag.written) && /^[\s:.=([{<-]*(skip|ignore)\b/.test(tag.rest);
    if (isSkip && !tag.isInExample)
      review.warnAtTag(tag, messages.unreadTag(tag.written, "there is no such attribute", fix));
  }
}

/** A copy is constructed again, which resets the private fields of a parent that does not copy them itself. */
function checkImportedParents(review: Review): void {
  const { types } = review;
  for (const { site, type } of review.inputsOf("Clone").filter((input) => isDeferred(input.type))) {
    const classes = classesOf(previewOf(type, types) ?? type);
    for (const parent of classes.filter(({ declaration }) => declaration.span.file !== site.span.file)) {
      const field = privateStateOf(parent);
      if (!field || parent.methods.includes("clone") || types.isDerived(parent.declaration, ["Clone"])) continue;
      review.warn(site.span, messages.resetPrivateField(`#${field.key.id.name}`, parent.declaration.name));
    }
  }
}

/** The checks of every descriptor run on every file, so one that several derives share is listed only here. */
export const WARNINGS: Warnings = {
  checks: [(review) => checkUnseenPrivateFields(review, ["Clone"], "clone"), checkNullChecks, checkImportedParents],
  checksOfUse: [checkSkips],
};
