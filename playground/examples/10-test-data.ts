// Test data: Arbitrary makes up values that fit the type. A seed always gives the same one.
import { Arbitrary, derive, Validate } from "derive.macro";

export interface User {
  /** @format email */
  email: string;
  /** @integer @minimum 18 @maximum 99 */
  age: number;
  role: "admin" | "member" | "guest";
}
export const User = derive(Arbitrary, Validate).for<User>();

for (const seed of [1, 2, 3]) console.log(User.arbitrary(seed));
console.log(User.arbitrary(1, { role: "admin" }));
