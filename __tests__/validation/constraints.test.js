const Ajv = require("ajv");
const addFormats = require("ajv-formats");
const fc = require("fast-check");
const { disagreements } = require("../json/support");
const { evaluate } = require("../support/compile");

const pathsOf = ({ error }) => error?.issues.map(({ path, code }) => [path.join("."), code]);

/** The tags, the type, what passes, and what does not. */
const RULES = [
  ["@minimum 1 @exclusiveMaximum 3", "number", [1, 2.9], [0.9, 3]],
  ["@exclusiveMinimum -1 @maximum 1_000", "number", [0, 1000], [-1, 1001]],
  ["@integer", "number | null", [1, -0, null], [1.5, "1", NaN]],
  ["@multipleOf 0.01", "number", [19.99, 0.07, 1e21], [0.001, 1.005]],
  ["@multipleOf 3 @maximum 9007199254740993", "bigint", [9007199254740993n, -3n], [9007199254740996n, 1n, 3]],
  ["@minLength 2 @maxLength 3", "string | number", ["ab", "😀😀😀", 1], ["😀", "abcd", true]],
  ["@pattern ^(\\w+)@x #[a-z]/\\p{L}$", "string", ["a@x #b/é"], ["a@x #b/1"]],
  ["@pattern(/^a/gi)", "string", ["A", "a", "A"], ["b"]],
  ["@pattern(START)", "string", ["ab", "ab"], ["ba"]],
  ["@minItems 1 @maxItems(MOST)", "Set<1 | 2 | 3>", [new Set([1])], [new Set(), new Set([1, 2, 3]), [1]]],
  [
    "@uniqueItems",
    "unknown[]",
    [[1, "1", [1], { a: 1 }, new Date(0), new Date(1)]],
    [
      [
        { a: 1, b: [2] },
        { b: [2], a: 1 },
      ],
      [new Date(0), new Date(0)],
    ],
  ],
  [
    "@format email",
    "string",
    ["a.b+c@d-e.no", '"a b"@c.no', "a@[10.0.0.1]", "a@[IPv6:fe80::1]"],
    ["a@b", "a..b@c.no", "a@-b.no", "a@[1.2.3.400]", "a@[IPv6:1]", "a@b.no\n"],
  ],
  [
    "@format url",
    "string",
    ["https://u:p@[::1]:80/a?b#c", "urn:a"],
    ["/a", "http://a b", "http://a/%z", "http://a#b#c"],
  ],
  ["@format uuid", "string", ["0b7e2f6a-1c3d-4e5f-8a9b-0c1d2e3f4a5b"], ["0b7e2f6a1c3d4e5f8a9b0c1d2e3f4a5b"]],
  ["@format date", "string", ["2024-02-29"], ["2023-02-29", "2024-2-9"]],
  ["@format time", "string", ["09:30:00+01:00", "00:59:60+01:00"], ["09:30:00", "12:00:60Z"]],
  ["@format date-time", "string", ["2026-01-31t09:30:00.5z"], ["2026-01-31 09:30:00Z", "2026-01-32T09:30:00Z"]],
  ["@format duration", "string", ["P3W", "P2DT3H"], ["P", "P2DT", "P3W1D"]],
  ["@format ipv4", "string", ["10.0.0.255"], ["10.0.0.256", "10.0.0.01", "10.0.0.1."]],
  ["@format ipv6", "string", ["fe80::1", "::10.0.0.1"], ["fe80::1::2", "10.0.0.1"]],
  ["@validate((n) => { if (n < 0) throw new Error(); })", "number | undefined", [1, undefined], [-1, null]],
  ["@validate(later)", "number", [], [1]],
];

const { rules } = evaluate(`const START = /^a/g, MOST = 2, later = async () => true;
export const rules = [${RULES.map(([tags, type]) => `derive(Validate).for<{\n/** ${tags} */ a: ${type} }>()`)}];`);

