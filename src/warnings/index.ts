import type { Expansion } from "../emit/code/expansion";
import { Problem } from "../diagnostics/problems";
import type { DeriveInput } from "../types/inputs/derive-inputs";
import { checkAllowances } from "./allow";
import { checkCommentPlaces } from "./comment-places";
import { checkEffects } from "./effects";
import { checkNearMisses } from "./near-misses";
import { checkNumberedFields } from "./numbered-fields";
import { checkProperties } from "./properties";
import { Review } from "./review";
import { checkSecrets } from "./secrets";
import { checkStrayAttributes } from "./stray-attributes";
import { checkSubclasses } from "./subclasses";
import { checkSwallowedMembers } from "./swallowed-members";
import { checkUnparsedVariants } from "./unparsed-variants";
import { checkUnreadAttributes, checkUnusedDefaults } from "./unread-attributes";

const CHECKS = [
  checkProperties,
  checkNumberedFields,
  checkCommentPlaces,
  checkUnparsedVariants,
  checkSecrets,
  checkSubclasses,
  checkSwallowedMembers,
  checkAllowances,
];

/** These judge by what was not written, and an error stops the writing. */
const CHECKS_OF_ABSENCE = [
  checkEffects,
  checkUnreadAttributes,
  checkUnusedDefaults,
  checkStrayAttributes,
  checkNearMisses,
];

/** A check may look into a type that no derive needed. If that is faulty or has no end, the build must not fail. */
function unlessUnreadable(check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Problem) && !/Maximum call stack/.test(String(error))) throw error;
  }
}

/** Runs once all code is written, and changes none of it. */
export function warn(expansion: Expansion, inputs: readonly DeriveInput[]): void {
  const review = new Review(expansion, inputs);
  const checks = expansion.problems.all.length > 0 ? CHECKS : [...CHECKS, ...CHECKS_OF_ABSENCE];
  for (const check of checks) unlessUnreadable(() => check(review));
}
