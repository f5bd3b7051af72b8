const { Temporal } = require("@js-temporal/polyfill");
const { evaluate, expanded, refusal } = require("../support/compile");

const POLYFILL = '{ Temporal } from "@js-temporal/polyfill";';
const SOURCE = `
  /** @display("{at} {day} {local}") */
  type Booking = { at: Temporal.Instant; day: Temporal.PlainDate; local: Temporal.PlainDateTime };
  export const Booking = derive(
    Debug, Display, FromStr, Eq, Ord, Hash, Clone, Default, Serialize, Deserialize, JsonSchema,
  ).for<Booking>();

  type When = { kind: "day"; day: Temporal.PlainDate } | { kind: "moment"; at: Temporal.Instant };
  export const When = derive(From).for<When>();`;

const data = { at: "2024-02-29T10:00:00Z", day: "2024-02-29", local: "2024-02-29T10:00:00" };
const text = Object.values(data).join(" ");

describe.each([
  ["the global", "", { Temporal }],
  ["a polyfill", `import ${POLYFILL}`, {}],
  ["a polyfill that is imported as a type", `import type ${POLYFILL}`, {}],
])("Temporal from %s", (_, head, globals) => {
  const { Booking, When } = evaluate(head + SOURCE, "input.ts", globals);
  const booking = (changes) => Booking.deserialize({ ...data, ...changes });

  test("is carried in JSON", () => {
    expect(booking().day).toBeInstanceOf(Temporal.PlainDate);
    expect(Booking.serialize(booking({ at: "2024-02-29T11:00:00+01:00" }))).toEqual(data);
    expect(Booking.jsonSchema().properties.day).toMatchObject({ type: "string", format: "date" });
  });

  test("refuses a text that does not exist, or of which a part would be lost", () => {
    const { error } = Booking.tryDeserialize({ at: data.local, day: data.local, local: "2023-02-29T10:00" });
    expect(error.issues.map(({ path }) => path)).toEqual([["at"], ["day"], ["local"]]);
  });

  test("is printed and parsed back", () => {
    expect(Booking.display(Booking.parse(text))).toBe(text);
    expect(Booking.debug(booking())).toBe(`Booking { at: ${data.at}, day: ${data.day}, local: ${data.local} }`);
    expect(() => Booking.parse(text.replace(" 2024", " 2023"))).toThrow("expected an ISO date at index 21");
  });

  test("is compared by its time, and then by its calendar", () => {
    const [later, hebrew] = [booking({ at: "2024-02-29T10:00:00.5Z" }), booking({ day: "2024-02-29[u-ca=hebrew]" })];
    expect([booking(), later, hebrew].map((each) => Booking.equals(booking(), each))).toEqual([true, false, false]);
    expect([booking(), later, hebrew].map((each) => Booking.compare(booking(), each))).toEqual([0, -1, 1]);
    expect(Booking.hash(booking())).toBe(Booking.hash(booking()));
  });

  test("is shared by a clone, defaults to the epoch, and chooses a variant", () => {
    const value = booking();
    expect(Booking.clone(value).at).toBe(value.at);
    expect(Booking.display(Booking.default())).toBe("1970-01-01T00:00:00Z 1970-01-01 1970-01-01T00:00:00");
    expect([When.from(value.at).kind, When.from(value.day).kind]).toEqual(["moment", "day"]);
  });
});

test("a runtime without Temporal is not blamed on the data", () => {
  const { Booking } = evaluate(SOURCE, "input.ts", { Temporal: undefined });
  expect(() => Booking.tryDeserialize(data)).toThrow(TypeError);
});

test("the polyfill is imported only to make a value", () => {
  const source = `import type ${POLYFILL} type Day = { day: Temporal.PlainDate }; derive(Eq, Ord).for<Day>();`;
  expect(expanded(source)).not.toMatch(/import \{ Temporal/);
});

test("a CommonJS file must import the polyfill itself", () => {
  const source = `import type ${POLYFILL} type Day = { day: Temporal.PlainDate }; derive(Default).for<Day>();`;
  expect(refusal(source, "input.cts")).toContain("`Temporal` is imported");
});

test("Arbitrary draws values, Validate checks them, and FromForm reads them", () => {
  const { Booking } = evaluate(`import ${POLYFILL}
    type Booking = { at: Temporal.Instant; day: Temporal.PlainDate; local: Temporal.PlainDateTime };
    export const Booking = derive(Arbitrary, Validate, FromForm, Serialize).for<Booking>();`);
  const drawn = Booking.arbitrary(1);
  expect(drawn.local).toBeInstanceOf(Temporal.PlainDateTime);
  expect([Booking.is(drawn), Booking.is({ ...drawn, day: drawn.at }), Booking.is(data)]).toEqual([true, false, false]);
  expect(Booking.serialize(Booking.fromForm({ ...data, local: "2024-02-29T10:00" }))).toEqual(data);
});
