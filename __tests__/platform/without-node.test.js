const vm = require("node:vm");
const { buildSync } = require("esbuild");
const { root } = require("../support/folders");

/** A host of a few lines, whose files are the keys of an object. */
const HOST = `
  const { default: generate } = require("@babel/generator");
  const { applyEdits } = require("./dist/emit/output/apply");
  const { removeImports } = require("./dist/emit/output/imports");
  const { analyze } = require("./dist/macro");
  globalThis.expand = (texts) => {
    const files = {
      main: "./main",
      checkedName: "./main",
      realPath: (name) => name,
      read: (name) => (name in texts ? { text: texts[name] } : undefined),
      resolve: (specifier) => (specifier in texts ? specifier : undefined),
      ambientFiles: () => [],
      augmenters: () => [],
      tentatively: (work) => ((value) => ({ value, commit: () => value }))(work()),
      compile: () => "this host has none",
    };
    const platform = { absolutePath: (name) => name, shortName: (name) => name, filesAround: () => files };
    const plan = analyze(texts["./main"], "./main", platform);
    const { module, problems } = plan.expansion;
    if (problems.all.length > 0) return problems.all[0].about.text;
    applyEdits(plan);
    removeImports(module);
    return generate(module.ast).code;
  };`;

describe("the core, bundled for a browser and run with the language's own globals alone", () => {
  const context = vm.createContext({});
  const IMPORTS = 'import { derive, Debug, Serialize } from "derive.macro"; import type { Point } from "./point";';

  beforeAll(() => {
    // For this platform, esbuild fails on any import of a module of Node's. Babel's packages read `process.env`.
    const options = { platform: "browser", bundle: true, write: false, define: { "process.env": "{}" } };
    vm.runInContext(
      buildSync({ ...options, stdin: { contents: HOST, resolveDir: root } }).outputFiles[0].text,
      context,
    );
  });

  test("expands a type of another file, which the host provides", () => {
    const code = context.expand({
      "./point": "export interface Point { x: number; seen: Date }",
      "./main": `${IMPORTS} const Points = derive(Debug, Serialize).for<Point>();`,
    });
    const Points = new Function(`${code.replace(/^import type .*/m, "")}; return Points;`)();
    expect(Points.serialize({ x: 1, seen: new Date(0) })).toEqual({ x: 1, seen: "1970-01-01T00:00:00.000Z" });
  });

  test("says why the host has no TypeScript", () => {
    const text = context.expand({
      "./point": "declare function make(): { x: number }; export type Point = ReturnType<typeof make>;",
      "./main": `${IMPORTS} const Points = derive(Serialize).for<Point>();`,
    });
    expect(text).toContain("this host has none");
  });
});
