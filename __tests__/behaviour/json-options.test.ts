import { describe, expect, test } from "@jest/globals";
import { derive, Deserialize, Serialize } from "derive.macro";
import { accepted, issuesOf, roundTrip } from "../json/expectations";

// __tests__/json/serde.test.js holds each option to serde's answers. These are what serde cannot answer for.

describe("names", () => {
  test("rename_all recases words, keeps a leading sign, and gives way to rename", () => {
    /** @serde(rename_all = "snake_case") */
    type Row = { userID: 1; _rowId: 2; $schemaUrl: 3; /** @serde(rename = "Own") */ ownName: 4; inner: { asIs: 5 } };
    roundTrip(
      derive(Serialize, Deserialize).for<Row>(),
      { userID: 1, _rowId: 2, $schemaUrl: 3, ownName: 4, inner: { asIs: 5 } },
      { user_id: 1, _row_id: 2, $schema_url: 3, Own: 4, inner: { asIs: 5 } },
    );
  });

  test("rename_all_fields holds for each variant that has no rename_all", () => {
    /** @serde(rename_all_fields = "kebab-case") */
    type Move = { kind: "goTo"; farX: 1 } | /** @serde(rename_all = "PascalCase") */ { kind: "turn"; byDegrees: 2 };
    const Move = derive(Serialize, Deserialize).for<Move>();
    roundTrip(Move, { kind: "goTo", farX: 1 }, { kind: "goTo", "far-x": 1 });
    roundTrip(Move, { kind: "turn", byDegrees: 2 }, { kind: "turn", ByDegrees: 2 });
  });

  test("an issue has the key that the data used", () => {
    /** @serde(deny_unknown_fields) */
    type Job = { /** @serde(rename = "max", alias = "tries") */ most: number };
    const Job = derive(Deserialize).for<Job>();
    expect(issuesOf(Job, { tries: "1", most: 1 })).toEqual([
      "tries: expected a finite number, found a string",
      "most: unknown field",
    ]);
    expect(issuesOf(Job, { max: 1, tries: 1 })).toEqual(['tries: already given as "max"']);
  });
});

describe("defaults", () => {
  test("each form gives a fresh value for a missing key alone", () => {
    const seven = () => 7;
    interface Settings {
      /** @serde(default) */ zero: Map<string, number>;
      /** @serde(default) @default(5) */ declared: number;
      /** @serde(default = seven) */ called: number;
      /** @serde(default_value = ["a"]) */ written: string[];
    }
    const Settings = derive(Deserialize).using(seven).for<Settings>();
    expect(Settings.deserialize({})).toEqual({ zero: new Map(), declared: 5, called: 7, written: ["a"] });
    expect(Settings.deserialize({}).written).not.toBe(Settings.deserialize({}).written);
    expect(accepted(Settings, [1, null, "1"], "called")).toEqual([1]);
  });

  test("a type's function supplies the fields that are missing or skipped", () => {
    const usual = (): Server => ({ host: "localhost", port: 80, onClose: Math.random });
    /** @serde(default = usual) */
    type Server = { host: string; port: number; /** @serde(skip) */ onClose: () => void };
    const Server = derive(Serialize, Deserialize).using(usual).for<Server>();
    expect(Server.deserialize({ port: 81, onClose: 1 })).toEqual({ ...usual(), port: 81 });
    expect(Server.serialize(usual())).toEqual({ host: "localhost", port: 80 });
  });

  test("what a default throws is an issue", () => {
    const unset = (): number => {
      throw new Error("no port is set");
    };
    const Server = derive(Deserialize).using(unset).for<{ /** @serde(default = unset) */ port: number }>();
    expect(issuesOf(Server, {})).toEqual(["port: no port is set"]);
  });
});

describe("conversions", () => {
  test("display carries a type as its text, which no issue quotes", () => {
    /** @display("{major}.{minor}") @serde(display) */
    type Version = { major: number; minor: number };
    const Uses = derive(Serialize, Deserialize).for<{ at: Version[] }>();
    roundTrip(Uses, { at: [{ major: 1, minor: 2 }] }, { at: ["1.2"] });
    expect(issuesOf(Uses, { at: ["secret"] })).toEqual(["at.0: expected a string that spells Version, found a string"]);
  });

  test("with on an alias holds at each use", () => {
    const seconds = {
      serialize: (at: Date) => +at / 1000,
      deserialize: (data: unknown) => new Date(Number(data) * 1000),
    };
    /** @serde(with = seconds) */
    type Unix = Date;
    const Times = derive(Serialize, Deserialize).using(seconds).for<{ first?: Unix; rest: Unix[] }>();
    roundTrip(Times, { first: new Date(1000), rest: [new Date(2000)] }, { first: 1, rest: [2] });
    roundTrip(Times, { rest: [] }, { rest: [] });
  });

  test("the issues of a companion named by @with keep their paths", () => {
    type Point = { x: number };
    const Point = derive(Serialize, Deserialize).for<Point>();
    const Pin = derive(Deserialize).using(Point).for<{ /** @with(Point) */ at: Point }>();
    expect(issuesOf(Pin, { at: {} })).toEqual(["at.x: expected a finite number, found nothing"]);
  });

  test("from builds a class whose constructor takes options", () => {
    type Options = { low: number; high: number };
    /** @serde(from = Options) */
    class Band extends derive(Deserialize).base() {
      readonly width: number;
      constructor({ low, high }: Options) {
        super();
        if (low > high) throw new RangeError("it is upside down");
        this.width = high - low;
      }
      static from(options: Options) {
        return new Band(options);
      }
    }
    expect(Band.deserialize({ low: 1, high: 3 })).toStrictEqual(new Band({ low: 1, high: 3 }));
    expect(issuesOf(Band, { low: 3, high: 1 })).toEqual([": it is upside down"]);
  });
});

describe("what cannot be written", () => {
  test("a skipped variant", () => {
    const State = derive(Serialize, Deserialize).for<"open" | /** @serde(skip) */ "secret">();
    expect(() => State.serialize("secret")).toThrow(TypeError);
    expect(accepted(State, ["open", "secret"])).toEqual(["open"]);
  });

  test("a flattened entry that would replace a field", () => {
    const Query = derive(Serialize).for<{ id: 1; /** @serde(flatten) */ rest: Record<string, number> }>();
    expect(() => Query.serialize({ id: 1, rest: { id: 2 } })).toThrow('the key "id" belongs to another field');
  });
});
