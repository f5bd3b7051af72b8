const { compareWithChecker } = require("../support/programs/checker");
const { freeNames } = require("../support/programs/free-names");
const { search, seedsFor } = require("../support/programs/search");

test("a generated program is refused with a located error, or has no free name and keeps the laws", () => {
  const seeds = seedsFor(160);
  const { built, features, faults, refusals } = search(seeds);
  expect(faults).toEqual([]);
  expect(built / seeds.length < 0.9 ? refusals : []).toEqual([]);
  expect(features.size).toBeGreaterThan(90);
});

test("where the model knows a type fully, its fields are those that TypeScript sees", () => {
  const seeds = seedsFor(200);
  const { compared, faults } = compareWithChecker(seeds);
  expect(faults).toEqual([]);
  expect(compared).toBeGreaterThan(seeds.length);
});

test("a name is free unless it is declared, or global in every engine", () => {
  const code = "function f(a) { depth++; return [a, Map, URL, name, process, _helper]; }";
  expect(freeNames(code).sort()).toEqual(["_helper", "depth", "name", "process"]);
});
