import { messages } from "../../diagnostics/catalogue";
import { primitiveOf, leavesOf } from "../../types/model/unfold";
import { isNullish } from "../../types/model/type";
import { fieldsOf, type Field } from "../../types/shapes/shape";
import type { Review } from "../../warnings/review";

const READERS = ["Clone", "Eq", "PartialEq", "Debug", "Serialize"];

/** The code for a number or boolean reads no property of it. */
function failsOnNull({ type }: Field): boolean {
  const isSafe = leavesOf(type).some(isNullish) || /^(number|boolean|bigint)$/.test(primitiveOf(type) ?? "");
  return !isSafe;
}

/** Without `strictNullChecks` any field may hold null, which generated code expects only where the type says so. */
export function checkNullChecks(review: Review): void {
  const input = review.inputsOf(...READERS).find(({ shape }) => fieldsOf(shape).some(failsOnNull));
  if (input && review.source.isTypeScript && review.lacksNullChecks)
    review.warn(input.site.span, messages.uncheckedNull());
}
