const vm = require("node:vm");
const { transformSync } = require("esbuild");
const { evaluate, expanded } = require("../support/compile");

const all = "derive(Serialize, Deserialize)";
const { Anything, Bags, Link, Closed, Failure, Forked, Held, Lists, Tagged, Tree, Wrapped } = evaluate(`
  type Tree = { kids: Tree[] };
  /** @serde(external) */ type Tagged = "end" | ["next", Tagged];
  type Forked = { next: Forked; a: 1 } | { next: Forked; b: 1 } | null;
  type Wrapped = { /** @serde(with = Wrapped) */ next?: Wrapped };
  /** @serde(deny_unknown_fields) */ type Closed = { a?: 1 };
  type Bags = { record: Record<string, { a: 1 }>; map: Map<string, { a: 1 }>; /** @serde(flatten) */ rest: Record<string, unknown> };
  export class Link extends ${all}.base() { constructor(readonly next?: Link) { super(); } }
  export const Tree = ${all}.for<Tree>(), Tagged = ${all}.for<Tagged>(), Forked = ${all}.for<Forked>();
  export const Wrapped = ${all}.for<Wrapped>(), Closed = ${all}.for<Closed>(), Bags = ${all}.for<Bags>();
  export const Anything = ${all}.for<{ next: unknown }>(), Failure = ${all}.for<{ next: Error }>();
  export const Lists = ${all}.for<number[][]>(), Held = ${all}.for<Map<[1], 1>>();`);

function nested(levels, wrap, innermost) {
  let data = innermost;
  for (let level = 0; level < levels; level++) data = wrap(data);
  return data;
}

const next = (inner) => ({ next: inner });
const issuesOf = (reader, data) => reader.tryDeserialize(data).error?.issues ?? [];

describe.each([
  ["a class", Link, (levels) => nested(levels, next, undefined)],
  ["a tagged union", Tagged, (levels) => nested(levels, next, "end")],
  ["an untagged union", Forked, (levels) => nested(levels, (inner) => ({ next: inner, b: 1 }), null)],
  ["unknown", Anything, (levels) => nested(levels, next, 1)],
  ["a function of the user's", Wrapped, (levels) => nested(levels, next, undefined)],
  ["causes", Failure, (levels) => next(nested(levels - 1, (cause) => ({ name: "Error", message: "", cause })))],
])("data nested through %s", (_, reader, dataOf) => {
  test("is read to 512 levels, and no further", () => {
    expect([512, 513, 50_000].map((levels) => reader.tryDeserialize(dataOf(levels)).ok)).toEqual([true, false, false]);
  });
});

test("a value is written to 512 levels, and one that holds itself is refused", () => {
  const write = (levels) => () => JSON.stringify(nested(levels, (inner) => new Link(inner)));
  expect(write(512)).not.toThrow();
  expect(write(513)).toThrow("nested more than 512 levels deep");
  const tree = { kids: [] };
  tree.kids.push(tree, tree);
  expect(() => Tree.serialize(tree)).toThrow("nested more than 512 levels deep");
  expect(() => Anything.serialize({ next: tree })).toThrow("nested more than 512 levels deep");
  expect(issuesOf(Tree, tree)[0].message).toBe("nested more than 512 levels deep");
});

/** How often reading looks at the data, which unlike its time is the same in every run. */
function readsOf(reader, build) {
  let reads = 0;
  const counted = (object) => new Proxy(object, { get: (target, key) => (reads++, target[key]) });
  reader.tryDeserialize(build(counted));
  return reads;
}

test.each([
  ["valid", null],
  ["invalid", 1],
])("nested untagged unions take linear work on %s data", (_, innermost) => {
  const [small, large] = [40, 400].map((levels) =>
    readsOf(Forked, (counted) => nested(levels, (inner) => counted({ next: inner, b: 1 }), innermost)),
  );
  expect(large).toBeLessThanOrEqual(small * 11);
});

test("the message for nested unions does not grow with the data", () => {
  const { error } = Forked.tryDeserialize(nested(400, next, 1));
  expect(error.message.length).toBeLessThan(500);
});

test("reading stops at 100 issues", () => {
  const many = (item) => Array(1000).fill(item);
  const keys = Object.fromEntries(many(1).map((_, index) => [`k${index}`, 0]));
  const found = [
    issuesOf(Lists, many(many(""))),
    issuesOf(Held, many(1)),
    issuesOf(Closed, keys),
    issuesOf(Bags, { record: keys, map: keys }),
  ];
  expect(found.map(({ length }) => length)).toEqual([100, 100, 100, 100]);
  expect(readsOf(Lists, (counted) => many(counted(many(""))))).toBeLessThan(500);
});

test("a __proto__ key is an ordinary key, in both directions", () => {
  const entries = '"__proto__":{"a":1},"constructor":{"a":1}';
  const text = `{"record":{${entries}},"map":{${entries}},${entries}}`;
  const bags = Bags.deserialize(JSON.parse(text));
  const json = Bags.serialize(bags);
  expect(JSON.stringify(json)).toBe(text);
  expect([bags, bags.record, bags.rest, json, json.record, json.map, {}].filter((each) => "a" in each)).toEqual([]);
});

test("a companion runs where code cannot be made from strings", () => {
  const source = `const One = ${all}.for<{ at: Date[] }>(); result = One.tryDeserialize(One.serialize({ at: [new Date()] })).ok;`;
  const context = vm.createContext({}, { codeGeneration: { strings: false } });
  vm.runInContext(transformSync(expanded(source), { loader: "ts", format: "iife" }).code, context);
  expect(context.result).toBe(true);
});
