// Classes: extend the call, and the derives become methods.
import { Clone, derive, Display, Eq } from "derive.macro";

/** @display("{amount:.2} {currency}") */
export class Price extends derive(Display, Clone, Eq).base() {
  constructor(
    readonly amount: number,
    readonly currency: "EUR" | "USD",
  ) {
    super();
  }
}

const price = new Price(4.5, "EUR");
console.log(`That will be ${price}.`);
console.log(price.clone().equals(price));
