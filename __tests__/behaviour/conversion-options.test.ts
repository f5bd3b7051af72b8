import { expect, test } from "@jest/globals";
import { Constructor, derive, From, Into, TryInto } from "derive.macro";

test("forward converts each of several fields", () => {
  type Name = { text: string };
  derive(From).for<Name>();
  /** @from(forward) */
  type Entry = { id: bigint; name: Name; tags: string[] };
  type Pair = [/** @from(forward) */ bigint, /** @from(forward) */ string];
  const { from } = derive(From<[number | bigint, string, string[]]>).for<Entry>();
  expect(from([1, "a", []])).toEqual({ id: BigInt(1), name: { text: "a" }, tags: [] });
  expect(() => from([0.5, "a", []])).toThrow(RangeError);
  expect(
    derive(From<[number, number]>)
      .for<Pair>()
      .from([2, 3]),
  ).toEqual([BigInt(2), "3"]);
});

test("@into on a type and on its field gives all the fields, or that one", () => {
  /** @into([string, string]) */
  type Row = { /** @into(bigint) */ id: number; name: string; /** @into(skip) @into */ on: boolean };
  const row = { id: 1, name: "a", on: true };
  const Row = derive(Into<[number, string]>).for<Row>();
  expect([Row.into(row), Row.into(row, String, String), Row.into(row, BigInt), Row.into(row, Boolean)]).toEqual([
    [1, "a"],
    ["1", "a"],
    BigInt(1),
    true,
  ]);
  const Id = derive(Into<number>).for<Row>();
  expect([Id.into(row), Id.into(row, Number, String)]).toEqual([1, [1, "a"]]);
});

test("template literal types are told apart by their text", () => {
  type UserId = `usr_${string}`;
  type TeamId = `team_${string}`;
  const [UserId, TeamId] = [derive(Constructor).for<UserId>(), derive(From).for<TeamId>()];
  type Key = { kind: "name"; text: string } | { kind: "user"; id: UserId } | { kind: "team"; id: TeamId };
  const { from } = derive(From).for<Key>();
  expect([UserId.new("usr_1"), "team_1", "x"].map((text) => from(text).kind)).toEqual(["user", "team", "name"]);
  expect(() => TeamId.from("x" as TeamId)).toThrow(TypeError);
});

test("a companion of a template literal type names only matching text", () => {
  type UserId = `usr_${string}`;
  const UserId = derive(Constructor).for<UserId>();
  type Owner = { kind: "id"; id: UserId | `team_${string}` } | { kind: "none" };
  const { tryInto } = derive(TryInto).for<Owner>();
  const ids = ["usr_1", "team_1"] as const;
  expect(ids.map((id) => tryInto({ kind: "id", id }, UserId).ok)).toEqual([true, false]);
  expect(tryInto({ kind: "id", id: "team_1" }, String).ok).toBe(true);
});

test("members that share a tag are each made from, and give, their own fields", () => {
  type Item = { type: "line"; x: number } | { type: "line"; from: string } | { type: "dot" };
  const Item = derive(From, TryInto).for<Item>();
  expect([Item.from(1), Item.from("a")]).toStrictEqual([
    { type: "line", x: 1 },
    { type: "line", from: "a" },
  ]);
  expect([Item.tryInto(Item.from("a"), String), Item.tryInto(Item.from("a"), Number).ok]).toEqual([
    { ok: true, value: "a" },
    false,
  ]);
});
