const babel = require("@babel/core");
const path = require("node:path");
const { transformIfUsed } = require("../../dist/hosts/shared/transform");
const { withImport } = require("../support/compile");
const { writeFiles } = require("../support/folders");
const { expandFile, runAmong, sourcesIn } = require("../support/modules");
const { ownDerive } = require("./support");

const DEFINITION = '{ name: "Own", expand: () => ({ word: js`${word}` }) }';
const ESM = `import { defineDerive, js } from "derive.macro/define";\nimport { word } from "./word.js";`;
const COMMON_JS = `const { defineDerive, js } = require("derive.macro/define");\nconst { word } = require("./word.json");`;
const ROW = "export const Row = derive(Own).for<{ id: number }>();";

function packageOf(manifest, files) {
  const all = { "package.json": { name: "own", ...manifest }, ...files };
  return Object.fromEntries(Object.entries(all).map(([name, text]) => [`node_modules/own/${name}`, text]));
}

test.each([
  [
    "a TypeScript file",
    '{ Own } from "./own"',
    {
      "own.ts": `${ESM} export const Own = defineDerive(${DEFINITION});`,
      "word.ts": 'export const word: string = "hi";',
    },
  ],
  [
    "a default export",
    'Own from "./own.js"',
    { "own.js": `${ESM} export default defineDerive(${DEFINITION});`, "word.js": 'export const word = "hi";' },
  ],
  [
    "a CommonJS file",
    '{ Own } from "./own.cjs"',
    { "own.cjs": `${COMMON_JS} exports.Own = defineDerive(${DEFINITION});`, "word.json": { word: "hi" } },
  ],
  [
    "a path of the tsconfig, renamed on the way",
    '{ Mine as Own } from "@/derives"',
    {
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./lib/*"] } } },
      "lib/derives/index.ts": 'export { Own as Mine } from "@/own";',
      "lib/own.ts": ownDerive('return { word: js`"hi"` };'),
    },
  ],
  [
    "a package of ES modules that uses another",
    '{ Own } from "own"',
    {
      ...packageOf(
        { type: "module", exports: { types: "./index.d.ts", import: "./index.js" } },
        {
          "index.d.ts": "export {};",
          "index.js": `${ESM} export const Own = defineDerive(${DEFINITION});`,
          "word.js": 'export { word } from "words";',
        },
      ),
      "node_modules/words/package.json": { type: "module", main: "index.js" },
      "node_modules/words/index.js": 'import path from "node:path"; export const word = path.basename("/say/hi");',
    },
  ],
])("a derive may come from %s", (_, imported, files) => {
  expect(runAmong(files, `import ${imported};\n${ROW}`).Row.word).toBe("hi");
});

test("a derive may be reached through a namespace", () => {
  const files = { "own.ts": ownDerive("return { one: js`1` };") };
  expect(runAmong(files, `import * as all from "./own";\n${ROW.replace("Own", "all.Own")}`).Row.one).toBe(1);
});

test("only a module that is listed is run", () => {
  const files = {
    "own.ts": ownDerive("return { one: js`1` };"),
    "row.ts": "export type Row = { id: number }; throw 1;",
  };
  const main = `import { Own } from "./own"; import type { Row } from "./row"; export const Rows = derive(Own).for<Row>();`;
  expect(runAmong(files, main).Rows.one).toBe(1);
});

test("an expansion depends on the derive and on what that imports, and sees their edits", () => {
  const folder = sourcesIn({
    "own.ts": `${ESM} export const Own = defineDerive(${DEFINITION});`,
    "word.ts": 'export const word = "before";',
    "main.ts": `import { Own } from "./own";\n${ROW}`,
  });
  const expand = () => expandFile(path.join(folder, "main.ts"));
  expect(expand().dependencies).toEqual(
    expect.arrayContaining(["own.ts", "word.ts"].map((name) => path.join(folder, name))),
  );
  writeFiles(folder, { "word.ts": 'export const word = "afterwards";' });
  expect(expand().code).toContain('"afterwards"');
});

describe.each([
  ["a bundler", (source, filename) => transformIfUsed(source, filename).code],
  [
    "Babel",
    (source, filename) =>
      babel.transformSync(source, {
        filename,
        configFile: false,
        presets: [[require.resolve("@babel/preset-typescript"), { onlyRemoveTypeImports: true }]],
        plugins: [[require.resolve("babel-plugin-macros"), { resolvePath: () => require.resolve("../../dist") }]],
      }).code,
  ],
])("under %s", (_, build) => {
  const folder = sourcesIn({
    "own.ts": `${ownDerive("return { one: js`1` };")}\nexport const SIZE = 1; export type Id = number;`,
  });
  const built = (source) => build(withImport(source), path.join(folder, "main.ts"));

  test("the derive's import is gone", () => {
    expect(built(`import { Own, type Id } from "./own";\n${ROW}`)).not.toContain("./own");
  });

  test("what else the program uses of it stays", () => {
    expect(built(`import { Own, SIZE } from "./own";\n${ROW}\nconsole.log(SIZE);`)).toContain(
      'import { SIZE } from "./own"',
    );
  });
});
