const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { ask, projectWith } = require("../support/checking");
const { root, writeFiles } = require("../support/folders");

const PRELUDE = `type Same<T> = T extends infer U ? U : never;
type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;
`;

const TYPES = [
  [
    "type A = «Same<[string, 1, -2n, true, boolean, null, void, symbol, object, unknown, never]>»",
    "[0: string, 1: 1, 2: -2n, 3: true, 4: boolean, 5: null, 6: undefined, 7: symbol, 8: object, 9: unknown, 10: ()]",
  ],
  [
    "type A = «Same<readonly [a: string, b?: number, ...c: Date[]]>»",
    "[readonly a: string, readonly b?: number, readonly ...c: array<Date>]",
  ],
  ["type A = «Same<[...string[], number][]>»", "array<[...0: array<(string | number)>]>"],
  [
    "type A = «Flat<{ a?: string; readonly b: 1 | null; c?: boolean | null; d(): void; e: () => void }>»",
    "{a?: string, readonly b: (1 | null), c?: (boolean | null), isMethod d: function, e: function}",
  ],
  [
    "type A = «Same<[ReadonlyMap<string, Set<1>>, readonly URL[], Uint8Array, Promise<1>, RangeError, HTMLElement]>»",
    "[0: readonly map<string, set<1>>, 1: readonly array<URL>, 2: Uint8Array<number>, 3: Promise, 4: RangeError, 5: DM202]",
  ],
  [
    "interface Date { mine: 1 } interface Map<K, V> { k: K } type A = «Same<[Date, Map<1, 2>]>»",
    "[0: Date, 1: Map<1, 2>]",
  ],
  [
    "type A = «Same<[Record<string, 1>, { a: 1; [key: string]: number }, {}, { [Symbol.iterator]: 1; a: 1 }]>»",
    "[0: record<string, 1>, 1: open {a: 1, [string]: number}, 2: {}, 3: open {a: 1}]",
  ],
  [
    "type A = «Same<[string & { __brand: 1 }, `id-${number}`, Uppercase<string>, Date & { __brand: 1 }]>»",
    "[0: branded string, 1: /id-(?:[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|0[xX][\\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)/, 2: /[^a-zß-öø-ÿ]*/, 3: Date]",
  ],
  [
    "type A = «Same<[Error & { code: 1 }, string[] & { total: 1 }, Readonly<Date>, (() => 1) & { a: 1 }]>»",
    "[0: open Error & {code: 1}, 1: open array<string> & {total: 1}, 2: Date, 3: function]",
  ],
  ["interface List<T> extends Array<T> { first: T } type A = «Same<List<1>>»", "List<1> = open array<1> & {first: 1}"],
  ["interface Box<T> extends Missing { value: T } type A = «Same<Box<1>>»", "Box<1> = open {value: 1}"],
  [
    "class P { constructor(public a: 1, private b: 2) {} m() {} get g() { return 1 } } type A = «Same<[Flat<P>, P & { c: 1 }]>»",
    "[0: mayHoldMore {a: 1, isMethod m: function, readonly isMethod g: number}, 1: mayHoldMore {a: 1, hidden b: 2, isMethod m: function, readonly isMethod g: number, c: 1}]",
  ],
  [
    "class Box<T> { #own = 1; constructor(public value: Same<T>) {} m() {} } type A = «Same<Box<'a'>>»",
    "Box<'a'> = class {own: number, value: 'a'}",
  ],
  ["class P<T> { a!: T } class C extends «P»<1> {}", "P<1> = class {a: 1}"],
  ["declare const make: () => new () => { a: 1 }; class C extends «make()» {}", "{a: 1}"],
  ["interface I extends «Flat<{ a: 1 }>» {}", "{a: 1}"],
  [
    "enum E { B = 'b', A = 'a', C = 'c' } enum One { X } type A = «Same<[E, E | null, Exclude<E, E.A>, One, { e?: E }]>»",
    "[0: E, 1: (E | null), 2: (E.B | E.C), 3: One.X, 4: {e?: E}]",
  ],
  [
    "type Tree<T> = { value: Same<T>; kids: Tree<T>[] }; type A = «Same<Tree<1>>»",
    "Tree<1> = {value: 1, kids: array<…>}",
  ],
  ["type Box<T> = { value: Same<T> }; type A = [«Box<1>»]", "{value: 1}"],
  [
    "type Nest<T> = { next: Flat<Nest<[T]>> }; type A = «Flat<Nest<1>>»",
    "{next: {next: {next: {next: {next: DM202}}}}}",
  ],
  ["type Deep<T> = T extends 1 ? Deep<T>[] | T : never; type A = «Deep<1>»", "(1 | array<>)"],
  ["function f<T extends string>() { type A = «Flat<{ a: T; b: Same<T> }>» }", "{a: T, b: DM202}"],
  ["type A = «Flat<({ k: 'a' } | { k: 'b' }) & ({ k: 'b'; x: 1 } | { k: 'c' })>»", "{k: 'b', x: 1}"],
  [
    "/* é😀 */ const make = () => ({ z: 1, a: ['x'] }); type A = «ReturnType<typeof make>»",
    "{z: number, a: array<string>}",
  ],
  ["\uFEFFtype A = «Same<1>»", "1"],
];

