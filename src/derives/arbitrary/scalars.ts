import { js, type Code, type Constraint } from "../../define";
import type { Drawer } from "./random";

/** The tightest limit that any of these tags sets. Undefined if none does. */
function tightest(constraints: readonly Constraint[], tags: readonly string[], isLower: boolean): unknown {
  const limits = constraints.filter(({ tag }) => tags.includes(tag)).map(({ value }) => value);
  if (limits.length < 2) return limits[0];
  return isLower ? js`${limits}.reduce((a, b) => a > b ? a : b)` : js`${limits}.reduce((a, b) => a < b ? a : b)`;
}

export function boundsOf(constraints: readonly Constraint[], unit: "Length" | "Items"): [unknown, unknown] {
  return [tightest(constraints, [`min${unit}`], true), tightest(constraints, [`max${unit}`], false)];
}

function call(callee: Code, ...args: unknown[]): Code {
  const given = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
  return js`${callee}(${js.join([js`random`, ...given])})`;
}

/** Code that makes a value, and the tests of what that code does not see to by itself. */
export interface Candidate {
  make: Code;
  tests: Code[];
}

export function numberCandidate(
  draw: Drawer,
  kind: "number" | "bigint",
  constraints: readonly Constraint[],
): Candidate {
  const valuesOf = (wanted: string): unknown[] =>
    constraints.filter(({ tag }) => tag === wanted).map(({ value }) => value);
  const [step, ...otherSteps] = [
    ...valuesOf("multipleOf"),
    ...valuesOf("integer")
      .slice(0, 1)
      .map(() => 1),
  ];
  const low = tightest(constraints, ["minimum", "exclusiveMinimum"], true);
  const high = tightest(constraints, ["maximum", "exclusiveMaximum"], false);
  const isMultiple = (other: unknown): Code =>
    kind === "bigint" ? js`!(value % BigInt(${other}))` : js`Number.isInteger(value / ${other})`;
  return {
    make: call(draw(kind === "number" ? "numberIn" : "bigintIn"), low, high, step),
    tests: [
      ...valuesOf("exclusiveMinimum").map((limit) => js`value > ${limit}`),
      ...valuesOf("exclusiveMaximum").map((limit) => js`value < ${limit}`),
      ...otherSteps.map(isMultiple),
    ],
  };
}

function formatted(draw: Drawer, format: unknown): Code {
  const word = js`${draw("wordOf")}(random, ${draw("sizeIn")}(random, 1, 20, 8))`;
  const hex = (length: number): Code => js`${draw("wordOf")}(random, ${length}, "0123456789abcdef")`;
  const upTo = (most: number): Code => js`${draw("numberIn")}(random, 0, ${most}, 1)`;
  const instant = js`${draw("anyDate")}(random).toISOString()`;
  const formats: Record<string, Code> = {
    email: js`${word} + "@example.com"`,
    uri: js`"https://example.com/" + ${word}`,
    uuid: js`[${hex(8)}, ${hex(4)}, "4" + ${hex(3)}, "8" + ${hex(3)}, ${hex(12)}].join("-")`,
    date: js`${instant}.slice(0, 10)`,
    time: js`${instant}.slice(11)`,
    "date-time": instant,
    duration: js`"P" + ${upTo(400)} + "DT" + ${upTo(23)} + "H"`,
    ipv4: js`Array.from({ length: 4 }, () => ${upTo(255)}).join(".")`,
    ipv6: js`Array.from({ length: 8 }, () => ${hex(4)}).join(":")`,
  };
  return formats[String(format)]!;
}

export function stringCandidate(draw: Drawer, constraints: readonly Constraint[]): Candidate {
  const [least, most] = boundsOf(constraints, "Length");
  const format = constraints.find(({ tag }) => tag === "format");
  if (!format) return { make: call(draw("textIn"), least, most), tests: [] };
  const tests = [
    least === undefined ? [] : js`value.length >= ${least}`,
    most === undefined ? [] : js`value.length <= ${most}`,
  ];
  return { make: formatted(draw, format.value), tests: tests.flat() };
}

/** Undefined for a class that has no obvious values, such as Promise. */
export function builtInValue(draw: Drawer, className: string): Code | undefined {
  const text = call(draw("textIn"));
  const word = js`${draw("wordOf")}(random, 6)`;
  const bytes = js`${draw("listIn")}(random, 0, 64, () => ${draw("numberIn")}(random, 0, 255, 1))`;
  const owner = className.split(".").reduce((object, name) => js`${object}[${name}]`, js`globalThis`);
  if (/^Big.*Array$/.test(className)) return js`${owner}.from(${bytes}, BigInt)`;
  if (/Array$|^Buffer$/.test(className)) return js`${owner}.from(${bytes})`;
  if (/^(?!Aggregate)\w*Error$/.test(className)) return js`new ${owner}(${text})`;
  const values: Record<string, Code | undefined> = {
    Date: call(draw("anyDate")),
    URL: js`new URL(${formatted(draw, "uri")})`,
    RegExp: js`new RegExp(${word})`,
    ArrayBuffer: js`Uint8Array.from(${bytes}).buffer`,
    URLSearchParams: js`new URLSearchParams([[${word}, ${text}]])`,
    Blob: js`new Blob([${text}])`,
    File: js`new File([${text}], ${word} + ".txt", { lastModified: 0 })`,
  };
  return values[className];
}
