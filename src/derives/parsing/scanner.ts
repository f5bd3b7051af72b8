// Decides whether the small scanner in `helpers/scanner.ts` can read a pattern in linear time, and writes its steps.
import { js, type Code } from "../../code";
import { literalCode, type Writer } from "../../emit/code";
import type { Literal } from "../../types";

/** The scanner does not remember where it has failed, so it may try every combination of the ends of its steps. */
const MOST_COMBINATIONS = 256;
/** Each step is a call deep, and each option of a choice is tried in turn. */
const LONGEST_LIST = 64;

export interface FixedText {
  kind: "fixed";
  text: string;
  ignoresCase: boolean;
}

interface Option {
  fixed: FixedText;
  literal: Literal;
}

export type Step =
  | FixedText
  /** `infinity` is how the format spells it. */
  | { kind: "number" | "bigint"; infinity: "Infinity" | "inf" }
  | { kind: "string" }
  | { kind: "choice"; options: Option[] };

/** The texts that a step can read, if they can be listed. */
function textsOf(step: Step): string[] | undefined {
  if (step.kind === "fixed") return [step.text];
  return step.kind === "choice" ? step.options.map(({ fixed }) => fixed.text) : undefined;
}

function everyText(step: Step | undefined, form: RegExp): boolean {
  return !step || (textsOf(step)?.every((text) => form.test(text)) ?? false);
}

/** Whether a step may start with what could also be a fraction, an exponent, or the `NaN` or `Infinity` after zeros. */
function mayContinueNumber(step: Step | undefined): boolean {
  return !everyText(step, /^[^.ein]/i);
}

/** At how many places a step can end so that the next one matches. A string remembers its failures, so it counts once. */
function waysToEnd(step: Step, before: Step | undefined, after: Step | undefined): number {
  if (step.kind === "string") return 1;
  if (step.kind === "fixed" || step.kind === "choice") {
    const texts = textsOf(step)!.map((text) => text.toLowerCase());
    if (texts.length > LONGEST_LIST) return Infinity;
    // After half of a surrogate pair, a string would step over other indices than it has tried.
    if (texts.some((text) => /[\ud800-\udbff]$/.test(text))) return Infinity;
    return Math.max(...texts.map((text) => texts.filter((other) => text.startsWith(other)).length));
  }
  // The scanner takes a run of digits whole, so no neighbour may share one with a number.
  if (!everyText(before, /\D$/) || !everyText(after, /^\D/)) return Infinity;
  return step.kind === "number" && mayContinueNumber(after) ? 3 : 1;
}

export function canScan(steps: Step[] | undefined): steps is Step[] {
  if (!steps || steps.length > LONGEST_LIST) return false;
  const ways = steps.map((step, index) => waysToEnd(step, steps[index - 1], steps[index + 1]));
  return ways.reduce((product, each) => product * each, 1) <= MOST_COMBINATIONS;
}

function hasWords({ text }: FixedText): boolean {
  return text.slice(0, -1).includes(" ");
}

function fixedCode(step: FixedText): Code {
  if (step.ignoresCase) return js`$scanAnyCase(${step.text})`;
  return hasWords(step) ? js`$scanWords(${step.text})` : js`${step.text}`;
}

function optionCode(writer: Writer, { fixed, literal }: Option): Code {
  const isItsOwnValue =
    literal.value === fixed.text && !literal.member?.computed && !fixed.ignoresCase && !hasWords(fixed);
  return isItsOwnValue ? fixedCode(fixed) : js`[${fixedCode(fixed)}, ${literalCode(writer, literal)}]`;
}

function stepCode(writer: Writer, step: Step, after: Step | undefined): Code {
  switch (step.kind) {
    case "fixed":
      return fixedCode(step);
    case "number":
      return step.infinity === "inf" || mayContinueNumber(after)
        ? js`$scanAnyNumber(${step.infinity})`
        : js`$scanNumber`;
    case "bigint":
      return js`$scanBigInt`;
    case "string":
      return js`$scanString`;
    case "choice":
      return js`$scanChoice(${step.options.map((option) => optionCode(writer, option))})`;
  }
}

export function stepsCode(writer: Writer, steps: readonly Step[]): Code {
  return js`${steps.map((step, index) => stepCode(writer, step, steps[index + 1]))}`;
}
