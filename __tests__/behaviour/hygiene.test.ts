import { expect, test } from "@jest/globals";
import {
  Clone,
  Constructor,
  Debug,
  Default,
  derive,
  derive as renamed,
  Display,
  Display as Show,
  Eq,
  Error,
  format,
  FromStr,
  Match,
} from "derive.macro";

test("imports may be renamed", () => {
  expect(renamed(Show).for<"only" | "other">().display("only")).toBe("only");
});

test("Error is the global outside a derive list", () => {
  expect(new Error("plain")).toBeInstanceOf(globalThis.Error);
});

test("shadowed globals and our own local names are harmless", () => {
  const String = "S",
    JSON = "J",
    Object = "O",
    Number = "N",
    TypeError = "T",
    value = "v",
    other = "o",
    _quote = "q",
    fields = "f";
  /** @error("{String}{JSON}{Object}{Number}{TypeError}{value}{other}{_quote}{fields} {text:?} {n:.1} {any}") */
  interface Clash {
    text: string;
    n: number;
    any: unknown;
  }
  const Clash = derive(Error).using(String, JSON, Object, Number, TypeError, value, other, _quote, fields).for<Clash>();
  expect(Clash.new({ text: "\n", n: 1, any: {} }).message).toBe('SJONTvoqf "\\n" 1.0 {}');
});

test("an attribute sees the scope of its type, not of the call", () => {
  const label = "declared";
  /** @display("{label}") */
  type Seen = { n?: number };
  const show = (label: string) => derive(Display).for<Seen>().display({}) + label;
  expect(show("!")).toBe(`${label}!`);
});

test("companions may refer to each other in either order", () => {
  const Even = derive(Display).for<Even>();
  type Even = /** @display("e{next}") */ { kind: "more"; next: Odd } | "end";
  expect(Even.display({ kind: "more", next: { next: "end" } })).toBe("eoend");
  /** @display("o{next}") */
  type Odd = { next: Even };
  derive(Display).for<Odd>();
});

test("user text stays text", () => {
  /** @display("`${{a}}` \\ \" ' \u2028 </script> {0}") */
  type Quoted = { "a`${b}\n": string };
  const Quoted = derive(Display, Debug).for<Quoted>();
  expect(Quoted.display({ "a`${b}\n": "x" })).toBe("`${a}` \\ \" ' \u2028 </script> x");
  expect(Quoted.debug({ "a`${b}\n": "x" })).toBe('Quoted { "a`${b}\\n": "x" }');
  expect(format("${}`", "{")).toBe("${`");
});

test("names from Object.prototype are data", () => {
  interface Hostile {
    __proto__: string[];
    constructor: number;
  }
  const Hostile = derive(Default, Clone, Eq, Constructor).for<Hostile>();
  const made = Hostile.clone(Hostile.new(Hostile.default()));
  expect([Object.keys(made), Object.getPrototypeOf(made) === Object.prototype, Hostile.equals(made, made)]).toEqual([
    ["__proto__", "constructor"],
    true,
    true,
  ]);

  type Word = "toString" | "__proto__" | "plain";
  const Word = derive(Match, FromStr).for<Word>();
  expect((["toString", "__proto__"] as const).map((word) => Word.match(word, { _: () => "rest" } as never))).toEqual([
    "rest",
    "rest",
  ]);
  expect([Word.parse("__proto__"), Word.tryParse("valueOf").ok]).toEqual(["__proto__", false]);
});
