import { derive, Display, Match } from "derive.macro";

export type Order =
  /** @display("{items} items in the basket") */
  | { state: "open"; items: number }
  /** @display("paid {total:.2}") */
  | { state: "paid"; total: number };

export const Order = derive(Display, Match).for<Order>();
