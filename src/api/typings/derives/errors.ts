import type { AllConstructors, DisplayFunctions } from "../companion";
import type { DataKeys } from "../fields";

export interface ChainFunctions {
  /**
   * The error, then each of its causes in order.
   * @example LoadError.chain(new RangeError("a", { cause: "b" })).length // 2
   */
  chain: (error: unknown) => unknown[];
  /**
   * The texts of the error and its causes, joined by ": ".
   * @example LoadError.report(new Error("a", { cause: "b" })) // "a: b"
   */
  report: (error: unknown) => string;
}

export interface ErrorFunctions<T, X, Made> {
  Error: DisplayFunctions<T> &
    AllConstructors<T, X, Made> & {
      /**
       * The error that caused this one, if any.
       * @example LoadError.source(LoadError.Offline({ source: new RangeError() }))
       */
      source: (error: T) => unknown;
    };
  Chain: ChainFunctions;
}

export type ErrorMethodTable = object;

export interface ErrorStaticTable {
  Chain: ChainFunctions;
}

/** What `super` takes in a class that derives Error. */
export type ErrorArguments = [message?: string, options?: { cause?: unknown }];

/** The keys of an error class's own fields. A `cause` is its own if it has a type, or must be there. */
export type OwnKeys<I> =
  | Exclude<DataKeys<I>, "name" | "message" | "stack" | "cause">
  | (I extends { cause: unknown }
      ? "cause"
      : I extends { cause?: infer Cause }
        ? unknown extends Cause
          ? never
          : "cause"
        : never);

/** An error class without what it inherits from `Error`. If it seems to have no field, that field is `message`. */
export type OwnFields<I extends Error> = Pick<I, ([OwnKeys<I>] extends [never] ? "message" : OwnKeys<I>) & keyof I>;
