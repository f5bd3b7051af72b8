const fs = require("node:fs");
const path = require("node:path");
const { folderWith, root, writeFiles } = require("../support/folders");
const { attempt, projectWith, run, TARBALL } = require("../support/projects");

const USE = `import { derive, Display } from "derive.macro";
import { expand } from "derive.macro/expand";
import { withDerive } from "derive.macro/next";
import plugin from "derive.macro/vite";
export const Side = derive(Display).for<"left" | "right">();
export const text: string = Side.display("left") + expand("").code + plugin().name + withDerive({ basePath: "" }).basePath;
// @ts-expect-error not a side
Side.display("up");`;

let project;

beforeAll(() => {
  project = projectWith(["publint@0.3", "@arethetypeswrong/cli@0.18"], { "common.cts": USE, "module.mts": USE });
});

test("the package holds only what users need", () => {
  const files = run(project, "tar", "-tzf", TARBALL).trim().split("\n");
  expect(files.filter((name) => !/^package\/dist\/.*\.(m?js|d\.m?ts|json)$/.test(name)).sort()).toEqual([
    "package/LICENSE",
    "package/README.md",
    "package/package.json",
  ]);
});

test("publint and Are The Types Wrong find nothing", () => {
  expect(attempt(project, "publint", "run", TARBALL, "--strict")).toMatchObject({ status: 0 });
  expect(attempt(project, "attw", TARBALL)).toMatchObject({
    status: 0,
    output: expect.stringContaining("No problems found"),
  });
});

test.each([
  ["node16", "node16"],
  ["nodenext", "nodenext"],
  ["bundler", "preserve"],
])("the typings resolve under %s, from CommonJS and ES modules", (moduleResolution, module) => {
  const compilerOptions = {
    strict: true,
    declaration: true,
    noEmit: true,
    target: "es2022",
    types: [],
    module,
    moduleResolution,
  };
  writeFiles(project, { "tsconfig.json": { compilerOptions } });
  expect(attempt(project, "node", path.join(root, "node_modules/typescript/bin/tsc"))).toMatchObject({
    status: 0,
    output: "",
  });
});

test("it installs from a git URL, which builds it", () => {
  const repository = folderWith();
  for (const entry of ["src", "scripts", "package.json", "package-lock.json", "tsconfig.json"]) {
    fs.cpSync(path.join(root, entry), path.join(repository, entry), { recursive: true });
  }
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "All",
  );
  const user = projectWith([], { "use.ts": USE }, `git+file://${repository}`);
  expect(run(user, "derive-macro", "expand", "use.ts")).toContain("function displaySide(value)");
});
