const path = require("node:path");
const { withImport } = require("./support/compile");
const { root } = require("./support/folders");

// babel-plugin-macros would take a plain `require` of this name for a macro.
const { analyze } = require(path.join(root, "dist/macro"));

function problemsOf(source) {
  const { all, warnings } = analyze(withImport(source), "input.ts").expansion.problems;
  return [...all, ...warnings];
}

const on = (attribute, body, derives = "Display") =>
  `/** ${attribute} */\ntype T = ${body};\nderive(${derives}).for<T>();`;
const onField = (attribute, derives, type = "number") => on("", `{ /** ${attribute} */ a: ${type} }`, derives);

test.each([
  ["DM311", "Write `default_value = 3`.", onField("@serde(default = 3)", "Deserialize")],
  ["DM311", "Write `default_value = -1`.", onField("@serde(default = -1)", "Deserialize")],
  ["DM311", "Write `default_value = true`.", onField("@serde(default = true)", "Deserialize", "boolean")],
  ["DM311", "Write `default_value = []`.", onField("@serde(default = [])", "Deserialize", "1[]")],
  ["DM311", 'Write `default_value = "http://x/"`.', onField('@serde(default = "http://x/")', "Deserialize", "string")],
  ["DM311", "For a function, write `default = port`.", onField('@serde(default = "port")', "Deserialize")],
  ["DM311", "On a whole type, give a function", on("@serde(default = { a: 1 })", "{ a: number }", "Deserialize")],
  ["DM311", "Write a function.", onField("@serde(skip_serializing_if = true)", "Serialize")],
])("%s advises: %s", (code, advice, source) => {
  const [{ about }] = problemsOf(source);
  expect([about.code, about.fix]).toEqual([code, expect.stringContaining(advice)]);
});
