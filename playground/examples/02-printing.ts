// Printing: Display makes text for people, and Debug makes text for logs.
import { Debug, derive, Display, format } from "derive.macro";

/** @display("{item:.<12}{:>7.2}", cents / 100) */
export type Line = {
  item: string;
  cents: number;
  /** @debug(skip) */
  cardNumber: string;
};
export const Line = derive(Display, Debug).for<Line>();

const tea = { item: "tea", cents: 350, cardNumber: "4242" };
console.log(Line.display(tea));
console.log(Line.display({ ...tea, item: "teapot", cents: 2400 }));
console.log(Line.debug(tea));
console.log(format("{:#06x} is {0:b} in binary", 42));
