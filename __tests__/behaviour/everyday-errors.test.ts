import { describe, expect, test } from "@jest/globals";
import { Chain, derive, Error, From, Serialize } from "derive.macro";
import { exact } from "../support/exact";

type StoreError =
  /** @error("no entry for {key}") */
  | { kind: "missing"; key: string }
  /** @error("the disk failed") */
  | { kind: "disk"; source: Error };
const StoreError = derive(Error, Chain).for<StoreError>();

type AppError =
  /** @error("cannot start") */
  | { kind: "start"; source: StoreError }
  /** @error(transparent) */
  | { kind: "store"; inner: StoreError };
const AppError = derive(Error, Chain).for<AppError>();

const full = new Error("full", { cause: "quota" });

describe("Chain", () => {
  test("lists the error and its causes, and joins their texts", () => {
    const disk = StoreError.Disk({ source: full });
    const error = AppError.Start({ source: disk });
    expect(exact<unknown[]>()(AppError.chain(error))).toEqual([error, disk, full, "quota"]);
    expect([error, AppError.Store({ inner: disk }), full].map(AppError.report)).toEqual([
      "cannot start: the disk failed: full: quota",
      "the disk failed: full: quota",
      "full: quota",
    ]);
  });

  test("reads plain values by their declared types", () => {
    const source: StoreError = { kind: "disk", source: full };
    const errors: AppError[] = [
      AppError.Start({ source }),
      { kind: "start", source },
      { kind: "store", inner: source },
    ];
    expect(errors.map(AppError.report)).toEqual([
      "cannot start: the disk failed: full: quota",
      "cannot start: the disk failed: full: quota",
      "the disk failed: full: quota",
    ]);
  });

  test("ends at a loop", () => {
    const source = new Error("again");
    const error = StoreError.Disk({ source });
    source.cause = error;
    expect(StoreError.report(error)).toBe("the disk failed: again");
  });

  test.each([
    [0, "0"],
    [new RangeError(), "RangeError"],
    [{ message: "from JSON", cause: { status: 500 } }, "from JSON: { status: 500 }"],
  ])("gives a text to the cause %p", (cause, text) => {
    expect(StoreError.report(new Error("top", { cause }))).toBe(`top: ${text}`);
  });

  test("serves a class, whether or not it derives Error", () => {
    /** @error("cannot sync") */
    class Sync extends derive(Error, Chain).base() {
      constructor(readonly source: StoreError) {
        super();
      }
    }
    class Legacy extends derive(Chain).base(globalThis.Error) {}
    expect([new Sync({ kind: "missing", key: "a" })].map(Sync.report)).toEqual(["cannot sync: no entry for a"]);
    expect(Legacy.chain(new Legacy("old", { cause: 1 })).slice(1)).toEqual([1]);
  });
});

describe("transparent", () => {
  test("takes the text and cause of a plain value", () => {
    const error = AppError.Store({ inner: { kind: "disk", source: full } });
    expect([error.message, error.cause, AppError.source(error)]).toEqual(["the disk failed", full, full]);
  });

  test("on a union holds for each variant with no format of its own", () => {
    /** @error(transparent) */
    type Either = { kind: "store"; inner: StoreError } | /** @error("other") */ { kind: "other"; inner: Error };
    const Either = derive(Error).for<Either>();
    const errors = [Either.Store({ inner: StoreError.Disk({ source: full }) }), Either.Other({ inner: full })];
    expect(errors.map(({ message, cause }) => [message, cause])).toEqual([
      ["the disk failed", full],
      ["other", full],
    ]);
  });
});

