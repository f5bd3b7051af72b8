import { parser } from "./parsing";
import { capture, oneOf, repeated, sequence, textOf, token, type Pattern, type Taken } from "./patterns";

export function anyText(): Pattern {
  return textOf(repeated(token(/[\ud800-\udbff][\udc00-\udfff]|[^]/y), true));
}

export function quotedText(): Pattern {
  // eslint-disable-next-line no-control-regex
  const character = token(/[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y);
  return capture(sequence([token(/"/y, "a quoted string"), repeated(character), '"']), (_, text) => JSON.parse(text));
}

function digitRun(digit: RegExp, label?: string): Pattern {
  return sequence([token(digit, label), repeated(token(digit))]);
}

/** `sign` may match nothing. The words are how each format spells what is not finite. */
function numeral(sign: RegExp, prefix: string, digits: Pattern, words?: Pattern): Pattern {
  return sequence([
    oneOf([token(sign), ""]),
    prefix,
    words ? oneOf([digits, sequence([repeated(token(/0/y)), words])]) : digits,
  ]);
}

function notFinite(text: string): number | undefined {
  return /NaN/.test(text) ? NaN : /inf/i.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : undefined;
}

/** `infinity` is how the format spells it, or empty if only finite numbers are read. */
export function decimalNumber(infinity: string, plus?: boolean): Pattern {
  const fraction = oneOf([sequence([token(/\./y), digitRun(/\d/y)]), ""]);
  const power = oneOf([sequence([token(/e[+-]?/iy), digitRun(/\d/y)]), ""]);
  const loneDot: Pattern = (next) => ({
    next,
    take: (text, at, isLenient) => (isLenient || !infinity) && text[at] === "." && { end: at + 1 },
  });
  const whole = sequence([digitRun(/\d/y, "a number"), oneOf([fraction, loneDot])]);
  const digits = sequence([oneOf([whole, sequence([loneDot, digitRun(/\d/y)])]), power]);
  return capture(
    numeral(plus ? /[+-]/y : /-/y, "", digits, infinity && token(new RegExp(`NaN|${infinity}`, "y"))),
    (_, text) => notFinite(text) ?? Number(text),
  );
}

export function decimalBigInt(plus?: boolean): Pattern {
  return capture(numeral(plus ? /[+-]/y : /-/y, "", digitRun(/\d/y, "an integer")), (_, text) => BigInt(text));
}

export interface Base {
  radix: number;
  prefix?: string;
  upper?: boolean;
  plus?: boolean;
  big?: boolean;
  /** The size of a signed integer that is written as its bit pattern. */
  bits?: number;
}

function baseValue(text: string, base: Base): number | bigint {
  const parts = text.replace(/^[+-]/, "").slice(base.prefix?.length).split(".");
  let whole = BigInt((base.radix === 2 ? "0b" : base.radix === 8 ? "0o" : "0x") + parts[0]);
  if (base.bits && !parts[1] && BigInt.asUintN(base.bits, whole) === whole) whole = BigInt.asIntN(base.bits, whole);
  const fraction = (parts[1] ?? "")
    .split("")
    .reduceRight((rest, digit) => (rest + parseInt(digit, base.radix)) / base.radix, 0);
  const size = base.big ? whole : Number(whole) + fraction;
  return text[0] === "-" ? -size : size;
}

/** Digits in the format's own case come first, so that a letter after the number is not taken for one. */
export function baseNumber(base: Base): Pattern {
  const spellings =
    base.radix === 2 ? [/[01]/y] : base.radix === 8 ? [/[0-7]/y] : [base.upper ? /[\dA-F]/y : /[\da-f]/y, /[\da-f]/iy];
  const digits = spellings.map((digit) => {
    const whole = digitRun(digit, `a number in base ${base.radix}`);
    return base.big ? whole : sequence([whole, oneOf([sequence([token(/\./y), digitRun(digit)]), ""])]);
  });
  const pattern = numeral(
    base.plus ? /[+-]/y : /-/y,
    base.prefix ?? "",
    oneOf(digits),
    base.big ? undefined : token(/NaN|Infinity/y),
  );
  return capture(pattern, (_, text) => notFinite(text) ?? baseValue(text, base));
}

export function isoDate(): Pattern {
  const take = (text: string, at: number): Taken | false => {
    const written = /^[+-]?\d{4,6}-\d\d-\d\dT[\d:.]{12}Z/.exec(text.slice(at, at + 27))?.[0];
    const value = new Date(written ?? NaN);
    return value.toJSON() === written && { end: at + written.length, value };
  };
  return (next) => ({ next, label: "an ISO date", take });
}

/** The text that `extent` matches, read again by `pattern`. */
export function reread(extent: Pattern, pattern: Pattern, decode = (text: string): string => text): Pattern {
  const read = parser("", () => pattern);
  const check: Pattern = (next) => ({
    next,
    label: "a value of the field's type",
    looksBack: true,
    delegate: (text) => read(decode(text)),
  });
  return capture(sequence([extent, check]), (values) => values.pop());
}

/** Tries exactly `width` characters first, which is what parts two padded values that touch. */
export function fitted(width: number, pattern: Pattern): Pattern {
  const read = parser("", () => pattern);
  const take = (text: string, at: number): Taken | false => {
    const characters = Array.from(text.slice(at, at + 2 * width)).slice(0, width);
    const window = characters.join("");
    const result = characters.length === width && read(window);
    return result && result.ok && { end: at + window.length, value: result.value };
  };
  return oneOf([(next) => ({ next, take }), pattern]);
}
