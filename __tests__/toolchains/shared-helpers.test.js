const fs = require("node:fs");
const path = require("node:path");
const { expand } = require("../../dist/hosts/expand");
const { visiting } = require("../support/browser");
const { folderWith, root } = require("../support/folders");
const { projectIn, recipe, run, runtime, serving } = require("../support/projects");
const { count } = require("../support/samples");

/** Its helpers keep state between calls, to find the cycle. */
const moduleNamed = (name) => `import { Clone, Debug, derive, Eq } from "derive.macro";
type ${name} = { data: unknown };
const ${name} = derive(Debug, Eq, Clone).for<${name}>();
const data: unknown[] = [1];
data.push(data);
export const text = \`\${${name}.debug({ data })} \${${name}.equals({ data }, ${name}.clone({ data }))}\`;
`;
const textFor = (name) => `${name} { data: [1, [Circular]] } true`;

const MODULES = { "one.ts": moduleNamed("One"), "two.ts": moduleNamed("Two") };
const BOTH = 'import { text as one } from "./one";\nimport { text as two } from "./two";\n';
const TEXT = `${textFor("One")} ${textFor("Two")}`;

/** Text from a helper that the modules call, and from one that they do not. */
const [USED, UNUSED] = ["[Circular]", "captureStackTrace"];
const PARSING_ONLY = "it can be read in too many ways";

/** How many times some code holds the helpers of the modules. The modules' own functions may have the mark too. */
function copiesIn(code, modules) {
  const [own, all] = ["shared", "inline"].map((helpers) => count(expand(MODULES["one.ts"], { helpers }).code, USED));
  return (count(code, USED) - modules * own) / (all - own);
}

function scriptsIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  return names.map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
}

test("the marks that these tests look for are in the helpers", () => {
  const helpers = fs.readFileSync(path.join(root, "dist/helpers.json"), "utf8");
  for (const mark of [USED, UNUSED, PARSING_ONLY]) expect(helpers).toContain(mark);
});

describe("a build runs with this package uninstalled", () => {
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [], skipLibCheck: true };
  const FILES = {
    ...MODULES,
    "main.ts": `${BOTH}declare const console: { log(...values: unknown[]): void };\nconsole.log(one, two);`,
    "tsconfig.json": { compilerOptions },
  };
  const BARE = '(id) => !id.startsWith(".") && !id.startsWith("/") && !id.endsWith("main.ts")';

  const rollup = (input, output = "", options = "") => ({
    command: ["rollup", "--config", "--failAfterWarnings"],
    "rollup.config.mjs": `import derive from "derive.macro/rollup";
      import esbuild from "rollup-plugin-esbuild";
      export default { input: "main.ts", plugins: [derive(${options}), esbuild()], ${input}
        output: { dir: "out", entryFileNames: "[name].mjs", ${output} } };`,
  });
  const vite = (build, config = "", options = "") => ({
    command: ["vite", "build"],
    "vite.config.mjs": `import derive from "derive.macro/vite";
      export default { plugins: [derive(${options})], build: { outDir: "out", ${build} }, ${config} };`,
  });
  const LIBRARY = 'lib: { entry: "main.ts", formats: ["es"], fileName: "[name]" },';
  const webpack = (config, options = "{}", files = {}) => ({
    ...files,
    command: ["webpack", "--mode", "production"],
    "webpack.config.js": `module.exports = { entry: "./main.ts", target: "node", resolve: { extensions: [".ts"] },
      output: { path: __dirname + "/out", filename: "main.cjs" }, externalsType: "commonjs", ${config}
      module: { rules: [
        { test: /\\.[cm]?[jt]sx?$/, enforce: "pre", loader: "derive.macro/loader", options: ${options} },
        { test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } },
      ] } };`,
  });
  const bun = (version, config, options = "") => ({
    command: [version, "build.mjs"],
    "build.mjs": `import derive from "derive.macro/bun";
      await Bun.build({ entrypoints: ["main.ts"], outdir: "out", naming: "[name].mjs", plugins: [derive(${options})], ${config} });`,
  });
  const INLINE = '{ helpers: "inline" }';
  const COMMONJS = { "tsconfig.json": { compilerOptions: { ...compilerOptions, module: "commonjs" } } };

  test.each([
    ["Rollup", rollup(""), 1],
    ["Rollup, told to inline", rollup("", "", INLINE), 2],
    ["Rollup, with packages external", rollup(`external: ${BARE},`), 1],
    ["Rollup, with a pattern that leaves the helpers external", rollup("external: [/^[^./](?!ain)/],"), 2],
    [
      "Rollup, with preserveModules",
      rollup("external: [/^derive.macro/, /node_modules/],", "preserveModules: true"),
      1,
    ],
    ["Rollup, with no tree-shaking", rollup("treeshake: false,"), 2],
    ["Vite, for a library", vite(`${LIBRARY} rollupOptions: { external: [/^derive.macro/] }`), 1],
    ["Vite, with preserveModules", vite(`${LIBRARY} rollupOptions: { output: { preserveModules: true } }`), 1],
    [
      "Vite, with a pattern that leaves the helpers external",
      vite(`${LIBRARY} rollupOptions: { external: [/helpers/] }`),
      2,
    ],
    ["Vite, for a server", vite('ssr: "main.ts"', "ssr: { external: true }"), 1],
    ["Vite, told to inline", vite('ssr: "main.ts"', "", INLINE), 2],
    ["webpack", webpack(""), 1],
    ["webpack, not minified", webpack("optimization: { minimize: false },"), 1],
    ["webpack, told to inline", webpack("", INLINE), 2],
    ["webpack, with packages external", webpack("externals: [/^[^.]/],"), 1],
    ["webpack, with all of node_modules external", webpack("externals: [/node_modules/],"), 2],
    ["webpack, after a loader that writes CommonJS", webpack("", "{}", COMMONJS), 1],
    ["Bun 1.3, with packages external", bun("bun1.3", 'packages: "external"'), 1],
    ["Bun 1.5, with packages external", bun("bun1.5", 'packages: "external"'), 1],
    ["Bun 1.5, told to inline", bun("bun1.5", "", INLINE), 2],
  ])("%s", (_, { command: [tool, ...args], ...config }, copies) => {
    const project = projectIn("tools", { ...FILES, ...config });
    run(project, tool.startsWith("bun") ? runtime(tool) : tool, ...args);
    const elsewhere = folderWith();
    fs.cpSync(path.join(project, "out"), elsewhere, { recursive: true });
    const main = fs.readdirSync(elsewhere).find((name) => name.startsWith("main."));
    expect(run(elsewhere, "node", main)).toBe(`${TEXT}\n`);
    const code = scriptsIn(elsewhere).join("");
    expect([copiesIn(code, 2), count(code, UNUSED)]).toEqual([copies, 0]);
    expect(fs.readdirSync(elsewhere)).not.toContain("node_modules");
  });

  test.each(["bun1.3", "bun1.5"])("%s, when every import is external", (version) => {
    const { "build.mjs": script } = bun(version, 'external: ["*"]');
    const project = projectIn("tools", { "main.ts": `${MODULES["one.ts"]}console.log(text);`, "build.mjs": script });
    run(project, runtime(version), "build.mjs");
    const elsewhere = folderWith({ "main.mjs": fs.readFileSync(path.join(project, "out/main.mjs")) });
    expect(run(elsewhere, "node", "main.mjs")).toBe(`${textFor("One")}\n`);
  });
});

