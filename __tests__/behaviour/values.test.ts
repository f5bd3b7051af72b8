import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "@jest/globals";
import { Clone, Default, derive, Eq, PartialEq } from "derive.macro";
import fc from "fast-check";

type Part = { kind: "leaf"; n: number } | { kind: "list"; parts: Part[] } | "none";
interface Sample {
  part: Part;
  at: Date;
  bytes: Uint8Array;
  byName: Map<string, number[]>;
  points: Set<{ x: number }>;
  flags: Record<string, boolean>;
  either: string | number[] | Date | null;
  anything: unknown;
}
const Sample = derive(Eq, Clone).for<Sample>();

// Few values each, so that two samples often agree. Negative zero and undefined are left to the tests below.
const small = fc.constantFrom(0, 1, NaN);
const key = fc.constantFrom("a", "b", "__proto__");
const few = { maxLength: 2 };
const date = fc.nat(1).map((time) => new Date(time));
const { part, anything } = fc.letrec<{ part: Part; anything: unknown }>((tie) => ({
  part: fc.oneof(
    { maxDepth: 2 },
    fc.constant("none" as const),
    small.map((n) => ({ kind: "leaf" as const, n })),
    fc.array(tie("part"), few).map((parts) => ({ kind: "list" as const, parts })),
  ),
  anything: fc.oneof(
    { maxDepth: 2 },
    small,
    key,
    date,
    fc.constantFrom(null, /a/, /a/g),
    fc.array(tie("anything"), few),
    fc.array(tie("anything"), few).map((items) => new Set(items)),
    fc.array(fc.tuple(tie("anything"), small), few).map((entries) => new Map(entries)),
    fc.array(fc.tuple(key, tie("anything")), few).map(Object.fromEntries),
  ),
}));
const fields = {
  part,
  anything,
  at: date,
  bytes: fc.array(fc.nat(1), few).map((items) => Uint8Array.from(items)),
  byName: fc.array(fc.tuple(key, fc.array(small, few)), few).map((entries) => new Map(entries)),
  points: fc.array(small, few).map((all) => new Set(all.map((x) => ({ x })))),
  flags: fc.array(fc.tuple(key, fc.boolean()), few).map((entries) => Object.fromEntries(entries)),
  either: fc.oneof(key, fc.array(small, few), date, fc.constant(null)),
};
const sample = fc.record(fields).map((each): Sample => ({ ...each }));

