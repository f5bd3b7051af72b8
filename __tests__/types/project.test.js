const fs = require("node:fs");
const path = require("node:path");
const parser = require("@babel/parser");
const { renderProblems } = require("../../dist/diagnostics/render");
const { nodePlatform } = require("../../dist/platform/node");
const { Project } = require("../../dist/types/resolve/project");
const { folderWith, writeFiles } = require("../support/folders");
const { link, mainModule } = require("../support/reading");

const T = "export type T = 1;";

function follow(folder, from, dotted = "T", { main = "src/main.ts", space = "type", text = "// main" } = {}) {
  const module = mainModule(path.join(folder, main), text);
  const project = new Project(module, nodePlatform);
  const [name, ...rest] = dotted.split(".");
  const relative = (names) => [...names].map((each) => path.relative(folder, each).replaceAll(path.sep, "/"));
  const declaration = project.imported({ from, name, typeOnly: true }, rest, space, module.source.span(0, 2));
  return {
    project,
    declaration,
    file: relative([declaration.span.file.filename])[0],
    dependencies: relative(project.dependencies).sort(),
    missing: relative(project.missingDependencies).sort(),
  };
}

function refusal(files, ...rest) {
  const folder = folderWith(files);
  try {
    follow(folder, ...rest);
  } catch (error) {
    return renderProblems([error]).replaceAll(folder + path.sep, "");
  }
  throw new Error("This was expected to be refused.");
}

