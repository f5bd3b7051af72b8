// Reads a format that is a flat list of texts, numbers, strings and literals. It gives the results and messages of the
// general parser in `parsing.ts`, in a fraction of the code.
import { unexpected, unparsed } from "./failures";
import type { Parsed } from "./patterns";

/** Reads the rest of a format from an index, and gives the values in it. */
type Rest = (at: number) => unknown[] | void;

/** Records what was wanted at an index. Fixed text is quoted in the message. */
type Miss = (at: number, wanted?: string, isFixed?: boolean) => void;

type Scanner = (rest: Rest, text: string, miss: Miss, isLenient?: boolean) => Rest;

/** A string is fixed text. */
type Step = string | Scanner;

type Format = [steps: Step[], build: (values: unknown[]) => unknown];

function scanStep(step: Step, rest: Rest, text: string, miss: Miss, isLenient?: boolean): Rest {
  if (typeof step !== "string") return step(rest, text, miss, isLenient);
  return (at) => (text.startsWith(step, at) ? rest(at + step.length) : miss(at, step, true));
}

/** Fixed text of several words, of which the message names the first that differs. */
export function scanWords(fixed: string): Scanner {
  return (rest, text, miss) => (at) => {
    if (text.startsWith(fixed, at)) return rest(at + fixed.length);
    let word = 0;
    for (let index = 0; fixed[index] === text[at + index]; index++) if (fixed[index] === " ") word = index + 1;
    miss(at + word, fixed.slice(word), true);
  };
}

export function scanAnyCase(fixed: string): Scanner {
  return (rest, text, miss) => (at) => {
    const end = at + fixed.length;
    return text.slice(at, end).toLowerCase() === fixed.toLowerCase() ? rest(end) : miss(at, fixed, true);
  };
}

/** One of several literals. A string stands for itself. */
export function scanChoice(options: (string | [Step, unknown])[]): Scanner {
  return (rest, text, miss) => (at) => {
    for (const option of options) {
      const [step, value] = typeof option === "string" ? [option, option] : option;
      const values = scanStep(step, rest, text, miss)(at);
      if (values) return [value, ...values];
    }
  };
}

/** The shortest string that lets the rest match. */
export function scanString(rest: Rest, text: string, miss: Miss): Rest {
  // Every end from here on has been tried and has failed, which keeps the time linear.
  let failedFrom = text.length + 1;
  return (at) => {
    // If the rest fails, it will fail at the end of the text too, so nothing before that is worth recording.
    miss(text.length);
    for (let end = at; end < failedFrom; end += text.codePointAt(end)! > 0xffff ? 2 : 1) {
      const values = rest(end);
      if (values) return [text.slice(at, end), ...values];
    }
    failedFrom = Math.min(failedFrom, at);
  };
}

/** The longest number. `5.` and `.5` are read only in the lenient pass, which runs when the strict one has failed. */
export function scanNumber(rest: Rest, text: string, miss: Miss, isLenient?: boolean): Rest {
  const form = isLenient
    ? /-?(0*(NaN|Infinity)|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)/y
    : /-?(0*(NaN|Infinity)|\d+(\.\d+)?([eE][+-]?\d+)?)/y;
  return (at) => {
    form.lastIndex = at;
    const found = form.exec(text)?.[0];
    const values = found ? rest(at + found.length) : miss(text[at] === "-" ? at + 1 : at, "a number");
    return values && [+found!.replace(/^(-?)0+I/, "$1I"), ...values];
  };
}

/** A number that may have to leave a dot or a letter to the text after it. `infinity` is how the format spells that. */
export function scanAnyNumber(infinity: "Infinity" | "inf"): Scanner {
  const notFinite = infinity === "inf" ? /-?0*(NaN|inf)/y : /-?0*(NaN|Infinity)/y;
  return (rest, text, miss, isLenient) => {
    const forms = [/-?\d+(\.\d+)?(e[+-]?\d+)?/iy, /-?\d+(\.\d+)?/y, /-?\d+/y, notFinite];
    if (isLenient) forms.push(/-?(\d+\.|\.\d+)(e[+-]?\d+)?/iy, /-?(\d+\.|\.\d+)/y);
    return (at) => {
      let tried;
      for (const form of forms) {
        form.lastIndex = at;
        const found = form.exec(text)?.[0];
        const values = found && found !== tried && rest(at + found.length);
        if (values) return [/f/.test(found) ? (found[0] === "-" ? -Infinity : Infinity) : +found, ...values];
        tried = found;
      }
      miss(text[at] === "-" ? at + 1 : at, "a number");
    };
  };
}

export function scanBigInt(rest: Rest, text: string, miss: Miss): Rest {
  const form = /-?\d+/y;
  return (at) => {
    form.lastIndex = at;
    const found = form.exec(text)?.[0];
    const values = found ? rest(at + found.length) : miss(text[at] === "-" ? at + 1 : at, "an integer");
    return values && [BigInt(found!), ...values];
  };
}

/** The value of the first format that matches all of the text. */
export function scan(name: string, text: string, formats: Format[], isLenient?: boolean): Parsed {
  if (typeof text !== "string") return unparsed(name, text, "expected a string");
  let furthest = 0;
  let expected: string[] = [];
  const miss: Miss = (at, wanted, isFixed) => {
    if (at > furthest) [furthest, expected] = [at, []];
    if (wanted && at === furthest) expected.push(isFixed ? JSON.stringify(wanted) : wanted);
  };
  const atEnd: Rest = (at) => (at < text.length ? miss(at, "the end") : []);
  for (const [steps, build] of formats) {
    const values = steps.reduceRight((rest: Rest, step) => scanStep(step, rest, text, miss, isLenient), atEnd)(0);
    if (values) return { ok: true, value: build(values) };
  }
  // The general parser reports the lenient attempt where the text holds a date, and the two must agree.
  const lenient = !isLenient && scan(name, text, formats, true);
  return lenient && (lenient.ok || /\d{4}-\d\d-\d\d/.test(text)) ? lenient : unexpected(name, text, furthest, expected);
}
