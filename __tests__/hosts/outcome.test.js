const babel = require("@babel/core");
const { Problems } = require("../../dist/diagnostics/problems");
const { expand } = require("../../dist/hosts/expand");
const { transformIfUsed } = require("../../dist/hosts/shared/transform");
// As a template literal, since babel-plugin-macros would take this path for a macro.
const { analyze } = require(`../../dist/macro`);
const { nodePlatform } = require("../../dist/platform/node");
const { DeriveInputs } = require("../../dist/types/inputs/derive-inputs");
const { Linker } = require("../../dist/emit/output/link");
const { SyntaxIndex } = require("../../dist/syntax/reader/syntax-index");
const { expanded, refusal } = require("../support/compile");

const SOURCE = `import { derive } from "derive.macro";
import { Debug } from "derive.macro";
type A = { a: string };
export const A = derive(Debug).for<A>();`;

const HOSTS = Object.entries({
  expand: (source) => expand(source),
  loader: (source) => transformIfUsed(source, "input.ts"),
  Babel: (source) => babel.transformSync(source, { filename: "input.ts" }),
});

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

afterEach(() => jest.restoreAllMocks());

describe.each(HOSTS)("under %s", (_, run) => {
  test.each([
    ["reading the file", SyntaxIndex.prototype, "visit", "1:1"],
    ["reading a type", DeriveInputs.prototype, "add", "4:18"],
    ["linking a call", Linker.prototype, "expression", "4:18"],
    ["linking shared functions", Linker.prototype, "statements", "4:18"],
  ])("an exception while %s is a located bug", (_, owner, method, place) => {
    jest.spyOn(owner, method).mockImplementationOnce(() => {
      throw new TypeError("unforeseen");
    });
    const { name, message } = thrownBy(() => run(SOURCE));
    expect(name).toBe("MacroError");
    expect(message).toMatch(new RegExp(`input.ts:${place}: This is a bug in derive.macro.*unforeseen.*\\[DM199\\]`));
  });

  test("a MacroError has no frames", () => {
    const { stack } = thrownBy(() => run(SOURCE.replace("<A>", "")));
    expect(stack).toContain("[DM108]");
    expect(stack).not.toMatch(/^\s+at /m);
  });
});

describe("a warning", () => {
  beforeEach(() => {
    const { within } = Problems.prototype;
    jest.spyOn(Problems.prototype, "within").mockImplementation(function (call, work) {
      this.warn(call, { code: "DM000", text: "A doubt.", fix: "Settle it." });
      return within.call(this, call, work);
    });
  });

  test("is given by expand", () => {
    expect(expand(SOURCE).warnings).toEqual([{ code: "DM000", message: "A doubt. Settle it.", line: 4, column: 18 }]);
  });

  test("is printed once under Babel, however many imports there are", () => {
    const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
    babel.transformSync(SOURCE, { filename: "input.ts" });
    expect(warn.mock.calls).toEqual([[expect.stringContaining("input.ts:4:18: A doubt. [DM000]")]]);
  });
});

test("analyze gives a file's problems and inputs, and throws nothing", () => {
  const { expansion, inputs } = analyze(`${SOURCE}\nderive(Debug);`, "input.ts", nodePlatform);
  expect(expansion.problems.all.map(({ about }) => about.code)).toEqual(["DM103"]);
  expect(inputs.map(({ shape }) => shape.name)).toEqual(["A"]);
});

test("`.using` may name format, and no other export", () => {
  expect(expanded("derive(Debug).using(format).for<[1]>();")).not.toContain("format");
  expect(refusal("derive(Debug).using(Eq).for<[1]>();")).toContain("[DM101]");
});
