// A union with no tag loses no data, and its issues are those of the member that comes closest.
const { evaluate } = require("../support/compile");
const { disagreements, overTheWire } = require("./support");

const TYPES = {
  Wider: "{ id: number } | { id: number; note: string }",
  Nested: "{ all: Wider[] } | { all: { id: number; more: Record<string, 1> }[] }",
  Heavier: "{ a: 1; b: 1 } | { big: number[] }",
  Partly: "{ meta: { a: 1 } } | { meta: unknown }",
  Loose: "{ items: { id: number }[] } | { items: any[] }",
  Bag: "{ p: { id: number } } | Record<string, unknown>",
  Counts: "{ p: { id: number } } | { p: Record<string, number> }",
  Indexed: "{ id: number } | { id: number; [key: string]: number }",
  Dated: "{ id: bigint; p: { at: Date } } | { id: bigint; p: object }",
  Secret: "{ p: { id: number; /** @serde(skip) */ pin: string } } | { p: unknown }",
  Snake: '{ /** @serde(rename = "user_id") */ userId: number } | Record<string, unknown>',
  Big: "{ p: { id: bigint } } | { p: unknown }",
  Equal: "{ at: Date } | { at: string; extra: 1 | null }",
  Nullable: "{ a?: string } | { a: string | null }",
  Renamed: '{ a?: 1 } | { /** @serde(rename = "b") */ other: 1 }',
  Flat: "{ a: 1 } | { a: 1; /** @serde(flatten) */ page: { size: number } }",
  Inner: '{ e: { kind: "a"; x?: 1 } | { kind: "b" } } | { e: { kind: "a"; y?: 1 } | { kind: "b" } }',
  Shared: '{ kind: "a"; x: number } | { kind: "a"; x: number; y: string } | { kind: "b" }',
  Live: "{ live?: false; a: string; b: string } | { live: true; a: number; b: number }",
  Wide: "{ a: 1 } | { b: 1 } | { c: 1 } | { d: 1 } | { e: 1 } | { radius: number }",
  Events: '({ on: "a"; x: 1 } | { on: "b" }) | { id: number; name: string }',
  Box: "[number, number] | [number, number, number]",
  Table: "Map<number, string> | Map<string, string>",
  Failure: "RangeError | Gone | Denied | Error",
  Json: "string | null | Json[] | { [key: string]: Json | undefined }",
  Prefs: "Partial<Record<string, string | null>>",
  Post: '{ by: undefined; text: string } | { by: "bot" }',
  Author: '{ by: undefined; text: string } | { by: null; id: 1 } | { by: "bot" }',
  Link: "{ id: 1 } | { id: 1; next: Link }",
};
const declarations = Object.entries(TYPES).map(
  ([name, type]) =>
    `type ${name} = ${type}; export const ${name} = derive(Serialize, Deserialize${
      /^(Post|Author)$/.test(name) ? ", JsonSchema" : ""
    }).for<${name}>();`,
);
const its = evaluate(`
  export class Gone extends Error { name = "Gone"; }
  export class Denied extends Error { constructor(message: string) { super(message); this.name = "AccessDenied"; } }
  /** @serde(untagged) */ type First = Wider;
  export const First = derive(Deserialize).for<First>();
  ${declarations.join("\n")}`);

const issuesOf = (name, data) =>
  its[name].tryDeserialize(data).error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);

test.each([
  ["Wider", { id: 1, note: "a" }],
  ["Nested", { all: [{ id: 1, note: "a" }] }],
  ["Nested", { all: [{ id: 1, more: { a: 1 } }] }],
  ["Partly", { meta: { a: 1, b: 2 } }],
  ["Loose", { items: [{ id: 1 }, { id: 2, more: 3 }] }],
  ["Bag", { p: { id: 1, more: 2 } }],
  ["Bag", { p: { id: 1 }, more: 2 }],
  ["Counts", { p: { id: 1, more: 2 } }],
  ["Indexed", { id: 1, more: 2 }],
  ["Dated", { id: "1", p: { more: 2 } }],
  ["Nullable", { a: null }],
  ["Renamed", { b: 1 }],
  ["Flat", { a: 1, size: 2 }],
  ["Inner", { e: { kind: "a", y: 1 } }],
  ["Shared", { kind: "a", x: 1, y: "" }],
  ["Json", { a: null, b: [null, { c: null }] }],
  ["Prefs", { theme: null }],
])("%s keeps all of %j", (name, data) => {
  expect(its[name].serialize(its[name].deserialize(data))).toStrictEqual(data);
});

