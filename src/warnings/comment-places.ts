import { once } from "../collections";
import { messages } from "../diagnostics";
import { isFormatter } from "../format";
import { rangeOf } from "../source";
import { tagsIn, type Comment, type Tag } from "../syntax/attributes";
import { layersOf } from "../types";
import type { Review } from "./review";

const BEFORE_PIPE = /(?:[ \t]|\/\*.*?\*\/)*\|/y;

function precedesPipe({ file, end }: Comment): boolean {
  BEFORE_PIPE.lastIndex = end;
  return BEFORE_PIPE.test(file.text);
}

/** The comments of the variants whose doc comment is their format. */
function formatComments(review: Review): Set<Comment> {
  const variants = review.shapes().flatMap((shape) => shape.variants);
  const docs = review.expansion.model.derives.all.flatMap((derive) => (isFormatter(derive) && derive.docs) || []);
  const documented = variants.filter((variant) => docs.some(({ isEnabled }) => layersOf(variant).some(isEnabled)));
  return new Set(documented.flatMap(({ attributes }) => attributes.comments));
}

/** Prettier joins a short union onto one line, and so leaves a member's trailing comment just before the next member. */
export function checkCommentPlaces(review: Review): void {
  const { source, schemas } = review;
  const formats = once(() => formatComments(review));
  const isReadByDerive = ({ written, tokens }: Tag): boolean =>
    tokens !== undefined && schemas.all.get(written)?.read === "by the derive";
  for (const [node, { comments, settings }] of review.layers) {
    for (const comment of comments) {
      if (!comment.follows || comment.file !== source || !precedesPipe(comment)) continue;
      const tags = tagsIn(comment).filter(({ written }) => written !== "allow");
      const isObeyed = settings.size > 0 || tags.some(isReadByDerive);
      const isFormat = (isObeyed || !comment.text.includes("@")) && comment.isDoc && formats().has(comment);
      const span = isObeyed && tags[0] ? tags[0].span : isFormat && comment;
      if (span)
        review.warn(span, messages.strandedComment(source.excerpt(comment.follows), source.excerpt(rangeOf(node))));
    }
  }
}
