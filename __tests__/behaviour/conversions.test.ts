import { describe, expect, test } from "@jest/globals";
import { Constructor, derive, From, Into, IntoMut, TryFrom, TryInto, type Result } from "derive.macro";
import { exact } from "../support/exact";

describe("Constructor", () => {
  test("leaves out optional fields that are not given", () => {
    type Query = { kind: "all"; limit?: number } | ["page", number, number?] | ["ids", ...string[]];
    const Query = derive(Constructor).for<Query>();
    expect([Query.All(), Query.All({ limit: 1 }), Query.Page(1), Query.Ids("a", "b")]).toStrictEqual([
      { kind: "all" },
      { kind: "all", limit: 1 },
      ["page", 1],
      ["ids", "a", "b"],
    ]);
  });

  test("serves records, tuples, brands and variants that are classes", () => {
    class Dot {
      readonly kind = "dot";
      constructor(readonly size: number) {}
      area() {
        return this.size ** 2;
      }
    }
    type Pin = string & { brand: "Pin" };
    expect(derive(Constructor).for<[number, string]>().new(1, "a")).toEqual([1, "a"]);
    expect(exact<Pin>()(derive(Constructor).for<Pin>().new("1"))).toBe("1");
    expect(derive(Constructor).for<Dot | { kind: "none" }>().Dot({ size: 3 }).area()).toBe(9);
  });

  test("keeps the argument's type in a generic variant", () => {
    type Outcome<T, E> = { kind: "ok"; value: T } | { kind: "err"; errors: E[] };
    const Outcome = derive(Constructor).for<Outcome<unknown, unknown>>();
    const outcomes: Outcome<number, string>[] = [Outcome.Ok({ value: 1 }), Outcome.Err({ errors: ["a"] })];
    // @ts-expect-error a string is no number
    outcomes.push(Outcome.Ok({ value: "a" }));
    expect(outcomes).toHaveLength(3);
  });
});

describe("From", () => {
  test("picks a variant by the run-time type, the most specific first", () => {
    class Animal {
      legs = 4;
    }
    class Bird extends Animal {
      wings = 2;
    }
    type Input =
      | { kind: "rest"; item: unknown }
      | { kind: "animal"; item: Animal }
      | { kind: "bird"; item: Bird }
      | { kind: "pair"; a: number; b: string }
      | { kind: "date"; item: Date }
      | { kind: "flag"; item: boolean };
    const { from } = derive(From).for<Input>();
    expect([new Bird(), new Animal(), [1, "a"], new Date(), false, ["a", 1]].map((each) => from(each).kind)).toEqual([
      "bird",
      "animal",
      "pair",
      "date",
      "flag",
      "rest",
    ]);
  });

  test("says what it takes and what it got, cut short", () => {
    type Amount = { kind: "count"; n: number } | /** @from(skip) */ { kind: "label"; text: string };
    expect(() => derive(From).for<Amount>().from("x".repeat(500))).toThrow(
      new TypeError(`Amount.from takes number, but got "${"x".repeat(60)}…"`),
    );
  });

  test("uses only the marked variants, or those its type argument admits", () => {
    type Token = /** @from */ { kind: "word"; text: string } | { kind: "quote"; text: string };
    type Cell = { kind: "n"; n: number } | { kind: "s"; s: string };
    expect(derive(From).for<Token>().from("a").kind).toBe("word");
    const { from } = derive(From<number>).for<Cell>();
    // @ts-expect-error only numbers were asked for
    expect(() => from("a")).toThrow(TypeError);
  });

  test("checks a list whose order the types cannot know", () => {
    type Person = { name: string; age: number };
    const { from } = derive(From).for<Person>();
    expect(from(["a", 1])).toEqual({ name: "a", age: 1 });
    expect(() => from([1, "a"])).toThrow("Person.from takes [string, number], but got [number, string]");
  });

  test("converts listed types, and refuses to lose anything", () => {
    /** @from([bigint, number], [number, string]) */
    type Entry = { id: number; label: string };
    const { from } = derive(From<[bigint, number] | [number, string]>).for<Entry>();
    expect([from([BigInt(1), 2]), from([3, "c"])]).toEqual([
      { id: 1, label: "2" },
      { id: 3, label: "c" },
    ]);
    expect(() => from([BigInt("9007199254740993"), 0])).toThrow(RangeError);
  });

  test("goes through another type's from", () => {
    type Name = { text: string };
    derive(From).for<Name>();
    type Who = /** @from(forward) */ { kind: "named"; name: Name } | /** @from */ { kind: "id"; id: number };
    const { from } = derive(From<string | Name | number>).for<Who>();
    expect([from("a"), from({ text: "b" }), from(1)]).toEqual([
      { kind: "named", name: { text: "a" } },
      { kind: "named", name: { text: "b" } },
      { kind: "id", id: 1 },
    ]);
  });
});

