import { messages } from "../diagnostics";
import type { Review } from "./review";

/** For tags that people expect to exist, what to write instead. Each function is given the rest of the tag's line. */
export type GuessedTags = Record<string, (rest: string, review: Review) => string | undefined>;

/** The fix for an option that is written as a tag, if a listed derive has an attribute that takes it. */
export function fixForOption(review: Review, option: string, value = ""): string | undefined {
  const holders = [...review.schemas.all.values()].filter(
    ({ name, options }) => option in options && review.isRead(name),
  );
  const spellings = holders.map(({ name }) => `\`@${name}(${option}${value})\``);
  return spellings.length > 0 ? `Write ${spellings.join(" or ")}.` : undefined;
}

export const COMMON_GUESSES: GuessedTags = {
  skip: (_, review) => fixForOption(review, "skip") ?? "Remove it: no listed derive can leave it out.",
  derive(rest) {
    const list = /^\((.*?)\)/.exec(rest)?.[1] ?? /^\s*=?\s*("[^"]*")/.exec(rest)?.[1];
    return list === undefined ? undefined : `List them in the call: \`derive(${list}).for<…>()\`.`;
  },
};

/** Taken for prose, a tag such as `@skip` would leave a password in the JSON without a word. */
export function checkGuesses(review: Review, guesses: GuessedTags): void {
  for (const tag of review.tags()) {
    const { written, rest, isInExample } = tag;
    if (!Object.hasOwn(guesses, written) || isInExample || review.schemas.all.has(written)) continue;
    const fix = /^(\s|\(|$)/.test(rest) && guesses[written]!(rest, review);
    if (fix) review.warnAtTag(tag, messages.unreadTag(written, "there is no such attribute", fix));
  }
}
