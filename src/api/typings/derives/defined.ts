import type { ClassOf } from "../classes";

/** The members that a user's derive declares, with `T` as their `this["Type"]`. */
export type DefinedFunctions<Members, T> = {
  [K in keyof Members as Exclude<K, "Type">]: (Members & { Type: T })[K];
};

declare const derivedType: unique symbol;
/** Stands for the derived type, to find the members that take one first. */
export type Placeholder = { [derivedType]: true };

export type MethodNames<Members> = keyof {
  [
    K in keyof Members as (Members & { Type: Placeholder })[K] extends (...args: infer Args) => unknown
      ? [Args[0], Placeholder] extends [Placeholder, Args[0]]
        ? K
        : never
      : never
  ]: true;
};

export type MemberAt<Members, T, K extends keyof Members> = (Members & { Type: T })[K];
export type ArgumentsOf<F> = F extends (...args: infer Args) => unknown ? Args : never;
export type LaterArgumentsOf<F> = F extends (first: never, ...args: infer Args) => unknown ? Args : never;
export type ResultOf<F> = F extends (...args: never) => infer Result ? Result : never;

export type DefinedMethods<Members> = string extends keyof Members
  ? Members
  : {
      [K in MethodNames<Members> & keyof Members]: <Self>(
        this: Self,
        ...args: LaterArgumentsOf<MemberAt<Members, NoInfer<Self>, K>>
      ) => ResultOf<MemberAt<Members, Self, K>>;
    };

export type DefinedStatics<Members> = string extends keyof Members
  ? Members
  : {
      readonly [K in Exclude<keyof Members, MethodNames<Members> | "Type">]: Members[K] extends (
        ...args: never
      ) => unknown
        ? <I>(
            this: ClassOf<I>,
            ...args: ArgumentsOf<MemberAt<Members, NoInfer<I>, K>>
          ) => ResultOf<MemberAt<Members, I, K>>
        : Members[K];
    };
