const path = require("node:path");
const { replacementFor } = require("../../dist/lint/replacements");
const { withImport } = require("../support/compile");
const { root } = require("../support/folders");

// babel-plugin-macros would take a plain `require` of this name for a macro.
const { analyze } = require(path.join(root, "dist/macro"));
const { nodePlatform } = require("../../dist/platform/node");

function problemsOf(source) {
  const { all, warnings } = analyze(withImport(source), "input.ts", nodePlatform).expansion.problems;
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
  ["DM306", "Write `skip`.", onField("@debug(skp)", "Debug")],
  ["DM306", "Write `transparent`.", on("@error(transparant)", "{ a: Error }", "Error")],
  ["DM306", "Write `doc_comments`.", on("@display(doc_comment)", '"a" | "b"')],
  ["DM302", "Write `@debug(skip)`.", on("", "{\n// @Debug(skip)\na: 1 }", "Debug")],
  ["DM402", "Write `_variant`.", on('@display("<{_varaint}>")', '"a" | "b"')],
  ["DM309", "before the default variant", on('@default("b")', '"a" | "b"', "Default")],
  ["DM108", "Write `.for<T>()`.", "type T = { a: 1 };\nderive(Debug).for(T);"],
  ["DM108", "Write `.for<T>()`.", "interface T { a: 1 }\nconst T = derive(Debug).for(T);"],
  ["DM108", "Write `.for<T>()`.", "class T {}\nderive(Debug).for(T);"],
])("%s advises: %s", (code, advice, source) => {
  const [{ about }] = problemsOf(source);
  expect([about.code, about.fix]).toEqual([code, expect.stringContaining(advice)]);
});

const inClass = (attribute, body) => `/** ${attribute} */\nclass A extends derive(Display).base() { ${body} }`;
const importing = (names, listed) =>
  `import { derive, ${names} } from "derive.macro";\nderive(${listed}).for<"Dispaly">();\nderive(${listed}).for<"b">();`;

test.each([
  ['"{self.label()}"', inClass('@display("{label}")', 'label() { return ""; }')],
  ['"{self.label()}"', inClass('@display("{label()}")', 'label() { return ""; }')],
  ['"{self.label}"', inClass('@display("{label}")', 'get label() { return ""; }')],
  ['@display("{a}!") */', on('@display: "{a}!"', "{ a: 1 }")],
  ['@display("{a} and {b}") */', on("@display {a} and {b}", "{ a: 1; b: 2 }")],
  ['@display("{a}") for people */', on('@display "{a}" for people', "{ a: 1 }")],
  ["@display(lowercase) */", on("@display lowercase", '"A" | "B"')],
  ["{ nmae: name }", on('@display("{}", JSON.stringify({ nmae }))', "{ name: 1 }")],
  ['"{n:.2}"', on('@display("{n.2}")', "{ n: number }")],
  ["@serde(skip)", onField("@sedre(skip)", "Serialize")],
  ['derive(Display).for<"Dispaly">', importing("Dispaly", "Dispaly")],
  ["Display as Shown", importing("Dispaly as Shown", "Shown")],
])("the suggestion that writes %s mends the program", (mended, source) => {
  const { start, end, text } = replacementFor(problemsOf(source)[0]);
  const changed = source.slice(0, start) + text + source.slice(end);
  expect(changed).toContain(mended);
  expect(problemsOf(changed).map(({ about }) => about.text)).toEqual([]);
});

test.each([
  ["a function whose name is near an option's", `const name = () => "";\n${on("@display(name)", '"a" | "b"')}`],
  ["a constant with its type's name", 'const T = { A: "a" } as const;\ntype T = "a";\nderive(Display).for(T);'],
  ...["@Index()", '@Index("by_a")', "@index({ unique: true })", "@Default(0)", "@indexed()"].map((decorator) => [
    `a commented-out ${decorator}`,
    on("", `{\n// ${decorator}\n// @Column()\na: Date }`, "Debug"),
  ]),
])("%s is no mistake", (_, source) => {
  expect(problemsOf(source).map(({ about }) => about.text)).toEqual([]);
});
