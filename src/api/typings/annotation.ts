import type { Companion } from "./companion";
import type { DerivesIn, Listable } from "./deriver";

/**
 * The type of `derive(…).for<T, X>()`, for where it must be written out: `Derived<Shape, "Display" | "Eq">`.
 * A derive with type arguments is named by its type, as in `typeof From<number>`.
 */
export type Derived<T, Names extends string | Listable, X = unknown> = Companion<
  Names extends string ? Names : DerivesIn<Names>,
  T,
  X
>;