test.each(RULES.map((rule, index) => [...rule, rules[index]]))("%s on %s", (_, __, good, bad, rule) => {
  const verdicts = (a) => [rule.is({ a }), rule.tryValidate({ a }).ok];
  expect(good.filter((a) => verdicts(a).includes(false))).toEqual([]);
  expect(bad.filter((a) => verdicts(a).includes(true))).toEqual([]);
  for (const a of bad) expect(JSON.stringify(rule.tryValidate({ a }))).toContain('"fields":{"a');
});

const types = evaluate(`
/** @minLength 3 Too short */
type Sku = string & { __brand: "Sku" };
export const Sku = derive(Validate, FromStr).for<Sku>();
export const Loose = derive(Deserialize, FromForm).for<{ sku: Sku; /** @minimum 1 @allow(DM706) */ n: number }>();

/** @serde(rename_all = "snake_case") @validate((s) => s.firstDay <= s.lastDay, "Backwards", path = lastDay) */
interface Stay { firstDay: number; lastDay: number }
interface Booking extends Stay { guest: string }
export const Booking = derive(Deserialize, Validate).for<Booking>();
export const Patch = derive(Deserialize, Validate).for<Partial<Stay>>();

type Step = { kind: "walk"; /** @minimum 1 */ metres: number } | /** @validate((s) => s.a !== s.b) */ { kind: "swap"; a: number; b: number };
export const Step = derive(Deserialize, Validate).for<Step>();

/** @display("{width}x{sku}") */
type Label = { width: number; sku: Sku };
export const Label = derive(FromStr).for<Label>();

/** @serde(display) @display("{n}!") */
type Shout = { /** @maximum 3 */ n: number };
export const Made = derive(Deserialize, Validate).for<{ shout: Shout; /** @minimum 1 @serde(deserialize_with = Number) */ n: number }>();

/** @validate((pin) => pin.tries < 3) */
export class Pin extends derive(Deserialize, FromForm, Validate).base() {
  /** @minLength 4 */
  #digits: string;
  tries: number;
  constructor(digits: string, tries: number) { super(); this.#digits = digits; this.tries = tries; }
}
class Plain extends derive(Deserialize).base() { /** @minimum 1 @allow(DM706) */ n = 1; }
export const Lock = derive(Deserialize, FromForm, Validate).for<{ pin: Pin; plain?: Plain }>();
`);

test("an issue has the tag's name, and its limit", () => {
  expect(types.Sku.tryValidate("a").error.issues).toEqual([
    { path: [], message: "Too short", code: "minLength", limit: 3 },
  ]);
});

test("without Validate, only a type that lists it is checked", () => {
  expect(pathsOf(types.Loose.tryDeserialize({ sku: "a", n: 0 }))).toEqual([["sku", "minLength"]]);
  expect(types.Loose.tryFromForm({ sku: "a", n: "0" }).error.fields).toEqual({ sku: ["Too short"] });
});

test("a check across fields is inherited, waits for the fields, and uses the data's names", () => {
  const { Booking, Patch } = types;
  expect(pathsOf(Booking.tryDeserialize({ first_day: 2, last_day: 1, guest: "" }))).toEqual([["last_day", "validate"]]);
  expect(pathsOf(Booking.tryValidate({ firstDay: 2, lastDay: 1, guest: "" }))).toEqual([["lastDay", "validate"]]);
  expect(pathsOf(Booking.tryValidate({ firstDay: 2, lastDay: 1 }))).toEqual([["guest", undefined]]);
  expect(Patch.is({ firstDay: 2 })).toBe(true);
});

test.each(["tryDeserialize", "tryValidate"])("%s checks variants", (member) => {
  expect(pathsOf(types.Step[member]({ kind: "walk", metres: 0 }))).toEqual([["metres", "minimum"]]);
  expect(pathsOf(types.Step[member]({ kind: "swap", a: 1, b: 1 }))).toEqual([["", "validate"]]);
  expect(types.Step[member]({ kind: "swap", a: 1, b: 2 }).ok).toBe(true);
});

