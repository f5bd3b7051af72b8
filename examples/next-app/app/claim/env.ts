import { derive, FromForm, Validate } from "derive.macro";

/** @serde(rename_all = "SCREAMING_SNAKE_CASE") */
interface Env {
  /** @pattern ^[A-Z]{3}$
   * @default "EUR" */
  claimCurrency: string;
  /** @default "Europe/Oslo" */
  claimTimeZone: string;
}

export const env = derive(FromForm, Validate).for<Env>().fromForm(process.env);
