const path = require("node:path");
const { Linter } = require("eslint");
const { rule } = require("../../scripts/layers");
const { root } = require("../support/folders");

function lint(file, code) {
  const config = { files: ["**/*.ts"], plugins: { layers: { rules: { rule } } }, rules: { "layers/rule": "error" } };
  const problems = new Linter({ cwd: root }).verify(code, config, path.join(root, "src", file));
  return problems.map(({ messageId }) => messageId);
}

test.each([
  ['import fs from "node:fs";', 1],
  ['require("path");', 1],
  ['import "get-tsconfig";', 1],
  ["process.cwd();", 1],
  ["const f = (process) => process;", 0],
])("only the platform may use Node.js: %s", (code, count) => {
  expect(lint("types/a.ts", code)).toEqual(Array(count).fill("node"));
  expect(lint("platform/node/a.ts", code)).toEqual([]);
});

test("a layer may not import one above it", () => {
  expect(lint("types/a.ts", 'import { DERIVES } from "../derives";')).toEqual(["upward"]);
});

test("a derive imports a lower layer through its index", () => {
  expect(lint("derives/clone/a.ts", 'import { unfold } from "../../types/model/unfold";')).toEqual(["index"]);
  expect(lint("derives/clone/a.ts", 'import { unfold } from "../../types";')).toEqual([]);
});

test("a derive does not reach into the expansion", () => {
  expect(lint("derives/clone/a.ts", "writer.expansion.model;")).toEqual(["expansion"]);
});

test("a derive's file checks or writes, but not both", () => {
  const checks = 'import { fail } from "../../diagnostics";';
  const writes = 'import { Writer } from "../../emit/code";';
  expect([checks, writes, checks + writes].map((code) => lint("derives/clone/a.ts", code))).toEqual([
    [],
    [],
    ["phases"],
  ]);
});
