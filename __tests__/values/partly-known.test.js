const { inspect } = require("node:util");
const { evaluate, refusal } = require("../support/compile");
const { runAmong } = require("../support/modules");

const VALUES = "Clone, Eq, Debug, Hash";

describe("the properties beside a tuple's or collection's items", () => {
  const { Span, Step, made } = evaluate(`
    type Span = [number, number] & { weight: number; /** @debug(skip) */ note?: string };
    export const Span = derive(${VALUES}, Default, Add, Neg, Sum).for<Span>();
    type Step = (["jump", number] & { label: string }) | ["halt"];
    export const Step = derive(${VALUES}).for<Step>();
    export const made = derive(Default).for<{ page: string[] & { /** @default(1) */ number: number } }>().default();`);
  const span = Object.assign([1, 2], { weight: 3 });
  const jump = (label) => Object.assign(["jump", 1], { label });

  test("are printed, unless they are skipped", () => {
    expect(Span.debug(Object.assign([1, 2], { weight: 3, note: "x" }))).toBe("Span(1, 2) { weight: 3 }");
    expect(Step.debug(jump("a"))).toBe('Jump(1) { label: "a" }');
  });

  test("are copied, compared and hashed in a variant", () => {
    expect({ ...Step.clone(jump("a")) }).toEqual({ 0: "jump", 1: 1, label: "a" });
    expect([Step.equals(jump("a"), jump("a")), Step.equals(jump("a"), jump("b"))]).toEqual([true, false]);
    expect(Step.hash(jump("a"))).not.toBe(Step.hash(jump("b")));
  });

  test("take part in operators", () => {
    const results = [Span.add(span, span), Span.sum([span, span]), Span.neg(span)];
    expect(results.map(Object.values)).toEqual([
      [2, 4, 6],
      [2, 4, 6],
      [-1, -2, -3],
    ]);
  });

  test("have defaults", () => {
    expect([{ ...Span.default() }, { ...made.page }]).toEqual([{ 0: 0, 1: 0, weight: 0 }, { number: 1 }]);
  });

  test.each([
    ["string[] & { self: List }", "Its default would contain itself."],
    ["[string] & { self: List }", "Its default would contain itself."],
    ["string[] & { length: 3 }", "It has no zero value."],
  ])("have none in %s", (type, text) => {
    expect(refusal(`type List = ${type}; derive(Default).for<{ list: List }>();`)).toContain(text);
  });
});

test.each(["Array<number>", "Map<string, number>", "Set<string>", "Uint8Array", "Date", "Error"])(
  "an object that only passes for an interface on %s is handled as the object that it is",
  (parent) => {
    const isOrdered = !/Map|Set/.test(parent);
    const { Like } = evaluate(`interface Like extends ${parent} { count: number }
      export const Like = derive(${VALUES}${isOrdered ? ", Ord" : ""}).for<Like>();`);
    const [one, other] = [1, 2].map((n) => ({ count: 1, items: [n] }));
    expect(Like.debug(one)).toBe("Like { count: 1, items: [1] }");
    expect(Like.clone(one)).toEqual(one);
    expect([Like.equals(one, Like.clone(one)), Like.equals(one, other)]).toEqual([true, false]);
    expect(Like.hash(one)).not.toBe(Like.hash(other));
    if (isOrdered) expect(Like.compare(one, other)).toBe(-1);
  },
);

test("operators reach a property whose key is a symbol", () => {
  const { Tally, bonus } = evaluate(`export const bonus = Symbol();
    type Tally = { n: number; [bonus]: number };
    export const Tally = derive(Add, Sum).for<Tally>();`);
  const tally = { n: 1, [bonus]: 2 };
  expect([Tally.add(tally, tally)[bonus], Tally.sum([tally, tally])[bonus]]).toEqual([4, 4]);
});

