import { expect, test } from "@jest/globals";
import { Add, Clone, Constructor, Debug, Default, derive, Display, Eq, From, FromStr } from "derive.macro";
import { exact } from "../support/exact";

test("base() leaves no parent behind", () => {
  class Tag extends derive(Display).base() {
    constructor(readonly text: string) {
      super();
    }
  }
  expect([
    `${new Tag("a")}`,
    Object.getPrototypeOf(Tag.prototype) === Object.prototype,
    Object.keys(new Tag("a")),
  ]).toEqual(["a", true, ["text"]]);
});

test("base(Parent) keeps the parent, its constructor and its fields", () => {
  class Entity {
    constructor(readonly id: number) {}
    static table = "entities";
  }
  class User extends derive(Debug, Clone, Eq).base(Entity) {
    constructor(
      id: number,
      readonly name: string,
    ) {
      super(id);
    }
  }
  const user = exact<User>()(new User(1, "a").clone());
  expect([user.toDebugString(), user instanceof Entity, User.table, user.equals(new User(2, "a"))]).toEqual([
    'User { id: 1, name: "a" }',
    true,
    "entities",
    false,
  ]);
});

test("the decorator adds the same members", () => {
  /** @display("{x}!") */
  @derive(Display)
  class Shout {
    x = "hey";
  }
  expect(String(new Shout())).toBe("hey!");
});

test("a class expression works", () => {
  const Anonymous = class extends derive(Default, Debug).base() {
    size = 2;
  };
  expect(Anonymous.default().toDebugString()).toBe("Anonymous { size: 2 }");
});

test("new instances are of the receiver's class", () => {
  class Length extends derive(Add, From, FromStr).base() {
    constructor(readonly size: number) {
      super();
    }
  }
  class Width extends Length {}
  expect(exact<Width>()(Width.from(1).add(Width.parse("2")))).toStrictEqual(new Width(3));
  expect(["4"].map(Length.parse)).toStrictEqual([new Length(4)]);
  expect(Reflect.apply(Length.parse, { some: "options" }, ["5"])).toStrictEqual(new Length(5));
});

test("a class with no parameters is filled by assignment, private fields too", () => {
  class Counter extends derive(Clone, Constructor, Eq).base() {
    #count = 0;
    step = 1;
    bump() {
      return (this.#count += this.step);
    }
  }
  const counter = Counter.new({ step: 5 });
  counter.bump();
  const copy = counter.clone();
  expect([copy.equals(counter), copy.bump(), copy.equals(counter), Counter.new().step]).toEqual([true, 10, false, 1]);
});

test("new takes the fields by name, and insists on those that are needed", () => {
  class Range extends derive(Constructor).base() {
    constructor(
      readonly from: number,
      readonly to: number,
    ) {
      super();
    }
  }
  class Cached extends derive(Constructor).base() {
    hits = 0;
    constructor(readonly key: string) {
      super();
    }
  }
  expect(Range.new({ to: 2, from: 1 })).toStrictEqual(new Range(1, 2));
  // @ts-expect-error `to` is missing
  expect(Range.new({ from: 1 }).to).toBeUndefined();
  expect(() => Cached.new({ hits: 1 })).toThrow("Cached.new needs `key`, but got undefined");
});

test("a class can use its derived methods itself", () => {
  class Score extends derive(Add, Eq).base() {
    points = 1;
    isHalfOf(other: Score) {
      return this.add(this).equals(other);
    }
  }
  expect(new Score().isHalfOf(new Score().add(new Score()))).toBe(true);
  // @ts-expect-error not a Score
  expect(new Score().equals({ points: 1 })).toBe(false);
});

test("a derive's name is the type of its methods", () => {
  class Unit extends derive(Debug).base() {}
  const show = <T extends Debug>(item: T) => item.toDebugString();
  expect(show(new Unit())).toBe("Unit");
});
