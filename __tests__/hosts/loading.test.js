const { execFileSync } = require("node:child_process");

test("a file that needs no other loads no resolver, checker or Babel core", () => {
  const source = `import { derive, Debug } from "derive.macro";
    type Point = { x: number; seen: Date };
    export const Point = derive(Debug).for<Point>();`;
  const script = `require(process.argv[1]).expand(process.argv[2]);
    console.log(Object.keys(require.cache).join("\\n"));`;
  const args = ["-e", script, require.resolve("../../dist/hosts/expand"), source];
  const loaded = execFileSync(process.execPath, args, { encoding: "utf8" }).replaceAll("\\", "/");
  expect(loaded).toContain("/@babel/parser/");
  expect(loaded).not.toMatch(/node_modules\/(enhanced-resolve|get-tsconfig|typescript|@babel\/core)\/|dist\/checker\//);
});
