const { inspect } = require("node:util");
const { evaluate, refusal } = require("./support/compile");
const { runAmong } = require("./support/modules");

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
