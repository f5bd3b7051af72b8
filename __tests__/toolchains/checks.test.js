const path = require("node:path");
const { root } = require("../support/folders");
const { attempt, projectIn, recipe, runtime, toolbox } = require("../support/projects");
const { LIBRARY } = require("../support/samples");

test("TypeScript 5.4, the lowest, checks the typings and gives the fixtures their types", () => {
  const compilerOptions = { strict: true, target: "es2022", module: "node16", noEmit: true, types: [] };
  // The ESLint plugin's typings are ESLint's own.
  const entries = Object.keys(require("../../package.json").exports).filter((name) => !/eslint|json/.test(name));
  const project = projectIn("tools", {
    "tsconfig.json": { compilerOptions },
    "entries.ts": entries.map((name) => `import {} from "${path.posix.join("derive.macro", name)}";`).join("\n"),
    "library.ts": `${LIBRARY}// @ts-expect-error not a Used\nUsed.display(1);`,
    ...recipe("isolatedDeclarations"),
  });
  const tsc = path.join(toolbox("runtimes"), "node_modules/typescript5.4/bin/tsc");
  expect(attempt(project, "node", tsc).output).toBe("");
  expect(attempt(root, "node", tsc, "-p", "__tests__", "--skipLibCheck").output).toBe("");
});

test("the documented setting makes eslint-plugin-jsdoc accept attributes", () => {
  const config = recipe("eslint-plugin-jsdoc")["eslint.config.mjs"];
  const project = projectIn("later", {
    "eslint.config.mjs": config,
    "bare.config.mjs": config.replace(/\{ rules: .*\} \}/, "{}"),
    "stop.js": `/**
 * @error("stopped at {line}")
 * @serde(rename_all = "camelCase")
 */
export class Stop {
  /** @source */
  cause;
}`,
  });
  const lint = (...flags) => attempt(project, runtime("node24"), "../node_modules/.bin/eslint", ...flags, "stop.js");
  expect(lint()).toMatchObject({ status: 0, output: "" });
  expect(lint("--config", "bare.config.mjs").output).toMatch(/check-tag-names[^]*valid-types/);
});
