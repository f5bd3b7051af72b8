const { search, seedsFor } = require("../support/programs/search");
const { areAlike } = require("../support/programs/values");
const { damaged, disagreements, overTheWire } = require("./support");

const MOST_DAMAGED = 300;

function* roundTrip({ companion, make, changes }) {
  for (const value of [make(), ...changes.map((change) => change.value)]) {
    const json = companion.serialize(value);
    const back = companion.deserialize(overTheWire(json));
    if (!areAlike(value, back, { isLoose: true })) yield ["changes a value", JSON.stringify(json)];
  }
}

function* agreement({ companion, make }) {
  const valid = overTheWire(companion.serialize(make()));
  const all = damaged(valid);
  const stride = Math.ceil(all.length / MOST_DAMAGED);
  const inputs = [valid, ...all.filter((_, index) => index % stride === 0)];
  for (const disagreement of disagreements(companion, inputs)) yield ["disagrees with Deserialize", disagreement];
}

const NOT_JSON = [
  "function",
  "symbol",
  "Promise",
  "cycle",
  "zero",
  "RegExp",
  "Headers",
  "URLSearchParams",
  "ArrayBuffer",
];
const BUILT_IN_PARENTS = ["Map parent", "Set parent", "Array parent", "Date parent", "object on a built-in"];
const PASSED_THROUGH = ["unknown", "{}", "type parameter", "index signature"];
const UNBUILDABLE = ["own methods", "interface of methods", "changed parameter", "options object", "frozen"];
// These are read as the declared class, and as the first member that fits.
const NARROWED = ["subclass", "union with a wider member"];

test("a value of a generated type comes back from JSON, and Ajv accepts what Deserialize does", () => {
  const seeds = seedsFor(40);
  const { built, faults } = search(seeds, {
    derives: () => ["Serialize", "Deserialize", "JsonSchema"],
    laws: { Serialize: roundTrip, JsonSchema: agreement },
    without: [...NOT_JSON, ...BUILT_IN_PARENTS, ...PASSED_THROUGH, ...UNBUILDABLE, ...NARROWED],
  });
  expect(faults).toEqual([]);
  expect(built).toBeGreaterThan(seeds.length / 2);
});
