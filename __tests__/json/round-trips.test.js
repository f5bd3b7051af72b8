// Values that are easily lost on the way out or back.
const { expand } = require("../../dist/hosts/expand");
const { evaluate, withImport } = require("../support/compile");
const { companionOf, expectRoundTrip, source } = require("./companions");
const { disagreements, overTheWire } = require("./support");

const again = (It, value) => It.deserialize(overTheWire(It.serialize(value)));

describe("a member that an earlier one of an `untagged` union swallows", () => {
  const warningsOf = (union, comment = "/** @serde(untagged) */") =>
    expand(withImport(source(`class A { n = 1 } class B { n = 1 }\n${comment} type U = ${union};`, "U")), {
      filename: "input.ts",
    }).warnings.map(({ code, message }) => `${code} ${message}`);
  const TEXT =
    "DM710 An earlier member of the union fits the JSON of this one, so Deserialize would drop or change its data.";

  test.each([
    ["{ data?: string }", "{ error: string }"],
    ["{ id: 1; card?: string }", "{ id: 1; iban: string }"],
    ["{ a: string | null }", "{ c: number }"],
    ["{ a: 1 }[]", "{ a: 1; b: 1 }[]"],
    ["{ v: { a: 1 } }", "{ v: { a: 1; b: 1 } }"],
    ["string", "Date"],
  ])("%s before %s is mended by moving", (first, second) => {
    expect(warningsOf(`${first} | ${second}`)).toEqual([`${TEXT} Move it before that member.`]);
    expect(warningsOf(`${second} | ${first}`)).toEqual([]);
  });

  test("is mended by closing, where each swallows the other", () => {
    const [union, closed] = ["{ a?: 1 } | { b?: 1 }", "/** @serde(untagged, deny_unknown_fields) */"];
    expect(warningsOf(union)).toEqual([`${TEXT} Put \`@serde(deny_unknown_fields)\` on the union.`]);
    expect(warningsOf(union, closed)).toEqual([]);
    expect(again(companionOf(`${closed} type U = ${union};`, "U"), { b: 1 })).toEqual({ b: 1 });
  });

  test("needs a tag if it is a class of the same fields, and may be allowed", () => {
    expect(warningsOf("A | B", "")).toEqual([expect.stringContaining("a tag of its own")]);
    expect(warningsOf("A | B", "/** @allow(DM710) */")).toEqual([]);
  });

  test.each(["{ a: 1; b?: never } | { a: 1; b: 1 }", "string[] | number[]", "bigint | number", "null | string | U[]"])(
    "is not in %s",
    (union) => expect(warningsOf(union)).toEqual([]),
  );
});

test("a number goes to the number member", () => {
  expectRoundTrip(companionOf("", "(bigint | number)[]"), [1, 2n], [1, "2"]);
});

test("a catch-all member writes what it has read", () => {
  const It = companionOf("", '{ type: "img"; meta: { at: Date } } | { type: string; [key: string]: unknown }');
  for (const at of ["soon", "2026-01-31T09:00:00.000Z"]) {
    const json = { type: "img", meta: { at } };
    expect(It.serialize(It.deserialize(json))).toEqual(json);
  }
});

describe("a flattened union", () => {
  const VARIANTS = 'type V = { kind: "a"; x: number } | { kind: "b"; y: string };';
  const data = { kind: "a", x: 1, y: 2 };

  test("leaves the keys of its other variants unknown", () => {
    const It = companionOf(
      `${VARIANTS}\n/** @serde(deny_unknown_fields) */\ntype D = { /** @serde(flatten) */ v?: V };`,
      "D",
    );
    expect(It.tryDeserialize(data).error.issues).toEqual([{ path: ["y"], message: "unknown field" }]);
    expect(disagreements(It, [data, {}, { y: "" }, { kind: "b", y: "" }])).toEqual([]);
  });

  test("leaves them to a flattened rest", () => {
    const It = companionOf(
      VARIANTS,
      "{ /** @serde(flatten) */ v: V; /** @serde(flatten) */ rest: Record<string, number> }",
    );
    expectRoundTrip(It, { v: { kind: "a", x: 1 }, rest: { y: 2 } }, data);
  });
});

test("a key may be missing if its type is carried as one that admits null", () => {
  const types = `/** @serde(transparent) */ type W = { v: string | null };
    /** @serde(untagged) */ type U = { kind: "none" } | { kind: "some"; n: 1 };`;
  const It = companionOf(types, "{ w: W; u: U }");
  expect(It.deserialize({})).toEqual({ w: { v: null }, u: { kind: "none" } });
  expect(disagreements(It, [{}])).toEqual([]);
});

test("number keys are never merged", () => {
  const It = companionOf("", "Map<number, 1>");
  const accepted = [{ "9007199254740993": 1 }, { 1: 1, "1.0": 1 }].filter((data) => It.tryDeserialize(data).ok);
  expect(accepted).toEqual([]);
  expect([...again(It, new Map([[2 ** 60, 1]]))]).toEqual([[2 ** 60, 1]]);
});

