const fs = require("node:fs");
const { parse } = require("@babel/parser");
const { transformSync } = require("esbuild");
const { evaluate, expanded } = require("../support/compile");
const { runAmong } = require("../support/modules");

const ALL = "Eq, Clone, Debug, Ord, Hash";

describe("a variant that several unions hold", () => {
  const source = `
    interface Base { tags: string[]; seen?: Date; parent?: Part | null }
    interface Leaf extends Base { kind: "leaf"; twig: string }
    interface Fork extends Base { kind: "fork"; left: Part; right: Part | Gap | null }
    interface Gap { kind: "gap"; width: number }
    type Part = Leaf | Fork;
    type Any = Gap | Part | /** @eq(skip) */ Note;
    interface Note { kind: "note"; text: string }
    export const Wood = derive(${ALL}).for<{ any: Any; leaf?: Leaf }>();`;
  const { Wood } = evaluate(source);
  const leaf = (twig, tags = []) => ({ kind: "leaf", twig, tags });
  const wood = (right) => ({ any: { kind: "fork", tags: ["t"], seen: new Date(0), left: leaf("a"), right } });

  test("is compared and copied by one function, and what it inherits by another", () => {
    const code = expanded(source.replace(ALL, "Eq, Clone"));
    expect([code.match(/other\.twig/g).length, code.match(/other\.tags/g).length]).toEqual([1, 1]);
    expect([code.match(/twig: value/g).length, code.match(/value\.tags\.slice/g).length]).toEqual([1, 1]);
  });

  test("keeps every derive in step", () => {
    const values = [null, leaf("a"), leaf("a", ["x"]), leaf("b", ["x"]), { kind: "gap", width: 1 }].map(wood);
    expect(values.toReversed().sort(Wood.compare)).toEqual(values);
    expect(new Set(values.map(Wood.hash)).size).toBe(values.length);
    for (const value of values) {
      expect(Wood.clone(value)).toStrictEqual(value);
      expect(values.filter((other) => Wood.equals(Wood.clone(value), other))).toEqual([value]);
    }
    expect(Wood.debug({ any: leaf("a", ["x"]) })).toBe(
      '{ any: Leaf { tags: ["x"], seen: undefined, parent: undefined, twig: "a" }, leaf: undefined }',
    );
    expect(Wood.debugPretty({ any: leaf("a", ["x"]) })).toContain(
      '        tags: [\n            "x",\n        ],\n        seen: undefined,\n        parent: undefined,\n        twig: "a",\n',
    );
  });

  test("is still skipped where one union says so", () => {
    const [one, other] = ["a", "b"].map((text) => ({ any: { kind: "note", text } }));
    expect([Wood.equals(one, other), Wood.compare(one, other), Wood.hash(one)]).toEqual([true, 0, Wood.hash(other)]);
  });

  test("may be part of a cycle, also through an inherited field", () => {
    const ring = (twig) => {
      const value = wood(leaf(twig));
      value.any.left.parent = value.any;
      return value;
    };
    const copy = Wood.clone(ring("b"));
    expect(copy.any.left.parent).toBe(copy.any);
    expect([Wood.equals(copy, ring("b")), Wood.equals(copy, ring("c"))]).toEqual([true, false]);
    expect([Wood.compare(copy, ring("b")), Wood.compare(copy, ring("c"))]).toEqual([0, -1]);
    expect(Wood.debug(copy)).toContain("parent: [Circular]");
  });
});

test("the syntax tree of JavaScript takes under 100 kB", () => {
  const types = fs.readFileSync(require.resolve("@types/estree/package.json").replace("package.json", "index.d.ts"));
  const code = expanded(`${types}\nexport const Tree = derive(Debug, Eq, Clone).for<Node>();`);
  const minified = transformSync(code, { loader: "ts", minify: true, format: "cjs" }).code;
  expect(minified.length).toBeLessThan(100_000);

  const module = { exports: {} };
  new Function("module", minified)(module);
  const { Tree } = module.exports;
  const tree = (name) => parse(`for (const a of [1, ...b]) if (a) f(${name});`, { plugins: ["estree"] }).program;
  expect([Tree.equals(Tree.clone(tree("x")), tree("x")), Tree.equals(tree("x"), tree("y"))]).toEqual([true, false]);
  expect(Tree.debug(tree("x"))).toContain('name: "x"');
});

