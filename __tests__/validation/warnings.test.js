const path = require("node:path");
const { nodePlatform } = require("../../dist/platform/node");
const { withImport } = require("../support/compile");

// babel-plugin-macros would take a plain `require` of this name for a macro.
const { analyze } = require(path.join(__dirname, "../../dist/macro"));

function warningsOf(tags, derives, type = "number") {
  const source = `export type Row = { /** ${tags} */ a: ${type} };\nexport const Row = derive(${derives}).for<Row>();`;
  return warningsIn(source);
}

function warningsIn(source) {
  const { problems } = analyze(withImport(source), "input.ts", nodePlatform).expansion;
  expect(problems.all).toEqual([]);
  return problems.warnings.map(({ about }) => `${about.text} ${about.fix}`);
}

test.each([
  ["@minimum 1", "Deserialize", "`@minimum` has no effect: constraints are checked only where Validate is listed."],
  ["@integer", "FromForm", "Add Validate to the list of derives."],
  ["@maximum(2)", "JsonSchema", "Add Validate"],
  ["@skip", "Serialize", "Write `@serde(skip)`."],
  ["@skip", "Debug, Serialize", "Write `@debug(skip)` or `@serde(skip)`."],
  ["@secret", "Debug", "Write `@debug(skip)`"],
  ['@rename("b")', "Serialize", 'Write `@serde(rename = "b")`.'],
  ["@derive(Clone, Eq)", "Debug", "List them in the call: `derive(Clone, Eq).for<…>()`."],
  ["@default 3", "Deserialize", "`@default 3` has no effect: Deserialize does not use it unless it is asked to."],
  ["@min 1", "Validate", "Write `@minimum`, `@minLength` or `@minItems`."],
  ["@email", "Validate", "Write `@format email`."],
  ["@minlength 1", "Validate", "Write `@minLength`."],
])("%s under %s gets a warning", (tags, derives, text) => {
  expect(warningsOf(tags, derives)).toEqual([expect.stringContaining(text)]);
});

test.each([
  ["@minimum 1", "Deserialize, Validate"],
  ["@minimum 1", "Serialize, Debug"],
  ["@minimum 1 @allow(DM706)", "Deserialize"],
  ["@format int64", "Deserialize"],
  ["@default 3", "FromForm"],
  ["@default 3 @serde(default)", "Deserialize"],
  ["@url of the page", "Validate"],
  ["Write `@skip` elsewhere", "Serialize"],
])("%s under %s gets none", (tags, derives) => {
  expect(warningsOf(tags, derives)).toEqual([]);
});

test("in a union of aliases, only one that does not list Validate gets a warning", () => {
  const warnings = warningsIn(`
    /** @format email */ type Email = string;
    export const Email = derive(Validate).for<Email>();
    /** @minLength 2 */ type Name = string;
    export const Login = derive(Deserialize).for<{ who: Email | Name }>();`);
  expect(warnings).toEqual([expect.stringContaining("`@minLength` has no effect")]);
});
