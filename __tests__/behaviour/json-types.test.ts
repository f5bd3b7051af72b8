import { describe, expect, test } from "@jest/globals";
import { derive, Deserialize, Serialize, type DeserializeResult, type Json } from "derive.macro";
import { exact } from "../support/exact";
import { accepted, issuesOf, roundTrip } from "../json/expectations";

const ISO = "2026-01-31T09:00:00.000Z";

describe("a failure", () => {
  type Cart = { owner: string; lines: { count: number }[]; "gift-wrap": boolean };
  const Cart = derive(Serialize, Deserialize).for<Cart>();
  const data = { lines: [{ count: 1 }, { count: "secret" }], "gift-wrap": null };
  const message =
    "Invalid Cart: owner: expected a string, found nothing; lines[1].count: expected a finite number, found a string; " +
    '["gift-wrap"]: expected a boolean, found null';

  test("has every issue, and no value in its message", () => {
    const result = exact<DeserializeResult<Cart>>()(Cart.tryDeserialize(data));
    expect(result).toMatchObject({ ok: false, error: { name: "DeserializeError", message } });
    expect(!result.ok && result.error.issues.map(({ path }) => path)).toEqual([
      ["owner"],
      ["lines", 1, "count"],
      ["gift-wrap"],
    ]);
  });

  test("is thrown as a TypeError with the same issues", () => {
    expect(() => Cart.deserialize(data)).toThrow(TypeError);
    expect(() => Cart.deserialize(data)).toThrow(expect.objectContaining({ message, issues: expect.any(Array) }));
  });

  test("leaves valid data a copy without unknown keys", () => {
    const valid = { owner: "a", lines: [{ count: 1, more: 1 }], "gift-wrap": true, more: 1 };
    const cart = exact<Cart>()(Cart.deserialize(valid));
    expect(cart).toStrictEqual({ owner: "a", lines: [{ count: 1 }], "gift-wrap": true });
    expect(exact<Json>()(Cart.serialize(valid))).toStrictEqual(cart);
    expect(valid.lines[0]).toHaveProperty("more");
  });
});

describe("scalars", () => {
  test("a number is finite, and nothing is coerced", () => {
    const Amount = derive(Serialize, Deserialize).for<{ n: number }>();
    expect(accepted(Amount, [1.5, "1", NaN, Infinity, true, null, 1n], "n")).toEqual([1.5]);
    expect(() => Amount.serialize({ n: NaN })).toThrow(
      new RangeError("Cannot serialize n: JSON has only finite numbers"),
    );
  });

  test("@repr bounds a number or a bigint, in both directions", () => {
    const Small = derive(Serialize, Deserialize).for<{ /** @repr(i8) */ n: number }>();
    expect(accepted(Small, [-129, -128, 0.5, 127, 128], "n")).toEqual([-128, 127]);
    expect(() => Small.serialize({ n: 128 })).toThrow(RangeError);
    const Wide = derive(Serialize, Deserialize).for<{ /** @repr(u64) */ n: bigint }>();
    expect(accepted(Wide, ["-1", 0, "18446744073709551615", "18446744073709551616"], "n")).toEqual([
      0,
      "18446744073709551615",
    ]);
    expect(() => Wide.serialize({ n: -1n })).toThrow(RangeError);
  });

  test("a bigint is a decimal string, or a safe integer", () => {
    const Big = derive(Serialize, Deserialize).for<{ n: bigint }>();
    roundTrip(Big, { n: -(2n ** 70n) }, { n: "-1180591620717411303424" });
    expect(accepted(Big, ["7", 7, 2 ** 53, 1.5, "", " 7", "0x7", "7n", "1e3"], "n")).toEqual(["7", 7]);
  });

  test("a Date is a date-time that exists", () => {
    const Moment = derive(Serialize, Deserialize).for<{ at: Date }>();
    roundTrip(Moment, { at: new Date(ISO) }, { at: ISO });
    roundTrip(Moment, { at: new Date(8.64e15) }, { at: "+275760-09-13T00:00:00.000Z" });
    expect(Moment.deserialize({ at: "2026-01-31T14:30:00+05:30" }).at).toEqual(new Date(ISO));
    const wrong = ["2026-02-29T00:00:00Z", "2026-01-31T24:00:00Z", "2026-01-31", "2026-01-31T09:00:00", "May 1", 0];
    expect(accepted(Moment, [...wrong, "2024-02-29T00:00:00Z"], "at")).toEqual(["2024-02-29T00:00:00Z"]);
    expect(() => Moment.serialize({ at: new Date(NaN) })).toThrow(RangeError);
  });

  test("a URL is absolute", () => {
    const Link = derive(Serialize, Deserialize).for<{ to: URL }>();
    roundTrip(Link, { to: new URL("https://example.com/a?b") }, { to: "https://example.com/a?b" });
    expect(issuesOf(Link, { to: "/a" })).toEqual(["to: expected an absolute URL, found a string"]);
  });

  test("literals, enums and template literals admit only their own values", () => {
    enum Level {
      Low = 1,
      High = 5,
    }
    const One = derive(Deserialize).for<{ v: Level | "auto" | `id_${number}` | true }>();
    expect(accepted(One, [1, 2, "Low", "auto", "id_7", "id_x", "xid_7", true, false], "v")).toEqual([
      1,
      "auto",
      "id_7",
      true,
    ]);
  });
});

