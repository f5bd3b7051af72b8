const fs = require("node:fs");
const path = require("node:path");
const { root, writeFiles } = require("../support/folders");
const { attempt, projectIn, run, running, runtime } = require("../support/projects");

const EXAMPLE = path.join(root, "examples/own-derives");
const COMPILING = { strict: true, noEmit: true, target: "es2022", module: "preserve", types: [] };

function exampleProject() {
  const project = projectIn("tools", { "package.json": { type: "module" } });
  fs.cpSync(EXAMPLE, project, { recursive: true });
  return project;
}

test("the example stores its users in SQLite and reads them back", () => {
  const printed = run(exampleProject(), runtime("node24"), "--import", "derive.macro/register", "main.mts");
  expect(printed.trim().split("\n")).toEqual([
    'CREATE TABLE "users" ("id" NUMERIC NOT NULL PRIMARY KEY, "full_name" TEXT NOT NULL UNIQUE, "role" TEXT NOT NULL, "active" BOOLEAN NOT NULL, "lastSeen" DATETIME)',
    'User { id: 1, name: "Ada", role: "member", active: true, lastSeen: 1970-01-01T00:00:00.000Z }',
    expect.stringMatching(/^User \{ id: 2, name: "Alan", role: "member", active: true/),
  ]);
});

test("a packed derive is typed and built in another project, and none of it is bundled", () => {
  const author = exampleProject();
  run(author, "tsc", "-p", "sql-table");
  const [{ filename }] = JSON.parse(run(author, "npm", "pack", "--json", "--ignore-scripts", "./sql-table"));
  const project = projectIn("tools", {
    "tsconfig.json": { compilerOptions: COMPILING, files: ["main.ts"] },
    "main.ts": `import { derive } from "derive.macro";
      import { Table } from "derive-sql-table";
      const Note = derive(Table).for<{ done: boolean }>();
      console.log(Note.toRow({ done: true }));
      // @ts-expect-error not a note
      if (Math.random() > 1) Note.toRow({ done: 1 });`,
    "build.mjs": `import { build } from "esbuild";
      import derive from "derive.macro/esbuild";
      await build({ entryPoints: ["main.ts"], bundle: true, outfile: "out.js", plugins: [derive()] });`,
  });
  run(project, "npm", "install", "--no-audit", "--no-fund", path.join(author, filename));
  expect(attempt(project, "tsc")).toMatchObject({ status: 0, output: "" });
  run(project, runtime("node20"), "build.mjs");
  expect(run(project, "node", "out.js")).toBe("[ 1 ]\n");
  expect(fs.readFileSync(path.join(project, "out.js"), "utf8")).not.toMatch(/defineDerive|No column holds/);
});

describe("a derive of the project", () => {
  const FILES = {
    "word.ts": 'export const word = "before";',
    "greet.ts": `import { defineDerive, js } from "derive.macro/define";
      import { word } from "./word";
      export const Greet = defineDerive({ name: "Greet", expand: () => ({ word: js\`\${word}\` }) }).gives();`,
    "main.ts": `import { derive } from "derive.macro";
      import { Greet } from "./greet";
      export const { word } = derive(Greet).for<{ id: number }>();
      console.log("said " + word);`,
  };
  const edit = (project) => writeFiles(project, { "word.ts": 'export const word = "afterwards";' });

  test("runs under Bun, and under Node 20 with tsx", () => {
    const project = projectIn("tools", FILES);
    expect(run(project, runtime("bun1.5"), "--preload", "derive.macro/bun", "main.ts")).toBe("said before\n");
    const flags = ["--import", "tsx", "--import", "derive.macro/register"];
    expect(run(project, runtime("node20"), ...flags, "main.ts")).toBe("said before\n");
  });

  test("is seen by Jest's cache when what it imports is edited", () => {
    const project = projectIn("tools", {
      ...FILES,
      "main.test.js": 'test("loads", () => expect(require("./main").word).toMatch(/./));',
      "babel.config.js":
        'module.exports = { presets: [["@babel/preset-env", { targets: { node: 20 } }], "@babel/preset-typescript"] };',
      "jest.config.js": 'module.exports = require("derive.macro/jest").withDerive({ cacheDirectory: "cache" });',
    });
    expect(attempt(project, "jest").output).toContain("said before");
    edit(project);
    expect(attempt(project, "jest").output).toContain("said afterwards");
  });

  test("is seen by Vitest's watcher when what it imports is edited", async () => {
    const project = projectIn("tools", {
      ...FILES,
      "main.test.ts":
        'import { expect, test } from "vitest";\nimport { word } from "./main";\ntest("loads", () => expect(word).toMatch(/./));',
      "vite.config.mjs": 'import derive from "derive.macro/vite";\nexport default { plugins: [derive()] };',
    });
    await running(project, ["vitest", "--watch"], async (log) => {
      await log.has("Waiting for file changes", "said before");
      edit(project);
      await log.has("said afterwards");
    });
  });
});