describe.each([
  ["inlines by default", "", 1],
  ["shares on request", '{ helpers: "shared" }', 0],
])("where Vite does not bundle, it %s", (_, options, copies) => {
  const FILES = {
    ...MODULES,
    "vite.config.mjs": recipe("Vite and Vitest")["vite.config.mjs"].replace("derive()", `derive(${options})`),
    "index.html": '<body><script type="module" src="./main.ts"></script>',
    "main.ts": `${BOTH}document.body.textContent = one + " " + two;`,
    "both.test.ts": `${BOTH}test("both", () => expect(one + " " + two).toBe(${JSON.stringify(TEXT)}));`,
  };

  test("in the dev server", async () => {
    await serving(projectIn("tools", FILES), ["vite", "--host", "127.0.0.1", "--port"], async (url) => {
      const [code] = (await (await fetch(`${url}/one.ts`)).text()).split("sourceMappingURL");
      expect(copiesIn(code, 1)).toBe(copies);
      await visiting(url, (page) => page.getByText(TEXT).waitFor());
    });
  });

  test("in Vitest", () => {
    expect(run(projectIn("tools", FILES), "vitest", "run", "--globals")).toContain("1 passed");
  });
});

describe("Next.js", () => {
  const above = (code, depth) => code.replaceAll('"./', `"${"../".repeat(depth)}`);
  const route = (runtime) =>
    `${above(BOTH, 2)}export const runtime = "${runtime}";\nexport const GET = () => new Response(one + " " + two);`;
  const APP = {
    ...MODULES,
    "next.config.mjs": `import { withDerive } from "derive.macro/next";
      export default withDerive({ typescript: { ignoreBuildErrors: true }, serverExternalPackages: ["derive.macro"] });`,
    "app/layout.tsx": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.tsx": `${above(BOTH, 1)}import { Client } from "./client";
      export const dynamic = "force-dynamic";
      export default () => <><p>server {one} {two}</p><Client /></>;`,
    "app/client.tsx": `"use client";\n${above(BOTH, 1)}import { useEffect, useState } from "react";
      export function Client() {
        const [shown, show] = useState<string[]>([]);
        useEffect(() => {
          new Worker(new URL("../worker.ts", import.meta.url)).onmessage = ({ data }) => show([data, \`client \${one} \${two}\`]);
        }, []);
        return shown.map((text) => <p key={text}>{text}</p>);
      }`,
    "worker.ts": `${BOTH}postMessage(\`worker \${one} \${two}\`);`,
    "app/edge/route.ts": route("edge"),
    "pages/api/old.ts": `${above(BOTH, 2)}export default (_, response) => response.send(one + " " + two);`,
  };

  test.each(["--turbopack", "--webpack"])("%s shares them in client, worker, server and edge code", async (flag) => {
    const project = projectIn("next16", APP);
    run(project, "next", "build", flag);

    const scripts = ["static", "server"].flatMap((folder) => scriptsIn(path.join(project, ".next", folder)));
    const ours = scripts.filter((code) => code.includes("One { ") || code.includes("Two { "));
    expect(ours.length).toBeGreaterThan(2);
    expect(Math.max(...ours.map((code) => copiesIn(code, 2)))).toBeLessThanOrEqual(1);
    expect(scripts.filter((code) => /(require|import|\.x|\.y)\("[^"]*derive\.macro/.test(code))).toEqual([]);
    expect(scripts.filter((code) => code.includes(PARSING_ONLY))).toEqual([]);

    await serving(project, ["next", "start", "--hostname", "127.0.0.1", "--port"], async (url) => {
      for (const name of ["edge", "api/old"]) expect(await (await fetch(`${url}/${name}`)).text()).toBe(TEXT);
      await visiting(url, async (page) => {
        for (const place of ["server", "client", "worker"]) await page.getByText(`${place} ${TEXT}`).waitFor();
      });
    });
  });
});
