import { Add, Clone, Debug, Default, derive, Display, Eq, Error, From, FromStr, Into, Sum } from "derive.macro";

/** @display("${cents}") */
export interface Money {
  /** @from @into */
  cents: number;
  /** @debug(skip) @eq(skip) @add(skip) */
  ledger?: string;
}
export const Money = derive(
  Display,
  Debug,
  Add,
  Sum,
  Eq,
  Clone,
  Default,
  FromStr,
  From<number>,
  Into<number>,
).for<Money>();

export class Account extends derive(Debug, Eq, Clone).base() {
  #id: number;
  constructor(id: number) {
    super();
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

/** @error("bank: {_name}") */
export type BankError = { kind: "closed" } | { kind: "frozen" };
export const BankError = derive(Error).for<BankError>();
