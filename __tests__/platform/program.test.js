const fs = require("node:fs");
const path = require("node:path");
const { analyze } = require(`../../dist/macro`);
const { nodePlatform } = require("../../dist/platform/node");
const { realPathOf } = require("../../dist/platform/node/contents");
const { outlineOf } = require("../../dist/platform/node/outline");
const { isInRange } = require("../../dist/platform/node/typescript/version");
const { expand } = require("../../dist/hosts/expand");
const { folderWith, writeFiles } = require("../support/folders");
const { link } = require("../support/reading");

const MACRO = 'import { derive, Serialize } from "derive.macro";';
const EVERYTHING = { id: 1, role: 2, other: 3 };

/** The keys that Serialize writes for the type `T` of a file. */
function keysIn(folder, text, main = "src/main.ts") {
  const source = `${MACRO} ${text}\nconst Json = derive(Serialize).for<T>();`;
  const { code } = expand(source, { filename: path.join(folder, main) });
  const script = require("esbuild").transformSync(`${code}; done(Json)`, { loader: "ts", format: "cjs" }).code;
  let Json;
  new Function("done", "require", "module", script)(
    (value) => (Json = value),
    () => ({}),
    {},
  );
  return Object.keys(Json.serialize(EVERYTHING)).sort();
}

const adding = (from, body = "interface T { role: number }") => `export {}; declare module "${from}" { ${body} }`;
const OWN = "export interface T { id: number }";
const CORE = {
  "tsconfig.json": { include: ["src"] },
  "node_modules/core/index.d.ts": `${OWN} export namespace N { interface T { id: number } }`,
  "node_modules/plugin/index.d.ts": 'export * from "./inner";',
  "node_modules/plugin/inner.d.ts": adding(
    "core",
    "interface T { role: number } namespace N { interface T { other: 3 } }",
  ),
};
const FROM_CORE = 'import type { T } from "core";';

describe("what `declare module` adds is read when it comes from", () => {
  test.each([
    ["a package that is imported by name", `${FROM_CORE} import { a } from "plugin";`, {}],
    ["a package that another file imports", FROM_CORE, { "src/server.ts": 'import { a } from "plugin";' }],
    ["a package in `types`", FROM_CORE, { "tsconfig.json": { compilerOptions: { types: ["plugin"] } } }],
    ["a reference comment", FROM_CORE, { "src/env.d.ts": '/// <reference types="plugin" />' }],
    [
      "a package that another file imports, to a type that TypeScript works out",
      'import type * as core from "core"; type T = ReturnType<() => core.T>;',
      { "src/server.ts": 'import { a } from "plugin";' },
    ],
    ["another file, to an interface of the deriving file", OWN, { "src/more.ts": adding("./main") }],
    [
      "an imported file that the tsconfig leaves out",
      `${OWN} import { a } from "../more";`,
      { "more.ts": adding("./src/main") },
    ],
  ])("%s", (_, text, files) => {
    expect(keysIn(folderWith({ ...CORE, ...files }), text)).toEqual(["id", "role"]);
  });

  test("a package, to an interface in a namespace", () => {
    const text = 'import type { N } from "core"; import "plugin"; type T = N.T;';
    expect(keysIn(folderWith(CORE), text)).toEqual(["id", "other"]);
  });

  test("a linked folder, even one that holds a link to itself", () => {
    const folder = folderWith({ ...CORE, "shared/more.d.ts": adding("core") });
    link(folder, "src/types", "shared");
    link(folder, "shared/again", "shared");
    expect(keysIn(folder, FROM_CORE)).toEqual(["id", "role"]);
  });

  test("a file that had none before", () => {
    const folder = folderWith({ ...CORE, "src/more.ts": "export {};" });
    expect(keysIn(folder, OWN)).toEqual(["id"]);
    writeFiles(folder, { "src/more.ts": adding("./main") });
    expect(keysIn(folder, OWN)).toEqual(["id", "role"]);
  });
});

test("a package that is only mentioned adds nothing", () => {
  const folder = folderWith({ ...CORE, "src/a.ts": `// import "plugin"\nexport const a = 'import "plugin"';` });
  expect(keysIn(folder, FROM_CORE)).toEqual(["id"]);
});