describe("the source", () => {
  test("is an only field whose type extends Error in any way", () => {
    interface Coded extends Error {
      code: number;
    }
    /** @error("failed") */
    type Failure<E extends Error> =
      | { kind: "extended"; inner: Coded }
      | { kind: "intersected"; inner: Error & { code: number } }
      | { kind: "bounded"; inner: E };
    const Failure = derive(Error).for<Failure<Error>>();
    /** @error("failed") */
    class Wrap<E extends Error> extends derive(Error).base() {
      constructor(readonly inner?: E) {
        super();
      }
    }
    const inner = Object.assign(new Error("down"), { code: 1 });
    const errors = [Failure.Extended({ inner }), Failure.Intersected({ inner }), Failure.Bounded({ inner })];
    expect([...errors, new Wrap(inner)].map(({ cause }) => cause === inner)).toEqual([true, true, true, true]);
  });

  test("may say that it is optional", () => {
    /** @error("failed") */
    type Retry = { tries: number; /** @error(source(optional)) */ last?: Error };
    const Retry = derive(Error).for<Retry>();
    expect([Retry.new({ tries: 1, last: full }).cause, "cause" in Retry.new({ tries: 1 })]).toEqual([full, false]);
  });

  test("is read, written, spread and frozen as any field is", () => {
    const error = StoreError.Disk({ source: full });
    const other = new Error("other");
    error.cause = "changed";
    expect({ ...error }).toEqual({ kind: "disk", source: full });
    error.source = other;
    expect([error.source, error.cause, Object.keys(error)]).toEqual([other, "changed", ["kind", "source"]]);
    Object.freeze(error);
    expect(() => (error.source = full)).toThrow(TypeError);
  });
});

test("beside Serialize, an error's JSON is what serialize gives", () => {
  /** @error("over {limit}") */
  type Over = { limit: bigint };
  const Over = derive(Error, Serialize).for<Over>();
  const error = Over.new({ limit: 5n });
  expect([JSON.stringify(error), error.toJSON()]).toEqual(['{"limit":"5"}', Over.serialize(error)]);
});

describe("a class", () => {
  /** @error("{status}: {message}", alt = "{message}!") */
  class HttpError extends derive(Error).base() {
    constructor(
      readonly status: number,
      message?: string,
      options?: ErrorOptions,
    ) {
      super(message, options);
    }
  }

  test("formats its caller's message, and keeps its cause", () => {
    const error = new HttpError(404, "gone", { cause: full });
    expect([error.message, `${error}`, error.toAltString()]).toEqual(["404: gone", "404: gone", "gone!"]);
    expect([error.cause, HttpError.source(error), JSON.stringify(error)]).toEqual([full, full, '{"status":404}']);
  });

  test("hands the message as given to a subclass's format", () => {
    /** @error("not found: {message}") */
    class NotFound extends derive(Error).base(HttpError) {}
    /** @error("{message}") */
    class Bare extends derive(Error).base() {}
    expect([new NotFound(404, "a").message, new Bare("b").message, `${new Bare()}`]).toEqual(["not found: a", "b", ""]);
  });

  test("has a `cause` only if something supplies one", () => {
    /** @error(transparent) */
    class Wrap extends derive(Error).base() {
      constructor(readonly inner: Error) {
        super();
      }
    }
    expect([new Wrap(full).cause, "cause" in new Wrap(new Error()), Object.keys(new Wrap(full))]).toEqual([
      "quota",
      false,
      ["inner"],
    ]);
  });

  test("still means a variable by `message`, where there is one", () => {
    const message = "outer";
    /** @error("{message}") */
    class Outer extends derive(Error).base() {}
    expect(new Outer("inner").message).toBe(message);
  });

  test("types From by its one field", () => {
    /** @error("wrapped") */
    class Wrap extends derive(Error, From).base() {
      constructor(readonly inner: RangeError & { limit: number }) {
        super();
      }
    }
    /** @error("caused") */
    class Caused extends derive(Error, From).base() {
      constructor(override readonly cause: Error) {
        super();
      }
    }
    const inner = Object.assign(new RangeError("far"), { limit: 1 });
    expect([exact<Wrap>()(Wrap.from(inner)).inner, Caused.from(inner).cause]).toEqual([inner, inner]);
    // @ts-expect-error `message` is not a field
    expect(() => Wrap.from("text")).toThrow(TypeError);
  });
});
