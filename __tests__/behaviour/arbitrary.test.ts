import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Arbitrary, Clone, derive, Deserialize, Eq, Error, Serialize } from "derive.macro";

const SEEDS = Array.from({ length: 300 }, (_, seed) => seed);

type Expression =
  | { kind: "sum"; left: Expression; right: Expression }
  | { kind: "call"; name: string; args: Expression[] }
  | { kind: "number"; value: number };
const Expression = derive(Arbitrary, Eq, Clone).for<Expression>();

test("the same seed gives the same value, and other seeds give others", () => {
  expect(Expression.arbitrary(5)).toEqual(Expression.arbitrary(5));
  expect(new Set(SEEDS.map((seed) => JSON.stringify(Expression.arbitrary(seed)))).size).toBeGreaterThan(200);
});

test("it reaches every variant of a recursive union, and ends", () => {
  const values = SEEDS.map((seed) => Expression.arbitrary(seed));
  expect(new Set(values.map(({ kind }) => kind)).size).toBe(3);
  expect(Math.max(...values.map((value) => JSON.stringify(value).length))).toBeLessThan(10_000);
});

test("it favours boundary values", () => {
  const Row = derive(Arbitrary).for<{
    text: string;
    list: boolean[];
    /** @repr(u8) */ byte: number;
    n: number;
    note?: "a" | null;
  }>();
  const rows = SEEDS.map((seed) => Row.arbitrary(seed));
  expect(rows.map(({ text }) => text)).toContain("");
  expect(rows.map(({ list }) => list.length)).toContain(0);
  expect(rows.map(({ byte }) => byte)).toEqual(expect.arrayContaining([0, 255]));
  expect(rows.every(({ byte }) => Number.isInteger(byte) && byte >= 0 && byte <= 255)).toBe(true);
  expect(rows.map(({ n }) => n)).toEqual(expect.arrayContaining([0, -1, Number.MAX_SAFE_INTEGER]));
  expect(new Set(rows.map((row) => ("note" in row ? row.note : "absent")))).toEqual(new Set(["a", null, "absent"]));
});

test("overrides replace fields, and choose the variant", () => {
  const Pair = derive(Arbitrary).for<{ a: string; b: number }>();
  expect(Pair.arbitrary(3, { a: "mine" })).toEqual({ ...Pair.arbitrary(3), a: "mine" });
  expect(Expression.arbitrary(3, { kind: "call" })).toMatchObject({ kind: "call", args: expect.any(Array) });
  expect(Expression.arbitrary(3, { value: 4 })).toEqual({ kind: "number", value: 4 });
});

test("it builds real instances, and leaves to a constructor what that works out", () => {
  class Box extends derive(Arbitrary).base() {
    #code: string;
    readonly area: number;
    constructor(
      readonly width: number,
      readonly height: number,
      code: string,
    ) {
      super();
      this.#code = code;
      this.area = width * height;
    }
    code(): string {
      return this.#code;
    }
  }
  const box = Box.arbitrary(1, { width: 2 });
  expect([box instanceof Box, box.width, box.area, typeof box.code()]).toEqual([true, 2, 2 * box.height, "string"]);

  /** @error("{_name}") */
  type Fault = { kind: "lost"; box: Box } | { kind: "late"; days: number };
  const Fault = derive(Error, Arbitrary).for<Fault>();
  expect(SEEDS.every((seed) => Fault.arbitrary(seed) instanceof Fault)).toBe(true);
});

test("it leaves a computed field to the constructor even if the field is not readonly", () => {
  class Square extends derive(Arbitrary).base() {
    area: number;
    constructor(public side: number) {
      super();
      this.area = side * side;
    }
  }
  for (const seed of [1, 2, 3, 4, 5]) {
    const { side, area } = Square.arbitrary(seed);
    expect(area).toBe(side * side);
  }
});

test("`with` supplies a field or an alias, from a seed", () => {
  const skuOf = (seed: number): Sku => `sku-${seed % 100}`;
  /** @arbitrary(with = skuOf) */
  type Sku = `sku-${number}`;
  type Line = { skus: [Sku, ...Sku[]]; /** @arbitrary(with = () => Math.abs) */ round: (n: number) => number };
  const line = derive(Arbitrary).using(skuOf).for<Line>().arbitrary(2);
  expect([line.skus.join(""), line.round]).toEqual([expect.stringMatching(/^(sku-\d+)+$/), Math.abs]);
});

test("it drives fast-check", () => {
  enum Level {
    Low,
    High,
  }
  type Report = {
    at: Date;
    link: URL;
    level: Level;
    total: bigint;
    range: [from: number, to?: number];
    tags: Set<string>;
    counts: Map<string, number>;
    labels: Record<string, string>;
    bytes: Uint8Array;
    parent: Report | null;
  };
  const Report = derive(Arbitrary, Eq, Serialize, Deserialize).for<Report>();
  const reports = fc.nat().map((seed) => Report.arbitrary(seed));
  const survivesJson = (report: Report): boolean =>
    Report.equals(report, Report.deserialize(JSON.parse(JSON.stringify(Report.serialize(report)))));
  expect(fc.check(fc.property(reports, survivesJson), { seed: 1, numRuns: 200 }).counterexample).toBe(null);
});
