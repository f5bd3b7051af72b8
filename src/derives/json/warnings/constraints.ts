import { closest, messages } from "../../../diagnostics";
import type { Tag } from "../../../syntax/attributes";
import { fieldsOf, unfold, type Shape } from "../../../types";
import type { Review } from "../../../warnings";
import { commentsOfType } from "../../constraints";
import { FORMATS, SUBJECTS } from "../../constraints/constraint";
import { constraintTagsIn } from "../../constraints/parse";
import { plansOf } from "../planner";
import { listsValidate } from "../validated-types";

const READERS = ["Deserialize", "FromForm", "JsonSchema"];

/** `@format int64` and `@minimum wage` were never meant for us. */
function looksLikeConstraint({ written, rest }: Tag): boolean {
  if (rest.startsWith("(") || written === "pattern" || written === "integer" || written === "uniqueItems") return true;
  const word = rest.trim().split(/\s/)[0]!;
  return written === "format" ? [...FORMATS, "url"].includes(word) : /^[-+.]?\d/.test(word);
}

function tagsOf(shape: Shape): Tag[] {
  // The members of `Email | Uuid` have shapes of their own, and may list Validate themselves.
  const type = unfold(shape.type);
  const isOfAliases = shape.kind === "record" && type.kind === "union" && type.alternatives.length > 1;
  const holders = isOfAliases ? [] : [...shape.variants, ...fieldsOf(shape)];
  const comments = [...commentsOfType(shape.type), ...holders.flatMap(({ attributes }) => attributes.comments)];
  return comments.flatMap((comment) => (comment.file.isInstalled ? [] : constraintTagsIn(comment)));
}

/** A constraint in a type that is read without Validate. */
export function checkUncheckedConstraints(review: Review): void {
  const { types } = review;
  const site = review.inputsOf(...READERS).find((input) => !listsValidate(input))?.site;
  if (!site) return;
  const planners = [...plansOf(types).planners.values()].filter(
    (each) => !each.isConstrained && READERS.includes(each.derive),
  );
  for (const shape of planners.flatMap(({ byShape }) => [...byShape.keys()])) {
    for (const { written, span } of tagsOf(shape).filter(looksLikeConstraint)) {
      const why = "constraints are checked only where Validate is listed";
      const about = messages.noEffect(`@${written}`, why, "Add Validate to the list of derives.");
      if (types.isLocal(span)) review.warn(span, about);
      // A file that reads the type itself gives this warning itself.
      else if (!types.invocationFor(shape.type, READERS) && !review.isAllowed(span, about))
        review.warn(site.span, about, { span, label: "written here" });
    }
  }
}

/** What other libraries call a constraint. */
const GUESSES = new Map([
  ["min", "`@minimum`, `@minLength` or `@minItems`"],
  ["max", "`@maximum`, `@maxLength` or `@maxItems`"],
  ["length", "`@minLength` and `@maxLength`"],
  ["nonempty", "`@minLength 1` or `@minItems 1`"],
  ["positive", "`@exclusiveMinimum 0`"],
  ["int", "`@integer`"],
  ["regex", "`@pattern`"],
  ["unique", "`@uniqueItems`"],
  ["refine", "`@validate(…)`"],
  ...["email", "url", "uuid"].map((name) => [name, `\`@format ${name}\``] as const),
]);

export function checkGuessedConstraints(review: Review): void {
  if (!review.derives().has("Validate")) return;
  const names = Object.keys(SUBJECTS);
  for (const tag of review.tags()) {
    const { written, rest, isInExample } = tag;
    if (isInExample || names.includes(written) || review.schemas.all.has(written)) continue;
    // With prose after it, as in `@url of the page`, it is someone else's tag.
    if (!/^(\(|\s*($|@|[-+.]?\d|[/^]))/.test(rest) && !closest(written, ["format", "pattern"])) continue;
    const nearest = written.length > 5 ? closest(written.replaceAll("_", ""), names) : undefined;
    const meant = GUESSES.get(written.toLowerCase()) ?? (nearest && `\`@${nearest}\``);
    if (meant) review.warnAtTag(tag, messages.unreadTag(written, "there is no such constraint", `Write ${meant}.`));
  }
}