describe("equals", () => {
  test.each(Object.keys(fields) as (keyof Sample)[])("agrees with isDeepStrictEqual on %s", (name) => {
    const property = fc.property(sample, sample, (one, other) => {
      const changed = { ...one, [name]: other[name] };
      expect(Sample.equals(one, changed)).toBe(isDeepStrictEqual(one, changed));
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test("differs from it in that zeros are equal, and absent equals undefined", () => {
    const { equals } = derive(Eq).for<{ n: number; note?: string; extra: unknown }>();
    expect(equals({ n: 0, extra: {} }, { n: -0, note: undefined, extra: { a: undefined } })).toBe(true);
  });

  test("under PartialEq NaN differs from itself, at any depth", () => {
    const value = { all: [NaN], any: [NaN] };
    expect(derive(PartialEq).for<{ all: number[] }>().equals(value, value)).toBe(false);
    expect(derive(PartialEq).for<{ any: unknown }>().equals(value, value)).toBe(false);
  });

  test("leaves out skipped fields of nested types", () => {
    type Entry = { id: number; /** @partial_eq(skip) */ seen: Date };
    const { equals } = derive(PartialEq).for<{ entries: Set<Entry> }>();
    const entries = (id: number, time: number) => ({ entries: new Set([{ id, seen: new Date(time) }]) });
    expect([equals(entries(1, 1), entries(1, 2)), equals(entries(1, 1), entries(2, 1))]).toEqual([true, false]);
  });

  test("ends on cycles, and still sees a difference in them", () => {
    type Ring = { id: number; next: Ring[]; any?: unknown };
    const ring = (...ids: number[]) => {
      const all = ids.map((id): Ring => ({ id, next: [] }));
      all.forEach((each, index) => Object.assign(each, { any: each, next: [all[(index + 1) % all.length], each] }));
      return all[0];
    };
    const { equals } = derive(Eq).for<Ring>();
    expect([equals(ring(1, 2, 3), ring(1, 2, 3)), equals(ring(1, 2, 3), ring(1, 2, 4))]).toEqual([true, false]);
  });

  test("compares the keys that an index signature adds", () => {
    const { equals } = derive(Eq).for<{ id: number; [key: string]: number }>();
    expect([equals({ id: 1, a: 1 }, { a: 1, id: 1 }), equals({ id: 1, a: 1 }, { id: 1 })]).toEqual([true, false]);
  });
});

describe("clone", () => {
  function objectsIn(value: unknown): unknown[] {
    if (typeof value !== "object" || value === null) return [];
    return [
      value,
      ...(value instanceof Map || value instanceof Set ? [...value].flat() : Object.values(value)).flatMap(objectsIn),
    ];
  }

  test("gives an equal value that shares no object with the original", () => {
    const property = fc.property(sample, (value) => {
      const copy = Sample.clone(value);
      const originals = new Set(objectsIn(value));
      expect([isDeepStrictEqual(copy, value), objectsIn(copy).filter((each) => originals.has(each))]).toEqual([
        true,
        [],
      ]);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test("keeps the shape of a cycle, through classes too", () => {
    class Family extends derive(Clone).base() {
      children: Family[] = [];
      constructor(readonly parent?: Family) {
        super();
      }
    }
    const root = new Family();
    root.children.push(new Family(root));
    const copy = root.clone();
    expect([copy !== root, copy.children[0].parent === copy, copy.children[0] instanceof Family]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("keeps absent fields absent, and shares what cannot be copied", () => {
    type Task = { done?: Date; note?: string; run: () => void; result: Promise<void> };
    const task: Task = { note: undefined, run() {}, result: Promise.resolve() };
    const copy = derive(Clone).for<Task>().clone(task);
    expect([Object.keys(copy), copy.run === task.run, copy.result === task.result]).toEqual([
      ["note", "run", "result"],
      true,
      true,
    ]);
  });
});

test("the fields that a subclass adds are compared and copied", () => {
  abstract class Pet {
    name = "a";
  }
  class Dog extends Pet {
    tricks = ["sit"];
  }
  class Pen extends derive(Clone, Eq).base() {
    pet: Pet = new Dog();
  }
  class Run extends Pen {
    length = 1;
  }
  const run = Object.assign(new Run(), { length: 2 });
  const copy = run.clone();
  expect([copy, copy.equals(run), copy.equals(new Run())]).toStrictEqual([run, true, false]);
  (copy.pet as Dog).tricks.push("beg");
  expect(copy.equals(run)).toBe(false);
});

describe("default", () => {
  test("gives zero values, fresh each time", () => {
    type Zeros = {
      s: string;
      n: number;
      big: bigint;
      on: boolean;
      list: number[];
      set: Set<1>;
      bytes: Uint8Array;
      maybe: string | null;
      absent?: number;
      pair: [number, { a: "a" }];
    };
    const Zeros = derive(Default).for<Zeros>();
    expect(Zeros.default()).toStrictEqual({
      s: "",
      n: 0,
      big: BigInt(0),
      on: false,
      list: [],
      set: new Set(),
      bytes: new Uint8Array(),
      maybe: null,
      pair: [0, { a: "a" }],
    });
    expect(Zeros.default().list).not.toBe(Zeros.default().list);
  });

  test("reads @default in both its forms, and on variants", () => {
    let serial = 0;
    const next = () => ++serial;
    type Retry = { kind: "never" } | /** @default */ { kind: "some"; /** @default 3 */ times: number };
    type Options = { /** @default(next()) */ id: number; /** @default "utf8" */ encoding?: string; retry: Retry };
    const Options = derive(Default).using(next).for<Options>();
    expect([Options.default(), Options.default().id]).toEqual([
      { id: 1, encoding: "utf8", retry: { kind: "some", times: 3 } },
      2,
    ]);
  });

  test("keeps a class's own initialisers and parameter defaults", () => {
    class Pool extends derive(Default).base() {
      idle = 5;
      constructor(
        readonly name: string,
        readonly size = 8,
      ) {
        super();
      }
    }
    expect({ ...Pool.default() }).toEqual({ idle: 5, name: "", size: 8 });
  });
});
