import { FOREIGN_TAGS, tagsIn, type Tag } from "../syntax/attributes/scanner";
import { canonical, namedOptions, ON_DEMAND, SCHEMAS, type Schema } from "../syntax/attributes/schema";
import { OPTION_NAMES } from "../derives/json/plan/options";
import { messages } from "../diagnostics/catalogue";
import type { Message } from "../diagnostics/problems";
import { closest } from "../diagnostics/suggest";
import { snakeCase } from "../names";
import { isRead } from "./readers";
import type { Review } from "./review";

const ATTRIBUTES = [...SCHEMAS.keys(), ...ON_DEMAND.keys(), "serde"];

/** What an attribute is taken to be called by one who goes by the name of its derive. */
const OTHER_NAMES = new Map([
  ...["serialize", "deserialize", "json", "json_schema"].map((name) => [name, "serde"] as const),
  ...["partial_ord", "order", "cmp"].map((name) => [name, "ord"] as const),
]);

/** The first word after a tag, whatever stands for the parenthesis, and what follows that word. */
const FIRST_WORD = /^[\s:.=([{<-]*([a-z]\w*)(.*)/;

function schemaFor(attribute: string): Schema {
  return SCHEMAS.get(attribute) ?? ON_DEMAND.get(attribute) ?? {};
}

/** The option that a tag's text starts with. In `@error source of the failure`, the word is prose. */
function optionIn(rest: string, attribute: string): string | undefined {
  const [, word = "", after = ""] = FIRST_WORD.exec(rest) ?? [];
  const options = attribute === "serde" ? OPTION_NAMES : namedOptions(schemaFor(attribute));
  const standsAlone = word === "skip" || /^\s*($|[=,)\]}>]|@\w)|^\s+[-–—/(]/.test(after);
  return standsAlone && options.includes(canonical(word)) ? word : undefined;
}

/** Whether the text after a tag is what the attribute would be given. */
function suits(rest: string, attribute: string): boolean {
  const schema = schemaFor(attribute);
  if (attribute === "default" || optionIn(rest, attribute)) return true;
  return "<format>" in schema ? /^\s*[:([{]\s*["']/.test(rest) : "<bare>" in schema && /^(\(\))?\s*$/.test(rest);
}

const lettersOf = (word: string): string => [...word].sort().join("");

/** A typo, the same letters in another order, or the consonants alone. */
function resembles(word: string, attribute: string): boolean {
  const isShortened = word.length > 2 && word === attribute.replace(/[aeiou]/g, "");
  return isShortened || lettersOf(word) === lettersOf(attribute) || closest(word, [attribute]) !== undefined;
}

function withParentheses(attribute: string, rest: string): string {
  if (rest.startsWith("(") || attribute === "default" || !rest.trim()) return `@${attribute}${rest.trimEnd()}`;
  const option = optionIn(rest, attribute);
  const value = option && /^\s*=\s*("[^"]*"|[\w.]+)/.exec(FIRST_WORD.exec(rest)![2]!)?.[0];
  return `@${attribute}(${option ? option + (value ?? "") : (/(["']).*\1/.exec(rest)?.[0] ?? "…")})`;
}

function doubtOfKnown({ written, rest, isInExample }: Tag, attribute: string): Message | undefined {
  const unread = (why: string, fix: string): Message => messages.unreadTag(written, why, fix);
  if (rest.startsWith("("))
    return isInExample ? unread("it is part of the `@example`", "Move it before the example.") : undefined;
  const isWhole = "<bare>" in schemaFor(attribute) && !optionIn(rest, attribute);
  if (isInExample || isWhole || !suits(rest, attribute)) return undefined;
  return unread("its options are not in parentheses", `Write \`${withParentheses(attribute, rest)}\`.`);
}

function isMeantAs(word: string, rest: string, attribute: string): boolean {
  if (word === attribute) return rest.startsWith("(") || suits(rest, attribute);
  // A tag with nothing after it may be anyone's, however near.
  const hasText = attribute === "default" || /\w|["']/.test(rest);
  return hasText && (OTHER_NAMES.get(word) === attribute || resembles(word, attribute)) && suits(rest, attribute);
}

function doubtOfUnknown({ written, rest }: Tag, review: Review): Message | undefined {
  const word = snakeCase(written);
  const why = "there is no such attribute";
  if (word === "clone" && review.derives().has("Clone") && optionIn(rest, "hash"))
    return messages.unreadTag(written, why, "Remove it: Clone copies every field. For another way, use `@with(…)`.");
  const meant = ATTRIBUTES.find((each) => isMeantAs(word, rest, each) && isRead(each, review.derives()));
  if (!meant) return undefined;
  const about = messages.unreadTag(written, why, `Write \`${withParentheses(meant, rest)}\`.`);
  return { ...about, replacement: rest.startsWith("(") || meant === "default" ? `@${meant}` : undefined };
}

function doubtOf(tag: Tag, review: Review): Message | undefined {
  const name = SCHEMAS.has(canonical(tag.written)) ? canonical(tag.written) : tag.written;
  if (ATTRIBUTES.includes(name)) return isRead(name, review.derives()) ? doubtOfKnown(tag, name) : undefined;
  return tag.isInExample || FOREIGN_TAGS.has(name) ? undefined : doubtOfUnknown(tag, review);
}

/** A tag that is taken for prose, though it was surely meant as an attribute of a listed derive. */
export function checkNearMisses(review: Review): void {
  const site = review.inputs[0]?.site;
  const comments = review.expansion.model.attributeStore.all.flatMap((attributes) => attributes.comments);
  for (const tag of comments.flatMap(tagsIn)) {
    const about = doubtOf(tag, review);
    if (about && site) review.warnFor(site, tag.span, about);
    else if (about) review.warn(tag.span, about);
  }
}