test.each([
  '{ type: "disc"; form: "cd" } | { type: "disc"; form: "copy"; of: Entry }',
  '{ type: "disc"; form: "cd"; of?: { type: "disc"; of?: Entry } } | { type: "disc"; form: "copy"; of: Entry }',
])("a recursive union may have members that share a tag: %s", (discs) => {
  const { Entry } = evaluate(`type Entry = { type: "shelf" } | ${discs};
    export const Entry = derive(${ALL}).for<Entry>();`);
  const [one, other] = [{ type: "shelf" }, { type: "disc", form: "cd" }].map((of) => ({
    type: "disc",
    form: "copy",
    of,
  }));
  expect([Entry.equals(one, Entry.clone(one)), Entry.equals(one, other)]).toEqual([true, false]);
  expect([Entry.compare(one, other) * Entry.compare(other, one), Entry.hash(one) === Entry.hash(other)]).toEqual([
    -1,
    false,
  ]);
});

test("a key that another member of an untagged union declares counts", () => {
  const { Contact } = evaluate(`
    type Mail = { email: string; via?: Mail | Phone };
    type Phone = { phones: string[]; /** @eq(skip) */ seen?: number; via?: Mail | Phone };
    export const Contact = derive(Eq, Clone, Ord).for<Mail | Phone>();`);
  const both = (phone, seen) => ({ email: "e", phones: [phone], seen });
  const value = { email: "f", via: both("1", 1) };
  const copy = Contact.clone(value);
  expect([copy, copy.via.phones === value.via.phones]).toEqual([value, false]);
  expect([Contact.equals(both("1"), both("2")), Contact.compare(both("1"), both("2"))]).toEqual([false, -1]);
  expect(Contact.equals(both("1", 1), both("1", 2))).toBe(true);
});

test("a field of type {} may hold a primitive", () => {
  const { Slot } = evaluate(`export const Slot = derive(${ALL}).for<{ held: {} }>();`);
  const [one, other] = [{ held: "a" }, { held: "b" }];
  expect([Slot.clone(one), Slot.debug(one)]).toEqual([one, '{ held: "a" }']);
  expect([Slot.equals(one, other), Slot.compare(one, other), Slot.hash(one) === Slot.hash(other)]).toEqual([
    false,
    -1,
    false,
  ]);
});

test("a clone of a tuple keeps its length", () => {
  const { Span } = evaluate("export const Span = derive(Clone).for<[number, (number[] | undefined)?]>();");
  for (const span of [[4], [4, undefined], [4, [5]]]) expect(Span.clone(span)).toStrictEqual(span);
});

describe("a cycle guard", () => {
  test("is only in the type that can hold itself", () => {
    const code = expanded(`type Group = { groups: Group[] };
      type Item = { group: Group };
      export const Item = derive(Eq, Debug).for<Item>();`);
    const guarded = code.split("\nfunction ").filter((each) => /^[a-z][^]*(_notePair|_printing)/.test(each));
    expect(
      guarded
        .map((each) => /\w+/.exec(each)[0])
        .filter((name) => /Group|Item/.test(name))
        .sort(),
    ).toEqual(["debugGroup", "debugPrettyGroup", "equalsGroup"]);
  });

  test("is there for a cycle through another file", () => {
    const { same, text } = runAmong(
      {
        "entry.ts": `import type { Folder } from "./main"; export type Entry = { /** @eq(skip) */ size: number; in?: Folder };`,
      },
      `import type { Entry } from "./entry";
      export type Folder = { files: Entry[] };
      const { equals, debug } = derive(Eq, Debug).for<Folder>();
      const [one, other] = [1, 2].map((size) => { const folder = { files: [{ size }] }; return (folder.files[0].in = folder); });
      export const [same, text] = [equals(one, other), debug(one)];`,
    );
    expect([same, text]).toEqual([true, expect.stringContaining("[Circular]")]);
  });
});
