import { describe, expect, test } from "@jest/globals";
import { Chain, Clone, Constructor, Debug, derive, Error, Match } from "derive.macro";
import { exact } from "../support/exact";

const heading = (error: Error) => error.stack?.split("\n")[0];

/** @error("{message}") */
class App extends derive(Error, Chain, Clone).base() {}

type Outer =
  /** @error(transparent) */
  | { kind: "same"; inner: App }
  /** @error("outer: {source}") */
  | { kind: "around"; source: Error };
const Outer = derive(Error, Chain, Match).for<Outer>();

describe("a message set after super()", () => {
  class Assigned extends App {
    constructor() {
      super("early");
      this.message = "late";
    }
  }
  class Initialised extends App {
    override message = "late";
  }
  class Computed extends App {
    override get message() {
      return "late";
    }
  }
  /** @error("{message}") */
  class OwnGetter extends derive(Error).base(App) {
    override get message() {
      return "late";
    }
  }
  /** @error("{message}") */
  class Below extends derive(Error).base(Assigned) {}

  test.each([
    ["in a subclass's constructor", () => new Assigned()],
    ["by a field", () => new Initialised()],
    ["by a getter", () => new Computed()],
    ["by the derived class's getter", () => new OwnGetter()],
    ["between two derived classes", () => new Below()],
    ["by the catcher", () => Object.assign(new App("early"), { message: "late" })],
    ["before a clone is made", () => new Assigned().clone()],
  ])("%s is the error's text", (_, make) => {
    const error = make();
    const wrapped = [Outer.Same({ inner: error }).message, Outer.Around({ source: error }).message];
    expect([error.message, `${error}`, App.report(error), ...wrapped].join()).toBe("late,late,late,late,outer: late");
  });

  test("is not formatted again", () => {
    /** {status}: {message}
     * @display(doc_comments) */
    class Http extends derive(Error).base() {
      status = 404;
    }
    const error = new Http("gone");
    expect(`${error}`).toBe("404: gone");
    error.message = `loading: ${error.message}`;
    expect(`${error}`).toBe("loading: 404: gone");
  });

  test("is reported for any derived error", () => {
    const error = Outer.Same({ inner: new App("full") });
    error.message = `saving: ${error.message}`;
    expect(Outer.report(error)).toBe("saving: full");
  });
});

test("a class with no format has its caller's message, if there is one", () => {
  class Bare extends derive(Error).base() {}
  class Invalid extends derive(Error).base(App) {
    status = 400;
  }
  const errors = [new Bare("boom"), new Bare(), new Invalid("no email"), new Invalid()];
  expect(errors.map(heading)).toEqual(["Bare: boom", "Bare: Bare", "Invalid: no email", "Invalid: 400"]);
  errors[3] = Object.assign(errors[3]!, { status: 422 });
  expect(errors.map(String)).toEqual(["boom", "Bare", "no email", "422"]);
});

test("an error keeps its frames when a derive sets its fields after the constructor", () => {
  class Status extends derive(Error, Constructor).base() {
    code = 200;
  }
  expect(Status.new({ code: 503 }).stack).toMatch(/^Status: 503\n {4}at /);
});

test("the first instance has its name while it is being made, and a name can be set", () => {
  class Typed extends derive(Error).base() {
    type = this.name;
  }
  class Child extends derive(Error).base(Typed) {}
  expect([new Child(), new Typed(), new Typed()].map(({ type }) => type)).toEqual(["Child", "Typed", "Typed"]);
  expect([Object.assign(new Typed(), { name: "Other" }).name, new Typed().name]).toEqual(["Other", "Typed"]);
});

describe("a constructor that uses the stack", () => {
  /** @error("failed: {message}") */
  class Traced extends derive(Error).base() {
    early = this.stack;
    constructor(message: string, remote?: string) {
      super(message);
      if (remote) this.stack = remote;
      else this.stack += "\nCaused by: x";
    }
  }
  /** @error("child: {message}") */
  class Child extends derive(Error).base(Traced) {}
  /** @error("read") */
  class Reader extends derive(Error).base(App) {
    early = this.stack;
  }

  test("can read it", () => {
    const make = () => [new Traced("m"), new Reader("m")];
    for (const { early } of make()) expect(early).toMatch(/^(Traced|Reader): m\n {4}at make /);
  });

  test("can replace it", () => {
    const remote = "Error: m\n    at worker.js:1:1";
    expect([new Traced("m", remote).stack, new Child("m", remote).stack]).toEqual([remote, remote]);
  });

  test("can add to it, under the finished message", () => {
    expect(new Traced("m").stack).toMatch(/^Traced: failed: m\n {4}at [^]*\nCaused by: x$/);
    expect(new Child("m").stack).toMatch(/^Child: child: m\n {4}at [^]*\nCaused by: x$/);
    expect(heading(new Reader())).toBe("Reader: read");
  });
});

describe("a constructor that locks the error", () => {
  /** @error("code {code}") */
  class Frozen extends derive(Error, Debug).base() {
    /** @debug(skip) */ key = "k";
    constructor(
      readonly code: number,
      readonly source?: Error,
    ) {
      super();
      Object.freeze(this);
    }
  }
  /** @error("child {code}: {message}") */
  class Child extends derive(Error).base(Frozen) {}
  /** @error("sealed") */
  class Sealed extends derive(Error, Debug).base() {
    /** @debug(skip) */ key = "k";
    constructor() {
      super();
      this.lock();
    }
    lock() {
      Object.seal(this);
    }
  }
  class Legacy extends derive(Debug).base(globalThis.Error) {
    /** @debug(skip) */ key = "k";
    constructor() {
      super("old");
      Object.freeze(this);
    }
  }

  test("finishes it first", () => {
    const source = new App("root");
    const errors = [new Frozen(1, source), new Child(2), new Sealed(), new Legacy()];
    expect(errors.map(heading)).toEqual(["Frozen: code 1", "Child: child 2: ", "Sealed: sealed", "Error: old"]);
    expect(errors.map(Object.isFrozen)).toEqual([true, true, false, true]);
    expect([errors[0]!.cause, `${errors[1]}`]).toEqual([source, "child 2: "]);
    expect(errors.every((error) => Object.getOwnPropertyDescriptor(error, "key")?.get)).toBe(true);
  });

  test("leaves a sealed error's fields writable", () => {
    expect(Object.assign(new Sealed(), { key: "new" }).key).toBe("new");
  });
});

test("Chain takes whatever was thrown", () => {
  /** @error("cannot load {file}") */
  type Load = { file: string };
  const Load = derive(Error, Chain).for<Load>();
  const thrown: unknown[] = ["boom", null, undefined, { code: 1 }, { file: "a" }];
  expect(thrown.map(Load.report)).toEqual(["boom", "null", "undefined", "{ code: 1 }", "cannot load a"]);
  expect([Outer.chain(thrown[0]), App.chain(thrown[1]), Outer.report({ kind: "other" })]).toEqual([
    ["boom"],
    [null],
    '{ kind: "other" }',
  ]);
});

test("the arms of a match know that a caught value is an error", () => {
  const caught: unknown = Outer.Around({ source: new App("m") });
  const text = caught instanceof Outer && Outer.match(caught, { around: (x) => x.message, _: (x) => x.name });
  expect(exact<string | false>()(text)).toBe("outer: m");
  const plain: Outer = { kind: "same", inner: new App("m") };
  // @ts-expect-error plain data has no message
  expect(Outer.match(plain, { same: (x) => x.message, around: (x) => x.source })).toBeUndefined();
});