describe("an import is found where tsc finds it", () => {
  const WRONG = "export interface T { other: number }";

  test("under a config that an ancestor references", () => {
    const folder = folderWith({
      "tsconfig.json": { files: [], references: [{ path: "./app" }, { path: "./tsconfig.test.json" }] },
      "tsconfig.test.json": { include: ["app/test"], compilerOptions: { paths: { t: ["./right.ts"] } } },
      "app/tsconfig.json": { include: ["src"], compilerOptions: { paths: { t: ["../wrong.ts"] } } },
      "right.ts": OWN,
      "wrong.ts": WRONG,
    });
    expect(keysIn(folder, 'import type { T } from "t";', "app/test/main.ts")).toEqual(["id"]);
  });

  test("from where a linked folder is linked", () => {
    const files = { "far/types/a.ts": 'export * from "../t";', "far/t.ts": WRONG, "src/t.ts": OWN };
    const folder = folderWith(files);
    link(folder, "src/types", "far/types");
    expect(keysIn(folder, 'import type { T } from "./types/a";')).toEqual(["id"]);
  });

  test("under the `resolution-mode` that it names", () => {
    const folder = folderWith({
      "node_modules/p/package.json": { exports: { import: "./m.d.ts", require: "./c.d.ts" } },
      "node_modules/p/m.d.ts": WRONG,
      "node_modules/p/c.d.ts": OWN,
    });
    expect(keysIn(folder, 'import type { T } from "p" with { "resolution-mode": "require" };')).toEqual(["id"]);
  });

  test("for JSON behind `paths`", () => {
    const compilerOptions = { paths: { "@/*": ["./data/*"] } };
    const folder = folderWith({ "tsconfig.json": { compilerOptions }, "data/a.json": { id: 1 } });
    expect(keysIn(folder, 'import type a from "@/a.json"; type T = typeof a;')).toEqual(["id"]);
  });
});

test("the link to a package is reported, and followed anew when it changes", () => {
  const stored = (version) => `node_modules/.pnpm/p@${version}/node_modules/p`;
  const folder = folderWith({
    [`${stored(1)}/index.d.ts`]: OWN,
    [`${stored(2)}/index.d.ts`]: "export interface T { role: number }",
  });
  const text = 'import type { T } from "p";';
  link(folder, "node_modules/p", stored(1));
  const plan = analyze(`${MACRO} ${text} derive(Serialize).for<T>();`, path.join(folder, "src/main.ts"), nodePlatform);
  expect([...plan.expansion.model.project.links]).toContain(path.join(folder, "node_modules/p"));
  fs.unlinkSync(path.join(folder, "node_modules/p"));
  link(folder, "node_modules/p", stored(2));
  expect(keysIn(folder, text)).toEqual(["role"]);
});

test("a real path is found on a drive where the native call fails", () => {
  const folder = folderWith({ "a/b.ts": "" });
  link(folder, "c", "a");
  const native = jest.spyOn(fs.realpathSync, "native").mockImplementation(() => {
    throw new Error("EISDIR");
  });
  const real = realPathOf(path.join(folder, "c/b.ts"));
  native.mockRestore();
  expect(real).toBe(path.join(folder, "a/b.ts"));
});

test.each([
  "declare namespace A { export interface B {} }",
  "// import nothing\n/* export {} */ interface A {}",
  'type A = import("a").B; type C = "export"; type D = `import ${A}`;',
  'declare module "a" { import b from "b"; export = b; }',
  'type A = import("a", { with: { "resolution-mode": "import" } }).B; declare namespace C { export {} }',
  "import A = B.C;",
  'import a = require("a");',
  'interface A { export: 1 } import "a";',
  'import type { A } from "a";',
  "declare namespace A {} export = A;",
])("%s is a module to us if it is one to tsc", (text) => {
  const ts = require("typescript");
  expect(outlineOf(text).isModule).toBe(ts.isExternalModule(ts.createSourceFile("a.d.ts", text, 99)));
});

test("ranges of versions mean what they do to tsc", () => {
  const { VersionRange } = require("typescript");
  const ranges = [
    "*",
    "5",
    "5.x",
    "5.2",
    ">5.2",
    ">= 5.2",
    "<5.2",
    "<=5.2",
    "~5.2.1",
    "^5.2",
    "5.0 - 5.2",
    "<5 || >=6",
    ">4 <5.3",
    "new",
  ];
  for (const version of ["5.0.4", "5.2.0", "5.2.2", "5.10.1", "6.0.3"]) {
    const admitted = ranges.filter((range) => VersionRange.tryParse(range)?.test(version));
    expect(ranges.filter((range) => isInRange(version, range))).toEqual(admitted);
  }
});
