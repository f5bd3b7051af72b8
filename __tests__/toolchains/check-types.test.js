const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { bin } = require("../../package.json");
const { projectWith } = require("../support/checking");
const { root } = require("../support/folders");
const { examples } = require("../support/markdown");
const { link } = require("../support/reading");

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
    target: "es2022",
    module: "preserve",
    types: [],
    allowJs: true,
    checkJs: true,
    paths: { "@/*": ["./*"] },
  },
};

const HEAD = `import { Money, upper, half, type Person } from "@/shared";\nconst unrelated: number = "é😀";\n`;

// An error is expected at each «, and nowhere else.
const FILES = {
  "shared.ts": `
    export interface Person { name: string; boss?: Person }
    export type Money = { cents: number };
    export const Money = derive(Display, Serialize, Deserialize).for<Money>();
    export const upper = (text: string) => text.toUpperCase();
    export const half = (count: number) => count / 2;`,
  "globals.d.ts": "declare const VERSION: number;",
  "arguments.ts": `${HEAD}
    /**
     * 😀 @display(
     *   "{} {} {who.«nmae} {who.boss.boss.name} {} {} {:x} {:x}",
     *   upper(«count), half(.count),
     *   upper(«globalThis.Math.PI),
     *   [self.count, _0].map((n) => format("{} {n.«length}", half(n))).join(),
     *   «upper(who.name), half(count),
     * )
     */
    type Row = { count: number; who: Person; /** @debug("{}", «maybe * 2) */ maybe?: number };
    export const Row = derive(Display, Debug).for<Row>();
    /** @display("{maybe}") */
    type Opt = { /** @display("{}", maybe * 2, opt) */ maybe?: number; inner: { /** @debug("{}", upper(«n)) */ n: number } };
    export const Opt = derive(Display, Debug).for<Opt>();
    export const Inline = derive(Debug).for<{ /** @debug("{}", upper(«n)) */ n: number }>();`,
  "constraints.ts": `${HEAD}
    /** @validate((row) => row.count > row.«cuont) */
    type Row = { /** @validate(«upper) @minimum(«upper) */ count: number; /** @validate(upper) */ name?: string };
    export const Row = derive(Validate).for<Row>();`,
  "unions.ts": `${HEAD}
    enum Kind { A = "a", B = "b" }
    type Event =
      /** @display("{} {}", half(self.n), half(«_name)) */
      | { kind: Kind.A; n: number }
      /** @display("{}", half(«n)) */
      | { kind: Kind.B; n: string };
    export const Event = derive(Display).for<Event>();
    type Step = /** @display("{} {}", half(_0), half(«_1)) */ ["go", number, string] | /** @display(upper) */ "stop" | /** @display(«half) */ "wait";
    export const Step = derive(Display).for<Step>();
    type Shared =
      | /** @display("{}", half(self.x)) */ { kind: "a"; x: number }
      | /** @display("{}", upper(self.y)) */ { kind: "a"; y: string }
      | { kind: "b" };
    export const Shared = derive(Display).for<Shared>();
    /** @display("{} {} {}", self.kind === "a" ? self.x : self.y, typeof v === "string" ? v.length : v.toFixed(), self.kind === "a" && self.«y) */
    type Narrowed = { kind: "a"; x: 1; v: string } | { kind: "b"; y: 2; v: number } | /** @display("c") */ { kind: "c" };
    export const Narrowed = derive(Display).for<Narrowed>();
    class Left { readonly kind = "left"; x = 1 }
    class Right { readonly kind = "right"; y = 1 }
    /** @display("{}", self instanceof Left ? self.x : self.y) */
    type Side = Left | Right;
    export const Side = derive(Display).for<Side>();`,
  "generics.ts": `${HEAD}
    /** @display("{} {}", id.toFixed(), item.«size) */
    type Box<T, K extends number> = { item: T; id: K };
    export const Box = derive(Display).for<Box<unknown, any>>();
    /** @display("{} {}", half(item), upper(«item)) */
    type Cell<T> = { item: T };
    export const Cell = derive(Display).for<Cell<number>>();
    /** @display("{}", upper(item), bound(T: string)) */
    type Bound<T> = { item: T };
    export const Bound = derive(Display).for<Bound<unknown>>();`,
  "classes.ts": `${HEAD}
    /** @display("{} {} {} {}", half(this.#a), half(b), self.twice(), upper(«self.b)) */
    export class A<T> extends derive(Display).base() {
      #a = 1;
      constructor(private b: number, readonly item?: T) { super(); }
      protected twice() { return this.#a * 2; }
    }
    /** @error("{} {}", upper(message), upper(«code)) */
    export class Failure extends derive(Error).base() { code = 1 }
    export function local(limit: number) {
      /** @display("{} {}", half(limit + x), upper(«limit)) */
      const B = class extends derive(Display).base() { x = 1 };
      return B;
    }`,
  "values.ts": `${HEAD}
    type Nested = { /** @default(«half(1)) */ text: string };
    type Options = {
      /** @default(half(4)) */ a: number;
      /** @default(«upper("a")) */ b: number;
      /** @default «half(2) */ c: string;
      /** @default 2020-10-10 */ d: string;
      /** @default(half(«"a")) */ e?: number;
      /** @default(«Date.now) */ f: number;
      nested: Nested;
    };
    export const Options = derive(Default).for<Options>();
    /** @display("{a} {b}") */
    type Bill = { /** @with(Money) */ a: Money[]; /** @with(«Money) */ b: Person };
    export const Bill = derive(Display).for<Bill>();
    /** @from_str(error = (failure) => new RangeError(failure.«mesage)) */
    type Level = "low" | "high";
    export const Level = derive(FromStr<RangeError>).for<Level>();`,
  "json.ts": `${HEAD}
    const zero = () => 0;
    const Seconds = { serialize: (date: Date) => date.getTime(), deserialize: (data: unknown) => new Date(Number(data)) };
    type Wire = {
      /** @serde(serialize_with = upper, deserialize_with = String, skip_serializing_if = (text) => text.length > 1) */ a?: string;
      /** @serde(serialize_with = «upper, deserialize_with = «String) */ b: number;
      /** @serde(default = «zero, skip_serializing_if = «half) */ c: string;
      /** @serde(default = zero) */ d: number;
      /** @serde(with = Seconds) */ e: Date;
      /** @serde(with = «Seconds, default_value = «zero()) */ f: string;
    };
    export const Wire = derive(Serialize, Deserialize).for<Wire>();
    const Misspelt = { serialise: Seconds.serialize };
    class Stamp { toJSON() { return 0; } }
    type Written = {
      /** @serde(with = «Misspelt, default_value = «Date.now) */ a: number;
      /** @with(«Misspelt) */ b: Date;
      /** @with(«zero) */ c: Date;
      /** @with(Stamp) */ d: Stamp;
      /** @with(Misspelt) @serde(skip) */ e: Date;
    };
    export const Written = derive(Serialize).for<Written>();
    export const Unwritten = derive(Debug).for<{ /** @with(Misspelt) */ a: Date }>();`,
  "calls.ts": `${HEAD}
    export function greet(who: Person | string, count: number) {
      if (typeof who === "string") return format("{who.length} {:x} {:1$}", half(count), 2) + format("{:x}", «upper(who));
      return format("{who.«nmae} {} {0.«size} {1}", upper(«count), VERSION);
    }`.replaceAll("\n", "\r\n"),
  "plain.js": `
    /** @display("{}", Math.abs(«name)) */
    export class Tag extends derive(Display).base() { name = "" }`,
};

