const { refusalAmong, runAmong } = require("../support/modules");

const TSCONFIG = { "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, types: [], lib: ["es2022"] } }) };

const FILES = {
  ...TSCONFIG,
  "entity.ts": `
    export class Entity { id = 7; }
    export class Box<T> { constructor(public item: T) {} }
    export interface Dated { at: Date }
    export interface Open { a: number }
    export const MARK = Symbol();
    export class Added { a = 1; }
    export enum Shade { Light = "light" }
    export const KEY = "key";`,
  "more.ts": `export {};
    declare module "./entity" { interface Added { b: string } enum Shade { Dark = "dark" } }`,
  "elsewhere.ts": 'import "guests";',
  "node_modules/guests/index.d.ts": "export {};\ndeclare global {\n  interface Visitor { name: string }\n}",
  "a.d.ts": "interface Outer { inner: Inner }\ninterface Inner { a: number }",
  "b.d.ts": "interface Inner { b: string }",
};

const DECLARATIONS = `
  import { Box, Entity, KEY, type Dated } from "./entity";
  interface Line { sku: string }
  import { MARK, Added, Shade } from "./entity";
  interface Marked extends Line { n: 1; [MARK]?: string }
  interface Priced extends Line { price: number }
  interface Id { outer: number }
  namespace Shop { export interface Item { a: number } export interface Id { inner: string } interface Own { x: 1 } }
  namespace Shop { export interface Item { id: Id } }
  namespace Deep.Er { export interface Item { a: number } }
  namespace Deep.Er { export interface Item { b: number } }
  interface Narrowed { kind: "a" }
  interface Narrowed extends Wide {}
  interface Wide { kind: string }
  interface Stamped<K> { kind: K; at: Date }
  type Wire<T> = { [K in keyof T]: T[K] extends Date ? string : T[K] };
  interface Slot<T> { v: T extends string ? "text" : 0 }
  type Twice<T> = Slot<T> | Slot<T[]>;
  type Chain = { next?: Chain } & { n: number };
  type Ones = (Ones | 1)[] & (unknown[] | 1)[];
  type Wrap<T> = { w: T };
  type Six<T> = Wrap<Wrap<Wrap<Wrap<Wrap<Wrap<T>>>>>>;`;

const six = (value) => ({ w: { w: { w: { w: { w: { w: value } } } } } });
const line = { sku: "a", price: 2 };

/** A type, data that it takes and gives back whole, and data that it rejects. */
const CASES = [
  ["Line[] & Priced[]", [line], [{ sku: "a" }]],
  ["Record<string, Priced> & Record<string, Line>", { a: line }, { a: { sku: "a" } }],
  ["Set<Line> & Set<Priced>", [line], [{ sku: "a" }]],
  ["Map<string, Line> & Map<string, Priced>", { a: line }, { a: { sku: "a" } }],
  ["[Line, unknown] & [Priced, number]", [line, 1], [line, "1"]],
  ['string[] & ["one"]', ["one"], ["two"]],
  ["`id-${string}` & `${string}.json`", "id-a.json", "id-a"],
  ['("id-1" | "x") & `id-${string}`', "id-1", "x"],
  ['{ a?: "x"; n: 1 } & { a?: "y" }', { n: 1 }, { a: "x", n: 1 }],
  ["Chain", { next: { n: 2 }, n: 1 }, { next: {}, n: 1 }],
  ["Ones", [[1, []]], [[2]]],
  ["Shop.Item", { a: 1, id: { inner: "a" } }, { a: 1, id: { outer: 1 } }],
  ["Deep.Er.Item", { a: 1, b: 2 }, { a: 1 }],
  ["Narrowed", { kind: "a" }, { kind: "b" }],
  ["Outer", { inner: { a: 1, b: "b" } }, { inner: { a: 1 } }],
  ['Record<"en" | (string & {}), string>', { en: "a", de: "b" }, { de: "b" }],
  ['Partial<Record<"en" | (string & {}), string>>', { de: "b" }, { en: 1 }],
  ['Omit<{ a: 1; b: 2; [key: string]: number }, "b">', { c: 3 }, { c: "3" }],
  ['Extract<"a" | number[] | null, {}>', "a", null],
  ["NonNullable<unknown>", 1, null],
  ["unknown & {}", 1, null],
  ["keyof { [key: string]: 1 }", 1, true],
  ["keyof Record<string, 1>", "a", 1],
  ["Extract<keyof { [key: string]: 1 }, string>", "a", 1],
  ["Map<keyof { [key: string]: 1 }, number>", { a: 1 }, [["a", 1]]],
  ["Marked", { sku: "a", n: 1 }, { n: 1 }],
  ["ReturnType<() => { n: 1; [Symbol.toStringTag]?: string }>", { n: 1 }, {}],
  ["Shade", "dark", "other"],
  ["Added", { a: 1, b: "b" }, { a: 1 }],
  ["ReturnType<() => Visitor>", { name: "a" }, {}],
  ["Wrap<object>", { w: {} }, { w: 1 }],
  ['Wire<Stamped<"a"> | Stamped<"b">>', { kind: "b", at: "now" }, { kind: "c", at: "now" }],
  ['Wire<Stamped<"a"> | Stamped<"b">> & { n: 1 }', { kind: "b", at: "now", n: 1 }, { kind: "b", at: 1, n: 1 }],
  ["{ [k: `n-${string}`]: number; [k: `${string}-x`]: 1 | string }", { "n-a": 2, "n-x": 1, "a-x": "a" }, { "n-x": 2 }],
  ["[1, ...string[], number]", [1, "a", 2], [1, 2, "a"]],
  ["Twice<string>", { v: 0 }, { v: 1 }],
  ["Six<number>", six(1), six("1")],
];

describe("JSON takes what TypeScript says that a type admits", () => {
  let companions;
  beforeAll(() => {
    const calls = CASES.map(([type]) => `derive(Serialize, Deserialize).for<{ value: ${type} }>()`);
    ({ companions } = runAmong(FILES, `${DECLARATIONS}\nexport const companions = [${calls.join(",\n")}];`));
  });

  test.each(CASES.map((each, index) => [...each, index]))("%s", (_, good, bad, index) => {
    const { serialize, deserialize, tryDeserialize } = companions[index];
    expect(serialize(deserialize({ value: good }))).toEqual({ value: good });
    expect(tryDeserialize({ value: bad }).ok).toBe(false);
  });
});

test("a class has the fields of any parent, of a merged interface, and of its other keys", () => {
  const { written, read } = runAmong(
    FILES,
    `import { Box, Entity, KEY, type Dated } from "./entity";
    const Stamped = <B extends new (...all: any[]) => object>(Base: B) =>
      class extends Base { at = new Date(0); /** @serde(skip) */ secret = ""; touch() {} };
    const factory = { base: (_: unknown) => Entity };
    class Post extends derive(Serialize).base(Entity) { title = "t"; }
    class User extends Stamped(Entity) { name = ""; }
    class Made extends factory.base(Box) { made = true; }
    class Merged { n = 1; }
    interface Merged extends Dated {}
    class Keyed { [KEY] = 1; [other: string]: number; }
    class Inferred { days = new Set([new Date(0)]); box = new Box(1n); byId = new Map([[1, 2n]]); }
    type All = { user: User; made: Made; merged: Merged; keyed: Keyed; inferred: Inferred };
    const All = derive(Serialize).for<All>();
    const merged = Object.assign(new Merged(), { at: new Date(0) });
    const keyed = Object.assign(new Keyed(), { more: 2 });
    export const written = [new Post(), All.serialize({ user: new User(), made: new Made(), merged, keyed, inferred: new Inferred() })];
    export const read = derive(Deserialize).for<{ user: User }>().deserialize({ user: { id: 1, at: "2020-01-01T00:00:00Z", name: "n" } });`,
  );
  const at = "1970-01-01T00:00:00.000Z";
  expect(JSON.parse(JSON.stringify(written))).toEqual([
    { id: 7, title: "t" },
    {
      user: { id: 7, at, name: "" },
      made: { id: 7, made: true },
      merged: { at, n: 1 },
      keyed: { key: 1, more: 2 },
      inferred: { days: [at], box: { item: "1" }, byId: [[1, "2"]] },
    },
  ]);
  expect({ ...read.user }).toEqual({ id: 1, at: new Date("2020-01-01"), secret: "", name: "n" });
});

test("Eq and Clone see both sides of an intersection", () => {
  const { Order } = runAmong(
    TSCONFIG,
    `type Order = { lines: { sku: string }[] } & { lines: { price: number }[] };
    export const Order = derive(Eq, Clone).for<Order>();`,
  );
  expect(Order.clone({ lines: [line] })).toEqual({ lines: [line] });
  expect(Order.equals({ lines: [line] }, { lines: [{ ...line, price: 3 }] })).toBe(false);
});

test("the keys of an index signature default to the empty string", () => {
  const { value } = runAmong(
    {},
    "export const value = derive(Default).for<{ key: keyof { [key: string]: 1 } }>().default();",
  );
  expect(value).toEqual({ key: "" });
});

test("a format may name a field that TypeScript forgets after Omit", () => {
  const { text } = runAmong(
    { "row.ts": "export interface Row { a: number; b: number; [key: string]: number }" },
    `import type { Row } from "./row";
    /** @display("{a}") */
    type Short = Omit<Row, "b">;
    export const text = derive(Display, Serialize).for<Short>().display({ a: 1 });`,
  );
  expect(text).toBe("1");
});

test("a hash does not depend on Serialize being listed beside it", () => {
  const { hashes } = runAmong(
    FILES,
    `import { Entity } from "./entity";
    class A extends derive(Hash).base(Entity) { title = "t"; }
    class B extends derive(Hash, Serialize).base(Entity) { title = "t"; }
    export const hashes = [new A().hash(), new B().hash()];`,
  );
  expect(hashes[0]).toBe(hashes[1]);
});

test("an infinite literal is read from the JSON that spells it", () => {
  const { T } = runAmong({}, "export const T = derive(Deserialize).for<{ limit: 1e999 }>();");
  expect(T.deserialize(JSON.parse('{"limit":1e999}'))).toEqual({ limit: Infinity });
});

test.each([
  ["`this`", "interface T { children: this[] }", /main.ts:\d+:25: .*`this`.*DM202/],
  ["a required symbol key", "interface T { n: 1; [Symbol.toStringTag]: string }", /DM601/],
  ["a generic without end", "type Nest<X> = { x: X; next?: Nest<X[]> };\ntype T = Nest<1>;", /DM202/],
  [
    "a mixin with a private field",
    "const M = <B extends new (...all: any[]) => object>(B: B) => class extends B { #n = 1 };\nclass T extends M(Object) {}",
    /DM601/,
  ],
])("JSON refuses %s, which is known only in part", (_, declarations, message) => {
  expect(refusalAmong(TSCONFIG, `\n${declarations}\nderive(Deserialize).for<T>();`)).toMatch(message);
});
