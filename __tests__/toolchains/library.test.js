const fs = require("node:fs");
const path = require("node:path");
const { folderWith, root } = require("../support/folders");
const { attempt, projectIn, recipe, run, runtime } = require("../support/projects");

const compilerOptions = { strict: true, target: "es2022", module: "nodenext", declaration: true, types: [] };
const MANIFEST = {
  name: "shapes",
  version: "1.0.0",
  type: "module",
  exports: "./dist/index.mjs",
  files: ["dist"],
  devDependencies: { "derive.macro": "*" },
};

const INFERRED = `import { derive, Display, Eq, From } from "derive.macro";
export type Side = "left" | "right";
export const Side = derive(Display, Eq).for<Side>();
export type Meters = { amount: number };
export const Meters = derive(From<number>).for<Meters>();
/** @display("#{id}") */
export class Ticket extends derive(Display, Eq).base() {
  constructor(readonly id: number) { super(); }
}`;

const USER = `import { Meters, Side, Ticket } from "shapes";
declare const console: { log(...values: unknown[]): void };
console.log(Side.display("left").length, Meters.from(2).amount, new Ticket(1).equals(new Ticket(1)), \`\${new Ticket(7)}\`);
export function never() {
  // @ts-expect-error not a side
  Side.display("up");
  // @ts-expect-error not derived
  Side.clone("left");
  // @ts-expect-error not a number
  Meters.from("2");
  // @ts-expect-error not derived
  new Ticket(1).clone();
}`;

function libraryWith(files, options = {}) {
  const tsconfig = { compilerOptions: { ...compilerOptions, ...options }, include: ["src"] };
  return projectIn("tools", { "package.json": MANIFEST, "tsconfig.json": tsconfig, ...files });
}

const tsdown = (project) => run(project, runtime("node24"), "../node_modules/.bin/tsdown");

/** Installs the library alone, far from this package, and checks and runs a program that uses it. */
function expectSelfContained(library) {
  const user = folderWith({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions },
    "main.ts": USER,
  });
  run(user, "npm", "install", "--no-audit", "--no-fund", "--offline", "--install-links", library);
  expect(fs.readdirSync(path.join(user, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["shapes"]);
  expect(attempt(user, "node", path.join(root, "node_modules/typescript7/bin/tsc")).output).toBe("");
  expect(run(user, "node", "main.js")).toBe("4 2 true #7\n");
}

test("the users of a library built by tsdown need nothing of this package", () => {
  const library = libraryWith({ ...recipe("Publishing a library"), "src/index.ts": INFERRED });
  tsdown(library);
  expectSelfContained(library);
});

test("nor do they when tsc writes the declarations", () => {
  const build = recipe("esbuild")["build.mjs"].replace("main.ts", "src/index.ts").replace("out/esbuild", "dist/index");
  const library = libraryWith({ ...recipe("Declarations from tsc"), "build.mjs": build, "src/index.ts": INFERRED });
  run(library, "node", "build.mjs");
  run(library, "tsc", "--emitDeclarationOnly", "--rootDir", "src", "--outDir", "types");
  run(library, "rollup", "--config");
  expectSelfContained(library);
});

test("the documented annotations satisfy isolatedDeclarations, and keep the types exact", () => {
  const files = { ...recipe("Publishing a library"), ...recipe("isolatedDeclarations") };
  const library = libraryWith(
    { ...files, "src/index.ts": 'export * from "./isolated.js";' },
    { isolatedDeclarations: true },
  );
  expect(attempt(library, "tsc", "--noEmit").output).toBe("");
  tsdown(library);
  expectSelfContained(library);
});