describe("Into", () => {
  test("gives the field or the fields, whatever map passes beside the value", () => {
    type Celsius = { degrees: number };
    expect(exact<number[]>()([{ degrees: 1 }, { degrees: 2 }].map(derive(Into).for<Celsius>().into))).toEqual([1, 2]);
    expect(exact<[number, string]>()(derive(Into).for<[number, string]>().into([1, "a"]))).toEqual([1, "a"]);
  });

  test("gives a listed type when asked by its constructor or companion", () => {
    type Serial = { digits: string };
    const Serial = derive(From).for<Serial>();
    /** @into(Serial) */
    type Code = { text: string; /** @into(skip) */ note: string };
    /** @into(bigint, string) */
    type Count = { n: number };
    const Count = derive(Into).for<Count>();
    expect([
      exact<bigint>()(Count.into({ n: 2 }, BigInt)),
      Count.into({ n: 2 }, String),
      Count.into({ n: 2 }, Number),
    ]).toEqual([BigInt(2), "2", 2]);
    expect(() => Count.into({ n: 2 }, Date)).toThrow(
      "Count.into gives bigint or string or number, but was asked for Date",
    );
    expect(
      exact<Serial>()(
        derive(Into<string>)
          .for<Code>()
          .into({ text: "7", note: "" }, Serial),
      ),
    ).toEqual({ digits: "7" });
  });

  test("a marked field can be asked for by its type", () => {
    type Row = { /** @into */ id: number; /** @into(string) */ at: boolean; rest: null };
    const Row = derive(Into<[number, boolean]>).for<Row>();
    const row = { id: 1, at: true, rest: null };
    expect([Row.into(row), Row.into(row, Number), Row.into(row, String)]).toEqual([[1, true], 1, "true"]);
  });

  test("IntoMut gives live views", () => {
    type Size = { w: number; h: number };
    const size = { w: 1, h: 2 };
    const [w, h] = derive(IntoMut<[number, number]>)
      .for<Size>()
      .intoMut(size);
    size.h = 5;
    w.value += h.value;
    expect(size).toEqual({ w: 6, h: 5 });
  });
});

test("TryFrom finds a unit variant by its raw tag", () => {
  type Signal = { code: 2 } | { code: 9 } | { code: 1; reason: string };
  const { tryFrom } = derive(TryFrom).for<Signal>();
  expect(exact<Result<Signal, "TryFromError">>()(tryFrom(9))).toEqual({ ok: true, value: { code: 9 } });
  expect(tryFrom(1)).toEqual({
    ok: false,
    error: { name: "TryFromError", message: "Expected 2 | 9 for Signal, but got 1", input: 1 },
  });
});

test("TryInto gives the fields that have the wanted types", () => {
  type Point = { x: number };
  const Point = derive(Constructor).for<Point>();
  type Datum =
    | { kind: "at"; at: Point }
    | { kind: "list"; items: string[] }
    | /** @try_into(skip) */ { kind: "secret"; text: string }
    | { kind: "either"; item: string | Date };
  const { tryInto } = derive(TryInto).for<Datum>();
  expect(exact<Result<Point, "TryIntoError">>()(tryInto({ kind: "at", at: { x: 1 } }, Point))).toEqual({
    ok: true,
    value: { x: 1 },
  });
  expect(exact<Result<string[], "TryIntoError">>()(tryInto({ kind: "list", items: [] }, Array)).ok).toBe(true);
  expect([tryInto({ kind: "either", item: "a" }, String).ok, tryInto({ kind: "either", item: "a" }, Date).ok]).toEqual([
    true,
    false,
  ]);
  expect(tryInto({ kind: "secret", text: "a" }, String)).toMatchObject({
    error: { message: 'The variant "secret" of Datum cannot be converted to String' },
  });
});
