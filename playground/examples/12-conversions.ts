// Conversions: From picks the variant that can hold a value.
import { derive, From, TryUnwrap } from "derive.macro";

export type Cell =
  | { kind: "number"; value: number }
  | { kind: "text"; value: string }
  /** @from(skip) */
  | { kind: "formula"; value: string };
export const Cell = derive(From, TryUnwrap).for<Cell>();

console.log(Cell.from(12));
console.log(Cell.from("total"));
console.log(Cell.tryUnwrapNumber(Cell.from(12)));
