const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { bin, version } = require("../../package.json");
const { folderWith, root } = require("../support/folders");

const GOOD = 'import { format } from "derive.macro";\nexport const text = format("é{}", 1);\n';
const cwd = folderWith({
  "src/good.ts": GOOD,
  "src/deep/bad.tsx": GOOD.replace("{}", "{} {}"),
  "src/unrelated.ts": "not ( parsed",
  "src/node_modules/bad.ts": GOOD.replace("{}", "{"),
  "broken.ts": "let a = ;",
  "little.ts": Buffer.from(`\uFEFF${GOOD}`, "utf16le"),
  "big.ts": Buffer.from(GOOD, "utf16le").swap16(),
  "latin.ts": Buffer.from(GOOD, "latin1"),
});

function run(args, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.join(root, bin["derive-macro"]), ...args], {
    cwd,
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

const EXPANDED = { status: 0, stdout: "export const text = `é${1}`;\n", stderr: "" };

test("--help and --version", () => {
  expect(run(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("derive-macro check PATH") });
  expect(run(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each(["src/good.ts", "little.ts", "big.ts"])("expand prints the expansion of %s", (file) => {
  expect(run(["expand", file])).toEqual(EXPANDED);
});

test("expand --helpers chooses between printing the helpers and importing them", () => {
  const source = GOOD.replace("{}", "{:^9}");
  expect(run(["expand", "--helpers", "shared"], source).stdout).toMatch(/^import \{.*\} from "derive.macro\/helpers";/);
  expect(run(["expand", "--helpers", "both"], source)).toMatchObject({ status: 2, stdout: "" });
});

test("expand reads standard input, and heads each of several files with its name", () => {
  expect(run(["expand", "-"], GOOD)).toEqual(EXPANDED);
  expect(run(["expand", "--filename", "a.jsx"], "<a />").stdout).toBe("<a />;\n");
  expect(run(["expand", "src/good.ts", "little.ts"]).stdout.match(/^\/\/ .*/gm)).toEqual([
    "// src/good.ts",
    "// little.ts",
  ]);
});

test("check goes through a folder, and prints no colour into a pipe", () => {
  const { status, stdout, stderr } = run(["check", "src"]);
  expect([status, stdout]).toEqual([1, "Checked 2 files: problems in 1.\n"]);
  expect(stderr).toContain(`${path.join("src/deep/bad.tsx")}:2:33: This placeholder has no argument`);
  expect(stderr).not.toContain("\x1b");
  expect(run(["check", "src/good.ts"])).toEqual({ status: 0, stdout: "Checked 1 file: no problems.\n", stderr: "" });
});

test.each([
  [["check", "absent.ts"], 2, "absent.ts: no such file or folder"],
  [["check", "broken.ts"], 1, "broken.ts:1:9: cannot be parsed: Unexpected token"],
  [["check", "latin.ts"], 2, "latin.ts: its encoding is neither UTF-8 nor UTF-16"],
  [["explode"], 2, 'There is no command "explode"'],
  [["check", "--fast"], 2, "Unknown option '--fast'"],
  [["check", "--format", "xml", "src"], 2, 'There is no format "xml"'],
])("%j gives a plain message", (args, status, message) => {
  const result = run(args);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

describe("a file with a warning", () => {
  const DOUBTFUL = `import { derive, Display } from "derive.macro";
/** @display("{at.lien}") */
type Mark = { at: { line: number } };
derive(Display).for<Mark>();\n`;

  test("passes, unless --strict is given", () => {
    const { status, stdout, stderr } = run(["check", "-"], DOUBTFUL);
    expect([status, stdout]).toEqual([0, "Checked 1 file: 1 warning.\n"]);
    expect(stderr).toMatch(/^stdin.ts:2:19: warning: .* has no property `lien`.* \[DM701\]$/m);
    expect(run(["check", "--strict", "-"], DOUBTFUL).status).toBe(1);
  });

  test("--format json has every problem, and is all that is printed", () => {
    const args = ["check", "--format", "json", "-", "src", "src/good.ts", "broken.ts"];
    const { status, stdout, stderr } = run(args, `\uFEFF${DOUBTFUL.replaceAll("\n", "\r\n")}`);
    const range = { line: 2, column: 19, endLine: 2, endColumn: 23 };
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toEqual({
      files: 4,
      problems: [
        {
          file: "stdin.ts",
          ...range,
          severity: "warning",
          code: "DM701",
          message: expect.stringContaining("has no property `lien`"),
          fix: "Write `line`.",
          replacement: { ...range, text: "line" },
          related: [],
        },
        expect.objectContaining({ file: "src/deep/bad.tsx", line: 2, column: 33, severity: "error", code: "DM403" }),
        {
          file: "broken.ts",
          line: 1,
          column: 9,
          severity: "error",
          code: null,
          message: expect.stringContaining("cannot be parsed"),
        },
      ],
    });
  });
});

test("--types says what to install if TypeScript cannot be used", () => {
  const folder = folderWith({ "node_modules/typescript/package.json": { version: "4.9.5" }, "a.ts": GOOD });
  const { status, stderr } = run(["check", "--types", folder]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/4\.9\.5[^]*npm install --save-dev typescript/)]);
});

test("--types reports an argument's type error as DM801, at its place", () => {
  const source = GOOD.replace("1)", 'Math.abs("1"))');
  const folder = folderWith({ "tsconfig.json": { compilerOptions: { lib: ["es5"], types: [] } }, "a.ts": source });
  const { status, stderr } = run(["check", "--types", folder]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/a\.ts:2:44: Argument of type 'string'.* \(TS2345\) \[DM801\]/),
  ]);
});

test("check with no path reads standard input, and says so if that leaves nothing to check", () => {
  expect(run(["check"], GOOD).stdout).toBe("Checked 1 file: no problems.\n");
  expect(run(["check"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Checked 0 files\..*check src/) });
});

test("--types reports an unknown property once, with the warning's fix", () => {
  const source = `import { derive, Display } from "derive.macro";
/** @display("{at.lien} {n.2} {}", at["lien"]) */
type Mark = { at: { line: number }; n: number };
derive(Display).for<Mark>();`;
  const compilerOptions = { strict: true, lib: ["es5"], types: [] };
  const folder = folderWith({ "tsconfig.json": { compilerOptions }, "a.ts": source });
  expect(JSON.parse(run(["check", "--types", "--format", "json", folder]).stdout).problems).toMatchObject([
    { code: "DM801", fix: "Write `line`.", replacement: { column: 19, endColumn: 23, text: "line" } },
    { code: "DM801", replacement: { column: 27, endColumn: 29, text: ":.2" } },
    { code: "DM801", fix: "Write `line`." },
  ]);
});
