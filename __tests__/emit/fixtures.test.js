const fs = require("node:fs");
const path = require("node:path");
const prettier = path.join(path.dirname(require.resolve("prettier/package.json")), "bin/prettier.cjs");
const { execFileSync } = require("node:child_process");
const { withoutHelpers } = require("../../scripts/without-helpers");
const { expanded, refusal } = require("../support/compile");
const { folderWith } = require("../support/folders");

const folder = path.join(__dirname, "../../__fixtures__");
const fixtures = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]);

expect.addSnapshotSerializer({
  test: (value) => value?.input !== undefined,
  serialize: ({ input, output }) => `${input}\n      ↓ ↓ ↓\n\n${output}`,
});

/** What is left to run, without comments or layout. */
function essence(code) {
  const options = {
    filename: "input.ts",
    configFile: false,
    comments: false,
    compact: true,
    presets: ["@babel/preset-typescript"],
  };
  return require("@babel/core").transformSync(code, options).code;
}

const SAVINGS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2)),
  "trailing spaces and no last newline": (text) => text.replaceAll("\n", "  \n").trimEnd(),
  "other scripts": (text) => `/* 😀 日本語 עברית */ ${text}`,
};

test.each(fixtures)("%s", (name, input) => {
  expect({ input, output: withoutHelpers(expanded(input, name)) }).toMatchSnapshot();
});

test.each(Object.entries(SAVINGS))(
  "a file saved with %s gives the same code, and the same lines in errors",
  (_, save) => {
    for (const [, input] of fixtures) expect(essence(expanded(save(input)))).toBe(essence(expanded(input)));
    const mistaken =
      '\n/**\n * Prose.\n * @display(\n *   "{y}",\n * )\n */\ntype One = { x: number };\nderive(Display).for<One>();\n';
    expect(refusal(save(mistaken))).toContain("input.ts:5:8: `y`");
  },
);

test.each([40, 200])("a file that Prettier wraps at %i gives the same code", (width) => {
  const cwd = folderWith(Object.fromEntries(fixtures));
  execFileSync(process.execPath, [prettier, "--print-width", `${width}`, "--write", "."], { cwd });
  for (const [name, input] of fixtures) {
    const formatted = fs.readFileSync(path.join(cwd, name), "utf8");
    expect(essence(expanded(formatted))).toBe(essence(expanded(input)));
  }
});

test("a Display with plain placeholders inlines no helper", () => {
  const code = expanded(
    '/** @display("{a}, {b}") */\ntype Pair = { a: number; b: string };\nexport const Pair = derive(Display).for<Pair>();',
  );
  expect(withoutHelpers(code)).toBe(code);
});

test("a helper appears once, however often it is used", () => {
  expect(
    expanded('export const texts = [format("{:.1}", 1), format("{:.2}", 2)];').match(/(function|const) _fixed\b/g),
  ).toHaveLength(1);
});
