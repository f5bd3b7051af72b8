const { inspect } = require("node:util");
const { areAlike, sharedObjects } = require("./values");

// A law is given `{ program, companion, make, changes }`, and yields `[kind, detail]` for each way that it is broken.

const show = (value) => inspect(value, { depth: 8, breakLength: Infinity });
const changeOf = ({ original, other }) => `${original} -> ${other}`;

function* cloneLaw({ companion: { clone, equals }, make }) {
  const original = make();
  const copy = clone(original);
  if (!areAlike(original, make())) yield ["changes the original", show(original)];
  if (!areAlike(copy, original)) yield ["differs from the original", `${show(original)}\n${show(copy)}`];
  else if (!equals(copy, original)) yield ["is not equal to the original", show(copy)];
  const shared = sharedObjects(original, copy);
  if (shared.length > 0) yield ["shares an object", show(shared[0])];
}

function* equalityLaw({ companion: { equals }, make, changes }) {
  const original = make();
  if (!equals(original, make())) return yield ["tells a value from its like", show(original)];
  const twin = make([], true);
  if (!equals(original, twin) || !equals(twin, original)) yield ["tells a value from its twin", show(twin)];
  for (const { leaf, value, isAlike } of changes) {
    const expected = Boolean(leaf.skips.eq) || isAlike;
    if (equals(original, value) !== expected || equals(value, original) !== expected)
      yield [expected ? "sees a skipped change" : "misses a change", changeOf(leaf)];
  }
}

function* debugLaw({ program, companion: { debug, debugPretty }, make }) {
  for (const text of [debug(make()), debugPretty(make())]) {
    for (const { shown, skips, isUnprinted } of program.leaves.filter((leaf) => leaf.shown)) {
      if (skips.debug && shown !== "NaN" && text.includes(shown)) yield ["shows a skipped leaf", `${shown} in ${text}`];
      if (!skips.debug && !isUnprinted && !text.includes(shown)) yield ["hides a leaf", `${shown} in ${text}`];
    }
  }
}

function* hashLaw({ companion: { hash }, make, changes }) {
  const expected = hash(make());
  if (expected !== expected >>> 0) yield ["is not an unsigned 32-bit integer", expected];
  if (hash(make()) !== expected || hash(make([], true)) !== expected) yield ["differs between equal values", ""];
  for (const { leaf, value, isAlike } of changes) {
    const isSame = hash(value) === expected;
    if (leaf.skips.hash || isAlike) {
      if (!isSame) yield ["sees a skipped change", changeOf(leaf)];
    } else if (isSame && !leaf.isUnhashed) yield ["misses a change", changeOf(leaf)];
  }
}

function* orderLaw({ program, companion: { compare, partialCompare }, make, changes }) {
  const original = make();
  if (compare(original, make()) !== 0 || compare(original, make([], true)) !== 0) yield ["orders equal values", ""];
  for (const { leaf, value, isAlike } of changes) {
    const order = compare(original, value);
    if (![-1, 0, 1].some((each) => Object.is(each, order))) yield ["is not -1, 0 or 1", show(order)];
    if (order + compare(value, original) !== 0) yield ["is not antisymmetric", changeOf(leaf)];
    if ((order === 0) !== (Boolean(leaf.skips.ord) || isAlike)) yield ["disagrees with Eq", changeOf(leaf)];
    else if (order !== 0 && leaf.sign && order !== leaf.sign) yield ["has the wrong sign", changeOf(leaf)];
    const partial = partialCompare(original, value);
    if (partial !== order && !(partial === undefined && program.value.includes("NaN")))
      yield ["disagrees with PartialOrd", changeOf(leaf)];
  }
  const pairs = changes.slice(0, 6).map(({ index }, place) => make([index, changes.at(-1 - place).index]));
  const sorted = [original, ...pairs, ...changes.slice(0, 6).map(({ value }) => value)].sort(compare);
  if (sorted.some((early, index) => sorted.slice(index).some((late) => compare(early, late) > 0)))
    yield ["is not transitive", ""];
}

/** Each law is checked for the programs that list its derive. */
const LAWS = {
  Clone: cloneLaw,
  Eq: equalityLaw,
  PartialEq: equalityLaw,
  Debug: debugLaw,
  Hash: hashLaw,
  Ord: orderLaw,
};

module.exports = { LAWS };