const options = (compilerOptions, more) => ({ compilerOptions, ...more });
const inPackage = (manifest, files, name = "p") =>
  Object.fromEntries(
    Object.entries({ "package.json": { name, ...manifest }, ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );

describe("an import is found where tsc finds it", () => {
  // The last file of each is the right one.
  test.each([
    ["no ending", "./a", { "src/a.js": T, "src/a.d.ts": T, "src/a.ts": T }],
    [".js for .tsx", "./a.js", { "src/a.js": T, "src/a.tsx": T }],
    [".mjs for .d.mts", "./a.mjs", { "src/a.ts": T, "src/a.d.mts": T }],
    [".ts", "../a.ts", { "a.ts": T }],
    ["a dotted name", "./a.types", { "src/a.ts": T, "src/a.types.ts": T }],
    ["a folder", "./a", { "src/a/index.ts": T }],
    ["its own folder", ".", { "src.ts": T, "src/index.ts": T }],
    ["a folder with a manifest", "./a", { "src/a/package.json": { types: "t.d.ts" }, "src/a/t.d.ts": T }],
    ["JavaScript, last", "./a", { "src/a.js": "export class T {}" }],
    ["paths", "@/a", { "tsconfig.json": options({ paths: { "@/*": ["./no/*", "./lib/*"] } }), "lib/a/index.ts": T }],
    ["baseUrl", "lib/a", { "tsconfig.json": options({ baseUrl: "." }), "lib/a.ts": T }],
    [
      "paths that are inherited",
      "~/a.js",
      {
        "tsconfig.json": '\uFEFF{ /* a comment */ "extends": "./configs/base", }',
        "configs/base.json": options({ paths: { "~/*": ["../lib/*"] } }),
        "lib/a.ts": T,
      },
    ],
    [
      "paths beside a parent config that is missing",
      "~/a",
      {
        "tsconfig.json": options({ paths: { "~/*": ["./lib/*"] } }, { extends: "./.generated/x.json" }),
        "lib/a.ts": T,
      },
    ],
    [
      "paths in a referenced config",
      "@/a",
      {
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
        "tsconfig.node.json": options({ paths: { "@/*": ["./no/*"] } }, { include: ["vite.config.ts"] }),
        "tsconfig.app.json": options({ paths: { "@/*": ["./src/*"] } }, { include: ["src"] }),
        "no/a.ts": T,
        "src/a.ts": T,
      },
    ],
    ["rootDirs", "./a", { "tsconfig.json": options({ rootDirs: ["src", "made"] }), "made/a.d.ts": T }],
    ["moduleSuffixes", "./a", { "tsconfig.json": options({ moduleSuffixes: [".ios", ""] }), "src/a.ios.ts": T }],
    ["imports", "#lib/a", { "package.json": { imports: { "#lib/*": "./lib/*.js" } }, "lib/a.ts": T }],
    ["its own name", "me/a", { "package.json": { name: "me", exports: { "./a": "./lib/a.js" } }, "lib/a.ts": T }],
    [
      "imports that name the output",
      "#a",
      {
        "package.json": { imports: { "#a": "./dist/a.js" } },
        "tsconfig.json": options({ rootDir: "src", outDir: "dist" }),
        "src/a.ts": T,
      },
    ],
    ["types", "p", inPackage({ main: "m.js", types: "t.d.ts" }, { "m.js": "", "m.d.ts": T, "t.d.ts": T })],
    ["beside main", "p", inPackage({ main: "lib/m.js" }, { "lib/m.js": "", "lib/m.d.ts": T })],
    ["a subpath", "p/lib/a", inPackage({}, { "lib/a.js": "", "lib/a.d.ts": T })],
    [
      "a condition after one without declarations",
      "p",
      inPackage({ exports: { import: "./m.mjs", types: "./t.d.ts" } }, { "m.mjs": "", "t.d.ts": T }),
    ],
    [
      "a custom condition",
      "p",
      {
        "tsconfig.json": options({ customConditions: ["source"] }),
        ...inPackage({ exports: { source: "./s.ts", types: "./t.d.ts" } }, { "t.d.ts": T, "s.ts": T }),
      },
    ],
    [
      "require, in CommonJS",
      "p",
      {
        "tsconfig.json": options({ module: "nodenext" }),
        ...inPackage({ exports: { import: "./m.mjs", require: "./m.cjs" } }, { "m.d.mts": T, "m.d.cts": T }),
      },
    ],
    [
      "typesVersions",
      "p",
      inPackage(
        { types: "t.d.ts", typesVersions: { "<4.0": { "*": ["old/*"] }, ">=4.2": { "*": ["new/*"] } } },
        { "t.d.ts": T, "old/t.d.ts": T, "new/t.d.ts": T },
      ),
    ],
    [
      "typesVersions of a subpath",
      "p/a",
      inPackage({ typesVersions: { "*": { a: ["d/a.d.ts"] } } }, { "d/a.d.ts": T }),
    ],
    [
      "@types",
      "@s/p",
      { ...inPackage({}, { "index.js": "" }, "@s/p"), ...inPackage({}, { "index.d.ts": T }, "@types/s__p") },
    ],
  ])("%s", (_, from, files) => {
    expect(follow(folderWith(files), from).file).toBe(Object.keys(files).at(-1));
  });

  test.each([
    ["unbuilt", {}],
    ["built", { "lib/dist/index.d.ts": T }],
  ])("a linked workspace that is referenced and %s", (_, built) => {
    const folder = folderWith({
      "app/tsconfig.json": { references: [{ path: "../lib" }] },
      "lib/package.json": { name: "lib", exports: { types: "./dist/index.d.ts", default: "./dist/index.js" } },
      "lib/tsconfig.json": options({ outDir: "dist", rootDir: "src", paths: { "@/*": ["./src/*"] } }),
      "lib/src/index.ts": 'export * from "@/t";',
      "lib/src/t.ts": T,
      ...built,
    });
    link(folder, "node_modules/lib", "lib");
    expect(follow(folder, "lib", "T", { main: "app/main.ts" })).toMatchObject({
      file: "lib/src/t.ts",
      dependencies: ["app/tsconfig.json", "lib/package.json", "lib/src/index.ts", "lib/src/t.ts", "lib/tsconfig.json"],
    });
  });
});

describe("a name is followed to its declaration", () => {
  const b = "export interface Goal {}\nexport default Goal;";
  test.each([
    ["T", 'export type { Goal as T } from "./b";'],
    ["T", 'export { default as T } from "./b";'],
    ["T", 'import G from "./b"; export { G as T };'],
    ["default", 'import { Goal } from "./b"; export default Goal;'],
    ["default", "export default class Goal {}"],
    ["*.Goal", 'export * from "./a"; export type * from "./b";'],
    ["N.Goal", 'export * as N from "./b";'],
    ["N.Goal", 'import * as N from "./b"; export { N };'],
    ["N.N.Goal", 'export * as N from "./a"; export * from "./b";'],
    ["N.M.Goal", "export namespace N { export const x = 1 } export namespace N.M { export type Goal = 1 }"],
    ["Goal", "export const Goal = 1; export type Goal = 1;"],
    ["Goal", "type Box<Goal> = Goal; export type Goal = 1;"],
    ["T", "namespace N { export type Goal = 1 } export import T = N.Goal;"],
    ["Goal", "interface Goal {} export type Other = 1;", "d.ts"],
    ["N.T", "interface Goal {} declare namespace N { export { Goal as T } } export { N };", "d.ts"],
    ["Goal", "declare function f(): void; declare namespace f { interface Goal {} } export = f;", "d.ts"],
    ["default", "declare class Goal {} export = Goal;", "d.ts"],
    ["Goal", 'import b = require("./b"); export = b;', "d.ts"],
  ])("%s in %s", (name, text, ending = "ts") => {
    const { declaration } = follow(folderWith({ [`src/a.${ending}`]: text, "src/b.ts": b }), "./a", name);
    expect([declaration.name, /alias|interface|class/.test(declaration.kind)]).toEqual(["Goal", true]);
  });

  test("the file being expanded stands for itself", () => {
    const folder = folderWith({ "src/a.ts": 'export * from "./main";', "src/main.ts": "export type T = 'on disk';" });
    const { declaration, project, dependencies } = follow(folder, "./a", "T", { text: T });
    expect(declaration.span.file).toBe(project.main.source);
    expect(dependencies).toEqual(["src/a.ts"]);
  });

  test.each([
    ["a byte order mark", Buffer.from(`\uFEFF${T}`)],
    ["UTF-16", Buffer.from(`\uFEFF${T}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${T}`, "utf16le").swap16()],
    ["parameter decorators", `class A { constructor(@inject() a: 1) {} }\n${T}`],
    ["a deferred import", `import defer * as b from "./b";\n${T}`],
  ])("a file may have %s", (_, text) => {
    expect(follow(folderWith({ "src/a.ts": text }), "./a").declaration.name).toBe("T");
  });

  test("a barrel's files are not parsed in search of a name", () => {
    const names = Array.from({ length: 60 }, (_, index) => `f${index}`);
    const folder = folderWith({
      ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, `import { type T } from "./t"; export {};`])),
      "src/t.ts": T,
      "src/index.ts": [...names, "t"].map((name) => `export * from "./${name}";`).join("\n"),
    });
    const spy = jest.spyOn(parser, "parse");
    const { dependencies, project, declaration } = follow(folder, "./index");
    expect(spy).toHaveBeenCalledTimes(2);
    follow(folder, "./index");
    expect(spy).toHaveBeenCalledTimes(2);
    spy.mockRestore();
    expect(dependencies).toEqual(["src/index.ts", "src/t.ts"]);
    const trail = project.importChainTo(declaration.span.file);
    expect(trail.map(({ span }) => span.file.excerpt(span))).toEqual(['"./t"', "//"]);
  });
});

