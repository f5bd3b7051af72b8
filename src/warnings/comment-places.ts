import type { Comment } from "../syntax/attributes/comment";
import { tagsIn, type Tag } from "../syntax/attributes/scanner";
import type { Attributes } from "../syntax/attributes/store";
import { once } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { asksForDocs } from "../format/docs";
import { layersOf } from "../types/shapes/shape";
import type { Span } from "../source";
import type { Review } from "./review";

const BEFORE_PIPE = /(?:[ \t]|\/\*.*?\*\/)*\|/y;

function precedesPipe({ file, end }: Comment): boolean {
  BEFORE_PIPE.lastIndex = end;
  return BEFORE_PIPE.test(file.text);
}

/** Most comments before a pipe start their line, and are spared the search for the members around them. */
function startsLine({ file, start }: Comment): boolean {
  return /^[\s/*]*$/.test(file.text.slice(file.text.lastIndexOf("\n", start) + 1, start));
}

/** Where a comment says something that a derive obeys, if it does. */
function statementIn(review: Review, comment: Comment): Span | undefined {
  const attribute = /(?<=^|\s)@(?!allow\b)[a-z]\w*/.exec(comment.text);
  const holds = (attributes: Attributes): boolean => attributes.comments.some(({ start }) => start === comment.start);
  const start = comment.start + (attribute?.index ?? 0);
  if (attribute) return comment.file.span(start, start + attribute[0].length);
  const variants = review.shapes().flatMap((shape) => shape.variants);
  const isFormat = variants.some((variant) => holds(variant.attributes) && layersOf(variant).some(asksForDocs));
  return isFormat && comment.style === "docBlock" ? comment : undefined;
}

/** Prettier joins a short union onto one line, and so leaves a member's trailing comment just before the next member. */
export function checkCommentPlaces(review: Review): void {
  const { module } = review.expansion;
  const { source, syntaxIndex } = module;
  const members = once(() => syntaxIndex.owners.filter(({ parent }) => parent.type === "TSUnionType"));
  const mayBeStranded = (comment: Comment): boolean =>
    comment.file === source && precedesPipe(comment) && !startsLine(comment);
  for (const attributes of review.attributes) {
    for (const comment of attributes.comments.filter(mayBeStranded)) {
      const after = members().find(({ start }) => start >= comment.end);
      const before = members().findLast(({ parent, end }) => parent === after?.parent && end <= comment.start);
      if (!before || !after || source.lineOf(before.end) !== source.lineOf(comment.start)) continue;
      const isTheirs = source.lineOf(after.start) === source.lineOf(comment.end);
      const hasOwnReader = ({ written, rest }: Tag): boolean =>
        review.schemas.all.get(written)?.read === "by the derive" && rest.startsWith("(");
      const isObeyed =
        attributes.settings.length > 0 || tagsIn(comment).some(hasOwnReader) || !comment.text.includes("@");
      const span = isTheirs && isObeyed && statementIn(review, comment);
      if (span) review.warn(span, messages.strandedComment(source.excerpt(before), source.excerpt(after)));
    }
  }
}
