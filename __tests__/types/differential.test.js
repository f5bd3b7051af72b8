const { misreadTypesIn } = require("../../dist/lint/types/readings");
const { differenceBetween } = require("../../dist/lint/types/differences");
const { generatedFiles, planOf } = require("./generated-types");

// For a longer search: PROGRAMS=200 npx jest differential
const SEEDS = Array.from({ length: Number(process.env.PROGRAMS ?? 3) }, (_, seed) => seed);
const TYPES = 40;

test.each(SEEDS)("the reader and the checker agree on generated program %i", (seed) => {
  const plan = planOf(generatedFiles(seed, TYPES));
  const problems = [...plan.expansion.problems.all, ...misreadTypesIn(plan)];
  expect(problems.map(({ span, about }) => `${span.file.excerpt(span)}: ${about.text}`)).toEqual([]);
  expect(plan.inputs).toHaveLength(TYPES);
});

test("the comparison finds each kind of difference", () => {
  const pairs = [
    ["{ a: 1; b: 2 }", "{ a: 1 }", ".b"],
    ["{ a?: 1 }", "{ a: 1 }", ".a?"],
    ["{ a: { b: string }[] }", "{ a: { b: number }[] }", ".a[].b"],
    ["{ a: 1 | 2 }", "{ a: 1 | 2 | 3 }", ".a"],
    ["{ k: 1; a: 1 } | { k: 2; a: 1 }", "{ k: 1; a: 1 } | { k: 2; a: 2 }", ".a"],
    ["[1, 2]", "[1, 2, 3]", "[2]"],
    ["{ a: `x${string}` }", "{ a: `y${string}` }", ".a"],
    ["{ [k: string]: 1 }", "{ [k: string]: 2 }", "[string]"],
    ["Map<string, 1>", "Map<number, 1>", ".keys()"],
    ["{ a: unknown }", "{ a: Date }", ".a"],
  ];
  const calls = pairs.flatMap((pair) => pair.slice(0, 2).map((type) => `derive(Clone).for<${type}>();`));
  const { inputs } = planOf({ "main.ts": calls.join("\n") });
  const paths = pairs.map((_, index) => differenceBetween(inputs[2 * index].type, inputs[2 * index + 1].type)?.path);
  expect(paths).toEqual(pairs.map((pair) => pair[2]));
});
