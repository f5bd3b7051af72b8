const fs = require("node:fs");
const path = require("node:path");
const { root, writeFiles } = require("../support/folders");
const { attempt, documented, projectWith, run, serving } = require("../support/projects");

const LIBRARY = `import { Clone, Debug, derive, Display, Eq, Error, FromStr } from "derive.macro";
const risky = (n: number) => n || JSON.parse("{");
/**
 * @display("used {:.1}",
 *   risky(n) as number)
 */
export type Used = { n: number };
export const Used = derive(Display).for<Used>();
/** @error("UNUSED {n} {text:?}") */
export type Spare = { n: number; text: string; any?: unknown };
export const Spare = derive(Error, Debug, FromStr, Eq, Clone).for<Spare>();
`;
const FILES = {
  "library.ts": LIBRARY,
  "main.ts": 'import { Used } from "./library";\nconsole.log(Used.display({ n: Number(process.argv[2]) }));',
  "library.test.ts":
    'import { expect, test } from "vitest";\nimport { Used } from "./library";\ntest("runs", () => expect(Used.display({ n: 1 })).toBe("used 1.0"));',
  "index.html": '<script type="module" src="./main.ts"></script>',
  "webpack.config.js": `module.exports = {
    mode: "production", entry: "./main.ts", devtool: "source-map", output: { path: __dirname + "/out", filename: "webpack.js" }, resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\\.ts$/, loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } }, { test: /\\.[cm]?[jt]sx?$/, enforce: "pre", loader: "derive.macro/loader" }] },
  };`,
  "typed.mts": `import esbuild from "derive.macro/esbuild";
    import rollup from "derive.macro/rollup";
    import vite from "derive.macro/vite";
    export const configs: [import("esbuild").BuildOptions, import("rollup").RollupOptions, import("vite").UserConfig] =
      [{ plugins: [esbuild()] }, { plugins: [rollup()] }, { plugins: [vite()] }];`,
  ...documented("vite.config.mjs", "rollup.config.mjs", "build.mjs"),
};
const BUNDLERS = [
  ["Vite", ["vite", "build", "--ssr", "main.ts", "--sourcemap", "--outDir", "out/vite"], "out/vite/main.mjs"],
  ["Rollup", ["rollup", "--config", "--sourcemap"], "out/rollup.mjs"],
  ["esbuild", ["node", "build.mjs"], "out/esbuild.mjs"],
  ["webpack", ["webpack"], "out/webpack.js"],
];

let project;

beforeAll(() => {
  const packages = [
    "vite@8",
    "vitest@4",
    "rollup@4",
    "rollup-plugin-esbuild@6",
    "esbuild@0.28",
    "webpack@5",
    "webpack-cli@6",
    "babel-loader@10",
    "@babel/core@7",
    "@babel/preset-typescript@7",
  ];
  project = projectWith(packages, FILES);
});

beforeEach(() => writeFiles(project, { "library.ts": LIBRARY }));

describe.each(BUNDLERS)("%s", (_, command, bundle) => {
  test("bundles nothing of the package or of an unused companion, and maps a throw to its comment", () => {
    run(project, ...command);
    expect(run(project, "node", bundle, "2")).toBe("used 2.0\n");
    expect(fs.readFileSync(path.join(project, bundle), "utf8")).not.toMatch(
      /derive\.macro|UNUSED|captureStackTrace|Circular|too many ways|new Map/,
    );
    expect(attempt(project, "node", "--enable-source-maps", bundle, "0").output).toMatch(/library\.ts:5:\d+/);
  });

  test.each([
    ["a mistake in an attribute", LIBRARY.replace("risky(n) as", "risky(m) as"), "library.ts:5:12: `m` is not"],
    ["a re-export", `${LIBRARY}export { format } from "derive.macro";`, "[DM112]"],
  ])("reports %s", (_, library, message) => {
    writeFiles(project, { "library.ts": library });
    const { status, output } = attempt(project, ...command);
    expect([status, output]).toEqual([1, expect.stringContaining(message)]);
  });
});

// webpack's minifier keeps such a class, as docs/errors.md says.
test.each(BUNDLERS.filter(([name]) => name !== "webpack"))("%s drops an unused error class", (_, command, bundle) => {
  const spare = '/** @error("UNUSED") */\nexport class SpareClass extends derive(Error).base() {}\n';
  writeFiles(project, { "library.ts": LIBRARY + spare });
  run(project, ...command);
  expect(fs.readFileSync(path.join(project, bundle), "utf8")).not.toMatch(/UNUSED|captureStackTrace/);
});

test("Vite's dev server serves the expansion", async () => {
  await serving(project, ["vite", "--host", "127.0.0.1", "--port"], async (url) => {
    const code = await (await fetch(`${url}/library.ts`)).text();
    expect(code.split("//# sourceMappingURL")[0]).toMatch(/^(?![^]*derive\.macro)[^]*function displayUsed/);
  });
});

test("Vitest runs the expansion", () => {
  expect(run(project, "vitest", "run")).toContain("1 passed");
});

test("with no plugin, a browser bundle says how to set the macro up", () => {
  run(project, "esbuild", "main.ts", "--bundle", "--platform=browser", "--outfile=out/bare.js");
  expect(attempt(project, "node", "out/bare.js").output).toContain("built without the macro");
});

test("each bundler's own types admit its plugin", () => {
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  expect(
    attempt(project, "node", path.join(root, "node_modules/typescript/bin/tsc"), ...flags, "typed.mts").output,
  ).toBe("");
});
