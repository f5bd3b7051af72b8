import { givenMessage, rebuildMessage } from "../../errors/helpers/errors";
import { addIssue, expectedString, mismatch, under, type Issues, type Key } from "./issues";
import { isJsonObject } from "./objects";
import { readAny } from "./reading";
import { define, type Bag } from "../../../helpers/kinds";

type ErrorState = Partial<AggregateError>;

function builtInError(declared: string, name: string, message: string): Error {
  if (declared === "DOMException") return new DOMException(message, name);
  const className = declared === "Error" ? name : declared;
  if (className === "AggregateError") return new AggregateError([], message);
  const classes = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
  return new (classes.find((each) => each.name === className) ?? Error)(message);
}

/** An object with more than an error's keys is data, which would lose the rest by being revived. */
function looksLikeError(data: unknown): boolean {
  if (!isJsonObject(data) || typeof data.name !== "string" || typeof data.message !== "string") return false;
  const hasErrors = data.name === "AggregateError" && Array.isArray(data.errors);
  return Object.keys(data).every((key) => /^(name|message|cause)$/.test(key) || (hasErrors && key === "errors"));
}

function readCause(data: unknown, issues: Issues, key: Key, depth: number): unknown {
  return (looksLikeError(data) ? readError : readAny)(data, issues, key, depth);
}

/** The `errors` of an AggregateError. */
export function readCauses({ errors }: Bag, issues: Issues, depth: number): unknown[] | undefined {
  if (errors === undefined) return undefined;
  if (!Array.isArray(errors)) return mismatch(issues, "an array", errors, "errors");
  const mark = issues.length;
  const causes = errors.map((each, index) => issues.length - mark < 100 && readCause(each, issues, index, depth + 2));
  return issues.length > mark ? under(issues, mark, "errors") : causes;
}

/** The cause and these texts, which data has from being an error. */
export function readErrorState(data: Bag, issues: Issues, depth: number, texts: string[]): ErrorState {
  const state: Bag = {};
  for (const key of texts)
    state[key] = typeof data[key] === "string" ? data[key] : expectedString(data[key], issues, key);
  state.cause = readCause(data.cause, issues, "cause", depth + 1);
  return state;
}

export function readError(data: unknown, issues: Issues, key?: Key, depth = 0, declared = "Error"): unknown {
  if (!isJsonObject(data)) return mismatch(issues, "an object", data, key);
  if (depth >= 512) return addIssue(issues, "nested more than 512 levels deep", key);
  const mark = issues.length;
  const state = readErrorState(data, issues, depth, ["name", "message"]);
  const isAggregate = declared === "AggregateError" || (state.name === "AggregateError" && Array.isArray(data.errors));
  if (isAggregate) state.errors = readCauses(data, issues, depth);
  if (issues.length > mark) return under(issues, mark, key);
  return withErrorState(builtInError(declared, state.name!, state.message!), state);
}

export function withErrorState(error: Error, state: ErrorState): Error {
  for (const key of ["name", "message", "cause", "errors"] as const) {
    if (state[key] !== undefined && state[key] !== (error as AggregateError)[key])
      define(error, key, state[key], false);
  }
  return error;
}

/** Gives a derived error the message that its original passed to `super`, whatever its constructor made of that. */
export function withGivenMessage(error: Error, message: string): Error {
  if (givenMessage(error) !== message) rebuildMessage(error, error.constructor as ErrorConstructor, message);
  return error;
}
