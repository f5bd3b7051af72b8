import { describe, expect, test } from "@jest/globals";
import { derive, Display, FromStr } from "derive.macro";
import fc from "fast-check";

function roundTrips<T>(companion: { display(value: T): string; parse(text: string): T }, values: fc.Arbitrary<T>) {
  const property = fc.property(values, (value) => expect(companion.parse(companion.display(value))).toEqual(value));
  fc.assert(property, { seed: 1, numRuns: 200 });
}

const double = fc.double().map((number) => (Object.is(number, -0) ? 0 : number));
const text = fc.string({ unit: "binary" });

describe("with no format", () => {
  test("names match in any case where that is unambiguous, and exactly under rename_all", () => {
    enum Unit {
      Mb,
      MB,
      Gigabyte,
    }
    /** @from_str(rename_all = "kebab-case") */
    type Mode = "DryRun" | "Live";
    const [Units, Mode] = [derive(FromStr).for(Unit), derive(FromStr).for<Mode>()];
    expect([Units.parse("MB"), Units.parse("GIGABYTE"), Units.tryParse("mb").ok]).toEqual([
      Unit.MB,
      Unit.Gigabyte,
      false,
    ]);
    expect([Mode.parse("dry-run"), Mode.tryParse("Live").ok]).toEqual(["DryRun", false]);
    expect(() => Mode.parse("x")).toThrow(
      new SyntaxError('Cannot parse "x" as Mode: expected one of "dry-run", "live"'),
    );
  });

  test("one field is read strictly", () => {
    const number = derive(FromStr).for<{ n: number }>();
    expect(["1", "+2.5", "-1E2"].map(number.parse)).toEqual([{ n: 1 }, { n: 2.5 }, { n: -100 }]);
    expect(["", "1 ", "1\n", "1_0", "0b1", "NaN", "1e999", "١"].filter((each) => number.tryParse(each).ok)).toEqual([]);
    expect(derive(FromStr).for<[bigint]>().parse("-9007199254740993")).toEqual([BigInt("-9007199254740993")]);
    expect(derive(FromStr).for<{ on: boolean }>().tryParse("yes").ok).toBe(false);
  });

  test("a variant that is one number is as strict", () => {
    type Item = { kind: "number"; n: number } | { kind: "text"; text: string };
    const { parse } = derive(FromStr).for<Item>();
    expect(["+1", "NaN", "Infinity"].map((each) => parse(each).kind)).toEqual(["number", "text", "text"]);
  });

  test("one field of a derived type is read as that type", () => {
    type Level = "low" | "high";
    derive(FromStr).for<Level>();
    expect(derive(FromStr).for<{ level: Level }>().parse("HIGH")).toEqual({ level: "high" });
  });
});

describe("a format reads back what it prints", () => {
  test("numbers in every base and padding", () => {
    /** @display("{a} {b:+08} {c:#x} {d:>9b} {e:*^9o} {f:e} {g:#06X} {h:x}") */
    type Numbers = {
      a: number;
      b: number;
      c: number;
      d: number;
      e: number;
      f: number;
      g: number;
      /** @repr(i16) */ h: number;
    };
    const short = fc.integer({ min: -32768, max: 32767 });
    roundTrips(
      derive(Display, FromStr).for<Numbers>(),
      fc.record({ a: double, b: double, c: double, d: fc.integer(), e: fc.integer(), f: double, g: short, h: short }),
    );
  });

  test("bigints, booleans, literals, dates and quoted strings", () => {
    /** @display("{big}|{big2:?}|{hex:x}|{on}|{unit}{label:?}@{at}|{note:?}") */
    type Mixed = {
      big: bigint;
      big2: bigint;
      hex: bigint;
      on: boolean;
      unit: "in" | "inch";
      label: string;
      at: Date;
      note?: string;
    };
    const fields = {
      big: fc.bigInt(),
      big2: fc.bigInt(),
      hex: fc.bigInt(),
      on: fc.boolean(),
      unit: fc.constantFrom("in", "inch"),
      label: text,
      at: fc.date({ noInvalidDate: true }),
      note: fc.option(text, { nil: undefined }),
    };
    roundTrips<Mixed>(derive(Display, FromStr).for<Mixed>(), fc.record(fields));
  });

  test("arrays, and fields that touch", () => {
    /** @display("{h:02}{m:02} {parts};{words:?};{pair}") */
    type Stamp = {
      h: number;
      m: number;
      /** @display(separator = ".") */ parts: bigint[];
      words: string[];
      pair: [number, boolean];
    };
    const fields = {
      h: fc.nat(23),
      m: fc.nat(59),
      parts: fc.array(fc.bigInt()),
      words: fc.array(text),
      pair: fc.tuple(double, fc.boolean()),
    };
    roundTrips(derive(Display, FromStr).for<Stamp>(), fc.record(fields));
  });

  test("recursive types inside a wrapper", () => {
    /** @display("<{_variant}>", rename_all = "UPPERCASE") */
    type Term =
      | { kind: "nil" }
      | { kind: "int"; n: number }
      | /** @display("{left}+{right}") */ { kind: "sum"; left: Term; right: Term }
      | /** @display("{left}*{right}") */ { kind: "product"; left: Term; right: Term };
    const { term } = fc.letrec<{ term: Term }>((tie) => ({
      term: fc.oneof(
        { maxDepth: 6 },
        fc.constant({ kind: "nil" as const }),
        fc.record({ kind: fc.constant("int" as const), n: fc.integer() }),
        fc.record({ kind: fc.constantFrom("sum", "product"), left: tie("term"), right: tie("term") }),
      ),
    }));
    roundTrips(derive(Display, FromStr).for<Term>(), term);
  });

  test("a class, private fields included", () => {
    /** @display("{name:<6}|{pin:04}") */
    class Card extends derive(Display, FromStr).base() {
      name = "";
      #pin = 0;
      pin = () => this.#pin;
    }
    const card = Card.parse("ada   |0042");
    expect([card.name, card.pin(), `${card}`]).toEqual(["ada", 42, "ada   |0042"]);
  });
});

