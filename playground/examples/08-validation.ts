// Validation: put rules on the fields, and check any value against the type.
import { derive, Validate } from "derive.macro";

export interface Signup {
  /** @format email */
  email: string;
  /** @minLength 8 Use at least 8 characters */
  password: string;
  /** @integer @minimum 13 */
  age?: number;
}
export const Signup = derive(Validate).for<Signup>();

console.log(Signup.is({ email: "ada@example.com", password: "correct horse" }));

const result = Signup.tryValidate({ email: "ada", password: "horse", age: 9 });
if (!result.ok) {
  for (const { path, message } of result.error.issues) console.log(path, message);
}
