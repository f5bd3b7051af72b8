import { expect, test } from "@jest/globals";
import { AsMut, AsRef, Deref, DerefMut, derive, Index, IndexMut, IntoIterator } from "derive.macro";
import { exact } from "../support/exact";

test("asRef picks a field by its type, and says what there is otherwise", () => {
  type File = { name: string; size: number; at: Date };
  const File = derive(AsRef, AsMut<"size">).for<File>();
  const file = { name: "a", size: 1, at: new Date(0) };
  File.asMut(file).value++;
  expect([exact<number>()(File.asRef(file, Number)), exact<Date>()(File.asRef(file, Date))]).toEqual([2, file.at]);
  expect(() => File.asRef(file, Boolean)).toThrow(
    "File.asRef gives string or number or Date, but was asked for Boolean",
  );
  expect(() => File.asRef(file)).toThrow("but was asked for nothing");
});

test("forward passes the question on", () => {
  type Inner = { text: string };
  derive(AsRef, AsMut, Deref, DerefMut).for<Inner>();
  type Outer = { /** @as_ref(forward) @deref */ inner: Inner; id: number };
  const Outer = derive(AsRef, AsMut, Deref<"inner", "forward">, DerefMut<"inner", "forward">).for<Outer>();
  const outer = { inner: { text: "a" }, id: 1 };
  Outer.asMut(outer, String).value += "b";
  Outer.derefMut(outer).value += "c";
  expect([Outer.asRef(outer, String), exact<string>()(Outer.deref(outer))]).toEqual(["abc", "abc"]);
});

test("deref serves a brand, and a union whose variants each have one field", () => {
  type Slug = string & { brand: "Slug" };
  type Source = { kind: "file"; path: string } | ["port", number];
  expect(
    exact<string>()(
      derive(Deref)
        .for<Slug>()
        .deref("a" as Slug),
    ),
  ).toBe("a");
  const Source = derive(Deref, DerefMut).for<Source>();
  const port: Source = ["port", 1];
  Source.derefMut(port).value = 2;
  expect([exact<string | number>()(Source.deref(port)), Source.deref({ kind: "file", path: "p" })]).toEqual([2, "p"]);
});

test("an array is indexed within its bounds only", () => {
  type Row = { cells: (string | undefined)[] };
  const Row = derive(Index, IndexMut).for<Row>();
  const row = { cells: ["a", undefined, "c"] };
  Row.set(row, 0, "z");
  expect([Row.get(row, 0), Row.get(row, 1), Row.slice(row, 2), Row.slice(row, 0, 1)]).toEqual([
    "z",
    undefined,
    ["c"],
    ["z"],
  ]);
  for (const index of [-1, 3, 0.5, NaN]) expect(() => Row.get(row, index)).toThrow(RangeError);
  expect(() => Row.set(row, 3, "")).toThrow("Index 3 is out of range for length 3");
  expect(() => Row.slice(row, 2, 1)).toThrow(RangeError);
});

test("maps and records are indexed by key, and inherited names are absent", () => {
  const ByMap = derive(Index, IndexMut, IntoIterator).for<{ items: Map<number, string> }>();
  const ByRecord = derive(Index, IndexMut, IntoIterator).for<{ items: Record<string, number> }>();
  const [map, record] = [{ items: new Map<number, string>() }, { items: {} }];
  ByMap.set(map, 1, "a");
  ByRecord.set(record, "__proto__", 2);
  expect([exact<string>()(ByMap.get(map, 1)), exact<number>()(ByRecord.get(record, "__proto__"))]).toEqual(["a", 2]);
  expect([...ByMap.iter(map), ...exact<IterableIterator<[string, number]>>()(ByRecord.iter(record))]).toEqual([
    [1, "a"],
    ["__proto__", 2],
  ]);
  expect(() => ByMap.get(map, 2)).toThrow(RangeError);
  expect(() => ByRecord.get(record, "toString")).toThrow('There is no item at "toString"');
});

test("a field whose type derives the same is gone into", () => {
  type Stack = { items: number[] };
  derive(Index, IntoIterator).for<Stack>();
  type Machine = { name: string; /** @index @into_iterator */ stack: Stack };
  const Machine = derive(Index, IntoIterator<"stack">).for<Machine>();
  const machine = { name: "m", stack: { items: [4, 5] } };
  expect([exact<number>()(Machine.get(machine, 1)), exact<number[]>()([...Machine.iter(machine)])]).toEqual([
    5,
    [4, 5],
  ]);
});

test("a class is iterable, over a private field too", () => {
  class Tags extends derive(IntoIterator<"#all">, Deref<"#all">).base() {
    #all = new Set(["a", "b"]);
    has = (tag: string) => this.#all.has(tag);
  }
  expect([[...new Tags()], exact<unknown>()(new Tags().deref())]).toEqual([["a", "b"], new Set(["a", "b"])]);
});