describe("a warm cache notices", () => {
  test("edits that keep a file's size and time", () => {
    const folder = folderWith();
    for (const digit of [1, 2, 3]) {
      writeFiles(folder, { "src/a.ts": `export type T = ${digit};` });
      fs.utimesSync(path.join(folder, "src/a.ts"), 1000, 1000);
      expect(follow(folder, "./a").declaration.nodes[0].typeAnnotation.literal.value).toBe(digit);
    }
  });

  test.each([
    ["./a", { "src/a/index.ts": T }, "src/a.ts", T],
    ["@/a", { "tsconfig.json": options({ paths: { "@/*": ["./x/*", "./y/*"] } }), "y/a.ts": T }, "x/a.ts", T],
    ["p", inPackage({}, { "index.d.ts": T }), "src/tsconfig.json", options({ paths: { p: ["./other.ts"] } })],
  ])("a file that now wins %s", (from, files, added, text) => {
    const folder = folderWith({ ...files, "src/other.ts": T });
    const before = follow(folder, from);
    expect(before.missing).toContain(added);
    expect(before.missing.filter((each) => each.startsWith(".."))).toEqual([]);
    writeFiles(folder, { [added]: text });
    expect(follow(folder, from).file).not.toBe(before.file);
  });

  test("a change to a parent config", () => {
    const base = (target) => ({ "base.json": options({ paths: { p: [target] } }) });
    const folder = folderWith({ "tsconfig.json": { extends: "./base.json" }, ...base("./a"), "a.ts": T, "b.ts": T });
    expect(follow(folder, "p").dependencies).toEqual(["a.ts", "base.json", "tsconfig.json"]);
    writeFiles(folder, base("./b"));
    expect(follow(folder, "p").file).toBe("b.ts");
  });

  test("a name that moves within a barrel", () => {
    const folder = folderWith({ "src/index.ts": 'export * from "./a"; export * from "./b";' });
    writeFiles(folder, { "src/a.ts": "", "src/b.ts": T });
    expect(follow(folder, ".").file).toBe("src/b.ts");
    writeFiles(folder, { "src/a.ts": T, "src/b.ts": "" });
    expect(follow(folder, ".").file).toBe("src/a.ts");
  });
});

