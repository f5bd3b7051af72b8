const loader = require("../../dist/hosts/bundlers/loader");
const { withImport } = require("../support/compile");

test("the loader inlines its helpers for a caller that has no options and cannot load modules", () => {
  const callback = jest.fn();
  const context = { resourcePath: "/input.ts", addDependency() {}, addMissingDependency() {}, callback };
  loader.call(context, withImport("export const Note = derive(Debug).for<{ text: string }>();"));
  const [[error, code]] = callback.mock.calls;
  expect([error, code]).toEqual([null, expect.stringContaining("_quote")]);
  expect(code).not.toContain("import");
});
