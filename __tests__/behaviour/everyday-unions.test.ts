import { describe, expect, test } from "@jest/globals";
import { Constructor, derive, Error, IsVariant, Match, Unwrap, Variants } from "derive.macro";
import { exact } from "../support/exact";

type Action = { type: "go"; speed: number } | { type: "stop" };
const Action = derive(Match, IsVariant).for<Action>();
const stop = { type: "stop" } as Action;

describe("match", () => {
  type State = { mode: "on" | "off" };

  test("types its arms by the context", async () => {
    const step = (action: Action): State =>
      Action.match(action, { go: () => ({ mode: "on" }), _: () => ({ mode: "off" }) });
    const later = async (): Promise<State> =>
      Action.match(stop, { go: async () => ({ mode: "on" }), stop: () => ({ mode: "off" }) });
    const pair: [number, string] = Action.match(stop, { go: ({ speed }) => [speed, "a"], stop: () => [0, "b"] });
    expect([step(stop), await later(), pair]).toEqual([{ mode: "off" }, { mode: "off" }, [0, "b"]]);
    // @ts-expect-error not a mode
    const wrong: State = Action.match(stop, { _: () => ({ mode: "dim" }) });
    expect(wrong.mode).toBe("dim");
  });

  test("gives the union of its arms where nothing says more", async () => {
    const result = Action.match(stop, { go: ({ speed }) => speed, stop: () => String(0) });
    const { size } = Action.match(stop, { _: () => ({ size: 1 }) });
    const awaited = await Action.match(stop, { _: async () => [1] });
    const mapped = [stop].map((action) => Action.match(action, { go: () => 1 + 1, stop: () => null }));
    const run: () => void = () => Action.match(stop, { _: () => 1 });
    exact<string | number>()(result);
    exact<number>()(size);
    exact<number[]>()(awaited);
    exact<(number | null)[]>()(mapped);
    expect([result, size, awaited, mapped, run()]).toEqual(["0", 1, [1], [null], 1]);
  });

  test("is not held to a context that is about more than its result", () => {
    const speed: number = Action.match(stop, { go: ({ speed }) => speed, stop: () => undefined }) ?? 0;
    const cast = Action.match(stop, { go: () => "fast", stop: () => 1 }) as number;
    const opaque: object = Action.match(stop, { _: (): unknown => [] }) ?? {};
    expect([speed, cast, opaque]).toEqual([0, 1, []]);
  });

  test("serves a generic union and a generic caller", () => {
    type Maybe<T> = { kind: "some"; value: T } | { kind: "none" };
    const Maybe = derive(Match, IsVariant).for<Maybe<unknown>>();
    const some = { kind: "some", value: 1 } as Maybe<number> | undefined;
    const state: State = Maybe.match(some!, { some: () => ({ mode: "on" }), none: () => ({ mode: "off" }) });
    const choose = <T>(a: T, b: T): T => Action.match(stop, { go: () => a, stop: () => b });
    expect([state, choose(1, 2), Maybe.isSome(some) && exact<number>()(some.value)]).toEqual([{ mode: "on" }, 2, 1]);
  });
});

test("a guard answers false for null and undefined", () => {
  const Mixed = derive(IsVariant).for<["pair", number] | { kind: undefined } | "bare">();
  const absent = [null, undefined];
  expect([Action.isGo, Mixed.isPair, Mixed.isUndefined, Mixed.isBare].map((guard) => absent.some(guard))).toEqual([
    false,
    false,
    false,
    false,
  ]);
  const actions: (Action | null)[] = [null, { type: "go", speed: 2 }];
  expect(actions.filter(Action.isGo).map(({ speed }) => speed)).toEqual([2]);
});

test("Variants gives the values of a union of units", () => {
  enum Tone {
    Red = 5,
    Blue = 9,
  }
  type Unit = "a" | { kind: "b" } | ["c"];
  const tones: readonly Tone[] = derive(Variants).for(Tone).values;
  expect(tones).toEqual([5, 9]);
  expect(exact<readonly Unit[]>()(derive(Variants).for<Unit>().values)).toEqual(["a", { kind: "b" }, ["c"]]);
  const actions = derive(Variants).for<Action>();
  // @ts-expect-error `go` has a field
  expect(actions.values).toBeUndefined();
});

describe("members that share a tag", () => {
  type Line = { type: "line"; x: number } | { type: "line"; from: string | undefined };
  type Item = Line | { type: "dot"; at: number } | { type: "dot"; at: string } | { type: "gap" };
  const Item = derive(Constructor, IsVariant, Match, Unwrap, Variants).for<Item>();

  test("are one variant", () => {
    const items: Item[] = [Item.Line({ x: 1 }), Item.Line({ from: undefined }), Item.Dot({ at: "a" }), Item.Gap()];
    expect(exact<Line[]>()(items.filter(Item.isLine))).toStrictEqual([
      { type: "line", x: 1 },
      { type: "line", from: undefined },
    ]);
    expect(
      items.map((item) => Item.match(item, { line: (line) => "x" in line, dot: ({ at }) => at, gap: () => 0 })),
    ).toEqual([true, false, "a", 0]);
    expect(Item.variants).toEqual(["line", "dot", "gap"]);
    // @ts-expect-error the fields of neither member
    Item.Line({});
  });

  test("unwrap to a field only if it is all that each has", () => {
    const at = Item.unwrapDot(Item.Dot({ at: 1 }));
    const line = Item.unwrapLine(Item.Line({ x: 1 }));
    expect([exact<string | number>()(at), exact<Line>()(line)]).toEqual([1, { type: "line", x: 1 }]);
  });

  test("are built as the class whose fields are given", () => {
    class Ring {
      readonly kind = "round";
      constructor(readonly radius: number) {}
    }
    class Oval {
      readonly kind = "round";
      constructor(
        readonly width: number,
        readonly height: number,
      ) {}
    }
    const Shape = derive(Constructor).for<Ring | Oval | { kind: "point" }>();
    expect([Shape.Round({ radius: 1 }), Shape.Round({ width: 2, height: 3 })]).toStrictEqual([
      new Ring(1),
      new Oval(2, 3),
    ]);
  });

  test("each have their own source", () => {
    /** @error("failed") */
    type Failure = { kind: "io"; inner: Error } | { kind: "io"; inner: string; code: number } | { kind: "other" };
    const Failure = derive(Error).for<Failure>();
    const inner = new Error("reset");
    expect([Failure.Io({ inner }).cause, Failure.Io({ inner: "a", code: 1 }).cause]).toEqual([inner, undefined]);
  });
});