test.each([
  [{}, 'src/main.ts:1:1: The module "./a" cannot be found. [DM218]'],
  [{ "src/a.ts": 'export * from "gone";' }, 'src/a.ts:1:15: The module "gone" cannot be found. [DM218]'],
  [{ "src/a.ts": "type T = 1; export {};" }, 'src/main.ts:1:1: "./a" exports no type called `T`. [DM219]'],
  [{ "src/a.ts": 'export * from "./a";' }, 'src/main.ts:1:1: "./a" exports no type called `T`. [DM219]'],
  [
    { "src/a.ts": "export type T = {\n  a: ;" },
    "src/a.ts:2:6: This file cannot be parsed, and a derive needs a type from it: Unexpected token. [DM220]",
  ],
  [
    { "src/a.ts": 'export { T } from "./b";', "src/b.ts": 'import { T } from "./a"; export { T };' },
    "src/a.ts:1:10: `T` is re-exported in a circle, and declared nowhere. [DM221]",
  ],
])("%j is refused", (files, expected) => {
  expect(refusal(files, "./a")).toContain(expected);
});

test("what other files add to an interface is found, and a namesake is not", () => {
  const adding = (from, member) => `declare module "${from}" { interface T { ${member}: 1 } }\nexport {};`;
  const folder = folderWith({
    "tsconfig.json": { include: ["src"] },
    "src/a.ts": "export interface T {}",
    "src/b.ts": "export interface T {}",
    "src/namesake.ts": adding("./b", "namesake"),
    "effect.ts": adding("./src/a", "effect"),
    "excluded.ts": adding("./src/a", "excluded"),
  });
  function added() {
    const { project, declaration } = follow(folder, "./a", "T", {
      text: `import "../effect"; ${adding("./a", "main")}`,
    });
    return project.augmentationsOf(declaration).map(({ nodes }) => nodes[0].body.body[0].key.name);
  }
  expect(added()).toEqual(["main", "effect"]);
  writeFiles(folder, { "src/types/more.d.ts": adding("../a", "included") });
  expect(added()).toEqual(["main", "effect", "included"]);
});

test("a name that is exported as a type and, from another variable, as a value is found as each", () => {
  const folder = folderWith({ "src/a.ts": `const companion = 1;\n${T}\nexport { companion as T };` });
  expect(follow(folder, "./a").declaration).toMatchObject({ kind: "alias", name: "T" });
  expect(follow(folder, "./a", "T", { space: "value" }).declaration).toMatchObject({ name: "companion" });
});
