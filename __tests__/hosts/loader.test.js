const path = require("node:path");
const loader = require("../../dist/hosts/bundlers/loader");
const { withImport } = require("../support/compile");
const { folderWith } = require("../support/folders");

test("the loader inlines its helpers for a caller that has no options and cannot load modules", () => {
  const callback = jest.fn();
  const context = { resourcePath: "/input.ts", addDependency() {}, addMissingDependency() {}, callback };
  loader.call(context, withImport("export const Note = derive(Debug).for<{ text: string }>();"));
  const [[error, code]] = callback.mock.calls;
  expect([error, code]).toEqual([null, expect.stringContaining("_quote")]);
  expect(code).not.toContain("import");
});

test("under Turbopack, the loader watches only what is inside the root, and warns of the rest", () => {
  const folder = folderWith({ "app/near.ts": "export type Near = [1];", "far.ts": "export type Far = [2];" });
  const root = path.join(folder, "app");
  const context = {
    resourcePath: path.join(root, "main.ts"),
    _module: { __reserved: "TurbopackContext" },
    getOptions: () => ({ root }),
    addDependency: jest.fn(),
    emitWarning: jest.fn(),
    callback: jest.fn(),
  };
  const imports = 'import type { Near } from "./near"; import type { Far } from "../far";';
  loader.call(context, withImport(`${imports} derive(Serialize).for<{ near: Near; far: Far }>();`));
  const watched = context.addDependency.mock.calls.flat();
  expect(context.callback.mock.calls[0][0]).toBeNull();
  expect(watched).toEqual(expect.arrayContaining([path.join(root, "near.ts"), path.join(root, "tsconfig.json")]));
  expect(watched.filter((file) => !file.startsWith(root))).toEqual([]);
  expect(context.emitWarning.mock.calls.flat().map(({ message }) => message)).toEqual([
    expect.stringContaining(`${path.join(folder, "far.ts")}, outside Turbopack's root`),
  ]);
});