test("a FormData is copied, compared and hashed by its entries", () => {
  const { Post } = evaluate("export const Post = derive(Clone, Eq, Hash).for<[FormData]>();");
  const post = [new FormData()];
  post[0].append("a", "1");
  const copy = Post.clone(post);
  expect([Post.equals(post, copy), Post.hash(post) === Post.hash(copy)]).toEqual([true, true]);
  copy[0].append("a", "2");
  expect([Post.equals(post, copy), post[0].getAll("a")]).toEqual([false, ["1"]]);
});

test("a companion prints the #private fields of a class that derives Debug", () => {
  const { text } = evaluate(`class Id extends derive(Debug).base() { #n = 1; }
    export const text = derive(Debug).for<Id>().debug(new Id());`);
  expect(text).toBe("Id { #n: 1 }");
});

describe("a parent in another file", () => {
  const { User, Users, Button } = runAmong(
    {
      "parents.ts": `export class Entity extends derive(${VALUES}).base() {
          #id: number;
          version = 1;
          constructor(id: number) { super(); this.#id = id; }
          get id() { return this.#id; }
        }
        export class Control { constructor(public label: string) {} self = () => this; }`,
    },
    `import { Control, Entity } from "./parents";
    export class User extends derive(${VALUES}).base(Entity) {
      constructor(id: number, readonly name: string) { super(id); }
    }
    export const Users = derive(Eq).for<User>();
    export class Button extends derive(Clone).base(Control) {}`,
  );
  const [ann, other] = [new User(1, "ann"), new User(2, "ann")];

  test("has its #private fields copied, compared and hashed", () => {
    expect([ann.clone().id, ann.clone().name]).toEqual([1, "ann"]);
    expect([ann.equals(other), Users.equals(ann, other), ann.hash() === other.hash()]).toEqual([false, false, false]);
  });

  test("has its public fields printed, though it derives Debug", () => {
    expect(inspect(ann)).toContain('version: 1, name: "ann"');
  });

  test("has its arrow fields bound to the clone", () => {
    const copy = new Button("ok").clone();
    expect(copy.self()).toBe(copy);
    expect(copy.label).toBe("ok");
  });
});

test("a companion asks a class about a parent that cannot be read", () => {
  const { Keys, Key } = evaluate(`
    const Base = (() => class { #n; constructor(n) { this.#n = n; } equals(other) { return this.#n === other.#n; } })();
    export class Key extends derive(Eq).base(Base) {}
    export const Keys = derive(Eq).for<Key>();`);
  expect([Keys.equals(new Key(1), new Key(1)), Keys.equals(new Key(1), new Key(2))]).toEqual([true, false]);
});

test("an error with a #private field is cloned, though its message is no field", () => {
  const { Failure } = evaluate(`export class Failure extends derive(Clone).base(Error) {
    #code: number;
    constructor(message: string, code: number) { super(message); this.#code = code; }
    get code() { return this.#code; }
  }`);
  const copy = new Failure("down", 503).clone();
  expect([copy.message, copy.code]).toEqual(["down", 503]);
});

test("a function that a subclass is given is state, and one that it writes is not", () => {
  const { Retried, Watched } = evaluate(`export class Job extends derive(Eq, Ord).base() { id = 1; }
    export const Retried = (() => class extends Job { delay = () => 5; })();
    export const Watched = (() => class extends Job { constructor(readonly done: () => void) { super(); } })();`);
  const [one, other] = [1, 2].map((n) => new Watched(() => n));
  expect([new Retried().equals(new Retried()), new Retried().compare(new Retried())]).toEqual([true, 0]);
  expect([one.equals(new Watched(one.done)), one.equals(other)]).toEqual([true, false]);
  expect(() => one.compare(other)).toThrow("A function has no order");
});

test("the fields of an unread grandparent are printed, though the parent derives Debug", () => {
  const { text } = evaluate(`const Base = (() => class { id = 1; })();
    class Parent extends derive(Debug).base(Base) { a = 2; }
    class Child extends derive(Debug).base(Parent) { b = 3; }
    export const text = new Child().toDebugString();`);
  expect(text).toBe("Child { a: 2, b: 3, id: 1 }");
});

