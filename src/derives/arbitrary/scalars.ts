import { js, type Code, type Constraint } from "../../define";
import { boundsOf, numberTests, stringTests, tightest } from "./constraints";
import type { Drawer } from "./random";

function call(callee: Code, ...args: unknown[]): Code {
  const given = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
  return js`${callee}(${js.join([js`random`, ...given])})`;
}

/** Code that makes a value, and conditions that the value may still fail, in which case it is made again. */
export interface Candidate {
  make: Code;
  tests: Code[];
}

export function numberCandidate(
  draw: Drawer,
  kind: "number" | "bigint",
  constraints: readonly Constraint[],
): Candidate {
  const stepRule =
    constraints.find(({ tag }) => tag === "multipleOf") ?? constraints.find(({ tag }) => tag === "integer");
  const step = stepRule && (stepRule.value ?? 1);
  const low = tightest(constraints, ["minimum", "exclusiveMinimum"], "lower");
  const high = tightest(constraints, ["maximum", "exclusiveMaximum"], "upper");
  // There may be no multiple between the bounds.
  const met = stepRule?.tag === "multipleOf" ? [] : ["minimum", "maximum", "integer"];
  return {
    make: call(draw(kind === "number" ? "numberIn" : "bigintIn"), low, high, step),
    tests: numberTests(constraints.filter((each) => each !== stepRule && !met.includes(each.tag))),
  };
}

function formatted(draw: Drawer, format: unknown, [least, most]: unknown[] = []): Code {
  const hex = (length: number): Code => js`${draw("wordOf")}(random, ${length}, "0123456789abcdef")`;
  const upTo = (most: number): Code => js`${draw("numberIn")}(random, 0, ${most}, 1)`;
  const instant = js`${draw("anyDate")}(random).toISOString()`;
  const formats: Record<string, Code> = {
    email: call(draw("addressIn"), ["*@example.com", "*@a.test"], least, most),
    uri: call(draw("addressIn"), ["https://example.com/*", "http://*.test"], least, most),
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
  return { make: formatted(draw, format.value, [least, most]), tests: stringTests(constraints) };
}

/** Undefined for a class that has no obvious values, such as Promise. */
export function builtInValue(draw: Drawer, className: string, constraints: readonly Constraint[]): Code | undefined {
  const text = call(draw("textIn"));
  const word = js`${draw("wordOf")}(random, 6)`;
  const [least = 0, most] = boundsOf(constraints, "Items");
  const isSame = constraints.some(({ tag }) => tag === "uniqueItems") ? js`Object.is` : undefined;
  const bytes = call(draw("listIn"), least, most, js`() => ${draw("numberIn")}(random, 0, 255, 1)`, isSame);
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
