import { expect, test } from "@jest/globals";
import { Add, Clone, Debug, Default, derive, Display, Eq, IsVariant, Match, Variants } from "derive.macro";

test("a union of one variant means the same without its pipe", () => {
  /** @display("[{_variant}]") */
  // prettier-ignore
  type Piped =
    /** @display("one {n}") */
    | { kind: "a"; n: number };
  /** @display("[{_variant}]") */
  type Bare =
    /** @display("one {n}") */
    { kind: "a"; n: number };
  /** @display("<{_variant}>") */
  type Silent = { kind: "a"; n: number };
  const value = { kind: "a", n: 1 } as const;
  const [piped, bare] = [derive(Display, Debug).for<Piped>(), derive(Display, Debug).for<Bare>()];
  expect([bare.display(value), bare.debug(value)]).toEqual([piped.display(value), piped.debug(value)]);
  expect([bare.display(value), derive(Display).for<Silent>().display(value)]).toEqual(["[one 1]", "<1>"]);
});

test("a key may be an enum's member or a constant", () => {
  enum Coin {
    Gold = "gold",
  }
  const SILVER = "silver";
  const { add } = derive(Add).for<{ [Coin.Gold]: number; [SILVER]: number }>();
  expect(add({ gold: 1, silver: 2 }, { gold: 3, silver: 4 })).toEqual({ gold: 4, silver: 6 });
});

test("a mapped type is distributed over a union", () => {
  type Flat<T> = { [K in keyof T]: T[K] };
  type Shape = Flat<{ kind: "dot" } | { kind: "line"; length: number }>;
  expect(derive(Debug).for<Shape>().debug({ kind: "line", length: 2 })).toBe("Line { length: 2 }");
});

test("a template of literals has variants", () => {
  type Corner = `${"top" | "bottom"}-${Lowercase<"LEFT">}`;
  expect(derive(Variants).for<Corner>().variants).toEqual(["top-left", "bottom-left"]);
});

test("the type of a constant array is a tuple", () => {
  const ORIGIN = [0, 0] as const;
  expect(derive(Clone).for<{ at: typeof ORIGIN }>().clone({ at: ORIGIN })).toStrictEqual({ at: [0, 0] });
});

test("a class's getter is data to Pick, Omit and Partial", () => {
  class Shop {
    id = 1;
    get owner(): string {
      return String(new Shop().id);
    }
  }
  const { equals } = derive(Eq).for<Omit<Shop, "id">>();
  expect([equals({ owner: "a" }, { owner: "b" }), derive(Default).for<Pick<Shop, "owner">>().default()]).toEqual([
    false,
    { owner: "" },
  ]);
});

test("Required takes undefined out of an optional field", () => {
  expect(derive(Default).for<Required<{ n?: number | undefined }>>().default()).toEqual({ n: 0 });
});

test("Extract does not take an optional member for a required one", () => {
  type Either = { kind: "a"; n?: number } | { kind: "b"; n: number };
  expect(derive(Variants).for<Extract<Either, { n: number }>>().variants).toEqual(["b"]);
});

test("a constant of strings, given as a type, names its members as tsc does", () => {
  const Tone = { Dark: "night", Light: "day" } as const;
  type Tone = (typeof Tone)[keyof typeof Tone];
  const { isNight, match, variants } = derive(IsVariant, Match, Variants).for<Tone>();
  expect([isNight(Tone.Dark), match(Tone.Light, { night: () => 0, day: () => 1 }), variants]).toEqual([
    true,
    1,
    ["night", "day"],
  ]);
});

test("the one field of strings is the tag, where flags repeat it", () => {
  type Query = { fetch: "idle" | "busy" } & (
    | { status: "error"; isError: true; isStale: true }
    | { status: "error"; isError: true; isStale: false }
    | { status: "done"; isError: false; isStale: false; rows: number }
  );
  const { match } = derive(Match).for<Query>();
  const done = { fetch: "idle", status: "done", isError: false, isStale: false, rows: 2 } as const;
  expect(match(done as Query, { error: () => 0, done: ({ rows }) => rows })).toBe(2);
});

test("a constant may spread another", () => {
  const SMALL = ["s", "m"] as const;
  const ALL = [...SMALL, "l"] as const;
  expect(derive(Variants).for(ALL).variants).toEqual(ALL);
});

test("a hand-written Pick keeps a field optional", () => {
  type Only<T, K extends keyof T> = { [P in K]: T[P] };
  expect(derive(Default).for<Only<{ a?: number; b: number }, "a" | "b">>().default()).toStrictEqual({ b: 0 });
});
