import { unparsed } from "./failures";
import { parser } from "./parsing";
import { capture, delegated, oneOf, repeated, sequence, textOf, token, type Pattern, type Taken } from "./patterns";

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
}

function wholeOf(digits: string, radix: number): bigint {
  return BigInt((radix === 2 ? "0b" : radix === 8 ? "0o" : radix === 16 ? "0x" : "") + digits);
}

/** Digits in the format's own case come first, so that a letter after the number is not taken for one. */
function digitsOf({ radix, upper }: Base): RegExp[] {
  if (radix === 16) return [upper ? /[\dA-F]/y : /[\da-f]/y, /[\da-f]/iy];
  return [radix === 2 ? /[01]/y : radix === 8 ? /[0-7]/y : /\d/y];
}

function baseValue(text: string, base: Base): number | bigint {
  const parts = text.replace(/^[+-]/, "").slice(base.prefix?.length).split(".");
  const whole = wholeOf(parts[0]!, base.radix);
  const fraction = (parts[1] ?? "")
    .split("")
    .reduceRight((rest, digit) => (rest + parseInt(digit, base.radix)) / base.radix, 0);
  const size = base.big ? whole : Number(whole) + fraction;
  return text[0] === "-" ? -size : size;
}

export function baseNumber(base: Base): Pattern {
  const digits = digitsOf(base).map((digit) => {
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

export interface Size extends Base {
  bits: number;
  signed?: boolean;
  /** The width that it is padded to with zeros. With none, any number of them may lead. */
  width?: number;
}

/** The digits of a number up to `most`, the longest first. */
function digitsUpTo(most: bigint, size: Size, label: string): Pattern {
  const longest = Math.max(most.toString(size.radix).length, size.width ?? 0);
  const runs = digitsOf(size).flatMap(({ source, flags }) =>
    Array.from({ length: longest }, (_, shorter) => new RegExp(`${source}{${longest - shorter}}`, flags)),
  );
  const fitting = (run: RegExp): Pattern => {
    const take = (text: string, at: number): Taken | false => {
      run.lastIndex = at;
      const digits = run.exec(text)?.[0];
      return digits !== undefined && wholeOf(digits, size.radix) <= most && { end: run.lastIndex };
    };
    return (next) => ({ next, label, take });
  };
  return sequence([size.prefix ?? "", size.width ? "" : repeated(token(/0/y)), oneOf(runs.map(fitting))]);
}

/** An integer under `@repr`. In a base other than ten, a signed one is written as its bit pattern. */
export function sizedInteger(size: Size): Pattern {
  const all = BigInt.asUintN(size.bits, BigInt(-1));
  const most = size.signed ? all / BigInt(2) : all;
  const least = size.signed ? most - all : BigInt(0);
  const label = `an integer from ${least} to ${most}`;
  const positive = digitsUpTo(size.radix === 10 ? most : all, size, label);
  const negative = size.signed ? [sequence([token(/-/y), digitsUpTo(-least, size, label)])] : [];
  const plus = size.plus ? oneOf([token(/\+/y), ""]) : "";
  return capture(oneOf([sequence([plus, positive]), ...negative]), (_, text) => {
    const whole = wholeOf(text.replace(/^[+-]/, "").slice(size.prefix?.length), size.radix);
    const value = text[0] === "-" ? -whole : size.signed ? BigInt.asIntN(size.bits, whole) : whole;
    return size.big ? value : Number(value);
  });
}

/** A date written as `day` and then `time`. `Date` itself would take the 30th of February for a day in March. */
function dateWith(time: string, isPrinted?: boolean): Pattern {
  const form = new RegExp(`((?:[+-]\\d\\d)?\\d{4}-\\d\\d-\\d\\d)${time}`, "y");
  const take = (text: string, at: number, isLenient: boolean): Taken | false => {
    form.lastIndex = at;
    const found = (isPrinted || isLenient) && form.exec(text);
    if (!found || !new Date(found[1]!).toJSON()?.startsWith(found[1]!)) return false;
    const standard = found[0].replace(/(T.*[+-]\d\d):?(\d\d)?$/, (_, head, minutes = "00") => `${head}:${minutes}`);
    const value = new Date(standard);
    return !Number.isNaN(value.getTime()) && { end: form.lastIndex, value };
  };
  return (next) => ({ next, label: "an ISO date", take });
}

/** The forms that Display never prints are a last resort, so that they take no text that was printed for a string. */
export function isoDate(): Pattern {
  const minutes = "T(?:[01]\\d|2[0-3]):[0-5]\\d";
  const time = `${minutes}(?::[0-5]\\d(?:\\.\\d{1,9})?)?`;
  return oneOf([
    dateWith(`${minutes}:[0-5]\\d\\.\\d{3}Z`, true),
    dateWith(`${time}(?:Z|[+-]\\d\\d(?::?\\d\\d)?)`),
    dateWith(time),
    dateWith(""),
  ]);
}

/** The text that `sticky` matches, if `parse` makes a value of the class `type` from it without throwing. */
export function parsedToken(
  sticky: RegExp,
  type: unknown,
  parse: (text: string, type: unknown) => unknown,
  label: string,
): Pattern {
  const take = (text: string, at: number): Taken | false => {
    sticky.lastIndex = at;
    const found = sticky.exec(text)?.[0];
    try {
      return found !== undefined && { end: at + found.length, value: parse(found, type) };
    } catch {
      return false;
    }
  };
  return (next) => ({ next, label, take });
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

/** The `URL` constructor would drop the spaces around it, which belong to its neighbours. */
export function absoluteUrl(): Pattern {
  return delegated((text) => {
    try {
      if (text === text.trim()) return { ok: true, value: new URL(text) };
    } catch {
      // A longer text may still be one.
    }
    return unparsed("URL", text, "it is not absolute");
  }, "an absolute URL");
}

/** Tries exactly `width` characters first, which separates two padded values that touch, as in `{h:02}{m:02}`. */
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
