// What a type says of its JSON holds in the types that are made from it.
const { evaluate, refusal } = require("../support/compile");
const { companionOf, expectRoundTrip, source } = require("./companions");

describe("a brand", () => {
  const CHECKED = `
    const email = (data) => { if (!String(data).includes("@")) throw new Error("no address"); return data; };
    /** @serde(deserialize_with = email) */ type Email = string & { __email: true };
    type Verified = Email & { __verified: true };
    /** @serde(deserialize_with = email) */ type Emails = string[];
    /** @repr(u16) */ type U16 = number;`;

  test.each([
    ["Verified", "a@b", "ab"],
    ["Verified & Email & { __admin: true }", "a@b", "ab"],
    ["(Email | null) & { __admin: true }", "a@b", "ab"],
    ['Emails & { __brand: "Sorted" }', ["a@b"], ["ab"]],
    ['U16 & { __brand: "Port" }', 80, -1.5],
  ])("keeps the check under %s", (type, good, bad) => {
    const It = companionOf(CHECKED, `{ a: ${type} }`);
    expect([good, bad].map((a) => It.tryDeserialize({ a }).ok)).toEqual([true, false]);
  });

  test("cannot keep two checks", () => {
    const other = "/** @serde(deserialize_with = String) */ type Short = string;";
    expect(refusal(source(CHECKED + other, "{ a: Email & Short }"))).toContain("`Email` and `Short` each say how");
  });

  test.each(['{ readonly __brand: "V" }', "{ readonly [mark]: true }", "{ _: never }"])("%s is no data", (brand) => {
    const declarations = `declare const mark: unique symbol; type V = { a: number } & ${brand};`;
    expectRoundTrip(companionOf(declarations, "V"), { a: 1 }, { a: 1 });
    expectRoundTrip(companionOf(declarations, "(V | { b: 1 })[]"), [{ a: 1 }], [{ a: 1 }]);
    const tagged = { kind: "x", a: 1 };
    expectRoundTrip(companionOf(declarations, '(V & { kind: "x" }) | { kind: "y" }'), tagged, tagged);
  });

  test("leaves an object its form", () => {
    const It = companionOf("/** @serde(transparent) */ type Id = { n: number };", 'Id & { __brand: "User" }');
    expectRoundTrip(It, { n: 1 }, 1);
  });

  test("lets a record come back", () => {
    const { It } = evaluate(`type It = Record<string, number> & { readonly __brand: "Counts" };
      export const It = derive(Serialize, Deserialize).for<It>();`);
    expect(It.deserialize(It.serialize({ a: 1 }))).toEqual({ a: 1 });
  });

  test("is not any field with such a name", () => {
    const car = { a: 1, brand: "Fiat", __typename: "Car" };
    expectRoundTrip(companionOf("", '{ a: 1 } & { brand: string } & { __typename: "Car" }'), car, car);
  });
});

describe("the options of a record", () => {
  const USER = `
    /** @serde(rename_all = "snake_case", deny_unknown_fields) */ interface User { userId: number; fullName?: string }
    interface Admin extends User { ownKey: 1 }
    /** @serde(rename_all = "kebab-case") */ interface Kebab extends User { ownKey: 1 }
    type Maybe<T> = { [K in keyof T]?: T[K] };`;

  test.each([
    ["Partial<User>", {}, {}],
    ["Maybe<User>", {}, {}],
    ['Pick<User, "userId">', {}, {}],
    ['Omit<User, "fullName">', {}, {}],
    ["Required<User>", { fullName: "a" }, { full_name: "a" }],
    ["Admin", { ownKey: 1 }, { ownKey: 1 }],
    ["Partial<Admin>", { ownKey: 1 }, { ownKey: 1 }],
    ["User & { ownKey: 1 }", { ownKey: 1 }, { ownKey: 1 }],
  ])("hold under %s", (type, value, json) => {
    const It = companionOf(USER, type);
    expectRoundTrip(It, { userId: 1, ...value }, { user_id: 1, ...json });
    expect(It.tryDeserialize({ user_id: 1, ...json, userId: 1 }).ok).toBe(false);
  });

  test("give way to those of the outer type", () => {
    expectRoundTrip(companionOf(USER, "Kebab"), { userId: 1, ownKey: 1 }, { "user-id": 1, "own-key": 1 });
    expectRoundTrip(companionOf(USER, "Partial<Kebab>"), { userId: 1 }, { "user-id": 1 });
  });

  test("hold in a subclass", () => {
    const { json } = evaluate(`
      /** @serde(rename_all = "snake_case") */ class Row extends derive(Serialize).base() { createdAt = 0 }
      class User extends derive(Serialize).base(Row) { fullName = "" }
      export const json = new User().toJSON();`);
    expect(json).toEqual({ created_at: 0, fullName: "" });
  });

  test("fill in no default under Partial", () => {
    const config = "/** @serde(default) */ type Config = { port: number };";
    expect(companionOf(config, "Partial<Config>").deserialize({})).toEqual({});
    expect(companionOf(config, "Config & { id: 1 }").deserialize({ id: 1 })).toEqual({ port: 0, id: 1 });
  });
});

