import { describe, expect, test } from "@jest/globals";
import { derive, Eq, Hash, Ord, PartialOrd } from "derive.macro";
import { exact } from "../support/exact";

/** Each value must come before every later one, and tie with itself. */
function expectAscending<T>(compare: (one: T, other: T) => number | undefined, ...values: T[]): void {
  const table = values.map((one) => values.map((other) => compare(one, other)));
  expect(table).toEqual(values.map((_, row) => values.map((_, column) => Math.sign(row - column))));
}

const byMethod = <T extends Ord>(one: T, other: T) => one.compare(other);

interface Link {
  n: number;
  next?: Link;
}
const Link = derive(Eq, Ord, Hash).for<Link>();

function ring(...numbers: number[]): Link {
  const links: Link[] = numbers.map((n) => ({ n }));
  links.forEach((link, index) => (link.next = links[(index + 1) % links.length]));
  return links[0]!;
}

class Mail {
  constructor(readonly text: string) {}
  equals(other: Mail) {
    return this.text.toLowerCase() === other.text.toLowerCase();
  }
}

describe("Ord", () => {
  test("primitives", () => {
    expectAscending(derive(Ord).for<number>().compare, -Infinity, -1, 0, 2, 10, Infinity, NaN);
    expectAscending(derive(Ord).for<string>().compare, "", "B", "a", "ab", "😀", "\uffff");
    expectAscending(derive(Ord).for<bigint>().compare, BigInt(-1), BigInt(9), BigInt(10));
    expectAscending(derive(Ord).for<[boolean | null]>().compare, [null], [false], [true]);
    expect(exact<-1 | 0 | 1>()(derive(Ord).for<number>().compare(0, -0))).toBe(0);
  });

  test("members go in the order written, but absent first", () => {
    enum Tone {
      Red = 9,
      Blue = 2,
    }
    type Mixed = "auto" | number | Date | null | undefined;
    type Step = { op: "push"; n: number } | ["jump", string] | "halt" | null;
    expectAscending(derive(Ord).for(Tone).compare, Tone.Red, Tone.Blue);
    expectAscending(derive(Ord).for<Mixed>().compare, undefined, null, "auto", 1, 2, new Date(0), new Date(NaN));
    expectAscending(derive(Ord).for<string | number | "a">().compare, "A", "a", "b", 1);
    expectAscending(derive(Ord).for<Step>().compare, null, { op: "push", n: 1 }, ["jump", "a"], ["jump", "b"], "halt");
  });

  test("fields go in order, and arrays item by item", () => {
    type Entry = { z: number[]; a?: [string, ...number[]] };
    const { compare } = derive(Ord).for<Entry>();
    expectAscending(compare, { z: [] }, { z: [], a: ["b"] }, { z: [], a: ["b", 1] }, { z: [1, 9] }, { z: [2] });
  });

  test("skip and reverse", () => {
    type Score = { /** @ord(reverse) */ points?: number; /** @ord(skip) */ a: number; /** @eq(skip) */ b: number };
    type Event = /** @ord(skip) */ { kind: "noise"; n: number } | { kind: "score"; score: Score };
    const { compare } = derive(Ord).for<Event>();
    const score = (points?: number, n = 0): Event => ({ kind: "score", score: { points, a: n, b: n } });
    expectAscending(compare, { kind: "noise", n: 9 }, score(2), score(1), score());
    expect([compare(score(1), score(1, 5)), compare({ kind: "noise", n: 1 }, { kind: "noise", n: 2 })]).toEqual([0, 0]);
  });

  test("PartialOrd gives undefined only where a NaN decides", () => {
    class Reading extends derive(PartialOrd).base() {
      constructor(readonly level: number) {
        super();
      }
    }
    const { partialCompare } = derive(PartialOrd).for<[number, Reading[], number]>();
    const of = (first: number, level: number, last = 0): [number, Reading[], number] => [
      first,
      [new Reading(level)],
      last,
    ];
    expect(exact<-1 | 0 | 1 | undefined>()(partialCompare(of(1, NaN), of(2, NaN)))).toBe(-1);
    expect(partialCompare(of(1, NaN), of(1, NaN, 1))).toBeUndefined();
    expect([partialCompare(of(1, 2), of(1, 1)), partialCompare(of(1, 1), of(1, 1))]).toEqual([1, 0]);
  });

  test("subclasses go by the parent's fields, then their names, then their own fields", () => {
    class Animal extends derive(Ord).base() {
      #age: number;
      constructor(age: number) {
        super();
        this.#age = age;
      }
      get age(): number {
        return this.#age;
      }
    }
    class Cat extends derive(Ord).base(Animal) {
      /** @ord(reverse) */
      lives = 9;
    }
    class Dog extends Animal {
      tricks = 0;
    }
    const [hurt, trained] = [Object.assign(new Cat(1), { lives: 8 }), Object.assign(new Dog(1), { tricks: 1 })];
    expectAscending<Animal>(byMethod, new Dog(0), new Animal(1), new Cat(1), hurt, new Dog(1), trained, new Animal(2));
  });

  test("an error's message counts", () => {
    class Failure extends derive(Ord).base(Error) {}
    expectAscending(byMethod, new Failure("a"), new Failure("b"));
  });

  test("a class's own compare, and the one that @with names", () => {
    class Size {
      constructor(readonly text: string) {}
      compare(other: Size) {
        return this.text.length - other.text.length;
      }
    }
    const ByLength = { compare: (one: string, other: string) => one.length - other.length };
    type Row = { size: Size; /** @with(ByLength) */ name: string };
    const of = (size: string, name: string) => ({ size: new Size(size), name });
    expectAscending(derive(Ord).using(ByLength).for<Row>().compare, of("z", "z"), of("y", "aaaa"), of("aaaa", ""));
  });

  test("a type parameter is ordered at run time, or throws", () => {
    type Box<T> = { item: T };
    const { compare } = derive(Ord).for<Box<unknown>>();
    const byItem = (one: unknown, other: unknown) => compare({ item: one }, { item: other });
    expectAscending(
      byItem,
      undefined,
      null,
      2,
      10,
      [1],
      [1, 0],
      { b: 1 },
      { a: 1 },
      new Set([3, 1]),
      new Set([2]),
      "a",
    );
    expect([byItem(byItem, byItem), byItem(new Mail("A"), new Mail("a"))]).toEqual([0, 0]);
    expect(() => byItem(byItem, compare)).toThrow("A function has no order. Mark the field that holds it with");
    expect(() => byItem(new Mail("a"), new Mail("b"))).toThrow(TypeError);
    expect(() => byItem(Promise.resolve(), Promise.resolve())).toThrow("A Promise has no order");
  });

  test("cycles end, and a difference far down is found", () => {
    class Node extends derive(Ord).base() {
      next?: Node = this;
    }
    class Leaf extends derive(Ord).base(Node) {
      n = 0;
    }
    const zeros = Array.from({ length: 100 }, () => 0);
    expect([Link.compare(ring(1), ring(1, 1)), Link.compare(ring(...zeros, 1), ring(0))]).toEqual([0, 1]);
    expectAscending(byMethod, new Leaf(), Object.assign(new Leaf(), { n: 1 }));
  });
});

