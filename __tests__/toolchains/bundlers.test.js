const fs = require("node:fs");
const path = require("node:path");
const { attempt, projectIn, recipe, run, running, runtime, until } = require("../support/projects");
const { changeSign, count, DOUBT, DOUBTFUL, LIBRARY, MISTAKE, MISTAKEN, SIGN } = require("../support/samples");
const { addSchema, SCHEMA_TEXT } = require("../support/schema");

const BABEL_LOADER = 'loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] }';
const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "preserve",
  sourceMap: true,
  types: [],
  skipLibCheck: true,
};
const FILES = {
  "library.ts": LIBRARY,
  "main.ts": `import { Used } from "./library";
declare const process: { argv: string[] };
console.log(Used.display({ n: Number(process.argv[2]) }));`,
  "tsconfig.json": { compilerOptions },
  "babel.webpack.js": recipe("webpack")["webpack.config.js"].replace('loader: "ts-loader"', BABEL_LOADER),
  ...Object.assign(...["Vite and Vitest", "Rollup", "esbuild", "webpack"].map(recipe)),
};

const VITE = ["vite", "build", "--ssr", "main.ts", "--sourcemap", "--outDir", "out"];
const ROLLUP = ["rollup", "--config", "--sourcemap"];
const TS_LOADER = ["webpack", "--mode", "production", "--devtool", "source-map"];
const WEBPACK = [...TS_LOADER, "--config", "babel.webpack.js"];
const BUNDLERS = [
  ["Vite", VITE, "out/main.mjs"],
  ["Rollup", ROLLUP, "out/rollup.mjs"],
  ["esbuild", ["node", "build.mjs"], "out/esbuild.mjs"],
  ["webpack", WEBPACK, "dist/main.js"],
];

const textOf = (project, file) => fs.readFileSync(path.join(project, file), "utf8");

function expectWorking(project, bundle) {
  expect(run(project, "node", bundle, "2")).toBe("used 2.0\n");
  expect(textOf(project, bundle)).not.toMatch(/derive\.macro|UNUSED|captureStackTrace|Circular|too many ways|new Map/);
  expect(attempt(project, "node", "--enable-source-maps", bundle, "0").output).toMatch(/library\.ts:5:\d+/);
}

describe.each(BUNDLERS)("%s", (name, command, bundle) => {
  test("bundles nothing of the package or of an unused companion, and maps a throw to its comment", () => {
    const project = projectIn("tools", FILES);
    run(project, ...command);
    expectWorking(project, bundle);
  });

  test.each([
    ["a mistake in an attribute", MISTAKEN, MISTAKE, 1],
    ["a re-export", `${LIBRARY}export { format } from "derive.macro";`, "[DM112]", 1],
    ["an import that is left over", `${LIBRARY}import("derive.macro").then(console.log);`, "still imports", 1],
    ["a warning", DOUBTFUL, DOUBT, 0],
  ])("prints %s once", (_, library, text, expected) => {
    const { status, output } = attempt(projectIn("tools", { ...FILES, "library.ts": library }), ...command);
    // esbuild logs an error, and then Node prints the rejection that the script leaves uncaught.
    const logged = name === "esbuild" ? output.split("Build failed")[0] : output;
    expect({ status, times: count(logged, text), logged }).toMatchObject({ status: expected, times: 1 });
  });

  test("accepts a re-export of types, reads a type that needs the checker, and exits", () => {
    const tsconfig = { compilerOptions: { ...compilerOptions, verbatimModuleSyntax: true } };
    const library = `${LIBRARY}export { type Result } from "derive.macro";`;
    const main = `${FILES["main.ts"]}\nimport { text } from "./schema";\nconsole.log(text);`;
    const project = projectIn("tools", { ...FILES, "tsconfig.json": tsconfig, "library.ts": library, "main.ts": main });
    run(addSchema(project), ...command);
    expect(run(project, "node", bundle, "2")).toBe(`used 2.0\n${SCHEMA_TEXT}\n`);
  });
});

// webpack's minifier keeps such a class, as docs/errors.md says.
test.each(BUNDLERS.filter(([name]) => name !== "webpack"))("%s drops an unused error class", (_, command, bundle) => {
  const spare = '/** @error("UNUSED") */\nexport class SpareClass extends derive(Error).base() {}\n';
  const project = projectIn("tools", { ...FILES, "library.ts": LIBRARY + spare });
  run(project, ...command);
  expect(textOf(project, bundle)).not.toMatch(/UNUSED|captureStackTrace/);
});