describe("the options of a union", () => {
  const EVENT = `
    /** @serde(tag = "type", rename_all = "snake_case") */
    type Event = { kind: "userJoined" } | { kind: "userLeft" } | { kind: "other" };`;

  test.each([
    "Event & { id: 1 }",
    "Required<Event> & { id: 1 }",
    "(Event & { id: 1 }) | null",
    '(Event | { kind: "own" }) & { id: 1 }',
    'Exclude<Event, { kind: "other" }> & { id: 1 }',
  ])("hold under %s", (type) => {
    expectRoundTrip(companionOf(EVENT, type), { kind: "userLeft", id: 1 }, { type: "user_left", id: 1 });
  });

  test("hold for the one variant that Extract leaves", () => {
    const It = companionOf(EVENT, '{ e: Extract<Event, { kind: "userLeft" }> }');
    expectRoundTrip(It, { e: { kind: "userLeft" } }, { e: { type: "user_left" } });
  });

  const NAMES = `
    /** @serde(rename_all = "snake_case") */ enum Step { NotYet, AllDone, /** @serde(rename = "x") */ Gone }
    /** @serde(rename_all = "snake_case") */ type Status = "inProgress" | "done";`;

  test.each([
    ["Partial<Record<Status, 1>>", { inProgress: 1 }, { in_progress: 1 }],
    ["{ [Key in Step]?: 1 }", { 1: 1 }, { all_done: 1 }],
    ["{ a: Step.AllDone }", { a: 1 }, { a: "all_done" }],
    ["(Step.AllDone | Step.Gone | null)[]", [1, 2, null], ["all_done", "x", null]],
    ["{ kind: Step.NotYet } | { kind: Step.Gone }", { kind: 0 }, { kind: "not_yet" }],
    ['{ kind: Status } | { kind: "lost" }', { kind: "inProgress" }, { kind: "in_progress" }],
  ])("spell the members in %s", (type, value, json) => expectRoundTrip(companionOf(NAMES, type), value, json));
});

test("`with` a companion converts the part of the type that is its own", () => {
  const point = "type Point = { at: bigint }; const Point = derive(Serialize, Deserialize, JsonSchema).for<Point>();";
  const It = companionOf(
    point,
    "{ /** @serde(with = Point) */ a: Point | null; /** @serde(with = Point) */ b: Point[] }",
  );
  expectRoundTrip(It, { a: null, b: [{ at: 1n }] }, { a: null, b: [{ at: "1" }] });
  expectRoundTrip(It, { a: { at: 1n }, b: [] }, { a: { at: "1" }, b: [] });
});

test("a generic class with a #private field is refused with a fix that it lacks", () => {
  const box = "class Box<T> extends derive(Serialize).base() { #item?: T }";
  const message = refusal(`${box} derive(Serialize).for<{ box: Box<Date> }>();`);
  expect(message).toContain("only the class can reach `#item`, and it does not know its type arguments. [DM605]");
});
