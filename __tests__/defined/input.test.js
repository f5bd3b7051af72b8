const { runOwn } = require("./support");

const OUTLINE = `
  const outline = (type) => {
    switch (type.kind) {
      case "literal": return type.value;
      case "builtIn": return type.className;
      case "array": case "set": return { [type.kind]: outline(type.item) };
      case "map": case "record": return { [type.kind]: [outline(type.key), outline(type.item)] };
      case "object": case "tuple":
        return Object.fromEntries(type.fields.map((field) => [field.name + (field.optional ? "?" : ""), outline(field.type)]));
      case "union": return type.members.map(outline);
      default: return type.kind;
    }
  };
  return { outline: js\`\${outline(input.type)}\` };`;

test("a type is described by its kind, through other files", () => {
  const files = { "money.ts": 'export type Money = { cents: bigint; currency: "eur" | "usd" };' };
  const main = `import type { Money } from "./money";
    interface Order { total: Money; note?: string; at: Date | null; bytes: Uint8Array; lines: [number, boolean][];
      tags: Set<string>; prices: Record<string, number>; extra: unknown; save: () => void }
    export const Order = derive(Own).for<Order>();`;
  expect(runOwn(OUTLINE, main, { files }).Order.outline).toEqual({
    total: { cents: "bigint", currency: ["eur", "usd"] },
    "note?": "string",
    at: ["Date", null],
    bytes: "Uint8Array",
    lines: { array: { 0: "number", 1: "boolean" } },
    tags: { set: "string" },
    prices: { record: ["string", "number"] },
    extra: "unknown",
    save: "function",
  });
});

test("a field whose type the derive never asks for may be unreadable", () => {
  const main = `import type { Blob } from "missing"; export const Row = derive(Own).for<{ id: number; data: Blob }>();`;
  expect(runOwn("return { names: js`${input.fields.map(({ name }) => name)}` };", main).Row.names).toEqual([
    "id",
    "data",
  ]);
});

test("variants have a tag, a name, fields and a doc", () => {
  const body = `return { all: js\`\${[input.name, input.doc, input.variants.map((each) =>
    [each.tag, each.name, each.doc, each.fields.map(({ name }) => name)])]}\` };`;
  const { Shape, Levels } = runOwn(
    body,
    `/** A figure. */
    type Shape = /** Round. */ { kind: "circle"; radius: number } | { kind: "dot" };
    export const Shape = derive(Own).for<Shape>();
    enum Level { Low = 3 }
    export const Levels = derive(Own).for(Level);`,
  );
  expect(Shape.all).toEqual([
    "Shape",
    "A figure.",
    [
      ["circle", "circle", "Round.", ["radius"]],
      ["dot", "dot", undefined, []],
    ],
  ]);
  expect(Levels.all[2]).toEqual([[3, "Low", undefined, []]]);
});

test("attributes are read by their schema", () => {
  const attributes = {
    column: {
      name: "string",
      maxWidth: "number",
      index: "boolean",
      sort: ["up", "down"],
      skip: "flag",
      fill: "expression",
    },
    primary: {},
  };
  const main = `const NOW = 7;
    /** @column("rows") */
    type Row = {
      /** The key. @primary */ id: number;
      /** @column(max_width = -1.5, index = false) @column(sort = "up", skip, fill = NOW + 1) */ age: number;
      plain: string;
    };
    export const Row = derive(Own).for<Row>();`;
  const body = "return { all: js`${[input, ...input.fields].map((each) => each.attributes)}` };";
  expect(runOwn(body, main, { attributes }).Row.all).toEqual([
    { column: { name: "rows" } },
    { primary: {} },
    { column: { maxWidth: -1.5, index: false, sort: "up", skip: true, fill: 8 } },
    {},
  ]);
});

test("a function for each nested type may recur", () => {
  const body = `
    const count = (type) => input.functionFor("count", type, () => {
      if (type.kind === "array") return js\`(list) => list.reduce((sum, item) => sum + \${count(type.item)}(item), 0)\`;
      if (type.kind !== "object") return js\`() => 1\`;
      return js\`(value) => \${js.join(type.fields.map((field) => js\`\${count(field.type)}(value[\${field.name}])\`), " + ")}\`;
    });
    return { count: js\`(value) => \${count(input.type)}(value)\` };`;
  const { Tree } = runOwn(
    body,
    "type Tree = { size: number; twigs: Tree[] }; export const Tree = derive(Own).for<Tree>();",
  );
  expect(
    Tree.count({
      size: 1,
      twigs: [
        { size: 2, twigs: [] },
        { size: 3, twigs: [] },
      ],
    }),
  ).toBe(3);
});

test("a derive may call another's member, whether or not that is listed", () => {
  const body = `return { changed: js\`(value, other) => [\${js.join(input.fields.map((field) =>
    js\`\${input.memberOf(field.type, "Eq", "equals")}(value[\${field.name}], other[\${field.name}]) ? [] : \${field.name}\`))}].flat()\` };`;
  const { User } = runOwn(
    body,
    `type Address = { city: string; /** @eq(skip) */ seen: number };
    type User = { name: string; at: Date; tags: string[]; address: Address };
    export const User = derive(Own).for<User>();`,
  );
  const user = (name, seen) => ({ name, at: new Date(0), tags: [name], address: { city: "Oslo", seen } });
  expect(User.changed(user("a", 1), user("b", 2))).toEqual(["name", "tags"]);
});

test("`create` makes tagged objects, instances and errors", () => {
  const body = `const made = input.variants[0] ?? input.type;
    return { make: js\`(code) => \${input.create(made, js\`{ code, "#secret": 2 }\`)}\` };`;
  const { Vault, Fault } = runOwn(
    body,
    `export class Vault extends derive(Own).base() {
      #secret: number;
      constructor(readonly code: number, secret: number) { super(); this.#secret = secret; }
      peek() { return this.#secret; }
    }
    type Fault = /** @error("failed with {code}") */ { kind: "failed"; code: number } | /** @error("lost") */ { kind: "lost" };
    export const Fault = derive(Error, Own).for<Fault>();`,
  );
  expect([Vault.make(1) instanceof Vault, Vault.make(1).code, Vault.make(1).peek()]).toEqual([true, 1, 2]);
  expect([Fault.make(5) instanceof Fault, Fault.make(5).message]).toEqual([true, "failed with 5"]);
});

test("on a class, a function of `value` is a method, and the rest are static", async () => {
  const body = `return {
    size: js\`\${input.fields.length}\`,
    scaled: js\`(value, factor = 2) => value.x * factor\`,
    later: js\`async (value, more) => value.x + await more\`,
    twice: js\`(number) => number * 2\`,
  };`;
  const { Point } = runOwn(body, "export class Point extends derive(Own, Eq).base() { x = 3; }");
  expect([Point.size, new Point().scaled(), await new Point().later(1), Point.twice(4)]).toEqual([1, 6, 4, 8]);
});
