const babel = require("@babel/core");
const { parse } = require("@babel/parser");
const fc = require("fast-check");
const { formatCalls, oneAttribute, programs } = require("../support/arbitraries");
const { expanded } = require("../support/compile");

// For a longer search: FUZZ_RUNS=20000 FUZZ_SEED=2 npm test -- -t fuzz
const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 250) };
const syntax = { sourceType: "module", plugins: ["typescript", "decorators"] };

function isValid(source) {
  try {
    return Boolean(parse(source, syntax));
  } catch {
    return false;
  }
}

/** The lower-case names that code uses without declaring them, which can only be a slip of ours. */
function strayNames(code) {
  const names = [];
  babel.traverse(parse(code, syntax), {
    ReferencedIdentifier({ node, parent, scope }) {
      if (!parent.type.startsWith("TS") && /^[a-z_$]/.test(node.name) && !scope.hasBinding(node.name))
        names.push(node.name);
    },
  });
  return names.filter((name) => name !== "globalThis");
}

function outcomeOf(source) {
  try {
    const code = expanded(source);
    expect(strayNames(code)).toEqual([]);
    return "built";
  } catch (error) {
    if (error.name !== "MacroError") throw error;
    expect(error.message).toMatch(/^input\.ts:\d+:\d+: .+ \[DM\d+\]$/ms);
    return "refused";
  }
}

test.each([
  ["attributes", oneAttribute],
  ["formats", formatCalls],
  ["declarations", programs(false)],
  ["declarations with any attribute", programs(true)],
])("fuzz: %s give valid code or a MacroError", (_, sources) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(sources.filter(isValid), (source) => void outcomes.add(outcomeOf(source))),
    settings,
  );
  expect([...outcomes].sort()).toEqual(["built", "refused"]);
});
