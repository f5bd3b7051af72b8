// Decides whether the small scanner in `helpers/scanner.ts` can read a pattern in linear time, and writes its steps.
import { js, valueCode, Code } from "../../code";
import { listCode } from "../../emit/code/expressions";
import type { Decimal, Fixed, Pattern } from "./pattern";

/** The scanner does not remember where it has failed, so it may try every combination of the ends of its steps. */
const MOST_COMBINATIONS = 256;
/** Each step is a call deep, and each option of a choice is tried in turn. */
const LONGEST_LIST = 64;

interface Option {
  fixed: Fixed;
  value: Code;
}

type Step = Fixed | Decimal | { kind: "string" } | { kind: "choice"; options: Option[] };

function allDefined<T>(lists: (T[] | undefined)[]): T[] | undefined {
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function optionsOf(pattern: Pattern | undefined): Option[] | undefined {
  if (!pattern || pattern instanceof Code) return undefined;
  if (pattern.kind === "type") return optionsOf(pattern.literals());
  if (pattern.kind === "oneOf") return allDefined(pattern.options.map(optionsOf));
  if (pattern.kind !== "constant" || pattern.pattern instanceof Code) return undefined;
  return pattern.pattern.kind === "fixed" ? [{ fixed: pattern.pattern, value: pattern.value }] : undefined;
}

function stepsOf(pattern: Pattern): Step[] | undefined {
  if (pattern instanceof Code) return undefined;
  switch (pattern.kind) {
    case "sequence":
      return allDefined(pattern.parts.map(stepsOf));
    case "fixed":
    case "string":
      return [pattern];
    case "number":
    case "bigint":
      return pattern.infinity && !pattern.allowsPlus ? [pattern] : undefined;
    default: {
      const options = optionsOf(pattern);
      return options && options.length <= LONGEST_LIST ? [{ kind: "choice", options }] : undefined;
    }
  }
}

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
    // After half of a surrogate pair, a string would step over other indices than it has tried.
    if (texts.some((text) => /[\ud800-\udbff]$/.test(text))) return Infinity;
    return Math.max(...texts.map((text) => texts.filter((other) => text.startsWith(other)).length));
  }
  // The scanner takes a run of digits whole, so no neighbour may share one with a number.
  if (!everyText(before, /\D$/) || !everyText(after, /^\D/)) return Infinity;
  return step.kind === "number" && mayContinueNumber(after) ? 3 : 1;
}

function fixedCode({ text, ignoresCase }: Fixed): Code {
  if (ignoresCase) return js`$scanAnyCase(${text})`;
  return text.slice(0, -1).includes(" ") ? js`$scanWords(${text})` : valueCode(text);
}

function optionCode({ fixed, value }: Option): Code {
  const step = fixedCode(fixed);
  return step.equals(value) ? step : listCode([step, value]);
}

function stepCode(step: Step, after: Step | undefined): Code {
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
      return js`$scanChoice(${step.options.map(optionCode)})`;
  }
}

/** The list of the scanner's steps for a pattern. Undefined if it needs the general parser. */
export function scannerSteps(pattern: Pattern): Code | undefined {
  const steps = stepsOf(pattern);
  if (!steps || steps.length > LONGEST_LIST) return undefined;
  const ways = steps.map((step, index) => waysToEnd(step, steps[index - 1], steps[index + 1]));
  const combinations = ways.reduce((product, each) => product * each, 1);
  return combinations <= MOST_COMBINATIONS
    ? listCode(steps.map((step, index) => stepCode(step, steps[index + 1])))
    : undefined;
}
