const fs = require("node:fs");
const path = require("node:path");
const generate = require("@babel/generator").default;
const { parse } = require("@babel/parser");
const t = require("@babel/types");
const babel = require("@babel/core");
const { transformIfUsed } = require("../../dist/hosts/shared/transform");
const { withSyntaxOf } = require("../../dist/syntax/reader/parse");
const { withImport } = require("./compile");
const { root } = require("./folders");

const macros = [require("babel-plugin-macros"), { resolvePath: () => require.resolve("../../dist") }];

function parsed(code, filename) {
  const options = { sourceType: "unambiguous", attachComment: false, allowUndeclaredExports: true };
  return withSyntaxOf(filename, code, (plugins) => parse(code, { ...options, plugins }));
}

/** A program apart from its comments, layout, brackets and empty statements. */
function essence(code, filename) {
  const { program } = parsed(code, filename);
  t.traverseFast(program, (node) => {
    if (node.extra?.parenthesized) node.extra.parenthesized = false;
    for (const key of ["body", "consequent"])
      if (Array.isArray(node[key])) node[key] = node[key].filter(({ type }) => type !== "EmptyStatement");
  });
  return generate(program, { compact: false }).code;
}

function underBabel(source, filename) {
  const options = { filename, configFile: false, compact: false, sourceType: "unambiguous", plugins: [macros] };
  return withSyntaxOf(filename, source, (plugins) =>
    babel.transformSync(source, { ...options, parserOpts: { plugins } }),
  ).code;
}

function expectSameProgram(source, filename) {
  const { code } = transformIfUsed(source, filename);
  const expected = essence(underBabel(source, filename), filename);
  expect(essence(code, filename)).toBe(expected);
  const onItsLines = transformIfUsed(source, filename, { keepsLines: true }).code;
  expect(essence(onItsLines, filename)).toBe(expected);
  expect(onItsLines.split("\n").length).toBe(source.split("\n").length);
}

/** A test for each TypeScript file of a folder. */
function testPatchesOf(folder) {
  const names = fs.readdirSync(path.join(root, folder)).filter((name) => name.endsWith(".ts"));
  test.each(names)("%s is the same program as under Babel", (name) => {
    const filename = path.join(root, folder, name);
    expectSameProgram(withImport(fs.readFileSync(filename, "utf8")), filename);
  });
}

module.exports = { expectSameProgram, testPatchesOf };
