const path = require("node:path");
const babel = require("@babel/core");
const { withImport } = require("../support/compile");
const { expandFile, refusalAmong, runAmong, sourcesIn } = require("../support/modules");

const FILES = {
  "node_modules/typescript/package.json": '{ "name": "typescript", "version": "4.9.5" }',
  "box.ts": "export class Box<T> { constructor(public item: T) {} }",
};

const classWith = (fields) => `import { Box } from "./box";
  const names = ["a"];
  export class Held extends derive(Serialize, Deserialize).base() { ${fields} }`;

function warningsOf(fields) {
  const folder = sourcesIn({ ...FILES, "main.ts": classWith(fields) });
  return expandFile(path.join(folder, "main.ts")).warnings.map(({ code, message }) => `${code} ${message}`);
}

describe("a field whose type arguments are inferred", () => {
  test("is carried as it is", () => {
    const { Held } = runAmong(FILES, classWith("set = new Set(names); box = new Box(1);"));
    expect(JSON.stringify(new Held())).toBe('{"set":["a"],"box":{"item":1}}');
    expect(Held.deserialize({ set: ["b"], box: { item: 2 } })).toEqual({ set: new Set(["b"]), box: { item: 2 } });
  });

  test("DM240: gets a warning, unless its items are constants", () => {
    expect(warningsOf('a = new Set(names); b = new Set(["b"]); c = new Set<string>(names);')).toEqual([
      expect.stringContaining("DM240 Only TypeScript can infer the type arguments of `new Set(names)`"),
    ]);
  });

  test("is refused if it plainly holds what JSON cannot write", () => {
    expect(refusalAmong(FILES, classWith("ids = new Set([[1n]]);"))).toContain("DM222");
  });

  test("builds under a caching Babel", () => {
    const source = withImport(classWith("/** @allow(DM240) */ set = new Set(names);"));
    const { code } = babel.transformSync(source, {
      filename: path.join(__dirname, "held.ts"),
      configFile: false,
      caller: { name: "babel-jest" },
      parserOpts: { plugins: ["typescript"] },
      plugins: [["macros", { resolvePath: () => require.resolve("../../dist"), require }]],
    });
    expect(code).toContain("static deserialize");
  });
});

test.each([
  ['Exclude<{ p: any; k: "a" } | { p: 1; k: "b" }, { p: 1; k: "b" }>', { p: 2, k: "a" }, { p: 1, k: "b" }],
  ['Exclude<{ k: "a" } | Open, Open>', { k: "a" }, { k: "b", n: 1 }],
  ["Exclude<string | { size: number }, { size: number }>", "a", { size: 1 }],
  ["Extract<string | [number, number?], unknown[]>", [1], "a"],
  ["Exclude<`a.${string}` | `b.${string}`, `a.${string}`>", "b.x", "a.x"],
])("%s needs no checker", (type, good, bad) => {
  const { T } = runAmong(
    FILES,
    `type Open = { k: "b"; [key: string]: unknown };\nexport const T = derive(Deserialize).for<{ value: ${type} }>();`,
  );
  expect(T.deserialize({ value: good })).toEqual({ value: good });
  expect(T.tryDeserialize({ value: bad }).ok).toBe(false);
});
