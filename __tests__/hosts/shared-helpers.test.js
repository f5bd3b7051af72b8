const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const esbuild = require("esbuild");
const plugin = require("derive.macro/esbuild");
const { expand } = require("derive.macro/expand");
const sources = require("../../dist/helpers.json");
const { transformIfUsed } = require("../../dist/hosts/shared/transform");
const { folderWith, root } = require("../support/folders");

const IMPORT = 'import { format } from "derive.macro";';
const CALL = 'format("{:?}", JSON.parse("[1, {}]"))';
const SOURCE = `${IMPORT}\nexport const text = ${CALL};`;
const HELPERS_IMPORT = /^import \{[^}]+\} from "derive\.macro\/helpers";$/gm;

const shared = (source, filename) => expand(source, { filename, helpers: "shared" }).code;

function run(code) {
  const module = { exports: {} };
  const { code: script } = esbuild.transformSync(code, { loader: "ts", format: "cjs" });
  new Function("module", "require", script)(module, require);
  return module.exports;
}

test("a shared expansion has one import in place of the helpers, and gives the same result", () => {
  const code = shared(SOURCE);
  expect([code.match(HELPERS_IMPORT).length, code.includes("function ")]).toEqual([1, false]);
  expect(run(code).text).toBe(run(expand(SOURCE).code).text);
});

test("an expansion that calls no helper imports nothing", () => {
  expect(shared(`${IMPORT}\nformat("a");`)).not.toContain("import");
});

test("the import follows directives and the file's first comment, and precedes other imports", () => {
  const source = `"use client";\n// A licence.\nimport "./first";\n${SOURCE}`;
  const patched = transformIfUsed(source, "a.ts", { helperModule: () => "derive.macro/helpers" }).code;
  for (const code of [shared(source), patched]) {
    const places = ['"use client"', "derive.macro/helpers", "./first"].map((text) => code.indexOf(text));
    expect(places).toEqual(places.toSorted((a, b) => a - b));
  }
  expect(shared(source)).toMatch(/A licence\.\nimport \{/);
});

test("a helper's local name avoids the file's own", () => {
  const [, local] = /import \{\s(\w+)/.exec(shared(SOURCE));
  expect(run(shared(`${SOURCE}\nexport const ${local} = 1;`))).toEqual({ ...run(shared(SOURCE)), [local]: 1 });
});

test.each([
  ["requires the macro", "a.js", `const { format } = require("derive.macro");\n${CALL};`],
  ["sets module.exports", "a.js", `${IMPORT}\nmodule.exports = ${CALL};`],
  ["sets a property of exports", "a.js", `${IMPORT}\nexports.text = ${CALL};`],
  ["has export =", "a.ts", `${IMPORT}\nexport = ${CALL};`],
  ["ends in .cts", "a.cts", SOURCE],
])("a file that %s stays CommonJS", (_, filename, source) => {
  expect(shared(source, filename)).toBe(expand(source, { filename }).code);
});

test("the Babel macro takes the option", () => {
  const macros = ["macros", { resolvePath: () => require.resolve("../../dist"), derive: { helpers: "shared" } }];
  const options = { filename: "a.ts", configFile: false, plugins: [macros], presets: ["@babel/preset-typescript"] };
  const { code } = babel.transformSync(SOURCE, options);
  expect(code.match(HELPERS_IMPORT)).toHaveLength(1);
  expect(run(code)).toEqual(run(shared(SOURCE)));
});

test("any other value of the option is refused", () => {
  const message = 'the option `helpers` is "import". Write "shared" or "inline".';
  expect(() => expand(SOURCE, { helpers: "import" })).toThrow(message);
  expect(() => plugin({ helpers: "import" })).toThrow(message);
});

test("a bundle keeps no helper that it does not call", () => {
  const all = fs.readFileSync(path.join(root, "dist/shared-helpers/_all.mjs"), "utf8");
  expect(Object.keys(require("derive.macro/helpers")).sort()).toEqual(
    Object.keys(sources)
      .map((name) => `_${name}`)
      .sort(),
  );
  expect(esbuild.transformSync(all.replace(/^export .*/gm, ""), { treeShaking: true }).code).toBe("");
});

describe("esbuild", () => {
  const folder = folderWith({
    "a.ts": SOURCE,
    "b.ts": SOURCE,
    "main.ts": 'export * as a from "./a";\nexport * as b from "./b";',
  });
  const external = {
    name: "external",
    setup: (build) => build.onResolve({ filter: /helpers/ }, () => ({ external: true })),
  };
  const { text } = run(expand(SOURCE).code);

  async function built(entry, options) {
    const defaults = { entryPoints: [path.join(folder, entry)], write: false, format: "esm", plugins: [plugin()] };
    const code = (await esbuild.build({ ...defaults, ...options })).outputFiles[0].text;
    expect(code).not.toMatch(/^import /m);
    return code;
  }

  test.each([
    ["by default", {}, 1],
    ["when packages are external", { packages: "external", external: ["derive.macro", "derive.macro/*"] }, 1],
    ["when told to inline", { plugins: [plugin({ helpers: "inline" })] }, 2],
    ["when another plugin would leave them external", { plugins: [external, plugin()] }, 2],
  ])("bundles the helpers of two files %s", async (_, options, copies) => {
    const marks = (code) => code.split("[Circular]").length - 1;
    const code = await built("main.ts", { bundle: true, ...options });
    expect(marks(code)).toBe(copies * marks(expand(SOURCE).code));
    expect(marks(code)).toBeGreaterThan(0);
    expect(run(code).b.text).toBe(text);
  });

  test("inlines them when it does not bundle, even if told to share", async () => {
    expect(run(await built("a.ts", { plugins: [plugin({ helpers: "shared" })] })).text).toBe(text);
  });
});
