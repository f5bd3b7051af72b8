const fs = require("node:fs");
const path = require("node:path");
const { watching } = require("../support/browser");
const { folderWith, root, writeFiles } = require("../support/folders");
const { attempt, projectIn, recipe, run, serving, TARBALL, toolbox } = require("../support/projects");
const { changeSign, SIGN, signSaying } = require("../support/samples");

const manager = (name) => path.join(toolbox("managers"), "node_modules/.bin", name);

const SWC_JEST = { transform: { "\\.ts$": ["derive.macro/jest", { transformer: "@swc/jest" }] } };
const PRINTING = {
  "jest.config.json": SWC_JEST,
  "text.test.ts": 'import { text } from "./text";\ntest("it", () => console.log(text));',
  "main.ts": 'import { text } from "./text";\nconsole.log(text);',
};
const WEBPACK = recipe("webpack")["webpack.config.js"].replace(
  '"ts-loader"',
  '"ts-loader", options: { transpileOnly: true }',
);
const TSCONFIG = { compilerOptions: { strict: true, target: "es2022", module: "preserve", types: [] } };

function jestOutput(project, ...args) {
  const { status, output } = attempt(project, "jest", "--cacheDirectory", path.join(project, ".cache"), ...args);
  expect(status === 0 ? "" : output).toBe("");
  return output;
}

function webpackOutput(project) {
  const cache = ["--cache-type", "filesystem", "--cache-cache-directory", path.join(project, ".cache")];
  run(project, "webpack", "--mode", "development", ...cache);
  return run(project, "node", "dist/main.js");
}

test.each([
  ["Jest", jestOutput],
  ["webpack", webpackOutput],
])("%s's cache follows an upgrade under pnpm that leaves package.json alone", (_, outputOf) => {
  const project = projectIn("tools", {
    ...PRINTING,
    "package.json": { private: true, dependencies: { sign: "^1.0.0" } },
    "tsconfig.json": TSCONFIG,
    "webpack.config.js": WEBPACK,
    "text.ts": SIGN["text.ts"].replace("./sign", "sign"),
  });
  // The last release has the version of the one before, as a patched package does.
  for (const [word, version] of Object.entries({ first: "1.0.0", second: "1.0.1", patched: "1.0.1" })) {
    const release = folderWith({
      "package/package.json": { name: "sign", version, types: "index.d.ts" },
      "package/index.d.ts": signSaying(word),
    });
    run(release, "tar", "-czf", path.join(project, `${word}.tgz`), "package");
    writeFiles(project, { "pnpm-workspace.yaml": `overrides:\n  sign: file:./${word}.tgz\n` });
    run(project, manager("pnpm"), "install", "--offline", "--no-frozen-lockfile", "--store-dir", ".store");
    expect(fs.realpathSync(path.join(project, "node_modules/sign"))).toContain(".pnpm");
    expect(outputOf(project)).toContain(`${word} 1`);
  }
});

test("Jest's cache follows a `declare module` that an existing file gains, and then loses", () => {
  const plain = "export const other = 1;\n";
  const project = projectIn("tools", {
    ...PRINTING,
    "tsconfig.json": TSCONFIG,
    "other.ts": plain,
    "user.ts": "export interface User { id: number }",
    "text.ts": `import { Debug, derive } from "derive.macro";
      import type { User } from "./user";
      export const text = derive(Debug).for<User>().debug({ id: 1, age: 2 } as User);`,
  });
  const added = `${plain}declare module "./user" { interface User { age: number } }`;
  for (const [other, text] of [
    [plain, "{ id: 1 }"],
    [added, "{ id: 1, age: 2 }"],
    [plain, "{ id: 1 }"],
  ]) {
    writeFiles(project, { "other.ts": other });
    expect(jestOutput(project)).toContain(`User ${text}`);
  }
});

