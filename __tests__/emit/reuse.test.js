const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { expandModule } = require("../../dist/hosts/shared/expand-module");
const { expanded } = require("../support/compile");
const { expandFile, refusalAmong, runAmong, sourcesIn } = require("../support/modules");

const PIN = `
  /** @display("pin at {depth}") */
  export type Pin = { depth: number };
  export const Pin = derive(Display).for<Pin>();`;
const board = (imports = 'import type { Pin } from "./pin";', type = "Pin") => `${imports}
  /** @display("[{pin}]") */
  type Board = { pin: ${type} };
  export const Board = derive(Display).for<Board>();`;

const mainIn = (files, main) => path.join(sourcesIn({ ...files, "main.ts": main }), "main.ts");
const codeOf = (files, main = board()) => expandFile(mainIn(files, main)).code;
const isCopied = (files, main) => codeOf(files, main).includes("pin at");
const shown = (files, main = board()) => runAmong(files, main).Board.display({ pin: { depth: 3 } });

describe("a companion of another file is called", () => {
  const renamed = PIN.replace("export const Pin", "const Pins") + "export { Pins as PinTools };";
  test.each([
    ["through the user's import", {}, 'import { Pin } from "./pin";'],
    ["through an added import", {}, 'import type { Pin } from "./pin";'],
    ["under another name", {}, 'import { type Pin as Peg } from "./pin";', "Peg"],
    ["through a namespace", {}, 'import * as pins from "./pin";', "pins.Pin"],
    ["through a namespace of types", {}, 'import type * as pins from "./pin";', "pins.Pin"],
    ["through export *", { "all.ts": 'export * from "./pin";' }, 'import type { Pin } from "./all";'],
    ["through a renaming", { "all.ts": 'export { Pin as Peg } from "./pin";' }, 'import { Peg } from "./all";', "Peg"],
    ["when its name is not the type's", { "pin.ts": renamed }, 'import { Pin } from "./pin";'],
  ])("%s", (_, more, imports, ...[type]) => {
    const files = { "pin.ts": PIN, ...more };
    expect(isCopied(files, board(imports, type))).toBe(false);
    expect(shown(files, board(imports, type))).toBe("[pin at 3]");
  });

  test("if its file only declares things", () => {
    const declarations = `import { LIMIT } from "./limit";
      export enum Side { Left = 1 << 1 }
      export const SIZES = Object.freeze({ most: -LIMIT, sides: new Set([Side.Left]), make: () => Date.now() });
      export class Jam extends Error { static code = "jam"; at = Date.now() }
      export default function open() { throw new Jam(); }`;
    expect(isCopied({ "pin.ts": PIN + declarations, "limit.ts": "export const LIMIT = 4;" })).toBe(false);
  });

  test("if its file is loaded anyway", () => {
    const files = { "pin.ts": `${PIN} export const started = Date.now();` };
    expect(isCopied(files, board('import { type Pin, started } from "./pin"; export const at = started;'))).toBe(false);
    expect(isCopied(files, board('import type { Pin } from "./pin"; import "./pin";'))).toBe(false);
  });

  test("through an alias that the bundler resolves", () => {
    const files = { "pin.ts": PIN, "tsconfig.json": '{"compilerOptions":{"paths":{"@/*":["./*"]}}}' };
    const main = mainIn(files, board('import type { Pin } from "@/pin";'));
    const { output } = expandModule(fs.readFileSync(main, "utf8"), main, { knowsAliases: true });
    expect(output.code).toContain('import { Pin as _Pin } from "@/pin"');
  });

  test("past a variable that hides it", () => {
    const main = `import { Pin } from "./pin";
      export const show = (Pin: number) => derive(Display).for<{ pin: Pin }>().display({ pin: { depth: Pin } });`;
    expect(runAmong({ "pin.ts": PIN }, main).show(2)).toBe("pin at 2");
  });

  test("and the files that showed this to be safe are dependencies", () => {
    const main = mainIn({ "pin.ts": `import "./quiet"; ${PIN}`, "quiet.ts": "export {};" }, board());
    expect(expandFile(main).dependencies).toContain(path.join(path.dirname(main), "quiet.ts"));
  });

  test("under Babel, whose TypeScript preset keeps the import", () => {
    const macros = ["macros", { resolvePath: () => require.resolve("../..") }];
    const options = { plugins: [macros], presets: ["@babel/preset-typescript"], configFile: false };
    const { code } = babel.transformFileSync(mainIn({ "pin.ts": PIN }, board()), options);
    expect(code).toContain('import { Pin as _Pin } from "./pin"');
  });
});

