import { canonical, FOREIGN_TAGS, namedOptions, type KnownAttribute, type Tag } from "../syntax/attributes";
import { once } from "../collections";
import { closest, messages, type Message } from "../diagnostics";
import { snakeCase } from "../names";
import type { Review } from "./review";

/** The first word after a tag, as in `@serde: skip` or `@serde[skip]`, and what follows that word. */
const FIRST_WORD = /^[\s:.=([{<-]*([a-z]\w*)(.*)/;

/** The option that a tag's text starts with. In `@error source of the failure`, the word is prose. */
function optionIn(rest: string, attribute: KnownAttribute): string | undefined {
  const [, word = "", after = ""] = FIRST_WORD.exec(rest) ?? [];
  const options = namedOptions(attribute.options);
  const standsAlone = word === "skip" || /^\s*($|[=,)\]}>]|@\w)|^\s+[-–—/(]/.test(after);
  return standsAlone && options.includes(canonical(word)) ? word : undefined;
}

/** Whether the text after a tag is what the attribute would be given. */
function suits(rest: string, attribute: KnownAttribute): boolean {
  const schema = attribute.options;
  if (attribute.isJsDoc || optionIn(rest, attribute)) return true;
  return "<format>" in schema ? /^\s*[:([{]\s*["']/.test(rest) : "<bare>" in schema && /^(\(\))?\s*$/.test(rest);
}

const lettersOf = (word: string): string => [...word].sort().join("");

/** A typo, the same letters in another order, or the consonants alone, as in `dbg`. */
function resembles(word: string, attribute: string): boolean {
  const isShortened = word.length > 2 && word === attribute.replace(/[aeiou]/g, "");
  return isShortened || lettersOf(word) === lettersOf(attribute) || closest(word, [attribute]) !== undefined;
}

function corrected(attribute: KnownAttribute, rest: string): string {
  if (rest.startsWith("(") || attribute.isJsDoc || !rest.trim()) return `@${attribute.name}${rest.trimEnd()}`;
  const option = optionIn(rest, attribute);
  const value = option && /^\s*=\s*("[^"]*"|[\w.]+)/.exec(FIRST_WORD.exec(rest)![2]!)?.[0];
  return `@${attribute.name}(${option ? option + (value ?? "") : (/(["']).*\1/.exec(rest)?.[0] ?? "…")})`;
}

function warningForKnown({ written, rest, isInExample }: Tag, attribute: KnownAttribute): Message | undefined {
  const unread = (why: string, fix: string): Message => messages.unreadTag(written, why, fix);
  if (rest.startsWith("("))
    return isInExample ? unread("it is part of the `@example`", "Move it before the example.") : undefined;
  const isWhole = "<bare>" in attribute.options && !optionIn(rest, attribute);
  if (isInExample || isWhole || !suits(rest, attribute)) return undefined;
  return unread("its options are not in parentheses", `Write \`${corrected(attribute, rest)}\`.`);
}

function isMeantAs(word: string, rest: string, attribute: KnownAttribute): boolean {
  if (word === attribute.name) return rest.startsWith("(") || suits(rest, attribute);
  // A tag with nothing after it may be anyone's, however near.
  const hasText = attribute.isJsDoc || /\w|["']/.test(rest);
  return hasText && (attribute.guesses?.includes(word) || resembles(word, attribute.name)) && suits(rest, attribute);
}

function warningForUnknown(
  { written, rest, isInExample }: Tag,
  candidates: readonly KnownAttribute[],
): Message | undefined {
  if (isInExample || FOREIGN_TAGS.includes(written)) return undefined;
  const word = snakeCase(written);
  const meant = candidates.find((each) => isMeantAs(word, rest, each));
  if (!meant) return undefined;
  const about = messages.unreadTag(written, "there is no such attribute", `Write \`${corrected(meant, rest)}\`.`);
  return { ...about, replacement: rest.startsWith("(") || meant.isJsDoc ? `@${meant.name}` : undefined };
}

/** A tag that is taken for prose, though it was surely meant as an attribute of a listed derive. */
export function checkNearMisses(review: Review): void {
  const { schemas } = review;
  const candidates = once(() => [...schemas.all.values()].filter(({ name }) => review.isRead(name)));
  for (const tag of review.tags()) {
    const known = schemas.all.get(tag.written) ?? schemas.named(tag.written);
    const about = known ? warningForKnown(tag, known) : warningForUnknown(tag, candidates());
    if (about && (!known || review.isRead(known.name))) review.warnAtTag(tag, about);
  }
}
