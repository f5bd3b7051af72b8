const { search, seedsFor } = require("../support/programs/search");
const { damaged } = require("../json/support");

function* acceptsItsValues({ companion, make, changes }) {
  for (const value of [make(), ...changes.map((change) => change.value)]) {
    const { error } = companion.tryValidate(value);
    if (!companion.is(value)) yield ["refuses a value of the type", error?.message];
  }
  const value = make();
  const isShallow = (data, depth) =>
    Object(data) !== data || (depth > 0 && Object.values(data).every((part) => isShallow(part, depth - 1)));
  for (const other of isShallow(value, 6) ? damaged(value).slice(0, 200) : [])
    if (companion.is(other) !== companion.tryValidate(other).ok)
      yield ["`is` and `tryValidate` disagree", String(other)];
}

test("Validate accepts the values of a generated type, and its two ways of checking agree", () => {
  const seeds = seedsFor(12);
  const { built, faults } = search(seeds, {
    derives: () => ["Validate"],
    laws: { Validate: acceptsItsValues },
    without: ["cycle"],
  });
  expect(faults).toEqual([]);
  expect(built).toBeGreaterThan(seeds.length / 2);
});
