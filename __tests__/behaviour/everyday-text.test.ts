/* eslint-disable @typescript-eslint/no-unused-vars -- some variables are used only in formats */
import { describe, expect, test } from "@jest/globals";
import { derive, Display, format, FromStr } from "derive.macro";

describe("opt", () => {
  /** @display("[{a:.1}] [{b:02}] [{c:?}] [{d:#6x}] [{e:3}]") */
  type Row = {
    /** @display(opt) */ a?: number;
    /** @display(opt) */ b: number | null;
    /** @display(opt) */ c?: string;
    /** @display(opt) */ d?: number;
    /** @display(opt) */ e?: number;
  };
  const Row = derive(Display, FromStr).for<Row>();

  test.each<[Row, string]>([
    [{ b: null }, "[] [] [] [      ] [   ]"],
    [{ a: 0.5, b: 7, c: "", d: 255, e: 1 }, '[0.5] [07] [""] [  0xff] [  1]'],
  ])("holds under any spec: %j", (row, text) => {
    expect([Row.display(row), Row.parse(text)]).toStrictEqual([text, row]);
  });
});

describe("a union inside a format", () => {
  test("is read alike with a companion of its own", () => {
    type Op = ">" | ">=" | "m" | "mB";
    const Op = derive(FromStr).for<Op>();
    /** @display("{op}{v}") */
    type Range = { op: Op; v: string };
    const Range = derive(Display, FromStr).for<Range>();
    const ranges = ([">", ">=", "m", "mB"] as const).map((op) => ({ op, v: "b1" }));
    expect(ranges.map(Range.display).map(Range.parse)).toEqual(ranges);
    expect([Op.parse("MB"), Range.parse("MB1")]).toEqual(["mB", { op: "mB", v: "1" }]);
  });

  test("tries the longer text first, but alone takes the first that matches", () => {
    type Op =
      /** @display("<") */
      | { kind: "less" }
      /** @display("~{n}") */
      | { kind: "near"; n: number }
      /** @display("<=") */
      | { kind: "most" }
      /** @display("<{s}>") */
      | { kind: "tag"; s: string }
      /** @display("<b>") */
      | { kind: "bold" };
    /** @display("{op}{v}") */
    type Range = { op: Op; v: string };
    expect(derive(FromStr).for<Range>().parse("<=1")).toEqual({ op: { kind: "most" }, v: "1" });
    expect(derive(FromStr).for<Op>().parse("<b>")).toEqual({ kind: "tag", s: "b" });
  });
});

describe("a date", () => {
  /** @display("at {at}-{n}") */
  type Event = { at: Date; n: number };
  const Event = derive(FromStr).for<Event>();

  test.each([
    ["2026-01-31T09:00:00Z", Date.UTC(2026, 0, 31, 9)],
    ["2026-01-31T09:00Z", Date.UTC(2026, 0, 31, 9)],
    ["2026-01-31T09:00:00.123456789+01:30", Date.UTC(2026, 0, 31, 7, 30, 0, 123)],
    ["2026-01-31T09:00:00-0500", Date.UTC(2026, 0, 31, 14)],
    ["2026-01-31T09:00:00+02", Date.UTC(2026, 0, 31, 7)],
    ["2026-01-31T09:00:00", new Date(2026, 0, 31, 9).getTime()],
    ["2024-02-29", Date.UTC(2024, 1, 29)],
    ["+010000-01-01T00:00:00.000Z", Date.UTC(10000, 0, 1)],
  ])("is read from %s", (text, time) => {
    expect(Event.parse(`at ${text}-11`)).toEqual({ at: new Date(time), n: 11 });
  });

  test.each(["2026-02-29", "2026-13-01", "2026-04-31T00:00Z", "2026-01-31T24:00Z", "2026-01-31T09:00+25:00"])(
    "is not read from %s",
    (text) => expect(Event.tryParse(`at ${text}-11`).ok).toBe(false),
  );

  test("is not blamed for what follows it", () => {
    expect(() => Event.parse("at 2026-01-31-x")).toThrow("expected a number at index 14");
  });

  test("leaves a string the text that a date never prints", () => {
    /** @display("{when}") */
    type Due = { when: Date | string };
    expect(derive(FromStr).for<Due>().parse("2026-01-31")).toEqual({ when: "2026-01-31" });
  });
});

