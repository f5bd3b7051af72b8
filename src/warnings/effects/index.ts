import type { Review } from "../review";
import { judgeErrors } from "./errors";
import { judgeFormats } from "./formats";
import { judgeMembers } from "./members";
import { judgeParsing } from "./parsing";
import { Verdicts } from "./verdicts";

/**
 * Warns of an attribute that asks for something which does not happen. One that only says what holds anyway, as
 * `@into(owned)` does, gets no warning.
 */
export function checkEffects(review: Review): void {
  const verdicts = new Verdicts(review);
  judgeFormats(review, verdicts);
  judgeParsing(review, verdicts);
  judgeErrors(review, verdicts);
  judgeMembers(review, verdicts);
  verdicts.report();
}
