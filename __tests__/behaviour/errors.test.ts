import { inspect, types } from "node:util";
import { describe, expect, jest, test } from "@jest/globals";
import { Clone, Debug, derive, Eq, Error, format, From, FromStr, IsVariant } from "derive.macro";
import { exact } from "../support/exact";

/** @display(doc_comments) */
type FetchError =
  /** no answer after {seconds}s */
  | { kind: "timeout"; seconds: number }
  /** the connection failed */
  | { kind: "network"; /** @from */ reason: Error; host?: string }
  /** cancelled */
  | { kind: "cancelled" };
const FetchError = derive(Error, From, IsVariant, Clone, Eq).for<FetchError>();

const lines = (error: Error) => error.stack!.split("\n");
const placeOf = (error: Error) => /[\w.]+:\d+(?=:)/.exec(lines(error)[1])![0];

describe("a union", () => {
  test("builds real errors that carry the variant", () => {
    const error = FetchError.Timeout({ seconds: 3 });
    expect([types.isNativeError(error), error.name, error.message, `${error}`, error.seconds]).toEqual([
      true,
      "FetchError",
      "no answer after 3s",
      "no answer after 3s",
      3,
    ]);
    expect(JSON.stringify(error)).toBe('{"kind":"timeout","seconds":3}');
    expect(inspect(error)).toMatch(
      /^FetchError: no answer after 3s\n {4}at [^]* \{\n {2}kind: 'timeout',\n {2}seconds: 3\n\}$/,
    );
  });

  test("starts the stack at the caller", () => {
    const { Cancelled, from } = FetchError;
    const [here, made, converted] = [new Error(), Cancelled(), from(new Error("reset"))];
    expect([lines(made)[0], placeOf(made), placeOf(converted)]).toEqual([
      "FetchError: cancelled",
      placeOf(here),
      placeOf(here),
    ]);
  });

  test("captures the stack once, and leaves the limit as it was", () => {
    const limit = Error.stackTraceLimit;
    const capture = jest.spyOn(globalThis.Error, "captureStackTrace");
    FetchError.Cancelled();
    expect([capture.mock.calls.length, Error.stackTraceLimit]).toEqual([1, limit]);
    capture.mockRestore();
  });

  test("is tested and narrowed by instanceof", () => {
    const caught: unknown = FetchError.Timeout({ seconds: 1 });
    expect(caught instanceof FetchError && caught.kind === "timeout" && exact<number>()(caught.seconds)).toBe(1);
    expect([new Error() instanceof FetchError, { kind: "cancelled" } instanceof FetchError]).toEqual([false, false]);
    expect(
      [FetchError.from(new Error("a"))]
        .filter(FetchError.isNetwork)
        .map(({ reason, stack }) => reason.message + typeof stack),
    ).toEqual(["astring"]);
  });

  test("suits toThrow", () => {
    const fail = () => {
      throw FetchError.Cancelled();
    };
    expect(fail).toThrow(FetchError);
    expect(fail).toThrow("cancelled");
  });

  test("stays an error when copied", () => {
    const error = FetchError.from(new RangeError("far"));
    const copy = FetchError.clone(error);
    expect([copy instanceof FetchError, copy !== error, FetchError.equals(copy, error), format("{}", copy)]).toEqual([
      true,
      true,
      true,
      "the connection failed",
    ]);
  });

  test("keeps fields called name, message and stack", () => {
    /** @error("{name}: {message}") */
    type Remote = { name: string; message: string; stack: number };
    const error = derive(Error).for<Remote>().new({ name: "n", message: "m", stack: 1 }) as object;
    expect([String(error), JSON.stringify(error)]).toEqual(["n: m", '{"name":"n","message":"m","stack":1}']);
  });

  test("a lone tagged object is a union of one", () => {
    /** @error("cannot write") */
    type DiskError = { kind: "write"; source: Error };
    const DiskError = derive(Error, From).for<DiskError>();
    const source = new Error("full");
    expect([DiskError.Write({ source }).cause, DiskError.from(source).kind]).toEqual([source, "write"]);
  });

  test("can be parsed into being", () => {
    /** @error("exit {code}") */
    type Exit = { code: number };
    const error = derive(Error, FromStr).for<Exit>().parse("exit 2");
    expect([error.code, lines(error)[0], lines(error).length > 1]).toEqual([2, "Exit: exit 2", true]);
  });
});

