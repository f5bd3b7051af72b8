import { describe, expect, test } from "@jest/globals";
import { derive, Deserialize, Serialize, type Json } from "derive.macro";
import { issuesOf, roundTrip } from "../json/expectations";
import { exact } from "../support/exact";

const sent = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

describe("a class", () => {
  class Account extends derive(Serialize, Deserialize).base() {
    #balance: bigint;
    /** @serde(default) */
    tier = "basic";
    constructor(
      readonly owner: string,
      balance: bigint,
    ) {
      super();
      if (balance < 0n) throw new RangeError("it is overdrawn");
      this.#balance = balance;
    }
    get balance() {
      return this.#balance;
    }
  }

  test("is built by its constructor, with its private fields and initialisers", () => {
    const account = exact<Account>()(Account.deserialize({ owner: "ada", balance: "5" }));
    expect([account instanceof Account, account.balance, account.tier]).toEqual([true, 5n, "basic"]);
    expect(exact<Json>()(account.toJSON())).toEqual({ owner: "ada", balance: "5", tier: "basic" });
  });

  test("has what its constructor throws as an issue at its path", () => {
    const data = { all: [{ owner: "ada", balance: "-1" }] };
    expect(issuesOf(derive(Deserialize).for<{ all: Account[] }>(), data)).toEqual(["all.0: it is overdrawn"]);
  });

  test("builds the subclass that it is asked through, and works as a callback", () => {
    class Savings extends Account {}
    const data = { owner: "ada", balance: 1 };
    expect(exact<Savings>()(Savings.deserialize(data))).toBeInstanceOf(Savings);
    expect([data].map(Account.deserialize, Account)[0]).toBeInstanceOf(Account);
  });

  test("is carried by the members that it has by hand", () => {
    class Cents {
      constructor(readonly count: number) {}
      toJSON() {
        return this.count / 100;
      }
      static deserialize(data: unknown) {
        return new Cents(Number(data) * 100);
      }
    }
    roundTrip(derive(Serialize, Deserialize).for<{ price: Cents }>(), { price: new Cents(150) }, { price: 1.5 });
  });
});

describe("an error", () => {
  test("of a companion comes back with its class, message and causes", () => {
    /** @error("late by {days}") */
    type Late = { days: bigint };
    const Late = derive(Error, Serialize, Deserialize).for<Late>();
    type Failure = /** @error("unpaid") */ { kind: "unpaid"; source: Late } | /** @error("lost") */ { kind: "lost" };
    const Failure = derive(Error, Serialize, Deserialize).for<Failure>();
    const data = sent(Failure.Unpaid({ source: Late.new({ days: 2n }) }));
    expect(data).toEqual({ kind: "unpaid", source: { days: "2" } });
    const back = Failure.deserialize(data);
    expect([back instanceof Failure, back.message, back.cause instanceof Late]).toEqual([true, "unpaid", true]);
  });

  test("that is not derived has a name, message and cause, and no stack", () => {
    const Holder = derive(Serialize, Deserialize).for<{ error: Error }>();
    const cause = Object.assign(new Error("inner", { cause: 7 }), { name: "Custom" });
    const json = Holder.serialize({ error: new TypeError("outer", { cause }) });
    expect(json).toEqual({
      error: { name: "TypeError", message: "outer", cause: { name: "Custom", message: "inner", cause: 7 } },
    });
    const { error } = Holder.deserialize(json);
    expect([error instanceof TypeError, String(error.cause)]).toEqual([true, "Custom: inner"]);
  });

  /** @error("{message} ({status})") */
  class ApiError extends derive(Error, Serialize, Deserialize).base() {
    constructor(
      readonly status: number,
      message?: string,
      options?: ErrorOptions,
    ) {
      super(message, options);
    }
  }

  test("keeps the message and cause that it passed to super", () => {
    const data = sent(new ApiError(502, "bad gateway", { cause: new RangeError("slow") }));
    expect(data).toEqual({ status: 502, message: "bad gateway", cause: { name: "RangeError", message: "slow" } });
    const back = ApiError.deserialize(data);
    expect([back.stack?.split("\n")[0], back.cause instanceof RangeError]).toEqual([
      "ApiError: bad gateway (502)",
      true,
    ]);
  });

  test("keeps them with no constructor, or one that changes them", () => {
    /** @error("{message}") */
    class Bare extends derive(Error, Serialize, Deserialize).base() {}
    /** @error("{message}!") */
    class Missing extends derive(Error, Serialize, Deserialize).base() {
      constructor(what: string, cause: unknown) {
        super(`no ${what}`, { cause });
      }
    }
    const back = [
      Bare.deserialize(sent(new Bare("boom", { cause: 1 }))),
      Missing.deserialize(sent(new Missing("key", 2))),
    ];
    expect(back.map(({ message, cause }) => [message, cause])).toEqual([
      ["boom", 1],
      ["no key!", 2],
    ]);
  });

  test("with no format has a message only if it was given one", () => {
    class Plain extends derive(Error, Serialize, Deserialize).base() {
      code = 1;
    }
    const errors = [new Plain("boom"), new Plain()];
    expect(errors.map(sent)).toEqual([{ message: "boom", code: 1 }, { code: 1 }]);
    expect(errors.map((each) => Plain.deserialize(sent(each)).message)).toEqual(errors.map(({ message }) => message));
  });

  test("has only its fields where they decide its message and cause", () => {
    /** @error("no user {id}") */
    class NoUser extends derive(Error, Serialize, Deserialize).base(ApiError) {
      constructor(readonly id: number) {
        super(404);
      }
    }
    /** @error("failed") */
    class Failed extends derive(Error, Serialize).base() {
      constructor(
        /** @serde(skip) */ readonly source: TypeError,
        options?: ErrorOptions,
      ) {
        super("", options);
      }
    }
    expect([sent(new NoUser(7)), sent(new Failed(new TypeError("secret")))]).toEqual([{ status: 404, id: 7 }, {}]);
    expect(NoUser.deserialize({ status: 404, id: 7 }).message).toBe("no user 7");
  });

  test("of a class that does not derive Error has its fields beside its state", () => {
    class HttpError extends RangeError {
      constructor(readonly status: number) {
        super(`status ${status}`);
      }
    }
    const Reply = derive(Serialize, Deserialize).for<HttpError>();
    const json = { name: "RangeError", message: "changed", status: 404 };
    expect(Reply.deserialize(json)).toBeInstanceOf(HttpError);
    expect(Reply.serialize(Reply.deserialize(json))).toEqual(json);
  });
});
