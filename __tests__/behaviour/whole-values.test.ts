import { runInNewContext } from "node:vm";
import { describe, expect, test } from "@jest/globals";
import {
  Add,
  AddAssign,
  AsMut,
  Clone,
  Debug,
  Default,
  Deref,
  DerefMut,
  derive,
  Eq,
  IntoMut,
  Mul,
  Neg,
  Sub,
  Sum,
} from "derive.macro";
import { exact } from "../support/exact";
import type { Sticker } from "./ledger";

interface Values<T> {
  clone(value: T): T;
  equals(value: T, other: T): boolean;
  debug(value: T): string;
}

/** A copy is a new object that is equal and prints alike, and `other` differs. Gives the text. */
function whole<T>({ clone, equals, debug }: Values<T>, value: T, other: T): string {
  const copy = clone(value);
  expect([copy === value, equals(copy, value), equals(copy, other), debug(copy)]).toEqual([
    false,
    true,
    false,
    debug(value),
  ]);
  return debug(copy);
}

describe("the state of a built-in parent", () => {
  test("an error's message and cause", () => {
    class Refused extends Error {
      status = 403;
    }
    const Values = derive(Clone, Eq, Debug).for<Refused>();
    const refused = (text: string, cause: number) => new Refused(text, { cause });
    expect(whole(Values, refused("no", 1), refused("never", 1))).toBe('Refused("no") { status: 403, cause: 1 }');
    expect(Values.equals(refused("no", 1), refused("no", 2))).toBe(false);
  });

  test("a map's items, with their attributes", () => {
    type Key = { id: number; /** @debug(skip) @eq(skip) */ token: string };
    class Keys extends Map<string, Key> {
      label = "l";
    }
    const Values = derive(Clone, Eq, Debug).for<Keys>();
    const keys = (id: number, token = "t") => new Keys([["a", { id, token }]]);
    expect(whole(Values, keys(1), keys(2))).toBe('Keys({"a": Key { id: 1, .. }}) { label: "l" }');
    expect(Values.equals(keys(1), keys(1, "u"))).toBe(true);
  });

  test("an array, a date or bytes with more properties", () => {
    class Bytes extends Uint8Array {}
    type All = { page: string[] & { total: number }; at: Date & { zone: string }; bytes: Bytes };
    const all = (total: number): All => ({
      page: Object.assign(["a"], { total }),
      at: Object.assign(new Date(0), { zone: "z" }),
      bytes: new Bytes([7]),
    });
    expect(whole(derive(Clone, Eq, Debug).for<All>(), all(1), all(2))).toBe(
      'All { page: ["a"] { total: 1 }, at: 1970-01-01T00:00:00.000Z { zone: "z" }, bytes: Bytes([7]) }',
    );
  });
});

describe("a value known only at run time", () => {
  const Box = derive(Clone, Eq, Debug).for<{ it: unknown }>();
  class Impostor {
    constructor(public n: number) {}
    get [Symbol.toStringTag]() {
      return "Map";
    }
  }
  const key = Symbol("key");

  test.each<[string, (n: number) => unknown]>([
    ['Headers {"a": "1"}', (n) => new Headers({ a: `${n}` })],
    ['URLSearchParams {"a": "1"}', (n) => new URLSearchParams({ a: `${n}` })],
    ["https://a.example/1", (n) => new URL(`https://a.example/${n}`)],
    ['AbortError("1")', (n) => new DOMException(`${n}`, "AbortError")],
    ["/1/g", (n) => new RegExp(`${n}`, "g")],
    ["ArrayBuffer [1]", (n) => Uint8Array.of(n).buffer],
    ["Impostor { n: 1 }", (n) => new Impostor(n)],
    ["{ [Symbol(key)]: 1 }", (n) => ({ [key]: n })],
    ['Error("e") { code: 1 }', (n) => Object.assign(new Error("e"), { code: n })],
    ["[{1: {1}}, /a/]", (n) => runInNewContext(`[new Map([[1, new Set([${n}])]]), /a/]`)],
  ])("%s", (text, make) => {
    const value = { it: make(1) };
    expect([whole(Box, value, { it: make(2) }), Box.clone(value).it === value.it]).toEqual([`{ it: ${text} }`, false]);
    expect(Box.equals(value, { it: make(1) })).toBe(true);
  });

  test("keeps what the typings promise of the argument", () => {
    const copy = derive(Clone)
      .for<{ data: unknown; inner: { a: 1 } }>()
      .clone({ data: 0, inner: { a: 1, b: 2 }, at: 5 });
    expect([exact<number>()(copy.at), copy.inner.b]).toEqual([5, 2]);
  });
});

