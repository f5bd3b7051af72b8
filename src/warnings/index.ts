import { unique } from "../collections";
import { messages, Problem } from "../diagnostics";
import type { Expansion } from "../emit/code";
import { excerptOf } from "../source";
import type { DeriveInput } from "../types";
import { checkAllowances } from "./allow";
import { checkCommentPlaces } from "./comment-places";
import { Effects, recordCommonEffects } from "./effects";
import { checkGuesses, COMMON_GUESSES, type GuessedTags } from "./guesses";
import { checkNearMisses } from "./near-misses";
import { Review } from "./review";
import { checkStrayAttributes } from "./stray-attributes";
import { checkUnreadAttributes } from "./unread-attributes";

export { Effects, type Reason } from "./effects";
export { fixForOption } from "./guesses";
export { Review } from "./review";

type Check = (review: Review) => void;

/** The warnings of one derive, or of several that share them. */
export interface Warnings {
  checks?: readonly Check[];
  /** These look for what was left unused. An error leaves much unused, so they run only if there is none. */
  checksOfUse?: readonly Check[];
  /**
   * Says of each attribute whether what it asks for happens, leaving out one that only says what holds anyway. It runs
   * only if there are `Settings` of an attribute that the derive obeys.
   */
  recordEffects?: (review: Review, effects: Effects) => void;
  guessedTags?: GuessedTags;
}

type Warner = { name: string; warnings?: Warnings };

/** `field = new Set(names)` builds without TypeScript, but nothing is then known of its items. */
function checkUninferredArguments(review: Review): void {
  const site = review.inputs[0]?.site;
  if (!site) return;
  for (const span of review.expansion.model.uninferred)
    review.warnFor(site, span, messages.uninferredArguments(excerptOf(span)));
}

function checkEffects(review: Review, derives: readonly Warner[]): void {
  const written = new Set<string>();
  for (const { settings } of review.layers.values()) for (const name of settings.keys()) written.add(name);
  const readers = [...written].flatMap((name) => review.readersOf(name));
  const concerned = derives.filter(({ name }) => readers.includes(name));
  const effects = new Effects();
  for (const record of unique(concerned.map(({ warnings }) => warnings?.recordEffects))) record?.(review, effects);
  if (written.size > 0) recordCommonEffects(review, effects);
  effects.report(review);
}

/** A check may look into a type that no derive needed. If that is faulty or has no end, the build must not fail. */
function run(review: Review, checks: readonly Check[]): void {
  for (const check of checks) {
    try {
      check(review);
    } catch (error) {
      if (!(error instanceof Problem) && !/Maximum call stack/.test(String(error))) throw error;
    }
  }
}

/** Runs once all code is written, and changes none of it. A derive that is not listed may be reached through a field. */
export function warn(expansion: Expansion, inputs: readonly DeriveInput[], derives: readonly Warner[]): void {
  const review = new Review(expansion, inputs);
  const all = unique(derives.flatMap(({ warnings }) => warnings ?? []));
  run(review, [
    ...all.flatMap(({ checks = [] }) => checks),
    checkCommentPlaces,
    checkAllowances,
    checkUninferredArguments,
  ]);
  if (expansion.problems.all.length > 0) return;
  run(review, [() => checkEffects(review, derives), ...all.flatMap(({ checksOfUse = [] }) => checksOfUse)]);
  const guessed = Object.assign({}, COMMON_GUESSES, ...all.map(({ guessedTags }) => guessedTags)) as GuessedTags;
  run(review, [checkUnreadAttributes, checkStrayAttributes, checkNearMisses, () => checkGuesses(review, guessed)]);
}
