import { FOREIGN_TAGS, type Tag } from "../syntax/attributes/scanner";
import { canonical, namedOptions, type AttributeSpec } from "../syntax/attributes/schema";
import { messages } from "../diagnostics/catalogue";
import type { Message } from "../diagnostics/problems";
import { closest } from "../diagnostics/suggest";
import { snakeCase } from "../names";
import type { Review } from "./review";

type Known = AttributeSpec & { name: string };

/** The first word after a tag, whatever stands for the parenthesis, and what follows that word. */
const FIRST_WORD = /^[\s:.=([{<-]*([a-z]\w*)(.*)/;

/** The option that a tag's text starts with. In `@error source of the failure`, the word is prose. */
function optionIn(rest: string, attribute: Known): string | undefined {
  const [, word = "", after = ""] = FIRST_WORD.exec(rest) ?? [];
  const options = namedOptions(attribute.options);
  const standsAlone = word === "skip" || /^\s*($|[=,)\]}>]|@\w)|^\s+[-–—/(]/.test(after);
  return standsAlone && options.includes(canonical(word)) ? word : undefined;
}

/** Whether the text after a tag is what the attribute would be given. */
function suits(rest: string, attribute: Known): boolean {
  const schema = attribute.options;
  if (attribute.isJsDoc || optionIn(rest, attribute)) return true;
  return "<format>" in schema ? /^\s*[:([{]\s*["']/.test(rest) : "<bare>" in schema && /^(\(\))?\s*$/.test(rest);
}

const lettersOf = (word: string): string => [...word].sort().join("");

/** A typo, the same letters in another order, or the consonants alone. */
function resembles(word: string, attribute: string): boolean {
  const isShortened = word.length > 2 && word === attribute.replace(/[aeiou]/g, "");
  return isShortened || lettersOf(word) === lettersOf(attribute) || closest(word, [attribute]) !== undefined;
}

function withParentheses(attribute: Known, rest: string): string {
  if (rest.startsWith("(") || attribute.isJsDoc || !rest.trim()) return `@${attribute.name}${rest.trimEnd()}`;
  const option = optionIn(rest, attribute);
  const value = option && /^\s*=\s*("[^"]*"|[\w.]+)/.exec(FIRST_WORD.exec(rest)![2]!)?.[0];
  return `@${attribute.name}(${option ? option + (value ?? "") : (/(["']).*\1/.exec(rest)?.[0] ?? "…")})`;
}

function warningForKnown({ written, rest, isInExample }: Tag, attribute: Known): Message | undefined {
  const unread = (why: string, fix: string): Message => messages.unreadTag(written, why, fix);
  if (rest.startsWith("("))
    return isInExample ? unread("it is part of the `@example`", "Move it before the example.") : undefined;
  const isWhole = "<bare>" in attribute.options && !optionIn(rest, attribute);
  if (isInExample || isWhole || !suits(rest, attribute)) return undefined;
  return unread("its options are not in parentheses", `Write \`${withParentheses(attribute, rest)}\`.`);
}

function isMeantAs(word: string, rest: string, attribute: Known): boolean {
  if (word === attribute.name) return rest.startsWith("(") || suits(rest, attribute);
  // A tag with nothing after it may be anyone's, however near.
  const hasText = attribute.isJsDoc || /\w|["']/.test(rest);
  return hasText && (attribute.guesses?.includes(word) || resembles(word, attribute.name)) && suits(rest, attribute);
}

function warningForUnknown({ written, rest }: Tag, review: Review): Message | undefined {
  const word = snakeCase(written);
  const why = "there is no such attribute";
  const known = [...review.schemas.all].map(([name, spec]) => ({ ...spec, name }));
  const meant = known.find((each) => review.isRead(each.name) && isMeantAs(word, rest, each));
  if (!meant) return undefined;
  const about = messages.unreadTag(written, why, `Write \`${withParentheses(meant, rest)}\`.`);
  return { ...about, replacement: rest.startsWith("(") || meant.isJsDoc ? `@${meant.name}` : undefined };
}

function warningFor(tag: Tag, review: Review): Message | undefined {
  const name = review.schemas.named(tag.written)?.name ?? tag.written;
  const spec = review.schemas.all.get(name);
  if (spec) return review.isRead(name) ? warningForKnown(tag, { ...spec, name }) : undefined;
  return tag.isInExample || FOREIGN_TAGS.has(name) ? undefined : warningForUnknown(tag, review);
}

/** A tag that is taken for prose, though it was surely meant as an attribute of a listed derive. */
export function checkNearMisses(review: Review): void {
  for (const tag of review.tags()) {
    const about = warningFor(tag, review);
    if (about) review.warnOfTag(tag, about);
  }
}
