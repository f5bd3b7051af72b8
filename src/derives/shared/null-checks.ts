import { messages } from "../../diagnostics";
import { fieldsOf, isNullish, leavesOf, primitiveOf, type Field } from "../../types";
import type { Review } from "../../warnings";

/** The derives that read a field as its type says. */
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
