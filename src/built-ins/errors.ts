import { js } from "../code";
import type { BuiltIn } from "./descriptor";

const SUBCLASSES = "EvalError RangeError ReferenceError SyntaxError TypeError URIError";

export const ERRORS: BuiltIn[] = [
  // An error from another realm, as Node's own are under Jest, fails `instanceof`.
  { name: "Error", isError: true, isBase: true, test: (value) => js`$isError(${value})` },
  { name: "AggregateError", isError: true, hasErrorList: true },
  { name: "DOMException", isError: true, takesName: true },
  ...SUBCLASSES.split(" ").map((name) => ({ name, isError: true })),
];
