const { transformSync } = require("esbuild");
const { expanded } = require("../support/compile");
const { runAmong } = require("../support/modules");

const point = (derives, head = "export", modifier = "") => `${head} class Point extends derive(${derives}).base() {
  ${modifier} constructor(readonly x: number, readonly y: number) { super(); }
}`;

const { Bag, Counter, Diagonal, Origin, Point } = runAmong(
  { "point.ts": point("Clone, Eq, Hash, Add") },
  `import { Point } from "./point";
  export { Point };
  export class Bag extends Point { held: unknown; }
  export class Diagonal extends Point { constructor(size: number) { super(size * 2, size * 2); } }
  export class Origin extends Point { #label = "o"; constructor() { super(0, 0); } label() { return this.#label; } }
  export class Counter extends Point { #count = 0; next = () => ++this.#count; }`,
);
const bagOf = (held) => Object.assign(new Bag(1, 2), { held });

describe("a subclass in another file that derives nothing", () => {
  test.each([
    ["an array", (n) => [[n]]],
    ["an object", (n) => ({ at: { n } })],
    ["a date", (n) => new Date(n)],
    ["a map", (n) => new Map([[{ key: 1 }, [n]]])],
    ["a set", (n) => new Set([{ n }, NaN])],
    ["a value with its own methods", (n) => new Point(n, 0)],
  ])("has %s copied, compared and hashed", (_, make) => {
    const bag = bagOf(make(1));
    const copy = bag.clone();
    expect(copy).toStrictEqual(bag);
    expect(copy.held).not.toBe(bag.held);
    expect([bag.equals(copy), bag.hash() === copy.hash(), bag.equals(bagOf(make(2)))]).toEqual([true, true, false]);
  });

  test("shares any other object, which is equal only to itself", () => {
    const bag = bagOf(/a/);
    expect([bag.clone().held === bag.held, bag.equals(bag.clone()), bag.equals(bagOf(/b/))]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("may be part of a cycle", () => {
    const bag = bagOf(new Set());
    bag.held.add(bagOf([bag]));
    const copy = bag.clone();
    expect([...copy.held][0].held[0]).toBe(copy);
    expect(bag.equals(copy)).toBe(true);
  });

  test("never gets its parent's arguments", () => {
    const one = new Diagonal(1);
    expect([one.clone(), one.add(one)]).toStrictEqual([one, new Diagonal(2)]);
  });

  test("is constructed for its private members if it takes no arguments", () => {
    const copy = Object.assign(new Origin(), { x: 5 }).clone();
    expect([copy.x, copy.label()]).toEqual([5, "o"]);
  });

  test("has its own private fields and arrow functions", () => {
    const counter = new Counter(1, 2);
    const copy = counter.clone();
    expect([counter.equals(copy), copy.next(), counter.next()]).toEqual([true, 1, 1]);
  });
});

describe.each([
  ["checks its parameters", 'constructor(readonly tags: string[]) { super(); if (!tags) throw new Error("no tags"); }'],
  ["works out its fields", "tags: string[]; constructor(given: string[]) { super(); this.tags = given.concat(); }"],
])("where the parent's constructor %s", (what, body) => {
  const { Counted, Fixed, Keyed, Plain } = runAmong(
    { "post.ts": `export class Post extends derive(Clone).base() { ${body} }` },
    `import { Post } from "./post";
    export class Plain extends Post { more = [1]; }
    export class Counted extends Post { #count = 0; next = () => ++this.#count; }
    export class Fixed extends Post { #count = 0; next = () => ++this.#count; constructor() { super(["a"]); } }
    export class Keyed extends Post { #key: string; constructor(key: string) { super([]); this.#key = key; } }`,
  );

  test("a subclass is copied whole", () => {
    const post = new Plain(["a"]);
    const copy = post.clone();
    expect(copy).toStrictEqual(post);
    expect([copy.tags === post.tags, copy.more === post.more]).toEqual([false, false]);
  });

  test("a subclass gets private members of its own, if its arguments are known", () => {
    for (const post of what.startsWith("checks") ? [new Fixed(), new Counted(["a"])] : [new Fixed()]) {
      post.tags.push("b");
      const copy = post.clone();
      expect([copy.tags, copy.tags === post.tags, copy.next(), post.next()]).toEqual([["a", "b"], false, 1, 1]);
    }
  });

  test("a subclass is refused if only it could make them", () => {
    expect(() => new Keyed("k").clone()).toThrow("Only Keyed can copy its private members.");
  });
});

describe("the code of an exported class", () => {
  const sizeOf = (source) => transformSync(expanded(source), { loader: "ts", minify: true, format: "esm" }).code.length;

  test.each([
    ["Eq", 1400],
    ["Clone", 2200],
  ])("stays small under %s", (derive, most) => {
    expect(sizeOf(point(derive))).toBeLessThan(most);
  });

  test.each([
    ["/** @final */ export", ""],
    ["/** @sealed */ export", ""],
    ["export", "private"],
  ])("has nothing for subclasses after %s %s", (head, modifier) => {
    expect(expanded(point("Clone, Eq, Add", head, modifier))).not.toMatch(/Added|maker/);
  });
});

describe("Clone of a class that passes its arguments to a parent in another file", () => {
  const classWith = (member) =>
    runAmong(
      { "entity.ts": "export class Entity { constructor(public id: number) {} }" },
      `import { Entity } from "./entity";
      export class User extends derive(Clone).base(Entity) { ${member} }`,
    ).User;

  test.each([
    ["a #private field", "#seen = 0; constructor(id: number) { super(id); } next() { return this.id + ++this.#seen; }"],
    [
      "a closure",
      "seen = 0; next: () => number; constructor(id: number) { super(id); this.next = () => id + ++this.seen; }",
    ],
  ])("with %s", (_, member) => {
    const user = new (classWith(member))(10);
    user.next();
    const copy = user.clone();
    expect([copy.id, copy.next(), copy.next(), user.next()]).toEqual([10, 12, 13, 12]);
  });
});
