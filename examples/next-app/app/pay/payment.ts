import { derive, Deserialize, Match, Serialize } from "derive.macro";

export interface Payment {
  card: string;
  /** @repr(u32) */
  cents: number;
}
export const Payment = derive(Deserialize).for<Payment>();

export type PayError =
  /** @error("the form is not valid") */
  | { kind: "invalid"; fields: string[] }
  /** @error("the card was declined") */
  | { kind: "declined"; until: Date; source: Error };
export const PayError = derive(Error, Match, Serialize, Deserialize).for<PayError>();
