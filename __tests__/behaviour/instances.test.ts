import { describe, expect, test } from "@jest/globals";
import { Add, Clone, derive, Eq, Product, Sum } from "derive.macro";
import { Amount, Handle, Size, Ticker } from "./ledger";

describe("a clone does not guess at the constructor", () => {
  test("which changes its parameters, counts its calls or takes options", () => {
    let made = 0;
    class Route extends derive(Clone).base() {
      id = ++made;
      limit?: number = 10;
      readonly parts: string[];
      constructor({ path }: { path: string }) {
        super();
        this.parts = `api/${path}`.split("/");
      }
    }
    const route = Object.assign(new Route({ path: "a" }), { limit: undefined });
    const copy = route.clone();
    expect([copy, made, copy.parts === route.parts]).toStrictEqual([route, 1, false]);
  });

  test("which has a default that would replace undefined", () => {
    class Page extends derive(Clone).base() {
      constructor(public size: number | undefined = 20) {
        super();
      }
    }
    expect(Object.assign(new Page(), { size: undefined }).clone().size).toBeUndefined();
  });

  test("which freezes the instance", () => {
    class Path extends derive(Clone).base() {
      steps = [1];
      constructor() {
        super();
        Object.freeze(this);
      }
    }
    const path = new Path();
    const copy = path.clone();
    expect([copy.steps, copy.steps === path.steps, Object.isFrozen(copy)]).toEqual([[1], false, true]);
  });

  test("which changes what it stores in a private field", () => {
    class Price extends derive(Clone).base() {
      #cents: number;
      constructor(cents: number) {
        super();
        this.#cents = cents;
        this.#cents += 1;
      }
      cents() {
        return this.#cents;
      }
    }
    expect(new Price(1).clone().cents()).toBe(2);
  });
});

describe("functions are bound to the clone", () => {
  class Form extends derive(Clone, Eq).base() {
    count: number;
    bump = (by = 1) => (this.count += Math.abs(by));
    read: () => number;
    constructor(options: { start: number }) {
      super();
      this.count = options.start;
      this.read = () => this.count;
      this.reset = this.reset.bind(this);
    }
    reset() {
      this.count = 0;
    }
  }

  test("whether they are fields, made by the constructor or bound by it", () => {
    const form = new Form({ start: 5 });
    const copy = form.clone().clone();
    const { bump, read, reset } = copy;
    expect([copy.equals(form), bump(), read(), reset(), copy.count, form.count]).toEqual([true, 6, 6, undefined, 0, 5]);
  });

  test("unless they were replaced", () => {
    const form = new Form({ start: 5 });
    form.bump = () => -1;
    expect(form.clone().bump()).toBe(-1);
  });

  test("in a class that is known only at run time, where private state is shared", () => {
    const value = { ticker: new Ticker(), handle: new Handle() };
    const Both = derive(Clone, Eq).for<{ ticker: unknown; handle: unknown }>();
    const copy = Both.clone(value);
    expect(Both.equals(copy, value)).toBe(true);
    expect([copy.ticker.tick(), value.ticker.count, copy.handle.id()]).toEqual([1, 0, 1]);
  });
});

describe("a subclass", () => {
  class Euro extends Amount {
    notes = ["a"];
    constructor(cents = 0) {
      super("EUR", cents);
    }
  }

  test("is copied and compared whole", () => {
    const euro = new Euro(5);
    const copy = euro.clone();
    expect([copy, copy.equals(euro)]).toStrictEqual([euro, true]);
    copy.notes.push("b");
    expect(copy.equals(euro)).toBe(false);
  });

  test("never gets its parent's arguments", () => {
    expect([new Euro(1).add(new Euro(2)), Euro.sum([new Euro(1), new Euro(2)])]).toStrictEqual([
      new Euro(3),
      new Euro(3),
    ]);
    expect(Euro.default().cents).toBe(0);
  });

  test("is constructed if it takes the same arguments", () => {
    class Width extends Size {
      unit = "px";
    }
    expect(Width.from(2)).toStrictEqual(new Width(2));
  });

  test("keeps its parent's private fields beside its own", () => {
    class Vault extends derive(Clone, Eq).base() {
      #coins: number[] = [];
      put(coin: number) {
        return this.#coins.push(coin);
      }
    }
    class Safe extends derive(Clone, Eq).base(Vault) {
      #tries = 0;
      /** @eq(skip) */ seen = 0;
      open() {
        return ++this.#tries;
      }
    }
    const safe = new Safe();
    safe.put(1);
    safe.open();
    const copy = Object.assign(safe.clone(), { seen: 1 });
    expect([copy.equals(safe), copy.put(2), copy.equals(safe), copy.open(), safe.put(3)]).toEqual([
      true,
      2,
      false,
      2,
      2,
    ]);
  });

  test("is refused if only it could make its private members", () => {
    class Coded extends Amount {
      #code: string;
      constructor(code: string) {
        super("EUR", 1);
        this.#code = code;
      }
      code() {
        return this.#code;
      }
    }
    expect(() => new Coded("a").clone()).toThrow("Only Coded can copy its private members");
  });
});

test("a class's own equals and clone serve wherever it is a field", () => {
  class Mail {
    #text: string;
    constructor(text: string) {
      this.#text = text;
    }
    equals(other: Mail) {
      return this.#text.toLowerCase() === other.#text.toLowerCase();
    }
    clone() {
      return new Mail(this.#text);
    }
  }
  interface Comparable {
    equals(other: Mail): boolean;
  }
  type Book = { one?: Mail; all: Map<string, Mail[]>; either: Mail | string; some: Comparable };
  const Book = derive(Clone, Eq).for<Book>();
  const book = (mail: Mail): Book => ({ one: mail, all: new Map([["k", [mail]]]), either: mail, some: mail });
  const copy = Book.clone(book(new Mail("A")));
  expect([Book.equals(copy, book(new Mail("a"))), Book.equals(copy, book(new Mail("b")))]).toEqual([true, false]);
});

test("a cycle through a subclass's field ends", () => {
  class Linked extends Amount {
    next: unknown = this;
  }
  const copy = new Linked("EUR", 1).clone();
  expect([copy.next === copy, copy.equals(new Linked("EUR", 1))]).toEqual([true, true]);
});

describe("a hand-written operator", () => {
  class Clock extends derive(Sum, Product).base() {
    constructor(readonly hour: number) {
      super();
    }
    add(other: Clock): Clock {
      return new Clock((this.hour + other.hour) % 12);
    }
    mul(other: Clock): Clock {
      return new Clock((this.hour * other.hour) % 12);
    }
  }

  test("is what Sum and Product fold with", () => {
    const hours = [new Clock(7), new Clock(8)];
    expect([Clock.sum(hours), Clock.product(hours), Clock.sum([]), Clock.product([])].map(({ hour }) => hour)).toEqual([
      3, 8, 0, 1,
    ]);
  });

  test("serves a field", () => {
    const shift = { at: new Clock(7) };
    expect(derive(Add).for<{ at: Clock }>().add(shift, shift).at.hour).toBe(2);
  });

  test("is not a collection's add", () => {
    class Tally extends derive(Sum).base() {
      count = 1;
      add(more: number) {
        return (this.count += more);
      }
    }
    expect(Tally.sum([new Tally(), new Tally()]).count).toBe(2);
  });
});