test("FromStr holds a field to the constraints of its type", () => {
  expect(types.Label.parse("2xabc")).toEqual({ width: 2, sku: "abc" });
  expect(() => types.Label.parse("2xa")).toThrow("Invalid Label: sku: Too short");
});

test("a value that other code makes is checked afterwards", () => {
  expect(pathsOf(types.Made.tryDeserialize({ shout: "4!", n: "0" }))).toEqual([
    ["shout.n", "maximum"],
    ["n", "minimum"],
  ]);
  expect(types.Made.deserialize({ shout: "3!", n: "1" })).toEqual({ shout: { n: 3 }, n: 1 });
});

test("a class checks its private fields, from every source", () => {
  const { Pin, Lock } = types;
  expect([new Pin("1234", 0), new Pin("1", 0), new Pin("1234", 3), { tries: 0 }].map(Pin.is)).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(pathsOf(Lock.tryValidate({ pin: new Pin("1", 0) }))).toEqual([["pin.digits", "minLength"]]);
  expect(pathsOf(Lock.tryFromForm({ "pin.digits": "1234", "pin.tries": "3" }))).toEqual([["pin", "validate"]]);
  expect(pathsOf(Lock.tryDeserialize({ pin: { digits: "1", tries: 0 }, plain: { n: 0 } }))).toEqual([
    ["pin.digits", "minLength"],
    ["plain.n", "minimum"],
  ]);
  expect(Pin.fromForm({ digits: "1234", tries: "1" })).toBeInstanceOf(Pin);
  expect(Pin.validator["~standard"].validate(1).issues).toHaveLength(1);
});

test("Ajv, with the schema, agrees with Deserialize on generated types", () => {
  const tags = (...all) => fc.subarray(all).map((some) => some.join("\n"));
  const base = fc.oneof(
    fc.tuple(
      fc.constant("number"),
      tags("@minimum 0", "@exclusiveMinimum -2", "@maximum 6", "@exclusiveMaximum 4", "@integer", "@multipleOf 2"),
    ),
    fc.tuple(fc.constant("string"), tags("@minLength 2", "@maxLength 10", "@pattern ^[a2😀]", "@format date")),
    fc.tuple(fc.constant("number[]"), tags("@minItems 1", "@maxItems 2", "@uniqueItems")),
  );
  const drafts = fc.sample(fc.tuple(base, fc.constantFrom("", " | null", " | boolean"), fc.boolean(), fc.boolean()), {
    seed: 1,
    numRuns: 12,
  });
  const sources = drafts.map(([[type, text], union, isAlias, isOptional], n) => {
    const [onAlias, onField] = isAlias ? [text, ""] : ["", text];
    return `/** ${onAlias}\n*/ type A${n} = ${type}${union};
      export const T${n} = derive(Deserialize, JsonSchema, Validate).for<{ /** ${onField}\n*/ a${isOptional ? "?" : ""}: A${n} }>();`;
  });
  const values = [
    undefined,
    null,
    true,
    -2,
    -1,
    0,
    1.5,
    2,
    4,
    6,
    8,
    "",
    "a",
    "😀",
    "😀😀",
    "bb",
    "2024-02-29",
    "2023-02-29",
    "a".repeat(11),
    [],
    [1],
    [1, 1],
    [1, 2, 3],
  ];
  const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
  for (const [name, type] of Object.entries(evaluate(sources.join("\n")))) {
    const validate = ajv.compile(type.jsonSchema("draft-07"));
    expect([name, values.filter((a) => validate({ a }) !== type.tryDeserialize({ a }).ok)]).toEqual([name, []]);
  }
});

test("the issue of a pattern shows the pattern", () => {
  const { Card } = evaluate(String.raw`
    const LETTERS = /^[a-z]+$/i;
    export const Card = derive(Validate).using(LETTERS).for<{
      /** @pattern ^\d{3}$ */
      code: string;
      /** @pattern(LETTERS) */
      name: string;
    }>();`);
  expect(Card.tryValidate({ code: "", name: "" }).error.fields).toEqual({
    code: [String.raw`expected text that matches /^\d{3}$/`],
    name: ["expected text that matches /^[a-z]+$/i"],
  });
});

