const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { report, start } = require("../../examples/layered-errors/server");
const { folderWith, root } = require("../support/folders");

function failureOf(file) {
  try {
    return start(file);
  } catch (error) {
    return report(error);
  }
}

test("the tour prints its source, expansion and output", () => {
  const printed = execFileSync(process.execPath, [path.join(root, "scripts/show-example.js")], { encoding: "utf8" });
  const [, source, expansion, output] = printed.split(/^── .*$/m);
  expect(source).toContain("derive(Error)");
  expect(expansion).toContain("switch (value.kind)");
  expect(output.trim()).toMatchSnapshot();
});

test("layered errors keep each layer as the cause of the next", () => {
  const folder = folderWith({ good: "localhost:80\n", bad: "localhost", empty: "" });
  const [good, bad, empty] = ["good", "bad", "empty"].map((name) => path.join(folder, name));
  expect(failureOf(good)).toBe("listening on localhost:80");
  expect(failureOf(empty)).toEqual([
    "StartError: cannot start shop",
    "SettingsError: the settings are unavailable",
    `StorageError: ${empty} is empty`,
  ]);
  expect(failureOf(bad).slice(1)).toEqual([
    "SettingsError: the address is malformed",
    'SyntaxError: Cannot parse "localhost" as Address: expected ":" at index 9, but found the end',
  ]);
});