describe("an object whose state cannot be seen equals only itself", () => {
  const { Any, Cart, User, Feed, Bus, Helped, Secret } = evaluate(`
    export const Cart = (() => class { #items = []; add(item) { this.#items.push(item); } })();
    export const Helped = (() => class { n = 1; #help() {} run() { this.#help(); } })();
    export const Any = derive(Eq, Clone).for<[unknown]>();
    export class User extends derive(Eq).base(Cart) {}
    export class Bus extends derive(Eq).base(EventTarget) { id = 1; }
    export const Secret = (() => class extends Bus { #n = 1; get n() { return this.#n; } })();
    interface Feed extends ReadableStream { seen: number[] }
    export const Feed = derive(Eq).for<Feed>();`);

  test("as a field", () => {
    const cart = [new Cart()];
    expect([Any.equals(cart, Any.clone(cart)), Any.equals(cart, [new Cart()])]).toEqual([true, false]);
  });

  test("as a parent or a subclass", () => {
    const user = new User();
    expect([user.equals(user), user.equals(new User()), new Secret().equals(new Secret())]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("behind an interface", () => {
    const [one, other] = [1, 2].map(() => Object.assign(new ReadableStream(), { seen: [] }));
    expect([Feed.equals(one, one), Feed.equals(one, other)]).toEqual([true, false]);
  });

  test("but private methods and a platform parent hide nothing", () => {
    expect([Any.equals([new Helped()], [new Helped()]), new Bus().equals(new Bus())]).toEqual([true, true]);
  });
});

test("a value whose tag the type lacks never comes out as undefined", () => {
  const { Event } = evaluate(`type Event = { type: "a"; n: number } | { type: "b" };
    export const Event = derive(${VALUES}, Ord).for<Event>();`);
  const stray = { type: "c", token: 1 };
  expect([Event.debug(stray), Event.equals(stray, stray), Event.equals(stray, { ...stray })]).toEqual([
    "c { .. }",
    true,
    false,
  ]);
  expect(() => Event.clone(stray)).toThrow(new TypeError("Expected a variant of Event, but got c"));
  expect(() => Event.compare(stray, stray)).toThrow("Expected a variant of Event");
});

test("a class's skips hold behind an interface that it implements", () => {
  const { texts } = evaluate(`interface Repo { find(): void }
    interface Login { user: string; pin: string }
    const Both = derive(Debug).for<[Repo, Login]>();
    const early = Both.debug([{ find() {} }, { user: "bo", pin: "1" }]);
    class Store implements Repo { /** @debug(skip) */ pin = "2"; find() {} }
    class Kept extends derive(Debug).base() implements Login { user = "al"; /** @debug(skip) */ pin = "3"; }
    export const texts = [early, Both.debug([new Store(), new Kept()])];`);
  expect(texts[0]).toContain('Login { user: "bo", pin: "1" }');
  expect(texts[1]).toBe('[Store { .. }, Kept { user: "al", .. }]');
});

test("Debug prints an untagged union as the member that the value is", () => {
  const { Tree, Either } = evaluate(`type Tree = number | string | Tree[];
    export const Tree = derive(Debug).for<Tree>();
    export const Either = derive(Debug).for<{ a: number } | { b: string; /** @debug(skip) */ c: string }>();`);
  const loop = [1];
  loop.push(loop);
  expect([1, "a", [1, ["b"]], loop].map((each) => Tree.debug(each))).toEqual([
    "1",
    '"a"',
    '[1, ["b"]]',
    "[1, [Circular]]",
  ]);
  expect([Either.debug({ a: 1 }), Either.debug({ b: "x", c: "y" })]).toEqual(["{ a: 1 }", '{ b: "x", .. }']);
});

test("Debug marks that a parent has #private fields", () => {
  const { text } = evaluate(`class Parent extends derive(Debug).base() { #a = 1; }
    class Child extends derive(Debug).base(Parent) { #b = 2; }
    export const text = new Child().toDebugString();`);
  expect(text).toBe("Child { #b: 2, .. }");
});

test("an operator leaves a computed field to the constructor, but combines one that changes", () => {
  const { Arrow } = evaluate(`export class Arrow extends derive(Add, Neg, Sum).base() {
    readonly size: number;
    label: string;
    uses: number;
    constructor(readonly x: number, readonly y: number) {
      super();
      this.size = Math.hypot(x, y);
      this.label = this.x + "," + this.y;
      this.uses = x * 0;
    }
    use() { this.uses++; return this; }
  }`);
  const [east, north] = [new Arrow(3, 0).use(), new Arrow(0, 4).use()];
  for (const sum of [east.add(north), Arrow.sum([east, north])])
    expect(sum).toMatchObject({ size: 5, label: "3,4", uses: 2 });
  expect(east.neg().size).toBe(3);
});

test("Sum asks for the default of a skipped union at the field", () => {
  const money = (more) => `type Money = { n: number; /** @add(skip) ${more} */ unit: "usd" | "eur" };
    export const none = derive(Add, Sum).for<Money>().sum([]);`;
  expect(refusal(money(""))).toMatch(/Sum cannot serve `unit`[^]*`\/\*\* @default\(…\) \*\/ unit`/);
  expect(evaluate(money('@default("eur")')).none).toEqual({ n: 0, unit: "eur" });
});

test("a class's companion uses the methods of a subclass", () => {
  const { Shapes, Disc } = evaluate(`class Shape extends derive(Clone, Eq).base() { x = 1; }
    export class Disc extends derive(Clone, Eq).base(Shape) {
      #radius: number;
      constructor(radius: number) { super(); this.#radius = radius; }
    }
    export const Shapes = derive(Clone, Eq).for<Shape>();`);
  const disc = new Disc(1);
  expect([Shapes.equals(disc, Shapes.clone(disc)), Shapes.equals(disc, new Disc(2))]).toEqual([true, false]);
});

test("an arrow field is bound to the clone beside a field of unknown type", () => {
  const { copy } = evaluate(`class Button { constructor(public label: string) {} self = () => this; }
    export const copy = derive(Clone).for<{ any: unknown; button: Button }>().clone({ any: 1, button: new Button("ok") });`);
  expect(copy.button.self()).toBe(copy.button);
});

test.each([
  ["Set<string> & Note", "Object.assign(new Set(), note)"],
  ["Notes", "[note]"],
  ["{ id: number; [key: string]: Note | number }", "({ id: 1, more: note })"],
])("a skip holds inside an imported %s", (type, value) => {
  const { same } = runAmong(
    {
      "held.ts": `type Note = { /** @eq(skip) */ seen: number };
        interface Notes extends Array<Note> { title?: string }
        export type Held = ${type};`,
    },
    `import type { Held } from "./held";
    const [one, other] = [{ seen: 1 }, { seen: 2 }].map((note) => ({ held: ${value} }));
    export const same = derive(Eq).for<{ held: Held }>().equals(one, other);`,
  );
  expect(same).toBe(true);
});

test("Debug prints what a subclass adds to an imported class that is followed", () => {
  const { text } = runAmong(
    { "pets.ts": "export class Pet { /** @debug(skip) */ chip = 1; }\nexport class Dog extends Pet { tricks = 2; }" },
    `import { Dog, type Pet } from "./pets";
    export const text = derive(Debug).for<[Pet]>().debug([new Dog()]);`,
  );
  expect(text).toBe("[Pet { tricks: 2, .. }]");
});

test("a frozen instance with a #private field shares nothing with its clone", () => {
  const { Box } = evaluate(`export class Box extends derive(Clone).base() {
    #id: number;
    constructor(id: number, readonly item: unknown) { super(); this.#id = id; Object.freeze(this); }
  }`);
  const box = new Box(1, [2]);
  expect(box.clone().item).toEqual([2]);
  expect(box.clone().item).not.toBe(box.item);
});

test("an imported skip holds in a union that has an unread member", () => {
  const { same } = runAmong(
    { "parts.ts": 'export type Note = { /** @eq(skip) */ seen: number };\nexport type Halt = { op: "halt" };' },
    `import type { Halt, Note } from "./parts";
    const [one, other] = [1, 2].map((seen) => ({ step: { op: "note", note: { seen } } }));
    export const same = derive(Eq).for<{ step: { op: "note"; note: Note } | Halt }>().equals(one, other);`,
  );
  expect(same).toBe(true);
});

describe("an object whose keys come from another file", () => {
  const files = {
    "keys.ts": `export type Side = "left" | "right"; export type Id = string; export const TOP = "top";
      export type Cents = number; export const Cents = { default: () => 100, debug: (cents: number) => cents + "c" };`,
  };
  const withKeys = (code) => runAmong(files, `import { Cents, TOP, type Id, type Side } from "./keys"; ${code}`);

  test.each([
    ["Record<Side, number>", { left: 0, right: 0 }],
    ["{ [side in Side]: string }", { left: "", right: "" }],
    ["Record<Side, number> & { sum: number }", { left: 0, right: 0, sum: 0 }],
    ["{ [TOP]: number; sum: number }", { top: 0, sum: 0 }],
    ["Partial<Record<Side, number>>", {}],
    ["Record<Id, number>", {}],
  ])("has each required one in the default of %s", (type, sizes) => {
    const { made } = withKeys(`export const made = derive(Default).for<{ sizes: ${type} }>().default();`);
    expect(made).toEqual({ sizes });
  });

  test("keeps the @with of its items once the keys are read", () => {
    const { Fees } = withKeys(`
      type Fees = { /** @with(Cents) */ fees: Record<Side, Cents> };
      export const Fees = derive(Default, Debug).for<Fees>();`);
    expect(Fees.default()).toEqual({ fees: { left: 100, right: 100 } });
    expect(Fees.debug(Fees.default())).toContain("100c");
  });
});

test("@with serves the items of a record whose keys are listed", () => {
  const { text } = runAmong(
    {
      "money.ts": `export type Money = { cents: number }; export const Money = { debug: (money: Money) => money.cents + "c" };`,
    },
    `import { Money } from "./money";
    type Prices = { /** @with(Money) */ by: Record<"eur" | "usd", Money> };
    export const text = derive(Debug).for<Prices>().debug({ by: { eur: { cents: 1 }, usd: { cents: 2 } } });`,
  );
  expect(text).toBe("Prices { by: { eur: 1c, usd: 2c } }");
});

describe.each(["", "export"])("a method that only shares its name with a derive's, in an '%s' class", (prefix) => {
  test.each([
    "clone(folder: string) { return folder; }",
    "async clone() {}",
    "clone(): void {}",
    "clone = (): Promise<string> => Promise.resolve(this.url);",
    "equals(one: string, other: string) { return true; }",
    "async equals(other: Remote) { return false; }",
    "compare(one: number, other: number) { return 0; }",
    "get hash(): string { return ''; }",
    "hash(text: string) { return 0; }",
  ])("is not called: %s", (member) => {
    const { Job, job } = evaluate(`
      ${prefix} class Remote { constructor(public url: string) {} ${member} }
      export const Job = derive(Clone, Eq, Ord, Hash).for<{ remote: Remote }>();
      export const job = (url: string) => ({ remote: new Remote(url) });`);
    const [one, other] = [job("a"), job("b")];
    const { remote } = Job.clone(one);
    expect([remote.url, remote === one.remote]).toEqual(["a", false]);
    expect([Job.equals(one, job("a")), Job.equals(one, other), Job.compare(one, other)]).toEqual([true, false, -1]);
    expect(Job.hash(one)).not.toBe(Job.hash(other));
  });
});

test("a class's own clone may have optional parameters", () => {
  const { copy } = evaluate(`
    class Mesh { isCopy = false; clone(deep?: boolean, depth = 1) { return Object.assign(new Mesh(), { isCopy: true }); } }
    export const copy = derive(Clone).for<{ mesh: Mesh }>().clone({ mesh: new Mesh() });`);
  expect(copy.mesh.isCopy).toBe(true);
});