describe("the code is copied, and nothing is imported, if the other file", () => {
  const expectCopy = (files, main) => {
    const code = codeOf({ "pin.ts": PIN, ...files }, main);
    expect(code).toContain("pin at");
    expect(code).not.toContain("_Pin");
  };

  test.each([
    ["calls a function", `${PIN} connect();`],
    ["reads the environment", `${PIN} export const key = process.env.KEY;`],
    ["constructs something", `${PIN} class Pool {} export const pools = [new Pool()];`],
    ["runs a static initialiser", `${PIN} export class Pool { static shared = open(); }`],
    ["has a decorator", `${PIN} const entity = () => {}; @entity class Row {}`],
    ["awaits", `${PIN} export const ready = await 1;`],
    ["imports a package", `import "server-only"; ${PIN}`],
    ["imports a built-in module", `import { readFileSync } from "node:fs"; ${PIN}`],
    ["loads a file that does work", `export * from "./loud"; ${PIN}`],
    ["may import a companion that does work", `import type { Loud } from "./loud"; ${PIN}`],
    ["is a server's", `"use server"; ${PIN}`],
    ["does not export the companion", PIN.replace("export const", "const")],
    ["may assign to the companion", PIN.replace("export const", "export let")],
    ["keeps only some members", PIN.replace("const Pin", "const { display }")],
    ["derives something else", PIN.replace("(Display)", "(Debug)")],
  ])("%s", (_, pin) => {
    const loud = "export type Loud = { n: 1 }; export const Loud = derive(Eq).for<Loud>(); console.log(1);";
    expectCopy({ "pin.ts": pin, "loud.ts": loud });
  });

  test.each([
    ["is named as a server's", { "pin.server.ts": PIN }, "./pin.server"],
    ["is in another package", { "kit/pin.ts": PIN, "kit/package.json": "{}" }, "./kit/pin"],
    ["is passed on as a type", { "all.ts": 'export type { Pin } from "./pin";' }, "./all"],
    ["is passed on among types", { "all.ts": 'export type * from "./pin";' }, "./all"],
    [
      "has an alias that only tsc may know",
      { "tsconfig.json": '{"compilerOptions":{"paths":{"@/*":["./*"]}}}' },
      "@/pin",
    ],
  ])("%s", (_, files, from) => expectCopy(files, board(`import type { Pin } from "${from}";`)));

  test("is loaded only for code that a framework removes from the browser", () => {
    const imports = 'import { type Pin, rows } from "./pin"; export const getServerSideProps = () => rows;';
    expectCopy({ "pin.ts": `${PIN} export const rows = query();` }, board(imports));
  });

  test("is a client's, even if it is loaded", () => {
    expectCopy({ "pin.ts": `"use client"; ${PIN}` }, board('import { Pin } from "./pin"; import "./pin";'));
  });

  test("has a generic type", () => {
    const pin = PIN.replace("type Pin = { depth: number }", "type Pin<T> = { depth: T }").replace(
      "<Pin>",
      "<Pin<any>>",
    );
    expectCopy({ "pin.ts": pin }, board(undefined, "Pin<number>"));
  });

  test("would be imported by CommonJS", () => expectCopy({}, `${board()} module.exports.more = 1;`));

  test("would be run without a bundler", () => {
    const main = mainIn({ "pin.ts": PIN }, board());
    expect(expandModule(fs.readFileSync(main, "utf8"), main, { isUnbundled: true }).output.code).toContain("pin at");
  });
});

test("Eq and PartialEq of one imported type keep their own code", () => {
  const gauge = `export type Gauge = { level: number };
    export const Total = derive(Eq).for<Gauge>(), Partial = derive(PartialEq).for<Gauge>(), started = Date.now();`;
  const main = `import type { Gauge } from "./gauge";
    export const all = [derive(Eq).for<{ gauge: Gauge }>(), derive(PartialEq).for<{ gauge: Gauge }>()];`;
  const value = () => ({ gauge: { level: NaN } });
  expect(runAmong({ "gauge.ts": gauge }, main).all.map(({ equals }) => equals(value(), value()))).toEqual([
    true,
    false,
  ]);
});