const ORDERS = [
  ["type Early = 'a' | 'b' | 'c'; type A = «Same<'c' | null | 'a' | 'b'>»", "('c' | null | 'a' | 'b')"],
  ["type A = «Same<10 | 2 | -1>»", "(10 | 2 | -1)"],
  ["const o = { z: 'a', a: 'z', m: 1 }; type A = «keyof typeof o»", "('z' | 'a' | 'm')"],
  ["type X = { k: 'x' }; type Y = { k: 'y' }; type U = Y | X; type A = «Flat<U>»", "({k: 'y'} | {k: 'x'})"],
  ["type X = { k: 'x' }; type Y = { k: 'y' }; type A = «Same<Y | 'z' | X>»", "(Y | 'z' | X)"],
  [
    "interface M { z: 1; a: 2 } type A = «{ [K in keyof M]: { type: K; data: M[K] } }[keyof M]»",
    "({type: 'z', data: 1} | {type: 'a', data: 2})",
  ],
  [
    "function f(n: number) { return n ? ('z' as const) : ('a' as const) } type A = «ReturnType<typeof f>»",
    "('z' | 'a')",
  ],
  ["type A = «Flat<{ p: 'b' | 'a'; q: 'a' | 'b' }>»", "{p: ('b' | 'a'), q: ('a' | 'b')}"],
  ["type X = { x: 1 }; type Y = { y: 1 }; type A = «Flat<Y & X & Record<'n' | 'm', 1>>»", "{y: 1, x: 1, n: 1, m: 1}"],
  ["type A = «Same<`${'b' | 'a'}${2 | 1}`>»", "('a1' | 'a2' | 'b1' | 'b2')"],
  [
    "type A = «Same<string[] | number | string | Date | boolean>»",
    "(array<string> | number | string | Date | boolean)",
  ],
];

const SCHEMAS = [
  [
    `import { z } from "zod";
    const row = z.object({ a: z.union([z.string(), z.bigint()]), b: z.union([z.date(), z.string()]) });
    type Row = «z.infer<typeof row>»`,
    "{a: (string | bigint), b: (Date | string)}",
  ],
  [
    `import { z } from "zod";
    const dot = z.object({ kind: z.literal("dot"), note: z.string().optional(), at: z.date().nullable() });
    const line = z.object({ kind: z.literal("line"), style: z.enum(["solid", "dashed"]), by: z.record(z.string(), z.number()) });
    const mark = z.discriminatedUnion("kind", [line, dot]);
    type Mark = «z.infer<typeof mark>»`,
    "({kind: 'line', style: ('solid' | 'dashed'), by: record<string, number>} | {kind: 'dot', note?: string, at: (Date | null)})",
  ],
  [
    `import * as z from "zod";
    const user = z.object({ id: z.string().brand<"Id">(), get friends() { return z.array(user) } });
    const post = z.looseObject({ title: z.string() }).extend({ author: user, pair: z.tuple([z.bigint(), z.any()]) });
    type User = z.infer<typeof user>;
    type Post = «z.infer<typeof post>»`,
    "open {title: string, author: User, pair: [0: bigint, 1: unknown], [string]: unknown}",
  ],
  [
    `import { z } from "zod";
    const node = z.object({ data: z.json().optional() });
    const list = z.object({ head: node });
    type List = «z.infer<typeof list>»`,
    "{head: {data?: JSONType}}",
  ],
  [
    `import * as v from "valibot";
    const event = v.variant("type", [
      v.object({ type: v.literal("up"), key: v.optional(v.picklist(["z", "a"])), at: v.pipe(v.string(), v.transform(Number)) }),
      v.object({ type: v.literal("down"), tags: v.set(v.string()) }),
    ]);
    type Event = «v.InferOutput<typeof event>»`,
    "({type: 'up', key?: ('z' | 'a'), at: number} | {type: 'down', tags: set<string>})",
  ],
];

