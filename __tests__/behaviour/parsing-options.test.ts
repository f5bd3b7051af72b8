import { describe, expect, test } from "@jest/globals";
import { derive, Display, format, FromStr, TryFrom, TryInto } from "derive.macro";
import fc from "fast-check";
import { exact } from "../support/exact";

function accepted(companion: { tryParse(text: string): { ok: boolean } }, texts: string[]) {
  return texts.filter((text) => companion.tryParse(text).ok);
}

describe("regex", () => {
  test("gives back what the rest of the format needs", () => {
    /** @display("{word}s{rest}") */
    type Plural = { /** @from_str(regex = /^[a-z]+$/i) */ word: string; rest: string };
    expect(derive(FromStr).for<Plural>().parse("Buses!")).toEqual({ word: "Buse", rest: "!" });
  });

  test("bounds a value that is then read as its type", () => {
    /** @display("{year}{month}{rest}") */
    type Stamp = {
      /** @from_str(regex = /\d{4}/) */ year: number;
      /** @from_str(regex = "\\w{1,2}") */ month: bigint;
      rest: string;
    };
    const Stamp = derive(FromStr).for<Stamp>();
    expect(["2024113", "20247x"].map(Stamp.parse)).toEqual([
      { year: 2024, month: BigInt(11), rest: "3" },
      { year: 2024, month: BigInt(7), rest: "x" },
    ]);
    expect(() => Stamp.parse("x")).toThrow("expected text that matches /\\d{4}/ at index 0");
  });

  test("serves a type that is one value, back-references and Unicode classes", () => {
    /** @from_str(regex = /(\p{L})\1/u) */
    type Double = string & { brand: "Double" };
    expect(accepted(derive(FromStr).for<Double>(), ["éé", "éa", "11", "aaa"])).toEqual(["éé"]);
  });

  test("splits text as the expression itself would", () => {
    /** @display("{head}{tail}") */
    type Split = {
      /** @from_str(regex = /(?:a|ab)+?(?!c)(b{1,2}|\.)*(?!$)[^a]?/) */ head: string;
      /** @from_str(regex = /(?<!\.)c?\b.{0,3}(?=$|c)/) */ tail: string;
    };
    const whole = /^((?:a|ab)+?(?!c)(?:b{1,2}|\.)*(?!$)[^a]?)((?<!\.)c?\b.{0,3}(?=$|c))$/;
    const { tryParse } = derive(FromStr).for<Split>();
    const texts = fc.string({ unit: fc.constantFrom("a", "b", "c", "."), maxLength: 7 });
    const property = fc.property(texts, (text) => {
      const result = tryParse(`a${text}`);
      expect(result.ok ? Object.values(result.value) : undefined).toEqual(whole.exec(`a${text}`)?.slice(1));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("ends on a long near miss, even where the expression itself would not", () => {
    /** @display("{any}{run}!") */
    type Run = { any: string; /** @from_str(regex = /(a+)+/) */ run: string };
    expect(derive(FromStr).for<Run>().tryParse("a".repeat(20_000)).ok).toBe(false);
  });
});

describe("alias, skip and ignore_case", () => {
  test("an alias is exact, and stands for the name or else for the format", () => {
    /** @display("[{_variant}]") */
    type Command =
      | /** @from_str(alias = "q", alias = "{") */ { kind: "quit" }
      | /** @display("{_name} {n}") @from_str(alias = "mv") */ { kind: "move"; n: number }
      | /** @display("say {text}") @from_str(alias = "'{text}'") */ { kind: "say"; text: string };
    const Command = derive(FromStr).for<Command>();
    expect(["[q]", "[{]", "[mv 2]", "['hi']"].map(Command.parse)).toEqual([
      { kind: "quit" },
      { kind: "quit" },
      { kind: "move", n: 2 },
      { kind: "say", text: "hi" },
    ]);
    expect(accepted(Command, ["[Q]", "q"])).toEqual([]);
  });

  test("a skipped variant needs no readable format, and is not read as a field either", () => {
    type Job = { kind: "idle" } | /** @from_str(skip) */ { kind: "busy"; on: Map<string, number>; since: Date };
    type Role = /** @from_str(alias = "u") */ "user" | /** @from_str(skip) */ "root";
    /** @display("as {role}") */
    type Login = { role: Role };
    expect(accepted(derive(FromStr).for<Job>(), ["idle", "busy"])).toEqual(["idle"]);
    expect(accepted(derive(FromStr).for<Login>(), ["as user", "as u", "as root"])).toEqual(["as user", "as u"]);
  });

  test("ignore_case holds for fixed text, and the nearest one decides", () => {
    /** @from_str(ignore_case) */
    type Query =
      | /** @display("top {n} by {key} {order}") */ { kind: "top"; n: number; key: string; order: "asc" | "desc" }
      | /** @from_str(ignore_case = false) */ { kind: "all" };
    /** @display("{size}B") */
    type Size = { /** @display("{size}k") @from_str(ignore_case) */ size: number };
    const Query = derive(FromStr).for<Query>();
    expect(Query.parse("TOP 3 By Age DESC")).toEqual({ kind: "top", n: 3, key: "Age", order: "desc" });
    expect(accepted(Query, ["all", "ALL"])).toEqual(["all"]);
    expect(accepted(derive(FromStr).for<Size>(), ["1KB", "1kb"])).toEqual(["1KB"]);
  });

  test("texts that differ only in case still come back as they were", () => {
    /** @from_str(ignore_case) */
    type Unit = "Mb" | "MB";
    expect(["MB", "Mb", "mb"].map(derive(FromStr).for<Unit>().parse)).toEqual(["MB", "Mb", "Mb"]);
  });

  test("a class takes them too", () => {
    /** @display("{x},{y}") @from_str(alias = "{x} by {y}", ignore_case) */
    class Size extends derive(FromStr).base() {
      x = 0;
      y = 0;
    }
    expect(Size.parse("2 BY 3")).toEqual(Size.parse("2,3"));
  });
});

describe("nested and defaulted fields", () => {
  test("are put together at any depth, from the nearest default", () => {
    class Size {
      constructor(
        readonly w: number,
        readonly h: number,
      ) {}
    }
    /** @display("{box.size.w}x{box.size.h}@{at.1}") */
    type Frame = {
      box: { size: Size; /** @default("thin") */ edge: string };
      /** @default([5, 6]) */ at: [number, number];
      /** @default */ tags: string[];
      /** @default 3 */ depth?: number;
    };
    expect(derive(FromStr).for<Frame>().parse("1x2@9")).toStrictEqual({
      box: { size: new Size(1, 2), edge: "thin" },
      at: [5, 9],
      tags: [],
    });
  });
});

test("a number may start or end with its point, unless the text reads without that", () => {
  /** @display("{name}{n}") */
  type Suffixed = { name: string; n: number };
  /** @display("{n}{unit}") */
  type Measure = { n: number; unit: string };
  /** @display("{0},{1}") */
  type Pair = [number, number];
  expect([".5", "5.", "-.5e1"].map(derive(FromStr).for<[number]>().parse).flat()).toEqual([0.5, 5, -5]);
  expect(accepted(derive(FromStr).for<[number]>(), [".", "-.", ".e1"])).toEqual([]);
  expect(derive(FromStr).for<Pair>().parse("5.,-.5")).toEqual([5, -0.5]);
  expect(derive(FromStr).for<Suffixed>().parse("v.5")).toEqual({ name: "v.", n: 5 });
  expect(derive(FromStr).for<Measure>().parse("5.x")).toEqual({ n: 5, unit: ".x" });
});

test("a template literal type takes only matching text, wherever it stands", () => {
  type UserId = `usr_${string}`;
  type Width = `${number}px`;
  /** @display("{id} {widths} {quoted:?}") */
  type Row = { id: UserId; widths: Width[]; quoted: `usr_${string}` };
  const Row = derive(Display, FromStr).for<Row>();
  expect(accepted(derive(FromStr).for<UserId>(), ["usr_1", "usr_", "org_1", " usr_"])).toEqual(["usr_1", "usr_"]);
  expect(accepted(derive(FromStr).for<Width>(), ["1.5px", "px", "1pxx"])).toEqual(["1.5px"]);
  expect(Row.parse('usr_a 1px, 2px "usr_\\n"')).toEqual({ id: "usr_a", widths: ["1px", "2px"], quoted: "usr_\n" });
  expect(accepted(Row, ['a 1px "usr_"', 'usr_a 1px "b"'])).toEqual([]);
});

describe("failures", () => {
  class Refusal extends Error {
    constructor(readonly failure: { name: string; input: unknown }) {
      super(failure.name);
    }
  }

  test("error = makes the error of a companion or class", () => {
    /** @from_str(error = Refusal) @try_into(error = (failure) => failure.name) */
    type Datum = ["n", number] | ["on", boolean];
    /** @from_str(error = ({ input }) => format("not a count: {input}")) */
    class Count extends derive(FromStr<string>)
      .using(format)
      .base() {
      n = 0;
    }
    const Datum = derive(FromStr<Refusal>, TryInto<string>).for<Datum>();
    const [parsed, converted, count] = [Datum.tryParse("x"), Datum.tryInto(["n", 1], String), Count.tryParse("x")];
    expect(!parsed.ok && exact<Refusal>()(parsed.error).failure.input).toBe("x");
    expect(!converted.ok && exact<string>()(converted.error)).toBe("TryIntoError");
    expect(!count.ok && exact<string>()(count.error)).toBe("not a count: x");
    expect(() => Datum.parse("x")).toThrow(Refusal);
    expect([Datum.parse("true"), Count.parse("2").n]).toEqual([["on", true], 2]);
  });

  test("what a constructor throws is the failure of a try member", () => {
    const thrown = new RangeError("negative");
    class Age extends derive(FromStr).base() {
      constructor(readonly years: number) {
        super();
        if (years < 0) throw thrown;
      }
    }
    class Closed {
      readonly kind = "closed";
      constructor() {
        throw thrown;
      }
    }
    /** @display("aged {age}") */
    type Person = { age: Age };
    const error = { name: "FromStrError", message: 'Cannot parse "-1" as Age: negative', input: "-1", cause: thrown };
    expect(Age.tryParse("-1")).toEqual({ ok: false, error });
    expect(() => Age.parse("-1")).toThrow(RangeError);
    expect(derive(FromStr).for<Person>().tryParse("aged -1")).toMatchObject({ error: { cause: thrown } });
    expect(derive(TryFrom).for<Closed | { kind: "open" }>().tryFrom("closed")).toMatchObject({
      error: { name: "TryFromError", cause: thrown },
    });
  });
});