describe("in a circle of imports", () => {
  test("a file that uses its companion while it loads keeps a copy", () => {
    const files = {
      "pin.ts": `import { first } from "./board"; ${PIN} export const read = () => first;`,
      "board.ts": `${board('import { Pin, read } from "./pin";')}
        export const later = () => read(), first = Board.display({ pin: { depth: 1 } });`,
    };
    expect(runAmong(files, 'export { read } from "./pin";').read()).toBe("[pin at 1]");
  });

  test("no import is added ahead of a class that the other file extends", () => {
    const files = { "pin.ts": `import { Base } from "./main"; export class Sub extends Base {} ${PIN}` };
    expect(isCopied(files, `${board()} export class Base {}`)).toBe(true);
  });
});

describe("where a copy would need a name of the other file", () => {
  const signed = `const sign = String("pin at");\n${PIN.replace("pin at", "{sign}")}`;

  test("the companion is imported, whatever that file does", () => {
    expect(shown({ "pin.ts": signed })).toBe("[pin at 3]");
  });

  test("so is the companion of a type that holds such a type", () => {
    const files = { "pin.ts": signed, "board.ts": board().replace("type Board", "export type Board") };
    const main = `import type { Board } from "./board";
      export const { display } = derive(Display).for<{ board: Board }>();`;
    expect(runAmong(files, main).display({ board: { pin: { depth: 1 } } })).toBe("[pin at 1]");
  });

  test.each([
    [
      "a brand that a function checks",
      "/** @serde(deserialize_with = up, serialize_with = down) */\nexport type Code = string;",
      "a",
      "A",
    ],
    [
      "a list of such fields",
      "export type Code = { /** @serde(deserialize_with = up, serialize_with = down) */ c: string }[];",
      [{ c: "a" }],
      [{ c: "A" }],
    ],
  ])("JSON goes through the companion of %s", (_, type, data, value) => {
    const code = `const [up, down] = [(text) => text.toUpperCase(), (text) => text.toLowerCase()];
      ${type}
      export const Code = derive(Serialize, Deserialize).for<Code>();`;
    const main = `import type { Code } from "./code";
      export const Box = derive(Serialize, Deserialize).for<{ code: Code | null }>();`;
    const { Box } = runAmong({ "code.ts": code }, main);
    expect(Box.deserialize({ code: data })).toEqual({ code: value });
    expect(Box.serialize({ code: value })).toEqual({ code: data });
  });

  test("it is still an error if the companion cannot be called", () => {
    expect(refusalAmong({ "pin.ts": `"use client";\n${signed}` }, board())).toContain("[DM214]");
  });

  test("@with may name a companion that is imported as a type", () => {
    const main = board().replace("{ pin:", "{ /** @with(Pin) */ pin:");
    expect(shown({ "pin.ts": signed }, main)).toBe("[pin at 3]");
  });
});

test("a function is named for its type, or for the place where that is written", () => {
  const code = expanded(`interface Order { lines: { size: { n: number } }[]; tags: string[] }
    export const Order = derive(Eq).for<Order>();`);
  expect(code.match(/(?<=^function )equal\w+/gm).sort()).toEqual([
    "equalsOrder",
    "equalsOrderLines",
    "equalsOrderLinesArray",
    "equalsOrderLinesSize",
    "equalsStringArray",
  ]);
});

describe("identical functions", () => {
  const pair = (first, second) => `/** @display("${first} {n}") */ type A = { n: number };
    /** @display("${second} {n}") */ type B = { n: number };
    export const A = derive(Display).for<A>(), B = derive(Display).for<B>();`;
  const count = (code) => code.match(/^function display/gm).length;

  test("are written once", () => {
    expect(count(expanded(pair("same", "same")))).toBe(1);
  });

  test("are told apart by text that looks like a generated name", () => {
    const { A, B } = runAmong({}, pair("$0", "$1"));
    expect([A.display({ n: 1 }), B.display({ n: 1 })]).toEqual(["$0 1", "$1 1"]);
  });
});
