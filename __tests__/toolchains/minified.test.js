const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const derive = require("../../dist/hosts/bundlers/esbuild");
const { folderWith, root } = require("../support/folders");
const { search, seedsFor } = require("../support/programs/search");
const { attempt } = require("../support/projects");

/** ES2020 has no class fields and no `#private`. Names are kept, since Debug prints the name of a class that it meets. */
const SHIPPED = { minify: true, keepNames: true, target: "es2020" };

const BEHAVIOUR = path.join(root, "__tests__/behaviour");

describe.each(["shared", "inline"])("minified and lowered, with %s helpers", (helpers) => {
  test("the behaviour tests pass", async () => {
    const names = fs.readdirSync(BEHAVIOUR).filter((name) => name.endsWith(".test.ts"));
    const folder = folderWith({
      "jest.config.json": { transform: {}, modulePaths: [path.join(root, "node_modules")] },
    });
    await esbuild.build({
      ...SHIPPED,
      entryPoints: names.map((name) => path.join(BEHAVIOUR, name)),
      outdir: folder,
      bundle: true,
      platform: "node",
      packages: "external",
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: true } },
      plugins: [derive({ helpers })],
      logLevel: "silent",
    });
    const jest = path.join(root, "node_modules/jest/bin/jest.js");
    const { stdout } = attempt(folder, "node", jest, "--json", "--runInBand", "--noStackTrace", "--testTimeout=60000");
    const { numPassedTestSuites, testResults } = JSON.parse(stdout);
    expect(testResults.map(({ message }) => message).join("")).toBe("");
    expect(numPassedTestSuites).toBe(names.length);
  });

  test("generated programs keep the laws", () => {
    const seeds = seedsFor(160);
    const { built, faults } = search(seeds, { buildOptions: { ...SHIPPED, helpers } });
    expect(faults).toEqual([]);
    expect(built / seeds.length).toBeGreaterThan(0.9);
  });
});
