const babel = require("@babel/core");
const { transformSync } = require("esbuild");
const { expanded } = require("../support/compile");
const { runAmong } = require("../support/modules");

const SOURCE = `
  const unread = <T>(make: () => T) => make();
  export const Any = derive(Eq, Clone).for<[unknown]>();
  export const Vault = unread(() => class { #code; constructor(code) { this.#code = code; } peek() { return this.#code; } });
  export const Tally = unread(() => class { label = "t"; #count = 0; next() { this.#count = this.#count + 1; return this.#count; } });
  export const Helped = unread(() => class { n = 1; #twice() { return this.n * 2; } run() { return this.#twice(); } });
  export const Serial = unread(() => class { static #last = 0; static next() { return ++this.#last; } n = [1]; });
  const note = (owner, text) => [owner, text];
  export const Noted = unread(() => class { items = [1]; constructor(text) { note(this, text); } again(text) { return note(this, text); } });
  export const Ticker = unread(() => class { count = 0; tick = () => ++this.count; });
  const secrets = new WeakMap();
  export const Kept = unread(() => class { constructor() { secrets.set(this, 1); } read() { return secrets.get(this); } });

  export class Point extends derive(Eq, Clone, Add).base() { constructor(readonly x: number, readonly y: number) { super(); } }
  export const Origin = unread(() => class extends Point { #label = "o"; constructor() { super(0, 0); } label() { return this.#label; } });
  export const Keyed = unread(() => class extends Point { #key; constructor(key) { super(0, 0); this.#key = key; } key() { return this.#key; } });
  export const Sized = unread(() => class extends Point { size = this.x + this.y; });
  export class Form extends derive(Eq, Clone).base() {
    count: number;
    bump = (by = 1) => (this.count += by);
    constructor(options: { start: number }) { super(); this.count = options.start; }
  }`;

const code = expanded(SOURCE);
const stripped = transformSync(code, { loader: "ts", target: "esnext" }).code;
const byEsbuild = (source, options) => transformSync(source, { format: "cjs", ...options }).code;
const byBabel = () => {
  const presets = [["@babel/preset-env", { targets: { chrome: "70" }, modules: false }]];
  return babel.transformSync(stripped, { presets, configFile: false }).code;
};

describe.each([
  ["as written", () => byEsbuild(stripped, {})],
  ["minified", () => byEsbuild(stripped, { minify: true })],
  ["lowered", () => byEsbuild(stripped, { target: "es2020" })],
  ["lowered and minified", () => byEsbuild(stripped, { target: "es2020", minify: true })],
  ["lowered by Babel and minified", () => byEsbuild(byBabel(), { minify: true })],
])("%s", (_, build) => {
  const module = { exports: {} };
  new Function("module", build())(module);
  const { Any, Vault, Tally, Helped, Serial, Noted, Ticker, Kept, Origin, Keyed, Sized, Form } = module.exports;
  const equals = (one, other) => Any.equals([one], [other]);
  const clone = (value) => Any.clone([value])[0];

  test("an instance with private state equals only itself, and its clone works", () => {
    expect([equals(new Vault(1), new Vault(2)), equals(new Tally(), new Tally())]).toEqual([false, false]);
    expect([clone(new Vault(7)).peek(), clone(new Tally()).next(), clone(new Kept()).read()]).toEqual([7, 1, 1]);
  });

  test("private methods and static members are no state", () => {
    expect([equals(new Helped(), new Helped()), clone(new Helped()).run()]).toEqual([true, 2]);
    for (const value of [new Serial(), new Noted("a")])
      expect([clone(value) === value, equals(clone(value), value)]).toEqual([false, true]);
  });

  test("an arrow field is bound to the clone, unless it was replaced", () => {
    const [ticker, form] = [new Ticker(), new Form({ start: 1 })];
    const copy = form.clone().clone();
    expect([equals(clone(ticker), ticker), copy.equals(form)]).toEqual([true, true]);
    expect([clone(ticker).tick(), ticker.count, copy.bump(), form.count]).toEqual([1, 0, 2, 1]);
    expect(
      Object.assign(form, { bump: () => -1 })
        .clone()
        .bump(),
    ).toBe(-1);
  });

  test("a subclass's constructor runs if its arguments are known", () => {
    const origin = Object.assign(new Origin(), { x: 5 });
    expect([origin.clone().x, origin.clone().label(), origin.add(origin).label()]).toEqual([5, "o", "o"]);
    expect(new Sized(1, 2).clone()).toStrictEqual(new Sized(1, 2));
    expect(() => new Keyed("k").clone()).toThrow("can copy its private members");
  });
});

test("what else a file derives does not change an inherited equals or clone", () => {
  const spot = "export class Spot extends derive(Eq, Clone).base() { x = 1; }";
  const { lean, busy } = runAmong(
    { "lean.ts": spot, "busy.ts": `${spot} export const Other = derive(Eq, Clone, Ord).for<{ any: string[] }>();` },
    `import { Spot as Lean } from "./lean";
    import { Spot as Busy } from "./busy";
    export const [lean, busy] = [Lean, Busy].map((Parent) => {
      class Linked extends Parent { pattern = /a/; }
      const one = new Linked();
      return [one.equals(new Linked()), one.clone().pattern === one.pattern];
    });`,
  );
  expect(busy).toEqual(lean);
});