test("a number that is no member of its enum is not written", () => {
  expect(() => companionOf("enum Mode { R = 1, W = 2 }", "Mode[]").serialize([3])).toThrow("no variant of Mode");
});

describe("an error", () => {
  const json = { name: "RangeError", message: "full" };

  test("is written where the type is unknown", () => {
    const error = new RangeError("full");
    const value = { cause: error, more: { list: [1, error] } };
    expect(companionOf("", "{ cause: unknown; more: unknown }").serialize(value)).toEqual({
      cause: json,
      more: { list: [1, json] },
    });
    expect(value.more.list[1]).toBe(error);
  });

  test.each(["Error", "AggregateError"])("keeps its `errors` as an %s", (type) => {
    const { errors } = again(
      companionOf(`type E = ${type};`, "E"),
      new AggregateError([new RangeError("full"), 7], "many"),
    );
    expect([errors[0] instanceof RangeError, errors[0].message, errors[1]]).toEqual([true, "full", 7]);
  });

  test("keeps the `errors` that its class inherits", () => {
    const { It, Many } = evaluate(source("export class Many extends AggregateError {}", "Many"));
    expect(again(It, new Many([7], "many")).errors).toEqual([7]);
  });

  test("is of the member that it names", () => {
    const It = companionOf("", "RangeError | TypeError | Error");
    for (const type of [RangeError, TypeError, SyntaxError]) expect(again(It, new type("x")).constructor).toBe(type);
  });
});

describe("an instance", () => {
  const classOf = (body, more = "") =>
    evaluate(`export class C extends derive(Serialize, Deserialize).base() { ${body} } ${more}`);
  const copyOf = (value) => value.constructor.deserialize(overTheWire(value));

  test("that freezes itself comes back frozen, with its fields", () => {
    const { C } = classOf(`readonly kind = "money"; readonly id: number = Math.random();
      constructor(readonly cents: number) { super(); Object.freeze(this); }`);
    const value = new C(1);
    expect(copyOf(value)).toStrictEqual(value);
    expect(Object.isFrozen(copyOf(value))).toBe(true);
  });

  test("that is frozen around a #private field refuses other values", () => {
    const { C } = classOf("#n = 1; list: number[] = [1]; constructor() { super(); Object.freeze(this); }");
    expect([[1], [2]].map((list) => C.tryDeserialize({ n: 1, list }).ok)).toEqual([true, false]);
  });

  test("is not scaled twice, but is still normalised", () => {
    const { C } = classOf(`constructor(public cents: number, public code: string) {
      super(); this.cents = cents * 100; this.code = code.toUpperCase(); }`);
    expect({ ...C.deserialize({ cents: 100, code: "eur" }) }).toEqual({ cents: 100, code: "EUR" });
  });

  test("keeps an undefined field, unless the field says `default`", () => {
    const { C } = classOf(`nick?: string = "anon"; /** @serde(default) */ role?: string = "guest";
      constructor(public limit: number | undefined = 10) { super(); }`);
    expect({ ...C.deserialize({}) }).toEqual({ role: "guest" });
  });

  test("of a subclass is read only if its constructor can be run", () => {
    const { Plain, Own } = classOf(
      "constructor(public id: string) { super(); }",
      "export class Plain extends C {} export class Own extends C { constructor(public n: number) { super(''); } }",
    );
    expect(Plain.deserialize({ id: "a" })).toBeInstanceOf(Plain);
    expect(() => Own.deserialize({ id: "a" })).toThrow(
      "Own has a constructor of its own, so it must derive Deserialize",
    );
  });
});

test("the rest of a tuple may come before other elements", () => {
  const It = companionOf("", "{ row: [boolean, ...string[], bigint] }");
  expect(again(It, { row: [true, "1", 2n] })).toEqual({ row: [true, "1", 2n] });
  expect([[true], [true, 1, 1]].flatMap((row) => It.tryDeserialize({ row }).error.issues)).toEqual([
    { path: ["row"], message: "expected 1 more item" },
    { path: ["row", 1], message: "expected a string, found a number" },
  ]);
});

test("a collection may hold itself directly", () => {
  const It = companionOf("type Lists = Lists[]; type Tree = { [name: string]: Tree };", "[Lists, Tree]");
  const value = [[[], [[]]], { a: { b: {} } }];
  expect(again(It, value)).toEqual(value);
});

test("a literal type that is infinite is named in an issue, and is not written as null", () => {
  const { It } = evaluate("export const It = derive(Serialize, Deserialize).for<{ a: 1e999; b: 1 | -1e999 }>();");
  expect(It.tryDeserialize({ a: null, b: 1 }).error.message).toContain("a: expected Infinity, found null");
  expect(() => It.serialize({ a: Infinity, b: 1 })).toThrow(RangeError);
});
