import type { Span } from "../source";
import { messages } from "./catalogue";
import { fail } from "./problems";

export const LIMITS = {
  length: { most: 64 * 1024, words: "An attribute or format is limited to 64 KiB" },
  nesting: { most: 128, words: "Nesting is limited to 128 levels" },
  count: { most: 65_535, words: "A width or precision is limited to 65,535" },
  members: { most: 10_000, words: "A type is limited to 10,000 variants or fields" },
  functions: { most: 50_000, words: "One call is limited to 50,000 generated functions" },
};

export function enforce(limit: keyof typeof LIMITS, amount: number, span: Span): void {
  if (amount > LIMITS[limit].most) fail(span, messages.overLimit(LIMITS[limit].words));
}