test("the member that keeps the most values wins, and the first among equals", () => {
  expect(its.Heavier.deserialize({ a: 1, b: 1, big: [1, 2, 3] })).toEqual({ big: [1, 2, 3] });
  expect(its.Partly.deserialize({ meta: { a: 1, b: 2 } })).toEqual({ meta: { a: 1, b: 2 } });
  expect(its.Equal.deserialize({ at: "1970-01-01T00:00:00Z", unknown: 1 })).toEqual({ at: new Date(0) });
});

test.each([
  ["Counts", { p: { id: 1, more: "no number" } }, { p: { id: 1 } }],
  ["Secret", { p: { id: 1, pin: "1234", more: 2 } }, { p: { id: 1 } }],
  ["Snake", { userId: 1, more: 2 }, { user_id: 1 }],
  ["Big", { p: { id: 1n, more: 2 } }, { p: { id: "1" } }],
])("%s leaves out an undeclared key where the open member could not write the value as well", (name, value, json) => {
  expect(its[name].serialize(value)).toStrictEqual(json);
});

test("an undeclared key is written beside the values that need converting", () => {
  const json = overTheWire(its.Dated.serialize({ id: 1n, p: { at: new Date(0), more: 2 } }));
  expect(json).toEqual({ id: "1", p: { at: "1970-01-01T00:00:00.000Z", more: 2 } });
});

test("`untagged` takes the first member that fits", () => {
  expect(its.First.deserialize({ id: 1, note: "a" })).toEqual({ id: 1 });
});

test("comparing nested members takes linear work, and ends on data that holds itself", () => {
  const readsAt = (levels) => {
    let [reads, data] = [0, { id: 1 }];
    const counted = (object) => new Proxy(object, { get: (target, key) => (reads++, target[key]) });
    for (let level = 0; level < levels; level++) data = counted({ id: 1, next: data, unknown: 1 });
    const value = its.Link.deserialize(data);
    expect(JSON.stringify(value).split("next")).toHaveLength(levels + 1);
    return reads;
  };
  expect(readsAt(400)).toBeLessThanOrEqual(readsAt(40) * 11);
  const loop = { id: 1 };
  Object.assign(loop, { left: loop, right: loop });
  expect(its.Wider.deserialize(loop)).toEqual({ id: 1 });
});

test.each([
  ["Shared", { kind: "a", x: "", y: "" }, ["x: expected a finite number, found a string"]],
  ["Live", { live: true, a: "", b: "" }, ["a", "b"].map((key) => `${key}: expected a finite number, found a string`)],
  ["Wide", { radius: "" }, ["radius: expected a finite number, found a string"]],
  ["Wide", 1, [": expected an object, found a number"]],
  ["Nested", { all: [{ id: "", note: "" }] }, ["all.0.id: expected a finite number, found a string"]],
  ["Events", { on: "c", x: 1 }, ['on: expected one of "a", "b", found a string']],
  [
    "Events",
    { id: "", name: 1 },
    ["id: expected a finite number, found a string", "name: expected a string, found a number"],
  ],
  ["Box", [1], [": expected 2 items, found 1"]],
  ["Box", [1, "", ""], [1, 2].map((key) => `${key}: expected a finite number, found a string`)],
])("%s reports of %j what its closest member does", (name, data, issues) => {
  expect(issuesOf(name, data)).toEqual(issues);
});

test("a union of maps is written as the member that the value is", () => {
  const tables = [new Map([["a", "b"]]), new Map([[1, "b"]])];
  expect(tables.map((table) => its.Table.deserialize(its.Table.serialize(table)))).toEqual(tables);
});

test("an error comes back as the class that it names", () => {
  for (const type of [RangeError, its.Gone, its.Denied, Error, SyntaxError])
    expect(its.Failure.deserialize(its.Failure.serialize(new type("x"))).constructor).toBe(type);
});

test("a tag of undefined may be missing, and is not a tag of null", () => {
  const post = { by: undefined, text: "a" };
  const forms = [{ text: "a" }, { by: null, text: "a" }];
  expect(forms.map(its.Post.deserialize)).toStrictEqual([post, post]);
  expect(disagreements(its.Post, forms)).toEqual([]);
  for (const author of [post, { by: null, id: 1 }])
    expect(its.Author.deserialize(overTheWire(its.Author.serialize(author)))).toStrictEqual(author);
});