function check(compiler, files, config = TSCONFIG) {
  const sources = Object.entries(files).map(([name, text]) => [name, text.replaceAll("«", "")]);
  const cwd = projectWith(compiler, { ...Object.fromEntries(sources), "tsconfig.json": JSON.stringify(config) });
  link(cwd, "node_modules/derive.macro", root);
  const args = [path.join(root, bin["derive-macro"]), "check", "--types", "--format", "json", "."];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout).problems;
}

function markedPlaces(files) {
  return Object.entries(files).flatMap(([name, text]) =>
    text
      .split("\n")
      .flatMap((line, index) =>
        [...line.matchAll(/«/g)].map((mark, before) => `${name}:${index + 1}:${mark.index - before + 1} DM801`),
      ),
  );
}

describe.each(["typescript5", "typescript", "typescript7"])("check --types with %s", (compiler) => {
  test("finds each mistake at its place, and nothing else", () => {
    const expected = markedPlaces(FILES);
    const found = check(compiler, FILES).map(({ file, line, column, code, message }) => {
      const place = `${file}:${line}:${column} ${code}`;
      return expected.includes(place) ? place : `${place} ${message}`;
    });
    expect(found.sort()).toEqual(expected.sort());
  });

  test("finds nothing in the manual's examples", () => {
    const files = Object.fromEntries(examples.map(({ code }, index) => [`example${index}.ts`, code]));
    expect(check(compiler, files)).toEqual([]);
  });

  test("follows the project's options", () => {
    const files = { "a.ts": '/** @display("{}", x * 2) */\ntype A = { x?: number };\nderive(Display).for<A>();' };
    expect(check(compiler, files, { compilerOptions: { ...TSCONFIG.compilerOptions, strict: false } })).toEqual([]);
  });
});