describe("collections", () => {
  test("lists are arrays", () => {
    type Lists = { days: readonly Date[]; tags: Set<string>; bytes: Uint8Array; big: BigInt64Array };
    const Lists = derive(Serialize, Deserialize).for<Lists>();
    const json = { days: [ISO], tags: ["a"], bytes: [255], big: ["-1"] };
    roundTrip(
      Lists,
      { days: [new Date(ISO)], tags: new Set("a"), bytes: Uint8Array.of(255), big: BigInt64Array.of(-1n) },
      json,
    );
    expect(issuesOf(Lists, { ...json, bytes: [1, 256] })).toEqual([
      "bytes.1: expected an integer from 0 to 255, found a number",
    ]);
  });

  test("a tuple has its length", () => {
    const Short = derive(Serialize, Deserialize).for<[string, Date?]>();
    roundTrip(Short, ["a"], ["a"]);
    roundTrip(Short, ["a", new Date(ISO)], ["a", ISO]);
    expect(issuesOf(Short, ["a", ISO, 1])).toEqual([": expected 1 to 2 items, found 3"]);
    const Long = derive(Deserialize).for<[string, ...number[]]>();
    expect(issuesOf(Long, ["a", 1, "2"])).toEqual(["2: expected a finite number, found a string"]);
  });

  test("a Map is an object if its keys can be, and else pairs", () => {
    type Maps = {
      a: Map<string, 1>;
      b: Map<number, 1>;
      c: Map<bigint, 1>;
      d: Map<Date, 1>;
      e: Map<string | number, 1>;
    };
    const one = <K>(key: K) => new Map<K, 1>([[key, 1]]);
    roundTrip(
      derive(Serialize, Deserialize).for<Maps>(),
      { a: one("k"), b: one(-1.5), c: one(2n), d: one(new Date(ISO)), e: one(3) },
      { a: { k: 1 }, b: { "-1.5": 1 }, c: { 2: 1 }, d: [[ISO, 1]], e: [[3, 1]] },
    );
  });

  test("a record needs each key that it names, and an index signature takes the others", () => {
    expect(issuesOf(derive(Deserialize).for<Record<"a" | "b", 1>>(), { a: 1 })).toEqual([
      "b: expected 1, found nothing",
    ]);
    const Open = derive(Serialize, Deserialize).for<{ id: bigint; [key: string]: bigint }>();
    roundTrip(Open, { id: 1n, more: 2n }, { id: "1", more: "2" });
  });

  test("a built-in does not pass for an empty object", () => {
    const strangers = [new Map([["a", "b"]]), new URLSearchParams("a=b"), new Date(), [], Object.create(null)];
    expect(accepted(derive(Deserialize).for<Record<string, string>>(), strangers)).toEqual([{}]);
    expect(accepted(derive(Deserialize).for<{ a?: string }>(), strangers)).toEqual([{}]);
  });
});

