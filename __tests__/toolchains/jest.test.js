const fs = require("node:fs");
const path = require("node:path");
const { root, writeFiles } = require("../support/folders");
const { attempt, projectIn, recipe, running } = require("../support/projects");
const { changeSign, count, DOUBT, DOUBTFUL, LIBRARY, MISTAKE, MISTAKEN, SIGN } = require("../support/samples");
const { addSchema, SCHEMA_TEXT } = require("../support/schema");

const testOf = (imported, body) => `import ${imported};\ntest("it", () => { ${body} });\n`;
const USING = testOf('{ Used } from "./library"', 'expect(Used.display({ n: 1 })).toBe("used 1.0");');
const PRINTING = testOf('{ text } from "./text"', "console.log(text);");
const FILES = { "library.ts": LIBRARY, "library.test.ts": USING };

const configWith = (config) => ({ "jest.config.js": `module.exports = ${JSON.stringify(config)};` });
const handingOnTo = (transformer) => ({ transform: { "\\.ts$": ["derive.macro/jest", { transformer }] } });
const compilerOptions = { strict: true, target: "es2022", module: "commonjs", types: ["jest"], skipLibCheck: true };

const BABEL_JEST = { ...recipe("Babel"), ...recipe("Jest") };
const TS_JEST = { ...recipe("ts-jest"), "tsconfig.json": { compilerOptions } };
const SWC_JEST = configWith(handingOnTo("@swc/jest"));

const runJest = (project, ...args) =>
  attempt(project, "jest", "--cacheDirectory", path.join(project, ".cache"), ...args);

function passes(project, ...args) {
  const { status, output } = runJest(project, ...args);
  expect(status === 0 ? "" : output).toBe("");
  return output;
}

describe.each([
  ["babel-jest", "tools", BABEL_JEST],
  ["ts-jest", "tools", TS_JEST],
  ["@swc/jest", "tools", SWC_JEST],
  ["next/jest", "next16", { ...recipe("next/jest"), ...recipe("Next.js"), "app/page.js": "" }],
])("handing on to %s", (_, tools, config) => {
  test.each([[[]], [["--coverage", "--coverageReporters=json"]]])(
    "runs, and maps a throw to its comment %j",
    (flags) => {
      const throwing = 'test("throws", () => { Used.display({ n: 0 }); });';
      const project = projectIn(tools, { ...config, ...FILES, "library.test.ts": USING + throwing });
      const { output } = runJest(project, ...flags);
      expect(output).toContain("1 failed, 1 passed");
      expect(output).toMatch(/library\.ts:5:\d+/);
      if (flags.length === 0) return;
      const [{ statementMap }] = Object.values(require(path.join(project, "coverage/coverage-final.json")));
      const lines = Object.values(statementMap).map(({ start }) => start.line);
      expect([lines.includes(2), Math.max(...lines)]).toEqual([true, 11]);
    },
  );

  test("stays fresh with a warm cache", async () => {
    const project = projectIn(tools, { ...config, ...SIGN, "text.test.ts": PRINTING });
    await changeSign(project, (text) => expect(passes(project)).toContain(text));
  });
});

test.each([
  ["derive.macro/jest", BABEL_JEST],
  ["babel-jest alone", recipe("Babel")],
])("%s runs a test that imports, and prints a mistake once, with no stack", (_, config) => {
  const project = projectIn("tools", { ...config, ...FILES });
  passes(project);
  writeFiles(project, { "library.ts": MISTAKEN });
  const { status, output } = runJest(project);
  expect([status, count(output, MISTAKE), output.match(/^ +at .*node_modules.*/gm)]).toEqual([1, 1, null]);
});

test("two workers that compile one file print its warning once", () => {
  const project = projectIn("tools", { ...SWC_JEST, ...FILES, "library.ts": DOUBTFUL, "again.test.ts": USING });
  expect(count(passes(project, "--maxWorkers=2"), DOUBT)).toBe(1);
});

test("one process that runs the tests again in watch mode stays fresh", async () => {
  const project = projectIn("tools", { ...SWC_JEST, ...SIGN, "text.test.ts": PRINTING });
  await running(project, ["jest", "--watchAll", "--runInBand", "--no-watchman", "--cacheDirectory=.cache"], (log) => {
    const ends = (text) => log.has(text).then(() => log.has("Ran all test suites", text));
    return changeSign(project, ends, ends);
  });
});

test("babel-jest alone asks for a line that lets it read other files", () => {
  const project = projectIn("tools", { ...recipe("Babel"), ...SIGN, "text.test.ts": PRINTING });
  const [, line] = /\[DM217\][^]*?Add `(.*?)` to the Jest config/.exec(runJest(project).output);
  expect(BABEL_JEST["jest.config.js"]).toContain(line);
  writeFiles(project, { "jest.config.js": `module.exports = { ${line} };` });
  expect(passes(project)).toContain("first 1");
});

test.each(["--runInBand", "--maxWorkers=2"])("with %s, it reads a type that needs the checker, and exits", (flag) => {
  const checking = testOf('{ text } from "./schema"', `expect(text).toBe("${SCHEMA_TEXT}");`);
  const project = addSchema(projectIn("tools", { ...SWC_JEST, "one.test.ts": checking, "two.test.ts": checking }));
  expect(passes(project, flag)).toContain("2 passed");
});

test("it runs ES modules, with options for the next transformer", () => {
  const swc = [
    "@swc/jest",
    { jsc: { target: "es2022", transform: { optimizer: { globals: { vars: { TOLD: "7" } } } } } },
  ];
  const project = projectIn("tools", {
    ...FILES,
    ...configWith({ ...handingOnTo(swc), extensionsToTreatAsEsm: [".ts"] }),
    "library.test.ts": `${USING}test("is a module", () => expect([typeof import.meta.url, TOLD]).toEqual(["string", 7]));`,
  });
  const { output } = attempt(
    project,
    "node",
    "--experimental-vm-modules",
    "../node_modules/jest/bin/jest.js",
    "--no-cache",
  );
  expect(output).toContain("2 passed, 2 total");
});

test("ts-jest sees exact types, and reports the type errors of a file that uses the macro", () => {
  const wrongly = "// @ts-expect-error not a Used\nexport const never = () => Used.display(1);";
  const project = projectIn("tools", { ...TS_JEST, ...FILES, "library.test.ts": USING + wrongly });
  // Loading the library first leaves ts-jest holding whatever it was last handed for it.
  writeFiles(project, configWith({ ...handingOnTo("ts-jest"), setupFiles: ["./library.ts"] }));
  passes(project);
  writeFiles(project, { "library.ts": `${LIBRARY}export const wrong: number = Used.display({ n: 1 });` });
  expect(runJest(project).output).toMatch(/library\.ts:12:14.*TS2322/);
});

test("the documented snapshot holds the expansion, and no path", () => {
  const shape = fs.readFileSync(path.join(root, "__fixtures__/variants.ts"), "utf8");
  const project = projectIn("tools", { ...BABEL_JEST, ...recipe("Snapshots of expansions"), "shape.ts": shape });
  passes(project, "--ci=false");
  const snapshot = fs.readFileSync(path.join(project, "__snapshots__/expansion.test.js.snap"), "utf8");
  expect([snapshot.includes("isIdle"), snapshot.includes(project)]).toEqual([true, false]);
});
