const Ajv = require("ajv");
const { evaluate } = require("../support/compile");
const { damaged, disagreements } = require("../json/support");

const TYPES = evaluate(`
const both = {
  Search: derive(Deserialize, JsonSchema).for<{ word: string; /** @serde(flatten) */ page: { limit: number } }>(),
  Counts: derive(Deserialize, JsonSchema).for<{ total: number; [name: string]: number }>(),
  Paint: derive(Deserialize, JsonSchema).for<Paint>(),
  Memo: derive(Deserialize, JsonSchema).for<Memo>(),
  Tree: derive(Deserialize, JsonSchema).for<{ root: Tree; spare: Tree | null }>(),
  Mixed: derive(Deserialize, JsonSchema).for<Mixed>(),
  Tuple: derive(JsonSchema).for<{ seat: { at: [string, number] } }>(),
  Open: derive(JsonSchema).for<{ rows: { extra: Record<string, string> }[] }>(),
  Any: derive(JsonSchema).for<{ payload: unknown }>(),
  List: derive(JsonSchema).for<string[]>(),
};
type Paint = { id: number; /** @serde(flatten) */ coat: { kind: "matt" } | { kind: "gloss"; shine: number } };
type Person = { /** @serde(alias = "login") */ name: string };
type Memo = {
  note?: string;
  /** Who wrote it. */
  author: Person;
  reader?: Person;
  /** @serde(default_value = 3) */
  copies: number;
  /** @serde(default) */
  tags: string[];
  at: [number, number];
};
type Tree = { children: Tree[] };
type Mixed = { mood: "up" | "down" | null; one: 1; pair: [string, number]; /** @repr(u64) */ id: number; none: null };
export default both;`).default;

/** What tools for language models do to a schema. */
function closed(schema) {
  if (typeof schema !== "object" || schema === null) return schema;
  if (Array.isArray(schema)) return schema.map(closed);
  const copy = Object.fromEntries(Object.entries(schema).map(([key, part]) => [key, closed(part)]));
  return schema.type === "object" ? { ...copy, additionalProperties: false } : copy;
}

const fits = (schema, data) => new Ajv({ strict: false }).validate(schema, data);

test.each([
  ["Search", { word: "tea", limit: 1 }],
  ["Counts", { total: 1 }],
  ["Paint", { id: 1, kind: "gloss", shine: 2 }],
])("%s is one object, which may be closed", (name, data) => {
  const schema = TYPES[name].jsonSchema("draft-07");
  expect(JSON.stringify(schema)).not.toContain("allOf");
  expect(fits(closed(schema), data)).toBe(true);
  expect(disagreements(TYPES[name], [data, ...damaged(data)])).toEqual([]);
});

test.each(["draft-2020-12", "draft-07", "openapi-3.0"])("%s has the defaults", (target) => {
  const { copies, tags } = TYPES.Memo.jsonSchema(target).properties;
  expect([copies.default, tags.default]).toEqual([3, []]);
});

test("the strict target requires every key, closes every object, and admits only what is read", () => {
  const schema = TYPES.Memo.jsonSchema("strict");
  const person = { $ref: "#/$defs/Person" };
  expect(schema).toEqual({
    type: "object",
    properties: {
      note: { type: ["string", "null"] },
      author: { anyOf: [person], description: "Who wrote it." },
      reader: { anyOf: [person, { type: "null" }] },
      copies: { type: "number" },
      tags: { type: "array", items: { type: "string" } },
      at: { type: "array", items: { type: "number" }, minItems: 2, maxItems: 2 },
    },
    required: ["note", "author", "reader", "copies", "tags", "at"],
    additionalProperties: false,
    $defs: {
      Person: {
        type: "object",
        properties: { name: { type: "string" } },
        required: ["name"],
        additionalProperties: false,
      },
    },
  });
  const data = { note: null, author: { name: "a" }, reader: null, copies: 1, tags: [], at: [1, 2] };
  const validate = new Ajv({ strict: false }).compile(schema);
  const admitted = [data, ...damaged(data)].filter((each) => validate(each));
  expect(admitted).toContain(data);
  expect(admitted.filter((each) => !TYPES.Memo.tryDeserialize(each).ok)).toEqual([]);
});

