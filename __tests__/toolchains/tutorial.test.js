const fs = require("node:fs");
const path = require("node:path");
const { folderWith } = require("../support/folders");
const { blocksOf } = require("../support/markdown");
const { attempt, run, TARBALL } = require("../support/projects");

test("the tutorial works from an empty folder, as it is written", () => {
  const blocks = blocksOf("docs/tutorial.md");
  const project = folderWith(
    Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code])),
  );
  fs.copyFileSync(TARBALL, path.join(project, path.basename(TARBALL)));
  const commands = blocks.filter(({ language }) => language === "sh").flatMap(({ code }) => code.trim().split("\n"));
  // Under CI, Vitest would not write a new snapshot.
  const printed = commands.map((command) => run(project, "env", "-u", "CI", ...command.split(" ")));
  expect(printed).toContain(blocks.find(({ language }) => language === "text").code);
  expect(fs.readFileSync(path.join(project, "__snapshots__/status.test.ts.snap"), "utf8")).toContain("isShipped");
  const checking = ["--noEmit", "--strict", "--module", "preserve", "--target", "es2022", "main.ts"];
  expect(attempt(project, "tsc", ...checking)).toMatchObject({ status: 0, output: "" });
});
