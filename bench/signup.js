/** The type of a sign-up form with eight constraints. */
const SIGNUP = `{
  /** @minLength 2 @maxLength 50 */ name: string;
  /** @format email */ email: string;
  /** @minLength 8 @pattern \\d */ password: string;
  /** @integer @minimum 18 @maximum 120 */ age: number;
  terms: boolean;
}`;

module.exports = { SIGNUP };
