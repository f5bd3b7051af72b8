import { expect, test } from "@jest/globals";
import { derive, IsVariant, Match, TryUnwrap, Unwrap, Variants } from "derive.macro";
import { exact } from "../support/exact";

type Action =
  | { type: "todos/addItem"; text: string }
  | { type: "SET_RANGE"; from: number; to: number }
  | ["swap", number, string]
  | ["jump", number]
  | "undo";
const Action = derive(IsVariant, Unwrap, TryUnwrap, Match, Variants).for<Action>();
const actions: Action[] = [
  { type: "todos/addItem", text: "a" },
  { type: "SET_RANGE", from: 1, to: 2 },
  ["swap", 1, "b"],
  ["jump", 3],
  "undo",
];

test("guards narrow, under Pascal names", () => {
  expect(actions.filter(Action.isTodosAddItem).map(({ text }) => text)).toEqual(["a"]);
  expect([Action.isSetRange, Action.isSwap, Action.isUndo].map((guard) => actions.findIndex(guard))).toEqual([1, 2, 4]);
});

test("unwrapping gives the only field, the payload, or the variant", () => {
  expect(exact<string>()(Action.unwrapTodosAddItem(actions[0]))).toBe("a");
  expect(Action.unwrapSetRange(actions[1]).to).toBe(2);
  expect(exact<[number, string]>()(Action.unwrapSwap(actions[2]))).toEqual([1, "b"]);
  expect(exact<number>()(Action.unwrapJump(actions[3]))).toBe(3);
  expect(exact<"undo">()(Action.unwrapUndo(actions[4]))).toBe("undo");
});

test("unwrapping another variant names both", () => {
  const message = 'Expected the variant "jump" of Action, but got "undo"';
  expect(() => Action.unwrapJump("undo")).toThrow(new TypeError(message));
  expect(Action.tryUnwrapJump("undo")).toEqual({
    ok: false,
    error: { name: "TryUnwrapError", message, input: "undo" },
  });
});

test("a type argument selects variants, and shows the types a skip", () => {
  type Light = "red" | /** @is_variant(skip) */ "amber" | "green";
  const Light = derive(IsVariant<"red" | "green">, Unwrap<"amber">).for<Light>();
  expect(Object.keys(Light)).toEqual(["isRed", "isGreen", "unwrapAmber"]);
  // @ts-expect-error it was skipped
  expect(Light.isAmber).toBeUndefined();
});

test("match calls the variant's arm, or else `_`, and gives what they give", () => {
  const size = (action: Action) =>
    Action.match(action, { SET_RANGE: ({ from, to }) => to - from, jump: ([, by]) => by, _: () => "none" });
  expect(exact<(number | string)[]>()(actions.map(size))).toEqual(["none", 1, "none", 3, "none"]);
});

test("match is exhaustive for tsc, and knows no other keys", () => {
  const { match } = derive(Match).for<"a" | "b">();
  // @ts-expect-error `b` has no arm
  expect(match("a", { a: () => 1 })).toBe(1);
  // @ts-expect-error there is no `c`
  expect(match("b", { c: () => 1, _: () => 2 })).toBe(2);
  expect(() => match("z" as "a", { a: () => 1, b: () => 2 })).toThrow('but got "z"');
});

test("generic values keep their types", () => {
  type Maybe<T> = { kind: "just"; item: T } | { kind: "nothing" };
  const Maybe = derive(IsVariant, Unwrap, Match).for<Maybe<unknown>>();
  const all: Maybe<number>[] = [{ kind: "just", item: 1 }, { kind: "nothing" }];
  expect(exact<number[]>()(all.filter(Maybe.isJust).map(({ item }) => item))).toEqual([1]);
  expect(exact<number>()(Maybe.unwrapJust(all[0]))).toBe(1);
  expect(all.map((each) => Maybe.match(each, { just: ({ item }) => item + 1, nothing: () => 0 }))).toEqual([2, 0]);
});

test("variants lists the names in order", () => {
  expect(Action.variants).toEqual(["todos/addItem", "SET_RANGE", "swap", "jump", "undo"]);
});
