import { unique } from "../collections";
import { Problem } from "../diagnostics/problems";
import type { Expansion } from "../emit/code/expansion";
import type { DeriveInput } from "../types/inputs/derive-inputs";
import { checkAllowances } from "./allow";
import { checkCommentPlaces } from "./comment-places";
import { recordEffectsOfCommonAttributes } from "./common-effects";
import { checkGuesses, COMMON_GUESSES, type GuessedTags } from "./guesses";
import { checkNearMisses } from "./near-misses";
import { Review } from "./review";
import { checkStrayAttributes } from "./stray-attributes";
import { checkUninferredArguments } from "./uninferred-arguments";
import { checkUnreadAttributes } from "./unread-attributes";
import { Effects } from "./effects";

type Check = (review: Review) => void;

/** The warnings of one derive, or of several that share them. */
export interface Warnings {
  checks?: readonly Check[];
  /** These look for what was left unused. An error leaves much unused, so they run only if there is none. */
  checksOfUse?: readonly Check[];
  /**
   * Says of each attribute whether what it asks for happens. One that only says what holds anyway, as `@into(owned)`
   * does, is left out.
   */
  recordEffects?: (review: Review, effects: Effects) => void;
  guessedTags?: GuessedTags;
}

const COMMON: Warnings = {
  checks: [checkCommentPlaces, checkAllowances, checkUninferredArguments],
  checksOfUse: [checkUnreadAttributes, checkStrayAttributes, checkNearMisses],
  guessedTags: COMMON_GUESSES,
  recordEffects: recordEffectsOfCommonAttributes,
};

/** A check may look into a type that no derive needed. If that is faulty or has no end, the build must not fail. */
function unlessUnreadable(check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Problem) && !/Maximum call stack/.test(String(error))) throw error;
  }
}

/** Runs once all code is written, and changes none of it. A derive that is not listed may be reached through a field. */
export function warn(
  expansion: Expansion,
  inputs: readonly DeriveInput[],
  derives: readonly { name: string; warnings?: Warnings }[],
): void {
  const review = new Review(expansion, inputs);
  const all = unique([...derives.flatMap(({ warnings }) => warnings ?? []), COMMON]);
  for (const check of all.flatMap(({ checks = [] }) => checks)) unlessUnreadable(() => check(review));
  if (expansion.problems.all.length > 0) return;

  unlessUnreadable(() => {
    const effects = new Effects(review);
    for (const { recordEffects } of all) recordEffects?.(review, effects);
    effects.report();
  });
  for (const check of all.flatMap(({ checksOfUse = [] }) => checksOfUse)) unlessUnreadable(() => check(review));
  for (const { guessedTags } of all) if (guessedTags) checkGuesses(review, guessedTags);
}