describe.each(["typescript5", "typescript", "typescript7"])("with %s", (compiler) => {
  const lean = { compilerOptions: { strict: true, lib: ["es2022"] } };
  const shared = projectWith(compiler, {}, ["zod", "valibot"]);

  test.each([...TYPES, ...ORDERS, ...SCHEMAS])("%s", (source, expected) => {
    expect(ask(shared, `${source};\n${PRELUDE}`).text).toBe(expected);
  });

  test("a value has a type", () => {
    const valueOf = (source) => ask(shared, source, { question: "valueTypeAt" }).text;
    expect(valueOf("const «a» = [1].map(String);")).toBe("array<string>");
    expect(valueOf("function f(«a: Date») {}")).toBe("Date");
    expect(valueOf("class C { «a» = new Set([1]) }")).toBe("set<number>");
    expect(valueOf("«[1].length > 0»;")).toBe("boolean");
  });

  test("it sees the text being expanded, each edit, and a file that now wins", () => {
    const folder = projectWith(compiler, {
      "tsconfig.json": lean,
      "main.ts": "export const own = 'on disk';",
      "a/index.ts": 'import { own } from "../main"; export const a = [own, 1] as const;',
      "unrelated.ts": "export const b = 1;",
    });
    const again = () =>
      ask(folder, 'import { a } from "./a"; export const own = "given"; type A = «(typeof a)[number]»');
    const first = again();
    expect(first.text).toBe("('given' | 1)");
    const own = first.dependencies.filter((each) => each.startsWith(folder)).map((each) => path.relative(folder, each));
    expect(own.sort()).toEqual([path.join("a", "index.ts"), "tsconfig.json"]);
    expect(first.missing).toContain(path.join(folder, "a.ts"));
    expect(again()).toMatchObject({ dependencies: first.dependencies, missing: first.missing });
    writeFiles(folder, { "a/index.ts": 'import { own } from "../main"; export const a = [own, 2] as const;' });
    expect(again().text).toBe("('given' | 2)");
    writeFiles(folder, { "a.ts": Buffer.from("\uFEFFexport const a = [{ é: 3 }];", "utf16le") });
    expect(again().text).toBe("{é: number}");
  });

  test("it uses the project's config, globals and augmentations, and always knows of null", () => {
    const folder = projectWith(
      compiler,
      {
        "tsconfig.json": {
          compilerOptions: { strict: false, lib: ["es2022"], types: ["node"], paths: { "@/*": ["./lib/*"] } },
        },
        "lib/a.ts": "export interface Open { a: string | null }",
        "globals.d.ts": "interface Global { g: 1 }",
        "more.ts": 'declare module "@/a" { interface Open { b: [Global, Buffer, URL] } }\nexport {};',
      },
      ["@types/node"],
    );
    expect(ask(folder, `import type { Open } from "@/a"; type A = «Same<Open>»; ${PRELUDE}`).text).toBe(
      "Open = {a: (string | null), b: [0: Global, 1: Buffer, 2: URL]}",
    );
  });

  test("without a tsconfig, Node's types are also found from the working directory", () => {
    expect(ask(shared, `type A = «Same<NodeJS.Dict<1>["a"]>»; ${PRELUDE}`).text).toMatch(
      /^\((1 \| undefined|undefined \| 1)\)$/,
    );
  });

  test("a mistake does not pass for any", () => {
    const schema = 'import { z } from "zod"; import { gone } from "./gone";';
    expect(() => ask(shared, 'import { z } from "absent"; type A = «z.infer<1>»')).toThrow(
      'The module "absent" cannot be found.',
    );
    expect(() => ask(shared, "type A = «ReturnType<typeof nothing>»")).toThrow("TypeScript finds an error in");
    expect(
      ask(shared, `${schema} const s = z.object({ a: gone, b: z.any() }); type A = «z.infer<typeof s>»`).text,
    ).toContain("DM218");
  });

  test("an expansion keeps the attributes behind a schema, and its process ends", () => {
    const folder = projectWith(
      compiler,
      {
        "schema.ts": `import { z } from "zod";
        export const event = z.union([
          /** @display("{user} came") */ z.object({ type: z.literal("in"), user: z.string(), /** @debug(skip) */ pin: z.string() }),
          z.object({ type: z.literal("away") }),
        ]);
        export const level = z.enum([/** @display("LOW") */ "low", "high"]);`,
        "main.ts": `import type { z } from "zod";
        import type { event, level } from "./schema";
        type Event = z.infer<typeof event>;
        const Event = derive(Debug, Display, Variants).for<Event>();
        const Level = derive(Display, Variants).for<z.infer<typeof level>>();
        const came = { type: "in", user: "a", pin: "tulip" };
        console.log(JSON.stringify([Event.variants, Event.debug(came), Event.display(came), Level.variants.map(Level.display)]));`,
      },
      ["zod"],
    );
    const script = `const filename = process.argv[1];
      const { code } = require("./dist/hosts/expand").expand(fs.readFileSync(filename, "utf8"), { filename });
      eval(require("esbuild").transformSync(code, { loader: "ts", format: "cjs" }).code);`;
    const output = execFileSync(process.execPath, ["-e", script, path.join(folder, "main.ts")], {
      cwd: root,
      timeout: 120_000,
    });
    expect(JSON.parse(output)).toEqual([["in", "away"], 'In { user: "a", .. }', "a came", ["LOW", "high"]]);
  });
});