test.each([
  ["Tuple", "a tuple, at seat.at"],
  ["Open", "an object whose keys are not fixed, at rows.extra"],
  ["Any", "a value of any type, at payload"],
  ["List", "anything but one object at the top, at the root"],
])("the strict target refuses %s, and names the field", (name, reason) => {
  expect(() => TYPES[name].jsonSchema("strict")).toThrow(`A strict schema cannot express ${reason}`);
});

test("OpenAPI 3.0 gets its own keywords", () => {
  expect(TYPES.Mixed.jsonSchema("openapi-3.0").properties).toEqual({
    mood: { type: "string", enum: ["up", "down", null], nullable: true },
    one: { type: "number", enum: [1] },
    pair: { type: "array", items: { anyOf: [{ type: "string" }, { type: "number" }] }, minItems: 2, maxItems: 2 },
    id: expect.objectContaining({ type: "integer", minimum: 0, maximum: expect.any(Number) }),
    none: { type: "string", nullable: true, enum: [null] },
  });
});

test("OpenAPI 3.0 has definitions only for a recursive type", () => {
  expect(JSON.stringify(TYPES.Memo.jsonSchema("openapi-3.0"))).not.toMatch(/\$|definitions/);
  const schema = TYPES.Tree.jsonSchema("openapi-3.0");
  expect(schema.definitions.Tree.properties.children.items).toEqual({ $ref: "#/definitions/Tree" });
  expect(fits(schema, { root: { children: [{ children: [] }] }, spare: null })).toBe(true);
  expect(fits(schema, { root: { children: [{ children: [1] }] }, spare: null })).toBe(false);
});

test("the Standard JSON Schema of the output is given only where it describes the value", () => {
  const { Same, Renamed, Dated } = evaluate(`
    export const Same = derive(Deserialize, JsonSchema).for<{ tags: ("a" | "b")[] }>();
    /** @serde(rename_all = "snake_case") */
    type Stay = { firstName: string };
    export const Renamed = derive(Deserialize, JsonSchema).for<Stay>();
    export const Dated = derive(Deserialize, JsonSchema).for<{ days: Date[] }>();`);
  const output = (type) => type["~standard"].jsonSchema.output({ target: "draft-07" });
  expect(fits(output(Same), Same.deserialize({ tags: ["a"] }))).toBe(true);
  expect(() => output(Renamed)).toThrow("firstName differs from its JSON");
  expect(() => output(Dated)).toThrow("days differs from its JSON");
});

describe("the schema of a date", () => {
  const { At } = evaluate("export const At = derive(Deserialize, JsonSchema).for<{ at: Date }>();");
  const spelt = (times, zones) =>
    ["T", "t", " ", "_"].flatMap((gap) =>
      times.flatMap((time) => zones.map((zone) => `2026-01-31${gap}${time}${zone}`)),
    );

  test("has a pattern for just the spellings that are read", () => {
    const pattern = new RegExp(At.jsonSchema().properties.at.pattern, "u");
    const times = ["09", "09:00", "09:00.5", "09:00:00", "23:59:60", "09:00:00.123456789"];
    const texts = spelt(times, ["", "Z", "z", " UTC", "utc", "+01", "-0130", " +01:00", "+1", " CET"]);
    expect(texts.filter((at) => pattern.test(at) !== At.tryDeserialize({ at }).ok)).toEqual([]);
  });

  test("lets a validator that checks formats accept what databases write", () => {
    const texts = spelt(["09:00:00", "09:00:00.123456"], ["", "Z", "z", "+01", "+0100", "+01:00", "+25:00"]);
    expect(
      disagreements(
        At,
        texts.map((at) => ({ at })),
      ),
    ).toEqual([]);
  });
});
