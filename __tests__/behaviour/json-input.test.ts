import { inspect } from "node:util";
import { describe, expect, test } from "@jest/globals";
import { derive, Deserialize, Serialize } from "derive.macro";
import { accepted, issuesOf, roundTrip } from "../json/expectations";

describe("the input of a failure", () => {
  const input = { password: "hunter2" };
  const result = derive(Deserialize).for<{ name: string }>().tryDeserialize(input);
  const error = result.ok ? undefined : result.error;

  test("is in neither its log nor its JSON", () => {
    const shown = [inspect(result, { depth: null, showHidden: true }), JSON.stringify(result)];
    expect(shown.map((text) => [text.includes("hunter2"), text.includes("expected a string")])).toEqual([
      [false, true],
      [false, true],
    ]);
  });

  test("can be read and compared", () => {
    expect(error?.input).toBe(input);
    expect(error).toEqual({ name: "DeserializeError", message: error?.message, issues: error?.issues, input });
  });
});

test("an object of the platform is an issue that names it, and an instance of the user's is data", () => {
  const Sized = derive(Deserialize).for<{ at: { size: number } }>();
  const objects = [new URLSearchParams("size=50"), new Map(), Promise.resolve()];
  expect(objects.flatMap((at) => issuesOf(Sized, { at }))).toEqual(
    ["URLSearchParams", "Map", "Promise"].map((name) => `at: expected an object, found a ${name}`),
  );
  class Box {
    size = 1;
  }
  expect(Sized.deserialize({ at: new Box() })).toEqual({ at: { size: 1 } });
});

test("a 64-bit number that JSON.parse may have rounded is an issue", () => {
  const Post = derive(Deserialize).for<{ /** @repr(i64) */ id: number }>();
  expect(accepted(Post, [2 ** 53 - 1, 2 ** 53, 1 - 2 ** 53, -(2 ** 53)], "id")).toEqual([2 ** 53 - 1, 1 - 2 ** 53]);
});

test("Partial fills in no default", () => {
  interface Settings {
    /** @serde(default_value = 5) */ retries: number;
    /** @serde(default_value = "en") */ language?: string;
    /** @serde(skip, default_value = 1) */ cache: number;
  }
  expect(derive(Deserialize).for<Settings>().deserialize({})).toEqual({ retries: 5, language: "en", cache: 1 });
  expect(derive(Deserialize).for<Partial<Settings>>().deserialize({})).toStrictEqual({});
});

describe("a date", () => {
  type When = Date;
  const When = derive(Deserialize).for<When>();

  test.each([
    "2026-01-31 09:00:00Z",
    "2026-01-31t09:00:00z",
    "2026-01-31T09:00Z",
    "2026-01-31T10:00:00+0100",
    "2026-01-31 10:00:00+01",
    "2026-01-31 03:30:00 -0530",
    "2026-01-31 09:00:00 UTC",
    "2026-01-31T09:00:00.0000000009Z",
  ])("is read from %s", (text) => expect(When.deserialize(text).toISOString()).toBe("2026-01-31T09:00:00.000Z"));

  test("keeps the first three digits of a long fraction", () => {
    expect(When.deserialize("2026-01-31T09:00:00.012345678901Z").getUTCMilliseconds()).toBe(12);
  });

  test.each([
    ["2026-01-31", " with no time"],
    ["2026-01-31 09:00:00", " with no time zone offset"],
    ["2026-02-30T09:00:00Z", " with an invalid day, time or offset"],
    ["2026-01-31 09:00:00 CET", " with an invalid day, time or offset"],
    ["May 1", ""],
  ])("is not read from %s", (text, lack) => {
    expect(issuesOf(When, text)).toEqual([`: expected an ISO date-time, found a string${lack}`]);
  });
});

test("`expecting` says what a type accepts", () => {
  /** @serde(expecting = "a seat") */
  type Seat = { row: string };
  /** @serde(expecting = "a size") */
  type Size = "s" | "m";
  /** @serde(expecting = "some tags") */
  type Tags = string[];
  /** @serde(expecting = "a name") */
  type Name = string;
  const Booking = derive(Deserialize).for<{ seat: Seat; size: Size; tags: Tags; name: Name }>();
  expect(issuesOf(Booking, { seat: "F", size: "l", tags: 1, name: 1 })).toEqual([
    "seat: expected a seat, found a string",
    "size: expected a size, found a string",
    "tags: expected some tags, found a number",
    "name: expected a name, found a number",
  ]);
});

describe("functions of the user's convert", () => {
  test("a whole union, also inside another", () => {
    const digit = {
      serialize: (size: Size) => (size === "small" ? 0 : 1),
      deserialize: (data: unknown): Size => (data ? "large" : "small"),
    };
    /** @serde(with = digit) */
    type Size = "small" | "large";
    const Sizes = derive(Serialize, Deserialize).using(digit).for<("auto" | Size)[]>();
    roundTrip(Sizes, ["auto", "small", "large"], ["auto", 0, 1]);
  });

  test("the entries beside a variant's tag", () => {
    const packed = {
      serialize: ({ x, y }: { x: number; y: number }) => ({ to: [x, y] }),
      deserialize: (data: unknown) => ({ x: (data as { to: number[] }).to[0], y: (data as { to: number[] }).to[1] }),
    };
    type Step = { kind: "stop" } | /** @serde(with = packed) */ { kind: "move"; x: number; y: number };
    const Step = derive(Serialize, Deserialize).using(packed).for<Step>();
    roundTrip(Step, { kind: "move", x: 1, y: 2 }, { kind: "move", to: [1, 2] });
  });
});

describe("a type means what it does to tsc", () => {
  test("each index signature has its own values, and a key that none matches is not written", () => {
    type Attributes = { [key: `n-${string}`]: number; [key: `at-${string}`]: Date };
    const Attributes = derive(Serialize, Deserialize).for<Attributes>();
    const value = { "n-a": 1, "at-a": new Date(0), secret: "" };
    const json = { "n-a": 1, "at-a": "1970-01-01T00:00:00.000Z" };
    expect(Attributes.serialize(value)).toEqual(json);
    expect(Attributes.deserialize(json)).toEqual({ "n-a": 1, "at-a": new Date(0) });
    expect(issuesOf(Attributes, { "n-a": json["at-a"] })).toEqual(["n-a: expected a finite number, found a string"]);
  });

  test("an interface that only extends Array is an array", () => {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Ids extends Array<bigint> {}
    roundTrip(derive(Serialize, Deserialize).for<{ ids: Ids }>(), { ids: [1n] }, { ids: ["1"] });
  });

  test("an Error may have a further property", () => {
    const Crash = derive(Serialize, Deserialize).for<Error & { digest?: string }>();
    const back = Crash.deserialize(Crash.serialize(Object.assign(new RangeError("gone"), { digest: "d" })));
    expect([back instanceof RangeError, back.message, back.digest]).toEqual([true, "gone", "d"]);
  });
});
