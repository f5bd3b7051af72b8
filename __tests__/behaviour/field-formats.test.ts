import { describe, expect, test } from "@jest/globals";
import { derive, Display, format, FromStr } from "derive.macro";

describe("a format on a field", () => {
  test("serves a placeholder that at most pads, and leaves the others the value", () => {
    /** @display("{cents}|{cents:>6}|{cents:x}|{}", cents) */
    type Price = { /** @display("{}¢") */ cents: number };
    expect(derive(Display).for<Price>().display({ cents: 26 })).toBe("26¢|   26¢|1a|26");
  });

  test("serves an only field, a tuple's element and a style", () => {
    type Shape = { kind: "dot"; /** @display("r={r:.1}") */ r: number } | ["line", /** @display("#{0:x}") */ number];
    /** @display(lowercase) */
    type Move = { /** @display("{px}px") */ px: number };
    const Shape = derive(Display, FromStr).for<Shape>();
    expect([Shape.display({ kind: "dot", r: 2 }), Shape.display(["line", 255])]).toEqual(["r=2.0", "#ff"]);
    expect(["r=2.5", "#10"].map(Shape.parse)).toEqual([{ kind: "dot", r: 2.5 }, ["line", 16]]);
    expect(derive(Display).for<Move>().display({ px: 3 })).toBe("move { px: 3px }");
  });

  test("under opt, an absent value prints nothing and is read back as it is declared", () => {
    /** @display("{file}{at}{depth}{dirty}{note}") */
    type Place = {
      /** @from_str(regex = /\w+/) */ file: string;
      /** @display(":{at.line}:{at.column}", opt) */ at?: { line: number; column: number };
      /** @display("~{:x}", opt) */ depth: number | null;
      /** @display("!", opt) */ dirty?: true;
      /** @display(opt) */ note?: string;
    };
    const Place = derive(Display, FromStr).for<Place>();
    const places: Place[] = [
      { file: "a", depth: null },
      { file: "a", at: { line: 1, column: 2 }, depth: 0, dirty: true, note: " new" },
    ];
    expect(places.map(Place.display)).toEqual(["a", "a:1:2~0! new"]);
    expect(places.map(Place.display).map(Place.parse)).toStrictEqual(places);
  });

  test("may hold the rest of a recursive type", () => {
    /** @display("{name}{next}") */
    type Path = { name: string; /** @display("/{next}", opt) */ next?: Path };
    expect(derive(FromStr).for<Path>().parse("a/b")).toStrictEqual({ name: "a", next: { name: "b" } });
  });

  test("on a type, opt is still an argument or a function", () => {
    const opt = (value: unknown) => typeof value;
    /** @display("<{}>", opt) */
    type Flag = { opt: string };
    /** @display(opt) */
    type Blank = { n: number };
    expect(derive(Display).for<Flag>().display({ opt: "v" })).toBe("<v>");
    expect(derive(Display).using(opt).for<Blank>().display({ n: 1 })).toBe("object");
  });
});

test("names can be in Title Case and Train-Case", () => {
  /** @display(rename_all = "Train-Case") */
  type Header = "contentType" | /** @display(rename_all = "Title Case") */ "HTTP_error";
  expect((["contentType", "HTTP_error"] as const).map(derive(Display).for<Header>().display)).toEqual([
    "Content-Type",
    "Http Error",
  ]);
});

describe("format() in an argument", () => {
  test("sees its arguments, the fields and the names around it", () => {
    /** @display("{} {}", bytes.map((n) => format("{n:02x}{0}", mark)).join(""), format("{:?}", format("{n}{mark}"))) */
    type Dump = { bytes: number[]; mark: string; n: number };
    const { display } = derive(Display).using(format).for<Dump>();
    expect(display({ bytes: [1, 255], mark: ";", n: 7 })).toBe('01;ff; "7;"');
  });

  test("can be read back", () => {
    /** @display("<{:>6}>", format("{n:#x}")) */
    type Tag = { n: number };
    expect(derive(FromStr).for<Tag>().parse("<  0x3a>")).toEqual({ n: 58 });
  });

  test("gives way to a function of the same name", () => {
    const format = (text: string) => text.toUpperCase();
    /** @display("{}", format("{n}")) */
    type Tag = { n: number };
    expect(derive(Display).using(format).for<Tag>().display({ n: 1 })).toBe("{N}");
  });
});

describe("printing does not throw", () => {
  test("on a chain through what is absent", () => {
    /** @display("{reply.status:x} {} {reply.body.trim()} {rows[0].id} {onEnd()} {}", self.reply.body.length, rows.find((row) => row.id).id) */
    type Call = { reply: { status: number; body?: string } | null; rows: { id: number }[]; onEnd?: () => string };
    const { display } = derive(Display).for<Call>();
    expect(display({ reply: null, rows: [] })).toBe(Array(6).fill("undefined").join(" "));
    expect(display({ reply: { status: 255, body: " a" }, rows: [{ id: 4 }], onEnd: () => "e" })).toBe("ff 2 a 4 e 4");
  });

  test("on a value that holds itself", () => {
    /** @display("{id}>{next}") */
    type Link = { id: number; next?: Link };
    const link: Link = { id: 1 };
    link.next = { id: 2, next: link };
    expect(derive(Display).for<Link>().display(link)).toBe("1>2>[Circular]");
  });
});

test("with no format, what a value has beyond its one field is not left out", () => {
  type Totals = { all: number; [name: string]: number };
  const { display } = derive(Display).for<Totals>();
  expect(display({ all: 3 })).toBe("3");
  expect(display({ all: 3, figs: 2 })).toContain("figs: 2");
});

test("nor are the contents of a built-in parent, or the fields beside them", () => {
  class Tally extends derive(Display).base(Map<string, number>) {}
  interface Series extends Array<number> {
    label: string;
  }
  const series = Object.assign([7], { label: "rain" });
  expect(`${new Tally().set("figs", 2)}`).toContain('"figs": 2');
  expect(derive(Display).for<{ series: Series }>().display({ series })).toMatch(/7.*rain|rain.*7/);
});

describe("members that share a tag", () => {
  test("each keep their own format", () => {
    type Item =
      | /** @display("to {x}") */ { type: "line"; x: number }
      | /** @display("from {from}") */ { type: "line"; from: string }
      | { type: "dot" };
    const Item = derive(Display, FromStr).for<Item>();
    const items: Item[] = [{ type: "line", x: 1 }, { type: "line", from: "a" }, { type: "dot" }];
    expect(items.map(Item.display)).toEqual(["to 1", "from a", "dot"]);
    expect(items.map(Item.display).map(Item.parse)).toStrictEqual(items);
  });

  test("are parsed from one format into a member that has its fields", () => {
    /** @display("{type} {id}") */
    type Event = { type: "key"; id: number; code: string } | { type: "key"; id: number } | { type: "tick"; id: number };
    expect(derive(FromStr).for<Event>().parse("key 4")).toStrictEqual({ type: "key", id: 4 });
  });
});
