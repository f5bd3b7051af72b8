import type { BuiltIn } from "./descriptor";

const SUBCLASSES = "AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError DOMException";

export const ERRORS: BuiltIn[] = [
  // An error from another realm, as Node's own are under Jest, fails `instanceof`.
  { name: "Error", isError: true, test: (value) => `$isError(${value})` },
  ...SUBCLASSES.split(" ").map((name) => ({ name, isError: true })),
];
