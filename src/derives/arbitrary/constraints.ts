import { js, type Code, type Constraint } from "../../define";

/** The tightest limit that any of these tags sets. Undefined if none does. */
export function tightest(constraints: readonly Constraint[], tags: readonly string[], end: "lower" | "upper"): unknown {
  const limits = constraints.filter(({ tag }) => tags.includes(tag)).map(({ value }) => value);
  if (limits.length < 2) return limits[0];
  return js`${limits}.reduce((a, b) => ${end === "lower" ? js`a > b` : js`a < b`} ? a : b)`;
}

export function boundsOf(constraints: readonly Constraint[], unit: "Length" | "Items"): [unknown, unknown] {
  return [tightest(constraints, [`min${unit}`], "lower"), tightest(constraints, [`max${unit}`], "upper")];
}

type Tests = Record<string, ((limit: unknown) => Code) | undefined>;

const NUMBER_TESTS: Tests = {
  minimum: (limit) => js`value >= ${limit}`,
  maximum: (limit) => js`value <= ${limit}`,
  exclusiveMinimum: (limit) => js`value > ${limit}`,
  exclusiveMaximum: (limit) => js`value < ${limit}`,
  integer: () => js`Number.isInteger(Number(value))`,
  // A remainder is exact for whole steps, but `0.3 % 0.1` is not 0.
  multipleOf: (step) => js`(Number.isInteger(Number(value)) && Number.isInteger(Number(${step}))
    ? !(BigInt(value) % BigInt(${step}))
    : Number.isInteger(Number((Number(value) / Number(${step})).toPrecision(15))))`,
};
const STRING_TESTS: Tests = {
  minLength: (limit) => js`[...value].length >= ${limit}`,
  maxLength: (limit) => js`[...value].length <= ${limit}`,
  pattern: (pattern) => js`value.search(${pattern}) >= 0`,
};
const LIST_TESTS: Tests = {
  minItems: (limit) => js`[...value].length >= ${limit}`,
  maxItems: (limit) => js`[...value].length <= ${limit}`,
};

function testsFrom(tests: Tests, constraints: readonly Constraint[]): Code[] {
  return constraints.flatMap(({ tag, value }) => tests[tag]?.(value) ?? []);
}

// Each of these gives conditions on a variable called `value`.
export const numberTests = (constraints: readonly Constraint[]): Code[] => testsFrom(NUMBER_TESTS, constraints);
export const stringTests = (constraints: readonly Constraint[]): Code[] => testsFrom(STRING_TESTS, constraints);
export const listTests = (constraints: readonly Constraint[]): Code[] => testsFrom(LIST_TESTS, constraints);

/** For a value that may be of several kinds. Each constraint is about its own kind alone. */
export function testsByKind(constraints: readonly Constraint[]): Code[] {
  return [
    ...numberTests(constraints).map((test) => js`(typeof value !== "number" && typeof value !== "bigint" || ${test})`),
    ...stringTests(constraints).map((test) => js`(typeof value !== "string" || ${test})`),
    ...listTests(constraints).map((test) => js`(!Array.isArray(value) && !(value instanceof Set) || ${test})`),
  ];
}

/** The user's `@validate` functions, which an absent value need not pass. */
export function validateTests(constraints: readonly Constraint[]): Code[] {
  return constraints
    .filter(({ tag }) => tag === "validate")
    .map(({ value: passes }) => js`(value == null || ${passes}(value) !== false)`);
}
