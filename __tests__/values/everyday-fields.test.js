const { evaluate, refusal } = require("../support/compile");
const { runAmong } = require("../support/modules");

describe("a field that holds only numbers needs no operator of its own", () => {
  const source = `
    type Usage = { calls: bigint; tokens: { input: number; cache: { hits: number; range: [number, bigint] } } };
    export const Usage = derive(Add, Sub, Neg, Mul, Sum, AddAssign).for<Usage>();
    type Size = { w: number };
    export const Scaled = derive(Mul).for<{ size: Size }>();
    export const Paired = derive(Mul<"forward">).for<{ size: Size; n: number }>();
    type Count = { n: number };
    export const Count = derive(AddAssign).for<Count>();
    export const Held = derive(AddAssign).for<{ count: Count }>();`;
  const { Usage, Scaled, Paired, Held } = evaluate(source);
  const usage = (n) => ({ calls: BigInt(n), tokens: { input: n, cache: { hits: n, range: [n, BigInt(n)] } } });

  test("at any depth", () => {
    expect(Usage.add(usage(1), usage(2))).toEqual(usage(3));
    expect(Usage.sub(usage(1), usage(2))).toEqual(Usage.neg(usage(1)));
    expect([Usage.mul(usage(2), 3), Usage.mul(usage(2), 3n)]).toEqual([usage(6), usage(6)]);
    expect([Usage.sum([]), Usage.sum([usage(1), usage(4)])]).toEqual([usage(0), usage(5)]);
  });

  test("by a scalar and field by field in one file", () => {
    expect(Scaled.mul({ size: { w: 2 } }, 3)).toEqual({ size: { w: 6 } });
    expect(Paired.mul({ size: { w: 2 }, n: 1 }, { size: { w: 4 }, n: 1 })).toEqual({ size: { w: 8 }, n: 1 });
  });

  test("an assignment replaces it, unless its type derives only the assignment", () => {
    const [total, count] = [usage(1), { n: 1 }];
    const { tokens } = total;
    Usage.addAssign(total, usage(2));
    Held.addAssign({ count }, { count: { n: 2 } });
    expect([total, tokens, count]).toEqual([usage(3), usage(1).tokens, { n: 3 }]);
  });

  test("from another file, where an instance keeps its own operator", () => {
    const files = {
      "at.ts": 'import type { Px } from "./px"; export interface At { x: Px; z: { y: Px } }',
      "px.ts": "export type Px = number;",
    };
    const main = 'import type { At } from "./at"; export const Move = derive(Add, Sum).for<{ at: At }>();';
    const { Move } = runAmong(files, main);
    const move = (n) => ({ at: { x: n, z: { y: n } } });
    const own = { at: { ...move(1).at, add: () => "own" } };
    expect([Move.add(move(1), move(2)), Move.sum([move(1), move(2)]), Move.sum([])]).toEqual([3, 3, 0].map(move));
    expect([Move.add(own, own).at, Move.sum([own, own]).at]).toEqual(["own", "own"]);
  });

  test.each(["{ name: string }", "{ n?: number }", "{ n: 1 | 2 }", "Own", "Loop"])("but not %s", (type) => {
    const declared = "class Own { n = 1 }\ninterface Loop { n: number; next: Loop }";
    expect(refusal(`${declared}\nderive(Add).for<{ part: ${type} }>();`)).toContain("Add cannot serve `part`");
  });
});

test("Debug prints a rest element as items of its tuple", () => {
  const { debug, debugPretty } = evaluate(`
    type Key = { /** @debug(skip) */ secret: string };
    type Keys = Key[];
    type Call = { args: [string, ...number[]]; keys: [number, ...Keys] };
    export const Call = derive(Debug).for<Call>();`).Call;
  expect(debug({ args: ["a", 1, 2], keys: [0, { secret: "s" }] })).toBe(
    'Call { args: ["a", 1, 2], keys: [0, Key { .. }] }',
  );
  expect(debugPretty({ args: ["a", 1], keys: [0] })).toBe(
    'Call {\n    args: [\n        "a",\n        1,\n    ],\n    keys: [\n        0,\n    ],\n}',
  );
});

test("Debug prints a tuple that is spread in another as its items", () => {
  const { Row } = evaluate(`type Tail = [number, ...boolean[]];
    export const Row = derive(Debug).for<{ cells: [string, ...Tail] }>();`);
  expect(Row.debug({ cells: ["a", 1, true, false] })).toBe('{ cells: ["a", 1, true, false] }');
});

test("a message spells a rest element", () => {
  expect(refusal('/** @display("{x}") */ type A = { x: [string, ...number[]] };\nderive(FromStr).for<A>();')).toContain(
    "`[string, ...number[]]`",
  );
});

test("Display without a format leaves out a field that is always absent", () => {
  const { Load } = evaluate(`
    type Load = { state: "idle"; rows?: never } | { state: "done"; rows: number; error?: undefined };
    export const Load = derive(Display, FromStr).for<Load>();`);
  const values = [{ state: "idle" }, { state: "done", rows: 7 }];
  expect(values.map(Load.display)).toEqual(["idle", "7"]);
  expect(["idle", "7"].map(Load.parse)).toEqual(values);
});

test.each(["{title} <{url}>", "{title} {url}", "{url} {title}", "{title} {url:?}", "{url:<40}|{title}"])(
  "FromStr reads a URL back from %s",
  (format) => {
    const source = `/** @display("${format}") */ type Link = { title: string; url: URL };
      export const Link = derive(Display, FromStr).for<Link>();`;
    const { Link } = evaluate(source);
    const text = Link.display({ title: "a b", url: new URL("https://example.com/a?b=1#c") });
    const { title, url } = Link.parse(text);
    expect([title, url.href]).toEqual(["a b", "https://example.com/a?b=1#c"]);
    expect(Link.tryParse(text.replace("https:", "")).ok).toBe(false);
  },
);

describe("the sum of no items, where a field's class is imported", () => {
  const files = {
    "units.ts": `export class Mass extends derive(Add).base() { constructor(readonly grams: number) { super(); } }
      export class Exact { #n = 1; add(other: Exact) { return other; } }`,
  };
  const run = (imports, type) =>
    runAmong(files, `import ${imports} from "./units"; export const { sum } = derive(Sum).for<{ part: ${type} }>();`);

  test("holds an instance", () => {
    const { part } = run("{ Mass }", "Mass").sum([]);
    expect(part.add(part).grams).toBe(0);
  });

  test.each([
    ["type { Mass }", "Mass"],
    ["{ Exact }", "Exact"],
  ])("throws if none can be made from %s", (imports, type) => {
    const { sum } = run(imports, type);
    const part = { add: () => "added" };
    expect(sum([{ part }, { part }])).toEqual({ part: "added" });
    expect(() => sum([])).toThrow(`Sum needs an item to make a ${type}`);
  });
});
