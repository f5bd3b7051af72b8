import type { DeriveGenerator } from "../../emit/code";
import type { Warnings } from "../../warnings";
import type { LintRules } from "./lint";

/** All that the macro knows of one derive: what it needs read, the code that it writes, and its warnings. */
export interface Derive extends DeriveGenerator {
  warnings?: Warnings;
  lint?: LintRules;
}