test("an interface of methods may hold an instance", () => {
  interface Shape {
    area(): number;
  }
  class Square {
    constructor(public side: number) {}
    area() {
      return this.side ** 2;
    }
  }
  expect(whole<Shape>(derive(Clone, Eq, Debug).for<Shape>(), new Square(3), new Square(4))).toContain("side: 3");
});

test("a member of a union is not cut down to another that it could pass for", () => {
  type Spot = { x: number; /** @debug(skip) @eq(skip) */ secret?: string };
  type Focus = { on: Spot | Sticker; or: { n: number } | Record<string, number> };
  const Focus = derive(Clone, Eq, Debug).for<Focus>();
  const focus = (id: string, m = 1): Focus => ({ on: { id, x: 1, tags: [] }, or: { n: 1, m } });
  expect(whole(Focus, focus("a"), focus("b"))).toMatch(/id: "a".*m: 1/);
  expect(Focus.equals(focus("a"), focus("a", 2))).toBe(false);
  expect(Focus.debug({ on: { x: 1, secret: "s" }, or: {} })).toBe("Focus { on: Spot { x: 1, .. }, or: {} }");
});

test("the pretty form shows the rest, and an array may have holes", () => {
  type Bag = { /** @debug(skip) */ pin: string[]; [key: string]: string[] };
  expect(
    derive(Debug)
      .for<Bag>()
      .debugPretty({ pin: ["1"], a: new Array<string>(1) }),
  ).toBe("Bag {\n    a: [\n        undefined,\n    ],\n    ..\n}");
});

test("operators reach the keys of an index signature", () => {
  type Totals = { all: number; [name: string]: number };
  const Totals = derive(Add, Sub, Mul, Neg, Sum, AddAssign).for<Totals>();
  const [one, other] = [
    { all: 1, a: 1, b: 1 },
    { all: 1, a: 2, c: 3 },
  ] as Totals[];
  const sum = { all: 2, a: 3, b: 1, c: 3 };
  expect([Totals.add(one, other), Totals.sum([one, other])]).toEqual([sum, sum]);
  expect(Totals.sub(one, other)).toEqual({ all: 0, a: -1, b: 1, c: -3 });
  expect(Totals.neg(Totals.mul(one, 2))).toEqual({ all: -2, a: -2, b: -2 });
  Totals.addAssign(one, other);
  expect(one).toEqual(sum);
});

test("JSDoc's unquoted default on a string is text", () => {
  type Report = {
    /** @default 2020-10-10 */ since: string;
    /** @default 1.2.3 */ version: string;
    /** @default 8080 */ port: string;
    /** @default true */ flag?: string;
    /** @default fast */ mode: "safe" | "fast";
    /** @default 60 * 2 */ seconds: number | string;
  };
  expect(derive(Default).for<Report>().default()).toEqual({
    since: "2020-10-10",
    version: "1.2.3",
    port: "8080",
    flag: "true",
    mode: "fast",
    seconds: 120,
  });
});

test("a view refuses a write that its typings allow and its field does not", () => {
  type Cell = { kind: "n"; value: number } | { kind: "s"; value: string };
  type Row = { mode: "a" | "b"; size: number };
  const row: Row = { mode: "a", size: 1 };
  const Row = derive(AsMut, IntoMut).for<Row>();
  const cell = derive(DerefMut).for<Cell>().derefMut({ kind: "n", value: 1 });
  expect(() => (cell.value = "text")).toThrow(TypeError);
  expect(() => (Row.asMut(row, String).value = "c")).toThrow(TypeError);
  expect(() => (Row.intoMut(row)[1].value = "a")).toThrow(TypeError);
  Row.asMut(row, String).value = "b";
  expect(row).toEqual({ mode: "b", size: 1 });
});

test("forward may be on one variant", () => {
  type Name = { text: string };
  derive(Deref).for<Name>();
  type Label = /** @deref(forward) */ { kind: "name"; it: Name } | { kind: "plain"; it: string };
  type Mixed = /** @deref(forward) */ { kind: "open"; it: Name } | { kind: "shut"; it: Name };
  const label = derive(Deref<"it", "forward">).for<Label>().deref;
  const mixed = derive(Deref<"it", "forward" | "keep">).for<Mixed>().deref;
  const it = { text: "a" };
  expect([exact<string>()(label({ kind: "name", it })), label({ kind: "plain", it: "b" })]).toEqual(["a", "b"]);
  expect([exact<string | Name>()(mixed({ kind: "open", it })), mixed({ kind: "shut", it })]).toEqual(["a", it]);
});