describe("freshness", () => {
  const SIGNED = { ...FILES, ...SIGN, "main.ts": 'import { text } from "./text";\nconsole.log(text);' };
  const WATCHING = FILES["build.mjs"]
    .replace("{ build }", "{ context }")
    .replace(/await build\(\{([^]*)\}\);/, 'await (await context({ logLevel: "info", $1 })).watch();');
  const CACHING = `import { rollup } from "rollup";
    import fs from "node:fs";
    import config from "./rollup.config.mjs";
    const bundle = await rollup({ ...config, cache: fs.existsSync("cache.json") ? JSON.parse(fs.readFileSync("cache.json")) : true });
    await bundle.write(config.output);
    fs.writeFileSync("cache.json", JSON.stringify(bundle.cache));`;

  test.each([
    ["Vite", [...VITE, "--watch"], "out/main.mjs"],
    ["Rollup", [...ROLLUP, "--watch"], "out/rollup.mjs"],
    ["esbuild", ["node", "watch.mjs"], "out/esbuild.mjs"],
    ["webpack", [...WEBPACK, "--watch"], "dist/main.js"],
  ])("%s stays fresh in watch mode", async (_, command, bundle) => {
    const project = projectIn("tools", { ...SIGNED, "watch.mjs": WATCHING });
    await running(project, command, (log) => {
      const shows = (text) => until(() => attempt(project, "node", bundle).stdout === `${text}\n`, text);
      return changeSign(project, shows, log.has);
    });
  });

  test.each([
    ["Rollup", ["node", "cached.mjs"], "out/rollup.mjs"],
    ["webpack with ts-loader", [...TS_LOADER, "--cache-type", "filesystem", "--cache-cache-directory"], "dist/main.js"],
  ])("%s stays fresh with a warm cache", async (_, command, bundle) => {
    const project = projectIn("tools", { ...SIGNED, "cached.mjs": CACHING });
    await changeSign(project, (text) => {
      run(project, ...command, path.join(project, ".cache"));
      expect(run(project, "node", bundle)).toBe(`${text}\n`);
    });
  });
});

describe.each([
  [9, "tools"],
  [10, "later"],
])("ts-loader %i", (_, tools) => {
  const build = (project) => attempt(project, runtime("node24"), "../node_modules/.bin/webpack", ...TS_LOADER.slice(1));
  const STRICT = {
    ...FILES,
    "tsconfig.json": {
      compilerOptions: {
        ...compilerOptions,
        declaration: true,
        noEmitOnError: true,
        noUnusedLocals: true,
        outDir: "dist",
      },
    },
    "digits.ts": "export const enum Digits { Two = 2 }",
    "library.ts": `${LIBRARY}import { Digits } from "./digits";\nif (Digits.Two !== 2) throw new RangeError();`,
    "main.ts": `${FILES["main.ts"]}\n// @ts-expect-error not a Used\nexport const never = () => Used.display(1);`,
  };

  test("builds under strict, and shows other files and declarations the exact types", () => {
    const project = projectIn(tools, STRICT);
    expect(build(project)).toMatchObject({ status: 0, output: expect.stringContaining("compiled successfully") });
    expectWorking(project, "dist/main.js");
    expect(textOf(project, "dist/library.d.ts")).toMatch(/const Used: import\("derive\.macro"\)\.Companion</);
  });

  test("reports a type error of a file that uses the macro, at its place", () => {
    const library = `${LIBRARY}export const wrong: number = Used.display({ n: 1 });`;
    const { status, output } = build(projectIn(tools, { ...FILES, "library.ts": library }));
    expect([status, output.match(/library\.ts\(\d+,\d+\)|TS\d+/g)]).toEqual([1, ["library.ts(12,14)", "TS2322"]]);
  });
});

test("esbuild keeps the user's choice of loader, and is handed `import defer`", () => {
  const options =
    'loader: { ".js": "jsx", ".raw.js": "text" }, jsxFactory: "String", external: ["node:*"], entryPoints: ["main.js"]';
  const project = projectIn("tools", {
    "build.mjs": FILES["build.mjs"].replace('entryPoints: ["main.ts"]', options),
    "sample.raw.js": 'import { format } from "derive.macro";',
    "main.js": `import { format } from "derive.macro";
      import defer * as os from "node:os";
      import sample from "./sample.raw.js";
      console.log(<b />, format("{:x}", 255), sample, os);`,
  });
  run(project, "node", "build.mjs");
  expect(textOf(project, "out/esbuild.mjs")).toMatch(/import defer \* as os[^]*import \{ format \}[^]*String\("b"/);
});

test("Rollup refuses an import that is left over, though it is listed as external", () => {
  const project = projectIn("tools", { ...FILES, "main.ts": 'import("derive.macro").then(console.log);' });
  expect(attempt(project, ...ROLLUP, "--external", "derive.macro").output).toContain("main.ts still imports");
});

test("with no plugin, a browser bundle says how to set the macro up", () => {
  const project = projectIn("tools", FILES);
  run(project, "esbuild", "main.ts", "--bundle", "--platform=browser", "--outfile=out/bare.js");
  expect(attempt(project, "node", "out/bare.js").output).toContain("built without the macro");
});

test("each bundler's own types admit its plugin", () => {
  const project = projectIn("tools", {
    "typed.mts": `import esbuild from "derive.macro/esbuild";
      import rollup from "derive.macro/rollup";
      import vite from "derive.macro/vite";
      import { withDerive } from "derive.macro/jest";
      export const jest: import("jest").Config = withDerive({ preset: "ts-jest" });
      export const configs: [import("esbuild").BuildOptions, import("rollup").RollupOptions, import("vite").UserConfig] =
        [{ plugins: [esbuild()] }, { plugins: [rollup()] }, { plugins: [vite()] }];`,
  });
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  expect(attempt(project, "tsc", ...flags, "typed.mts").output).toBe("");
});
