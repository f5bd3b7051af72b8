const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { expand } = require("../../dist/hosts/expand");
const { folderWith, root } = require("../support/folders");
const { blocksOf } = require("../support/markdown");
const { runAmong } = require("../support/modules");

const blocks = blocksOf("docs/own-derives.md");
const files = Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code]));
const users = Object.keys(files).filter((name) => files[name].includes("// =>"));
const example = (name) => fs.readFileSync(path.join(root, "examples/own-derives", name), "utf8");

test.each(users)("%s of the manual gives what it says", (name) => {
  const source = files[name].replace(/^(.+);\s+\/\/ => (.+)$/gm, "pairs.push([$1, $2]);");
  const { pairs } = runAmong(files, `export const pairs = [];\n${source}`);
  expect(pairs.length).toBeGreaterThan(0);
  for (const [actual, expected] of pairs) expect(actual).toEqual(expected);
});

test("the manual's snapshot test takes the expansion that it shows", () => {
  const folder = folderWith(files);
  const taken = [];
  const scope = {
    require: (name) => (name === "derive.macro/expand" ? { expand } : require(name)),
    __dirname: folder,
    test: (_, run) => run(),
    expect: (code) => ({ toMatchSnapshot: () => taken.push(code) }),
  };
  new Function(...Object.keys(scope), files["columns.test.js"])(...Object.values(scope));
  const shown = blocks.find(({ language, file }) => language === "js" && !file).code;
  expect(taken[0].replace(/\s+/g, "")).toContain(shown.replace(/\s+/g, ""));
});

const TYPED = `import { derive, Eq } from "derive.macro";
  import { defineDerive, js } from "derive.macro/define";
  import { Builder } from "./builder";
  import { Columns } from "./columns";
  import { Table } from "./table";
  type User = { id: number; name: string; note?: string };
  export const User = derive(Builder, Table, Eq).for<User>();
  export const user: User = User.builder().name("a").id(1).build();
  // @ts-expect-error the name is not set
  User.builder().id(1).note("").build();
  // @ts-expect-error an id is a number
  User.builder().id("1");

  export class Point extends derive(Columns, Builder, Table, Eq).base() { x = 0 }
  export const uses: [string[], unknown[], Point] = [Point.columns, new Point().toRow(), Point.fromRow({})];
  // @ts-expect-error on a class it is a method
  Point.toRow;

  const Loose = defineDerive({
    name: "Loose",
    attributes: { own: { sort: ["up", "down"], size: "number" } },
    expand({ attributes: { own } }) {
      const sort: "up" | "down" | undefined = own?.sort;
      // @ts-expect-error no such option
      own?.colour;
      return { all: js\`\${[sort, own?.size?.toFixed()]}\` };
    },
  }).gives();
  const loose = derive(Loose, Eq).for<User>();
  loose.anything(1);
  // @ts-expect-error the other derives keep their types
  loose.equals(1, 2);`;

test("stock tsc types the manual's derives, the examples, and their members", () => {
  const compilerOptions = {
    strict: true,
    declaration: true,
    noEmit: true,
    target: "es2023",
    module: "preserve",
    types: [],
  };
  const project = folderWith({
    ...files,
    "builder.ts": example("builder.ts"),
    "table.ts": example("sql-table/index.ts"),
    "typed.ts": TYPED,
    "tsconfig.json": { compilerOptions },
  });
  for (const entry of ["package.json", "dist/index.d.ts", "dist/index.d.mts", "dist/api", "dist/define"])
    fs.cpSync(path.join(root, entry), path.join(project, "node_modules/derive.macro", entry), { recursive: true });
  const tsc = path.join(root, "node_modules/typescript7/bin/tsc");
  expect(spawnSync(process.execPath, [tsc, "-p", project], { encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});