describe("where text can be read in several ways", () => {
  test("the first variant wins, and an earlier string is as short as it can be", () => {
    type Argument =
      /** @display("{key}={rest}") */ { kind: "pair"; key: string; rest: string } | { kind: "word"; text: string };
    expect(["a=b=c", "abc"].map(derive(FromStr).for<Argument>().parse)).toEqual([
      { kind: "pair", key: "a", rest: "b=c" },
      { kind: "word", text: "abc" },
    ]);
  });

  test("a number gives back the dots that the format needs", () => {
    /** @display("{0}.{1}.{2}") */
    type Version = [number, number, number];
    expect(derive(FromStr).for<Version>().parse("1.20.3")).toEqual([1, 20, 3]);
  });

  test("a field printed twice must agree with itself", () => {
    /** @display("{n} ({n:#x})") */
    type Twice = { n: number };
    const Twice = derive(FromStr).for<Twice>();
    expect([Twice.parse("16 (0x10)"), Twice.tryParse("16 (0x11)").ok]).toEqual([{ n: 16 }, false]);
  });
});

describe("untrusted text", () => {
  test("a failure says where it stopped and what it expected", () => {
    type Order =
      /** @display("buy {count} now") */ { kind: "buy"; count: number } | /** @display("buy all") */ { kind: "all" };
    expect(derive(FromStr).for<Order>().tryParse("buy some")).toEqual({
      ok: false,
      error: {
        name: "FromStrError",
        input: "buy some",
        message: 'Cannot parse "buy some" as Order: expected a number or "all" at index 4, but found "some"',
      },
    });
  });

  test("a long near miss ends", () => {
    /** @display("{a} {b} {c} {d}{n}!") */
    type Words = { a: string; b: string; c: string; d: string; n: number };
    const { tryParse } = derive(FromStr).for<Words>();
    expect([tryParse("1 ".repeat(50_000)).ok, tryParse(`   ${"1".repeat(100_000)}`).ok]).toEqual([false, false]);
  });

  test("deep nesting does not overflow the stack", () => {
    type Nest = /** @display("({inner})") */ { kind: "nest"; inner: Nest } | { kind: "x" };
    const { tryParse } = derive(FromStr).for<Nest>();
    const opened = `${"(".repeat(30_000)}x`;
    expect([tryParse(opened + ")".repeat(30_000)).ok, tryParse(opened).ok]).toEqual([true, false]);
  });

  test("a grammar that is ambiguous without end gives up", () => {
    type Chain =
      | /** @display("a{left}{right}") */ { kind: "two"; left: Chain; right: Chain }
      | /** @display("a{text}") */ { kind: "one"; text: string };
    /** @display("{chain}!") */
    type Line = { chain: Chain };
    expect(() => derive(FromStr).for<Line>().parse("a".repeat(2000))).toThrow("it can be read in too many ways");
  });
});