describe("a strict number", () => {
  const accepted = (parser: { tryParse(text: string): { ok: boolean } }, texts: string[]) =>
    texts.filter((text) => parser.tryParse(text).ok);

  test("under @repr is an integer in range", () => {
    /** @display("{a}.{b}") */
    type Pair = { /** @repr(u8) */ a: number; /** @repr(i8) */ b: number };
    const Pair = derive(FromStr).for<Pair>();
    const texts = ["255.-128", "0007.127", "256.0", "1.128", "1.-129", "-1.0", "1.2.3", "1e1.0", "NaN.0"];
    expect(accepted(Pair, texts)).toEqual(["255.-128", "0007.127"]);
    expect(Pair.parse("255.-128")).toEqual({ a: 255, b: -128 });
    type Port = { /** @repr(u16) */ port: number };
    expect(accepted(derive(FromStr).for<Port>(), ["+80", "65536", "1.5"])).toEqual(["+80"]);
    expect(() => Pair.parse("x")).toThrow("expected an integer from 0 to 255 at index 0");
  });

  test("under @repr takes no more zeros than its width", () => {
    /** @display("#{red:02x}{green:02x}") */
    type Tint = { /** @repr(u8) */ red: number; /** @repr(u8) */ green: number };
    expect(accepted(derive(FromStr).for<Tint>(), ["#ff80", "#ff00aa"])).toEqual(["#ff80"]);
  });

  test("under a regex matches all that the placeholder prints", () => {
    /** @display("{n:#x} {s:?}") */
    type Entry = { /** @from_str(regex = /0x[\da-f]{2}/) */ n: number; /** @from_str(regex = /"\w+"/) */ s: string };
    const Entry = derive(FromStr).for<Entry>();
    expect(Entry.parse('0xff "a"')).toEqual({ n: 255, s: "a" });
    expect(accepted(Entry, ['0xf "a"', '0xff "a b"'])).toEqual([]);
  });
});

test("only a tag ends a doc comment's prose", () => {
  /** @display(doc_comments) */
  type Hint =
    /** install @types/node first */
    | "package"
    /** @example/tool is missing */
    | "leading"
    /** ask @alice or @on-call @see the rota */
    | "people"
    /**
     * too old
     * @custom tag
     */
    | "line"
    /** gone @deprecated @from_str(skip) */
    | "inline";
  expect(
    (["package", "leading", "people", "line", "inline"] as const).map(derive(Display).for<Hint>().display),
  ).toEqual(["install @types/node first", "@example/tool is missing", "ask @alice or @on-call", "too old", "gone"]);
});

describe("a skip is kept", () => {
  type Login = { user: string; /** @debug(skip) */ pin: string };
  const login = { user: "a", pin: "tulip" };
  const shown = 'Login { user: "a", .. }';

  test("through patterns and rest parameters", () => {
    type Props = { one: Login; deep: { all: Login[] }; other: Login };
    const print = (
      {
        one = login,
        deep: {
          all: [first, ...more],
        },
        ...left
      }: Props,
      ...rest: Login[]
    ) => format("{one:?} {first:?} {more:?} {left:?} {rest:?}");
    expect(print({ one: login, deep: { all: [login, login] }, other: login }, login)).toBe(
      `${shown} ${shown} [${shown}] { other: ${shown} } [${shown}]`,
    );
  });

  test("through items, loops and callbacks", () => {
    const logins: Login[] = [login];
    const byName: Map<string, Login> = new Map([["a", login]]);
    const [first] = logins;
    const texts = [format("{first:?}"), format("{logins.0:?}"), format("{:?}", byName.get("a"))];
    for (const each of logins) texts.push(format("{each:?}"));
    texts.push(...logins.map((each) => format("{each:?}")));
    expect([...texts, format("{:?}", logins[1])]).toEqual([shown, shown, shown, shown, shown, "undefined"]);
  });

  test("in an attribute", () => {
    /** @display("{all.0:?} {:?} {}", all.at(-1), all.map((each) => format("{each:?}")).join()) */
    type Group = { all: Login[] };
    const { display } = derive(Display).for<Group>();
    expect([display({ all: [login] }), display({ all: [] })]).toEqual([
      `${shown} ${shown} ${shown}`,
      "undefined undefined ",
    ]);
  });
});