describe("the constraints of a union", () => {
  const { Kept, Login, Pairs, Shared, Signed } = evaluate(`
    /** @minLength 2 */ type Bio = string | null;
    /** @minimum 1 @minItems 1 */ type Limit = number | string[] | "all";
    type Profile = { bio?: Bio };
    export const Kept = derive(Deserialize, Validate, JsonSchema).for<{
      bio: NonNullable<Bio>;
      field: NonNullable<Profile["bio"]>;
      count: Extract<Limit, number>;
      either: Exclude<Limit, "all">;
    }>();
    /** @format email */ type Email = string;
    /** @format uuid */ type Id = string;
    export const Login = derive(Deserialize, Validate).for<{ who: Email | Id }>();
    type Count = { n: number };
    /** @validate(({ n }) => n > 0) */ type Up = Count;
    /** @validate(({ n }) => n < 0) */ type Down = Count;
    export const Signed = derive(Deserialize, Validate).for<Up | Down>();
    export const Shared = derive(Deserialize, Validate).for<(Up & { kind: "a" }) | { kind: "a"; m: number } | { kind: "b" }>();
    type Who = Email | Id;
    /** @minimum 5 */ type High = number;
    /** @maximum 1 */ type Low = number;
    export const Pairs = derive(Deserialize, FromForm, Validate, JsonSchema).for<{
      named: Who;
      kept: NonNullable<Email | Id | null>;
      size: High | Low;
    }>();`);

  test("hold for aliases of one primitive, of which a value must meet one", () => {
    const [email, id] = ["a@b.co", "123e4567-e89b-12d3-a456-426614174000"];
    const good = [
      { named: email, kept: id, size: 5 },
      { named: id, kept: email, size: 1 },
    ];
    const bad = { named: "a", kept: "a", size: 3 };
    const fromForm = (value) => Pairs.tryFromForm(new URLSearchParams(value));
    for (const read of [Pairs.tryDeserialize, Pairs.tryValidate, fromForm]) {
      expect(good.map((each) => read(each).value)).toEqual(good);
      expect(read(bad).error.issues.map(({ code }) => code)).toEqual(["format", "format", "minimum"]);
    }
    expect([...good, bad].map(Pairs.is)).toEqual([true, true, false]);
    expect(disagreements(Pairs, [...good, bad, { ...good[0], size: 3 }])).toEqual([]);
  });

  test("hold for what NonNullable, Extract and Exclude keep of it", () => {
    const bad = { bio: "a", field: "a", count: 0, either: [] };
    const codes = ["minLength", "minLength", "minimum", "minItems"];
    expect(Kept.tryDeserialize(bad).error.issues.map(({ code }) => code)).toEqual(codes);
    expect(Kept.tryValidate(bad).error.issues.map(({ code }) => code)).toEqual(codes);
    expect(Kept.is({ bio: "ab", field: "ab", count: 1, either: 1 })).toBe(true);
    expect(Kept.jsonSchema().properties.bio).toEqual({ type: "string", minLength: 2 });
  });

  test("hold for aliases of one object type", () => {
    for (const read of [Signed.tryDeserialize, Signed.tryValidate])
      expect([-1, 0, 1].map((n) => read({ n }).ok)).toEqual([true, false, true]);
  });

  test("hold for one member, and not for another that shares its tag", () => {
    for (const read of [Shared.tryDeserialize, Shared.tryValidate])
      expect([{ n: 1 }, { n: 0 }, { m: 0 }].map((data) => read({ kind: "a", ...data }).ok)).toEqual([
        true,
        false,
        true,
      ]);
  });

  test("are the issue when the data has the type of several members", () => {
    expect(Login.tryDeserialize({ who: "ada" }).error.issues).toEqual([
      { path: ["who"], message: "expected an e-mail address", code: "format" },
    ]);
  });
});