describe("the cause", () => {
  const root = new Error("root");

  test("is the marked field, or one named for it, or an only error", () => {
    /** @error("failed") */
    type Job =
      | { kind: "marked"; /** @source */ why: string; source: Error }
      | { kind: "named"; cause: unknown; id: number }
      | { kind: "only"; inner: FetchError }
      | { kind: "text"; source: string }
      | { kind: "refused"; /** @error(ignore) */ inner: Error };
    const Job = derive(Error).for<Job>();
    const inner = FetchError.Cancelled();
    const jobs = [
      Job.Marked({ why: "w", source: root }),
      Job.Named({ cause: root, id: 1 }),
      Job.Only({ inner }),
      Job.Text({ source: "s" }),
      Job.Refused({ inner }),
    ];
    expect(jobs.map((job) => job.cause)).toEqual(["w", root, inner, undefined, undefined]);
    expect(jobs.map(Job.source)).toEqual(jobs.map((job) => job.cause));
  });

  test("is not an enumerable property, and is absent with its field", () => {
    /** @error("failed") */
    type Retry = { source?: Error };
    const Retry = derive(Error).for<Retry>();
    expect([Object.keys(Retry.new({ source: root })), "cause" in Retry.new()]).toEqual([["source"], false]);
  });

  test("is forwarded with the text by transparent", () => {
    type App = /** @error(transparent) */ { kind: "fetch"; inner: FetchError } | { kind: "quit" };
    const error = derive(Error, From).for<App>().from(FetchError.from(root));
    expect([error.name, error.message, error.cause]).toEqual(["App", "the connection failed", root]);
  });

  test("a backtrace field supplies the frames", () => {
    /** @error("worker died") */
    type Crash = { backtrace: string };
    expect(derive(Error).for<Crash>().new({ backtrace: "Error: x\n    at work (a.js:1:1)" }).stack).toBe(
      "Crash: worker died\n    at work (a.js:1:1)",
    );
  });
});

describe("a class", () => {
  /** @error("{path} is locked by {owner}") */
  class LockError extends derive(Error).base() {
    owner = "nobody";
    constructor(
      readonly path: string,
      readonly source?: Error,
    ) {
      super();
    }
  }

  test("has its message once its initialisers have run", () => {
    const source = new Error("busy");
    const [here, error] = [new Error(), new LockError("a", source)];
    expect([types.isNativeError(error), error.message, error.cause, LockError.source(error)]).toEqual([
      true,
      "a is locked by nobody",
      source,
      source,
    ]);
    expect([lines(error)[0], placeOf(error)]).toEqual(["LockError: a is locked by nobody", placeOf(here)]);
    expect(Object.keys(new LockError("a")).sort()).toEqual(["owner", "path", "source"]);
  });

  test("may have subclasses, derived or not", () => {
    class Plain extends LockError {}
    /** @error("{path} has been locked for {hours}h") */
    class Stale extends derive(Error).base(LockError) {
      hours = 9;
    }
    const [plain, stale] = [new Plain("a"), new Stale("b")];
    expect([lines(plain)[0], lines(stale)[0], stale instanceof LockError]).toEqual([
      "LockError: a is locked by nobody",
      "Stale: b has been locked for 9h",
      true,
    ]);
  });

  test("may extend a built-in error, and return early from its constructor", () => {
    /** @error("{index} is out of bounds") */
    @derive(Error)
    class Bounds extends RangeError {
      index = 0;
      constructor(index: number) {
        super();
        if (index < 0) return;
        this.index = index;
      }
    }
    expect([new Bounds(4).message, new Bounds(-1).message, new Bounds(1) instanceof RangeError]).toEqual([
      "4 is out of bounds",
      "0 is out of bounds",
      true,
    ]);
  });

  test("keeps a field called message, and under Debug prints with its frames", () => {
    /** @error("server: {message}") */
    class Server extends derive(Error, Debug).base() {
      constructor(override readonly message: string) {
        super();
      }
    }
    const error = new Server("down");
    expect([error.message, String(error), lines(error)[0]]).toEqual(["down", "server: down", "Server: server: down"]);
    expect(inspect(error)).toMatch(/^Server \{ message: "down" \}\n {4}at /);
  });
});