describe("Jest's withDerive finds a preset from the config's folder", () => {
  const REQUIRE = 'const { withDerive } = require("derive.macro/jest");';
  const PRESET = 'module.exports = { transform: { "\\\\.ts$": "@swc/jest" } };';
  const inApp = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text]));

  test.each([
    ["a package", "jest.config.js", `${REQUIRE}\nmodule.exports = withDerive({ preset: "own" });`],
    ["a path", "jest.config.js", `${REQUIRE}\nmodule.exports = withDerive(async () => ({ preset: "./local.js" }));`],
    [
      "under rootDir",
      "jest.config.js",
      `${REQUIRE}\nmodule.exports = withDerive({ rootDir: "..", preset: "./app/local.js" });`,
    ],
    ["through a shared file", "jest.config.js", 'module.exports = require("../base.js");'],
    [
      "in an ES module",
      "jest.config.mjs",
      'import jest from "derive.macro/jest";\nexport default jest.withDerive({ preset: "own" });',
    ],
  ])("%s", (_, name, config) => {
    const project = projectIn("tools", {
      "base.js": `${REQUIRE}\nmodule.exports = withDerive({ preset: "own" });`,
      ...inApp({ ...SIGN, "text.test.ts": PRINTING["text.test.ts"], [name]: config }),
      ...inApp({ "node_modules/own/jest-preset.js": PRESET, "local.js": PRESET }),
    });
    expect(jestOutput(project, "--config", `app/${name}`)).toContain("first 1");
  });
});

test("Vite's bundledDev follows an imported type", async () => {
  const project = projectIn("tools", {
    ...SIGN,
    "vite.config.mjs": recipe("Vite and Vitest")["vite.config.mjs"].replace(
      "plugins",
      "experimental: { bundledDev: true }, plugins",
    ),
    "index.html": '<body><script type="module" src="./main.ts"></script>',
    "main.ts": 'import { text } from "./text";\ndocument.body.textContent = text;',
  });
  await serving(project, ["vite", "--host", "127.0.0.1", "--port"], (url) =>
    watching(url, (page) => changeSign(project, (text) => page.getByText(text, { exact: true }).waitFor())),
  );
});

test("under Yarn Plug'n'Play, the checker loads, and bundlers find the helpers", () => {
  const registry = new URL(run(root, "npm", "config", "get", "registry").trim());
  const tools = { typescript: "5", zod: "4", esbuild: "0.28", webpack: "5", "webpack-cli": "6", "ts-loader": "9" };
  const project = folderWith({
    ...recipe("esbuild"),
    "package.json": { private: true, devDependencies: { ...tools, "derive.macro": `file:${TARBALL}` } },
    ".yarnrc.yml": {
      nodeLinker: "pnp",
      enableTelemetry: false,
      enableImmutableInstalls: false,
      enableGlobalCache: false,
      globalFolder: ".yarn/global",
      npmRegistryServer: registry.href.replace(/\/$/, ""),
      unsafeHttpWhitelist: registry.protocol === "http:" ? [registry.hostname] : [],
    },
    "yarn.lock": "",
    "tsconfig.json": TSCONFIG,
    "webpack.config.js": WEBPACK,
    "user.ts": 'import { z } from "zod";\nexport const user = z.object({ name: z.string() });',
    "main.ts": `import { Debug, Default, derive } from "derive.macro";
      import type { z } from "zod";
      import type { user } from "./user";
      type User = z.infer<typeof user>;
      const User = derive(Debug, Default).for<User>();
      console.log(User.debug(User.default()));`,
  });
  const yarn = (...args) => run(project, manager("yarn"), ...args);
  yarn("install");
  expect(fs.existsSync(path.join(project, "node_modules"))).toBe(false);
  expect(yarn("derive-macro", "expand", "main.ts")).toContain('name: ""');
  yarn("node", "build.mjs");
  yarn("webpack", "--mode", "production");
  for (const bundle of ["out/esbuild.mjs", "dist/main.js"])
    expect(run(project, "node", bundle)).toBe('User { name: "" }\n');
});
