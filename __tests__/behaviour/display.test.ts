import { describe, expect, test } from "@jest/globals";
import {
  Binary,
  Debug,
  derive,
  Display,
  format,
  LowerExp,
  LowerHex,
  Octal,
  Pointer,
  UpperExp,
  UpperHex,
} from "derive.macro";

describe("where a format comes from", () => {
  test("with none, a unit shows its name and one field shows that field", () => {
    type Door = { kind: "shut" } | { kind: "ajar"; degrees: number } | "missing";
    const { display } = derive(Display).for<Door>();
    const doors: Door[] = [{ kind: "shut" }, { kind: "ajar", degrees: 12.5 }, "missing"];
    expect(doors.map(display)).toEqual(["shut", "12.5", "missing"]);
  });

  test("a variant's format beats its doc comment, which beats the default", () => {
    /** @display(doc_comments, default("other: {_name}")) */
    type Tide =
      /** Ignored. @display("high") */
      | "flood"
      /** low */
      | "ebb"
      | "slack";
    expect((["flood", "ebb", "slack"] as const).map(derive(Display).for<Tide>().display)).toEqual([
      "high",
      "low",
      "other: slack",
    ]);
  });

  test("a wrapper holds every variant but an override, and may pad it", () => {
    /** @display("[{_variant:>6}]") */
    type Line = { kind: "text"; text: string } | /** @display(override("--")) */ { kind: "rule" };
    const Line = derive(Display).for<Line>();
    expect([Line.display({ kind: "text", text: "hi" }), Line.display({ kind: "rule" })]).toEqual(["[    hi]", "--"]);
  });

  test("a nested union keeps its own wrapper inside the outer one", () => {
    /** @display("pet {_variant}") */
    type Pet = "cat" | "dog";
    /** @display("<{_variant}>") */
    type Animal = Pet | "fox";
    expect((["cat", "fox"] as const).map(derive(Display).for<Animal>().display)).toEqual(["<pet cat>", "<fox>"]);
  });

  test("one format serves a union that has no tag", () => {
    /** @display("#{id}") */
    type Row = { id: number; a: string } | { id: number; b: string };
    expect(derive(Display).for<Row>().display({ id: 4, b: "" })).toBe("#4");
  });

  test("doc comments join wrapped lines, and stop at the first tag", () => {
    /**
     * cannot reach
     * {host}
     *
     * see {@link Outage}
     * @display(doc_comments)
     */
    interface Outage {
      host: string;
    }
    expect(derive(Display).for<Outage>().display({ host: "a" })).toBe("cannot reach a\nsee Outage");
  });

  test("the union's doc comment can be a prefix, and later paragraphs can be ignored", () => {
    /**
     * printer
     * @prefixEnumDocAttributes @ignore_extra_doc_attributes
     */
    type Fault =
      /**
       * out of paper
       *
       * Refill tray two.
       */
      | "paper"
      /// jammed
      /// Open the lid.
      | "jam";
    expect((["paper", "jam"] as const).map(derive(Display).for<Fault>().display)).toEqual([
      "printer: out of paper",
      "printer: jammed",
    ]);
  });

  test("another derive, or a function, can give the text", () => {
    const spell = { out: (mask: Mask) => `${mask.bits} bits` };
    /** @display(LowerHex) */
    type Id = number & { brand: "Id" };
    /** @display(spell.out) */
    interface Mask {
      bits: number;
    }
    expect(
      derive(Display, LowerHex)
        .for<Id>()
        .display(255 as Id),
    ).toBe("ff");
    expect(derive(Display).using(spell).for<Mask>().display({ bits: 3 })).toBe("3 bits");
  });

  test("names, lowercase, uppercase and inner", () => {
    type Key =
      /** @display(names) */
      | { kind: "key_down"; code: number }
      /** @display(lowercase) */
      | { kind: "key_up"; code: number; held: boolean }
      /** @display(uppercase) */
      | ["paste", string]
      /** @display(inner) */
      | { kind: "raw"; byte: number };
    const keys: Key[] = [
      { kind: "key_down", code: 1 },
      { kind: "key_up", code: 2, held: true },
      ["paste", "x"],
      { kind: "raw", byte: 9 },
    ];
    expect(keys.map(derive(Display).for<Key>().display)).toEqual([
      "KeyDown { .. }",
      "keyup { code: 2, held: true }",
      "PASTE(x)",
      "9",
    ]);
  });

  test("rename_all splits acronyms and keeps digits with the word before", () => {
    enum Name {
      /** @display(rename_all = "snake_case") */ HTTPError,
      /** @display(rename_all = "SCREAMING-KEBAB-CASE") */ Utf8Text,
      /** @display(rename_all = "camelCase") */ TOO_BIG,
      /** @display(rename_all = "PascalCase") */ not_found,
      /** @display(rename_all = "UPPERCASE") */ OnHold,
    }
    expect([0, 1, 2, 3, 4].map(derive(Display).for(Name).display)).toEqual([
      "http_error",
      "UTF8-TEXT",
      "tooBig",
      "NotFound",
      "ONHOLD",
    ]);
  });
});

