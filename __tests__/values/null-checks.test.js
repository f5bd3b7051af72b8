const path = require("node:path");
const { expandFile, sourcesIn } = require("../support/modules");

function warningsUnder(compilerOptions, comment = "") {
  const folder = sourcesIn({
    "base.json": JSON.stringify({ compilerOptions }),
    "tsconfig.json": '{ "extends": "./base.json" }',
    "main.ts": `${comment} export const User = derive(Clone, Debug).for<{ born: Date }>();
      ${comment} export const Team = derive(Serialize).for<{ names: string[] }>();`,
  });
  return expandFile(path.join(folder, "main.ts")).warnings.map(({ message }) => message);
}

test.each([{ strict: false }, { strict: true, strictNullChecks: false }])("%j gets one warning", (options) => {
  expect(warningsUnder(options)).toEqual([
    expect.stringContaining("`strictNullChecks` is off, so any field may hold `null`."),
  ]);
  expect(warningsUnder(options, "/** @allow(DM530) */")).toEqual([]);
});

test("null checks that are on get none", () => {
  expect(warningsUnder({ strict: false, strictNullChecks: true })).toEqual([]);
});

test("a bundler prints the warning for one file only", () => {
  const filter = require("../../dist/hosts/shared/outcome").warningFilter();
  const warnings = ["DM530", "DM701"].map((code) => ({ code, text: code }));
  const printed = ["a.ts", "b.ts"].flatMap((file) => filter(file, "", warnings));
  expect(printed.map(({ code }) => code)).toEqual(["DM530", "DM701", "DM701"]);
});
