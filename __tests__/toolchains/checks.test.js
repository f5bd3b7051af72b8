const path = require("node:path");
const { root } = require("../support/folders");
const { attempt, projectIn, recipe, runtime, toolbox } = require("../support/projects");
const { LIBRARY } = require("../support/samples");

test("TypeScript 5.4, the lowest, checks the typings and gives the fixtures their types", () => {
  const compilerOptions = { strict: true, target: "es2022", module: "node16", noEmit: true, types: [] };
  const entries = Object.keys(require("../../package.json").exports).filter((name) => /^\.\/\w+$/.test(name));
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
  const files = {
    "stop.js": '/** @error("stopped") */\nexport class Stop {}\n/** @display("{n}") */\nexport class Go {}\n',
  };
  const lint = (text) =>
    attempt(
      projectIn("later", { ...files, "eslint.config.mjs": text }),
      runtime("node24"),
      "../node_modules/.bin/eslint",
      "stop.js",
    );
  expect(lint(config)).toMatchObject({ status: 0, output: "" });
  expect(lint(config.replace(/definedTags: \[.*?\]/s, "definedTags: []")).output).toContain("Invalid JSDoc tag name");
});