describe("arguments", () => {
  test("see fields, self, the name, the tag and the enclosing scope", () => {
    const unit = "cm";
    enum Size {
      Small = 10,
    }
    /** @display("{_name}={_value}{unit}") */
    type Sized = Size;
    /** @display("{} {0} {label.length} {n}", .label.toUpperCase(), n = [self.width, _1].join("/")) */
    interface Plank {
      width: number;
      label: string;
    }
    expect(derive(Display).using(unit).for<Sized>().display(Size.Small)).toBe("Small=10cm");
    expect(derive(Display).for<Plank>().display({ width: 2, label: "oak" })).toBe("OAK 2 3 2/oak");
  });

  test("are evaluated once however often they are used", () => {
    let calls = 0;
    const next = () => ++calls;
    /** @display("{n} {n:02}", n = next()) */
    interface Ticket {
      id: number;
    }
    expect(derive(Display).using(next).for<Ticket>().display({ id: 0 })).toBe("1 01");
  });

  test("may hold brackets and commas inside strings, templates and regular expressions", () => {
    /** @display("{} {} {}", text.replace(/[,)]/g, "("), `${text},)`, new Map<string, number>().size) */
    interface Odd {
      text: string;
    }
    expect(derive(Display).for<Odd>().display({ text: "a,b" })).toBe("a(b a,b,) 0");
  });

  test("can set a width and precision", () => {
    /** @display("{amount:>width$.digits$}") */
    interface Cell {
      amount: number;
      width: number;
      digits: number;
    }
    const Cell = derive(Display).for<Cell>();
    expect(Cell.display({ amount: 2.675, width: 6, digits: 2 })).toBe("  2.67");
    expect(() => Cell.display({ amount: 1, width: -1, digits: 0 })).toThrow(RangeError);
  });
});

describe("fields", () => {
  /** @display("{0:.1}m") */
  type Metres = number & { brand: "m" };
  const Metres = derive(Display).for<Metres>();

  test("use the Display of their type, inside containers too", () => {
    /** @display("{first} | {rest} | {pair} | {maybe}") */
    interface Route {
      first: Metres;
      /** @display(separator = " + ") */
      rest: Metres[];
      pair: [Metres, string];
      maybe?: Metres;
    }
    const one = 1 as Metres;
    expect(Metres.display(one)).toBe("1.0m");
    expect(
      derive(Display)
        .for<Route>()
        .display({ first: one, rest: [one, one], pair: [one, "a"] }),
    ).toBe("1.0m | 1.0m + 1.0m | 1.0m, a | undefined");
  });

  test("take flags through a type whose format is one bare field, and only padding otherwise", () => {
    type Count = number & { brand: "n" };
    derive(Display).for<Count>();
    /** @display("{count:+04} {length:*>6}") */
    interface Both {
      count: Count;
      length: Metres;
    }
    expect(
      derive(Display)
        .for<Both>()
        .display({ count: 7 as Count, length: 2 as Metres }),
    ).toBe("+007 **2.0m");
  });

  test("of unknown type never print [object Object] and never throw", () => {
    interface Box {
      item: unknown;
    }
    const hostile = {
      toString: () => {
        throw new Error("no");
      },
      a: 1,
    };
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const items = [
      Object.create(null),
      { toString: () => "own" },
      Symbol("s"),
      new Date(NaN),
      new Map([[1, [2]]]),
      hostile,
      proxy,
    ];
    expect(items.map((item) => derive(Display).for<Box>().display({ item }))).toEqual([
      "{}",
      "own",
      "Symbol(s)",
      "Invalid Date",
      "{1: [2]}",
      "{ toString: [Function toString], a: 1 }",
      "[Unprintable]",
    ]);
  });

  test("of a type parameter follow its bound", () => {
    /** @display("{inner}", bound(T: Metres)) */
    interface Wrapped<T> {
      inner: T;
    }
    expect(derive(Display).for<Wrapped<unknown>>().display({ inner: 3 })).toBe("3.0m");
  });

  test("alt is used by {:#} at any depth of bare fields", () => {
    /** @display("{major}.{minor}", alt = "v{major}") */
    interface Version {
      major: number;
      minor: number;
    }
    interface Release {
      version: Version;
    }
    const Release = derive(Display).for<Release>();
    const release: Release = { version: { major: 1, minor: 2 } };
    expect([Release.display(release), Release.displayAlt(release), format("{:#}", release)]).toEqual([
      "1.2",
      "v1",
      "v1",
    ]);
  });
});

describe("the other formats", () => {
  test("each reads the attribute of its own name", () => {
    /** @binary("{r:08b}") @octal("{r:#o}") @lowerHex("#{r:02x}{g:02x}") @upper_hex("{g:X}") @lower_exp("{r:e}") @upper_exp("{g:.1E}") */
    interface Colour {
      r: number;
      g: number;
    }
    const all = derive(Binary, Octal, LowerHex, UpperHex, LowerExp, UpperExp).for<Colour>();
    const colour = { r: 10, g: 255 };
    expect(Object.values(all).map((print) => print(colour))).toEqual([
      "00001010",
      "0o12",
      "#0aff",
      "FF",
      "1e1",
      "2.6E2",
    ]);
  });

  test("a negative number shows its bits only under @repr", () => {
    /** @display("{plain:x} {byte:x} {wide:x}") */
    interface Bits {
      plain: number;
      /** @repr(i8) */ byte: number;
      /** @repr(i64) */ wide: bigint;
    }
    expect(
      derive(Display)
        .for<Bits>()
        .display({ plain: -1, byte: -1, wide: BigInt(-1) }),
    ).toBe("-1 ff ffffffffffffffff");
  });

  test("Pointer gives one id for one object", () => {
    interface Handle {
      target: object;
    }
    const target = {};
    const { pointer } = derive(Pointer).for<Handle>();
    expect(pointer({ target })).toBe(format("{target:p}"));
    expect(pointer({ target })).not.toBe(pointer({ target: {} }));
  });

  test("a class gets them as methods", () => {
    class Flags extends derive(Binary, Debug).base() {
      bits = 5;
    }
    const flags = new Flags();
    expect([flags.toBinary(), format("{flags:#06b}")]).toEqual(["101", "0b0101"]);
  });
});
