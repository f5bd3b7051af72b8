const { FORMATS, SUBJECTS } = require("../../dist/derives/constraints/constraint");
const { runAmong } = require("../support/modules");

const SEEDS = Array.from({ length: 100 }, (_, seed) => seed);

const DECLARATIONS = `
  const LEAST = 5;
  /** @format email */ type Email = string;
  /** @arbitrary(with = (seed) => "x".repeat(seed % 9)) */ type Crosses = string;
  /** @validate((cat) => cat.lives > 0) */ type Cat = { kind: "cat"; lives: number };
  type Dog = { kind: "dog"; tricks: number };
  /** @validate((pet) => pet.kind === "cat" || pet.tricks < 0) */ type Pet = Cat | Dog;
  type Animal = Pet | { kind: "fish" };
  class Positive { constructor(readonly n: number) { if (n <= 0) throw new RangeError("not positive"); } }`;

const FIELDS = [
  ["@minimum 1900", "number | null"],
  ["@minimum 1e20", "number"],
  ["@maximum -1e20", "number"],
  ["@minimum(LEAST) @maximum(LEAST * 2)", "number"],
  ["@exclusiveMinimum 0 @exclusiveMaximum 1", "number"],
  ["@exclusiveMinimum 0 @multipleOf 0.01 @maximum 999.99", "number"],
  ["@integer @multipleOf 2.5", "number"],
  ["@integer @minimum 0.5 @maximum 1.5", "number"],
  ["@repr(u8) @minimum 200", "number"],
  ["@minimum 10 @multipleOf 7", "bigint"],
  ["@exclusiveMaximum -5", "bigint"],
  ["@minimum 2 @multipleOf 2", "0 | 1 | 2 | 3 | 4"],
  ["@minimum 5 @minLength 2", "unknown"],
  ["@minLength 3 @minimum 4", "string | number"],
  ["@minLength 2 @maxLength 3", "string"],
  ["@minLength 2", '"a" | "bb"'],
  ["@maxLength 3", "Crosses"],
  ["@pattern ^b", '"a" | "bb"'],
  ...FORMATS.map((format) => [`@format ${format}`, "string"]),
  ["@format email", 'string | ""'],
  ["@format email @minLength 40 @maxLength 255", "string"],
  ["@format url @maxLength 20", "string"],
  ["@maxLength 9", "Email"],
  ["@minItems 1 @maxItems 2", "Email[]"],
  ["@minItems 20", "Set<number>"],
  ["@minItems 12 @maxItems 13", "[number, ...number[]]"],
  ["@uniqueItems @minItems 3", '("a" | "b" | "c")[]'],
  ["@uniqueItems", "[{ on: boolean }, ...{ on: boolean }[]]"],
  ["@validate((day) => day.getUTCFullYear() > 2020)", "Date | null"],
  ["", "Cat | Dog"],
  ["", "Pet | null"],
  ["", "Animal"],
  ["", "Positive"],
];

const companions = FIELDS.map(
  ([tags, type]) => `derive(Arbitrary, Validate).for<{\n/** ${tags} */\nfield: ${type} }>()`,
);
const { all } = runAmong({}, `${DECLARATIONS}\nexport const all = [${companions.join(",\n")}];`);
const invalidValues = (companion, overrides) =>
  SEEDS.map((seed) => companion.arbitrary(seed, overrides)).filter((value) => !companion.is(value));

test("each constraint has a case", () => {
  const written = FIELDS.flatMap(([tags]) => tags.match(/(?<=@)\w+/g) ?? []);
  expect(written).toEqual(expect.arrayContaining(Object.keys(SUBJECTS)));
});

test.each(FIELDS.map((field, index) => [...field, all[index]]))("%s %s passes `is`", (_tags, _type, companion) => {
  expect(invalidValues(companion)).toEqual([]);
});

test("a companion of one variant turns on the constraints of the union, also from another file", () => {
  const pets = `export type Cat = { kind: "cat"; /** @minimum 1 */ lives: number };
    export const Cat = derive(Validate).for<Cat>();
    export type Dog = { kind: "dog"; /** @minimum 1 */ tricks: number };`;
  const main = `import type { Cat, Dog } from "./pets"; export const Pet = derive(Arbitrary).for<Cat | Dog>();`;
  const { Pet } = runAmong({ "pets.ts": pets }, main);
  expect(SEEDS.map((seed) => Pet.arbitrary(seed)).filter((pet) => (pet.lives ?? pet.tricks) < 1)).toEqual([]);
});

test("the other fields are chosen to suit the overrides, which may still be invalid on purpose", () => {
  const { Range, Span } = runAmong(
    {},
    `/** @validate((range) => range.from <= range.to) */
    type Range = { from: number; to: number };
    export const Range = derive(Arbitrary, Validate).for<Range>();
    export class Span extends derive(Arbitrary, Validate).base() {
      constructor(readonly from: number, readonly to: number) { super(); if (from > to) throw new Error("backwards"); }
    }`,
  );
  expect([...invalidValues(Range, { from: 500 }), ...invalidValues(Span, { from: 500 })]).toEqual([]);
  expect(Range.arbitrary(1, { from: 2, to: 1 })).toEqual({ from: 2, to: 1 });
  expect(() => Span.arbitrary(1, { from: 2, to: 1 })).toThrow("backwards");
});

test("a union inside another keeps its errors and its `with`", () => {
  const { Fault, Job } = runAmong(
    {},
    `type Fault = { kind: "lost" } | { kind: "late" };
    export const Fault = derive(Error).for<Fault>();
    /** @arbitrary(with = () => "low") */
    type Level = "low" | "high";
    export const Job = derive(Arbitrary).for<{ fault: Fault | null; level: Level | null }>();`,
  );
  const jobs = SEEDS.map((seed) => Job.arbitrary(seed));
  expect(new Set(jobs.map(({ fault }) => fault && fault instanceof Fault))).toEqual(new Set([null, true]));
  expect(new Set(jobs.map(({ level }) => level))).toEqual(new Set([null, "low"]));
});

test("where no value passes, it throws and gives none that is invalid", () => {
  const main = `const STEP = 10;
    export const Row = derive(Arbitrary, Validate).for<{ /** @minimum 1 @maximum 5 @multipleOf(STEP) */ n: number }>();`;
  expect(() => runAmong({}, main).Row.arbitrary(1)).toThrow("found no valid number");
});