describe("absence", () => {
  type Gaps = { optional?: Date; nullable: Date | null; both?: Date | null; last: 1 };
  const Gaps = derive(Serialize, Deserialize).for<Gaps>();

  test("a missing key is left out, or null", () => {
    expect(Gaps.deserialize({ last: 1 })).toStrictEqual({ nullable: null, last: 1 });
    expect(Gaps.serialize({ optional: undefined, nullable: null, last: 1 })).toStrictEqual({ nullable: null, last: 1 });
  });

  test("null is absent unless the type admits it", () => {
    expect(Gaps.deserialize({ optional: null, both: null, last: 1 })).toStrictEqual({
      nullable: null,
      both: null,
      last: 1,
    });
  });

  test("a record's undefined entry is left out", () => {
    const Sparse = derive(Serialize).for<Record<string, Date | null | undefined>>();
    expect(Sparse.serialize({ a: undefined, b: null })).toStrictEqual({ b: null });
  });

  test("keys keep their order around a gap", () => {
    const Gap = derive(Deserialize).for<{ a: 1; b?: 2; c: 3 }>();
    const read = [
      { c: 3, b: 2, a: 1 },
      { c: 3, a: 1 },
    ].map(Gap.deserialize);
    expect(read.map((each) => Object.keys(each).join(""))).toEqual(["abc", "ac"]);
  });

  test("a field named as a member of every object is not taken from the prototype", () => {
    const Awkward = derive(Serialize, Deserialize).for<{ __proto__?: { a?: 1 }; toString?: string }>();
    expect(Object.keys(Awkward.serialize(Awkward.deserialize({})) as object)).toEqual([]);
  });
});

describe("a union with no tag", () => {
  test("is read as the first member that fits", () => {
    const Either = derive(Serialize, Deserialize).for<(Date | string | number[] | { a: bigint } | { b: Date })[]>();
    roundTrip(
      Either,
      [new Date(ISO), "soon", [1], { a: 1n }, { b: new Date(ISO) }],
      [ISO, "soon", [1], { a: "1" }, { b: ISO }],
    );
  });

  test("has the issues of the member that comes closest", () => {
    expect(issuesOf(derive(Deserialize).for<{ a: number } | { b: string }>(), { a: "1" })).toEqual([
      "a: expected a finite number, found a string",
    ]);
  });
});

describe("what the type does not say", () => {
  test("unknown and type parameters are passed through", () => {
    type Page<T> = { items: T[]; meta: unknown };
    type Keyed<T> = T & { id: bigint };
    const meta = { any: [1] };
    expect(
      derive(Deserialize)
        .for<Page<unknown>>()
        .deserialize({ items: [1, "a"], meta }).meta,
    ).toBe(meta);
    roundTrip(
      derive(Serialize, Deserialize).for<Page<Date>>(),
      { items: [new Date(ISO)], meta },
      { items: [ISO], meta },
    );
    const keyed = <T>(data: unknown) => derive(Deserialize).for<Keyed<T>>().deserialize(data);
    expect(keyed({ id: "1", more: 2 })).toEqual({ id: 1n, more: 2 });
  });

  test("a part of a class has no other of its fields", () => {
    class User {
      id = 1;
      password = "secret";
      greet() {}
    }
    const Public = derive(Serialize, Deserialize).for<Pick<User, "id"> & { note?: string }>();
    expect([Public.serialize(new User()), Public.deserialize({ id: 1, password: "" })]).toEqual([{ id: 1 }, { id: 1 }]);
  });
});
