const fs = require("node:fs");
const path = require("node:path");
const { root, writeFiles } = require("../support/folders");
const { attempt, documented, projectWith, run, runtime } = require("../support/projects");

const TOOLS = ["cli", "core", "preset-env", "preset-react", "preset-typescript", "plugin-proposal-decorators"];
// The tests in JavaScript call `expand`, and so would say nothing of Babel.
const isTypeScript = (file) => !file.endsWith(".js");
const EXTRAS = {
  "behaviour/jsx.test.tsx": `import { derive, Display, format } from "derive.macro";
    const React = { createElement: (_type, _props, child) => child };
    enum Big { One }
    type Sized = /** @display("{}", 2n * size) */ { kind: 1n; size: bigint } | { kind: -2n };
    test("JSX", () => expect([<b>{format("{:03}", 7)}</b>, derive(Display).for(Big).display(0), derive(Display).for<Sized>().display({ kind: 1n, size: 2n })]).toEqual(["007", "One", "4"]));`,
  "behaviour/plain.test.js": `import { derive, Debug, Error } from "derive.macro";
    /** @error("at {line}") */
    @derive(Error, Debug)
    class Stop extends Error { #hidden = 1; constructor(line) { super(); this.line = line; } }
    test("plain JavaScript", () => expect([new Stop(3).message, new Stop(3).toDebugString()]).toEqual(["at 3", "Stop { #hidden: 1, line: 3 }"]));`,
};

describe.each([7, 8])("Babel %i", (major) => {
  let project;

  beforeAll(() => {
    const packages = [
      ...TOOLS.map((name) => `@babel/${name}@${major}`),
      "babel-plugin-macros@3",
      "babel-plugin-istanbul@7",
    ];
    project = projectWith(packages, documented("babel.config.js"));
    if (major === 8) fs.symlinkSync(runtime("node24"), path.join(project, "node_modules/.bin/node"));
    for (const entry of ["behaviour", "support/exact.ts", "json/expectations.ts"])
      fs.cpSync(path.join(__dirname, "..", entry), path.join(project, "tests", entry), {
        recursive: true,
        filter: isTypeScript,
      });
    writeFiles(path.join(project, "tests"), EXTRAS);
  });

  test.each([
    ["current Node and standard decorators", { node: "20" }, "2023-11", []],
    ["ES5 classes and legacy decorators", { ie: "11" }, "legacy", []],
    ["coverage instrumentation", { node: "20" }, "2023-11", ["istanbul"]],
  ])("passes the behaviour tests with %s", (_, targets, version, first) => {
    const config = {
      presets: [
        // `Math.pow`, which would replace `**`, takes no bigint.
        ["@babel/preset-env", { targets, modules: "commonjs", exclude: ["transform-exponentiation-operator"] }],
        ["@babel/preset-typescript", major === 7 ? { allowDeclareFields: true } : {}],
      ],
      plugins: [
        ...first.map((name) => [name, { exclude: [] }]),
        "macros",
        ["@babel/plugin-proposal-decorators", { version }],
      ],
      overrides: [{ test: "**/*.tsx", presets: [["@babel/preset-react", { runtime: "classic" }]] }],
      retainLines: true,
    };
    const jestConfig = {
      rootDir: "out",
      transform: {},
      modulePaths: [path.join(root, "node_modules")],
      testTimeout: 60_000,
    };
    writeFiles(project, { "matrix.json": config, "out.json": jestConfig });
    expect(run(project, "babel", "--version")).toContain(`@babel/core ${major}.`);
    run(
      project,
      "babel",
      "tests",
      "--out-dir",
      "out",
      "--delete-dir-on-start",
      "--extensions",
      ".ts,.tsx,.js",
      "--config-file",
      "./matrix.json",
    );
    const jestCommand = ["node", path.join(root, "node_modules/jest/bin/jest.js"), "--config", "out.json", "--json"];
    const { success, testResults } = JSON.parse(attempt(project, ...jestCommand).stdout);
    // Compiled lines are long, and their frames would bury the rest.
    const failures = testResults.map(({ message }) => message.replace(/^ +(>? *\d* \||at ).*\n/gm, "")).join("");
    expect([success, failures]).toEqual([true, ""]);
  });

  test("the documented config expands the macro", () => {
    fs.copyFileSync(path.join(root, "__fixtures__/variants.ts"), path.join(project, "shape.ts"));
    expect(run(project, "babel", "shape.ts", "--extensions", ".ts")).toContain('value?.state === "idle"');
  });

  test("import * as has the symptom that the docs list", () => {
    writeFiles(project, { "star.js": 'import * as macro from "derive.macro";' });
    expect(attempt(project, "babel", "star.js").output).toContain(
      "Cannot read properties of undefined (reading 'name')",
    );
  });

  if (major === 8) {
    test("runs on a Node that Babel 8 supports", () => {
      expect(run(project, "node", "--version")).toMatch(/^v24\./);
    });
  }
});
