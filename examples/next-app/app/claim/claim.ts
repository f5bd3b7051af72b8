import { derive, FromForm, Validate } from "derive.macro";

export interface Claim {
  /** @format email Enter an e-mail address */
  email: string;
  category: "travel" | "meals" | "equipment";
  /** @validate((day) => day <= new Date(), "This day is yet to come") */
  day: Date;
  /** @minItems 1 */
  lines: {
    /** @minLength 2 Say what you bought */
    item: string;
    /** @exclusiveMinimum 0 Enter an amount above zero @multipleOf 0.01 Use at most two decimals */
    amount: number;
  }[];
  /** @validate((file) => file.size <= 500_000, "The file is over 500 kB") */
  receipt: File;
  urgent: boolean;
}
export const Claim = derive(FromForm, Validate).for<Claim>();

export interface Query {
  /** @integer @minimum 1 @maximum 10 @default 2 */
  lines: number;
  category?: Claim["category"];
}
export const Query = derive(FromForm, Validate).for<Query>();