describe("Hash", () => {
  const any = derive(Hash).for<[unknown]>();
  const hashOf = (value: unknown) => any.hash([value]);

  test("values that are easily confused hash apart", () => {
    const scalars = [undefined, null, false, true, 0, 1, BigInt(1), "", "1", "null", NaN, 2 ** 32, new Date(1)];
    const lists = [[], [[]], [0], [1, 2], [2, 1], [[1], 2], [1, [2]], ["ab", "c"], ["a", "bc"]];
    const bags = [
      {},
      { 0: 0 },
      { a: "b" },
      { b: "a" },
      { a: 1, b: 2 },
      { a: 2, b: 1 },
      new Set(),
      new Set([undefined]),
    ];
    const maps = [new Map(), new Map([[1, 2]]), new Map([[2, 1]]), new Map([[1, undefined]])];
    const all = [...scalars, ...lists, ...bags, ...maps];
    expect(new Set(all.map(hashOf)).size).toBe(all.length);
  });

  test("a grid of points fills the buckets of a table evenly", () => {
    const { hash } = derive(Hash).for<{ x: number; y: number }>();
    const hashes = Array.from({ length: 128 * 128 }, (_, n) => exact<number>()(hash({ x: n >> 7, y: n & 127 })));
    expect(new Set(hashes).size).toBe(hashes.length);
    for (const shift of [0, 26]) {
      const buckets = Array.from({ length: 64 }, () => 0);
      for (const each of hashes) buckets[(each >>> shift) & 63]!++;
      expect(buckets.filter((count) => Math.abs(count - 256) > 64)).toEqual([]);
    }
  });

  test("equal cycles of different lengths hash alike", () => {
    expect(Link.equals(ring(1, 2), ring(1, 2, 1, 2))).toBe(true);
    expect([Link.hash(ring(1, 2)), hashOf(ring(1, 2))]).toEqual([
      Link.hash(ring(1, 2, 1, 2)),
      hashOf(ring(1, 2, 1, 2)),
    ]);
    expect(Link.hash(ring(1, 2))).not.toBe(Link.hash(ring(2, 1)));
  });

  test("a graph in which every node leads to every other is hashed, whatever the order of its sets", () => {
    const graph = (order: number[]) => {
      const nodes = order.map((n) => ({ n, all: new Set<unknown>() }));
      for (const node of nodes) node.all = new Set(nodes);
      return new Set(nodes);
    };
    expect(hashOf(graph([1, 2, 3, 4, 5]))).toBe(hashOf(graph([5, 3, 1, 2, 4])));
    expect(hashOf(graph([1, 2, 3, 4, 5]))).not.toBe(hashOf(graph([1, 2, 3, 4, 6])));
  });

  test("a class's own equals is respected wherever its instances are", () => {
    interface Comparable {
      equals(other: never): boolean;
    }
    const { hash } = derive(Hash).for<{ mail: Mail; able: Comparable; any: unknown }>();
    const of = (text: string) => ({ mail: new Mail(text), able: new Mail(text), any: [new Mail(text)] });
    expect(hash(of("A"))).toBe(hash(of("a")));
  });

  test("a class's own hash is used, but not one that takes an argument", () => {
    class Known extends Mail {
      hash() {
        return this.text.toLowerCase();
      }
    }
    class Digest {
      rounds = 1;
      hash(text: string) {
        return text.length;
      }
    }
    const { hash } = derive(Hash).for<[Mail, Digest]>();
    const of = (text: string, rounds = 1) => hash([new Known(text), Object.assign(new Digest(), { rounds })]);
    expect(new Set([of("A"), of("a"), of("b"), of("a", 2)]).size).toBe(3);
  });

  test("a subclass's fields count, unless its own Eq may skip them", () => {
    class Base extends derive(Eq, Hash).base() {
      id = 1;
    }
    class Plain extends Base {
      n = 0;
    }
    class Skipping extends derive(Eq).base(Base) {
      /** @eq(skip) */
      m = 0;
    }
    const changes = (one: Base, other: Base, change: object) => one.hash() !== Object.assign(other, change).hash();
    expect(changes(new Plain(), new Plain(), { n: 1 })).toBe(true);
    expect(changes(new Skipping(), new Skipping(), { m: 1 })).toBe(false);
  });
});
