import { givenMessage, retell } from "./errors";
import { addIssue, mismatch, under, type Issues, type Key } from "./json-issues";
import { isJsonObject, readAny, readString } from "./json-reading";
import { define, type Bag } from "./kinds";

type ErrorState = Partial<Error>;

function builtInError(declared: string, name: string, message: string): Error {
  if (declared === "DOMException") return new DOMException(message, name);
  const wanted = declared === "Error" ? name : declared;
  if (wanted === "AggregateError") return new AggregateError([], message);
  const classes = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
  return new (classes.find((each) => each.name === wanted) ?? Error)(message);
}

/** An object with more than an error's keys is data, which would lose the rest by being revived. */
function spellsError(data: unknown): boolean {
  if (!isJsonObject(data) || typeof data.name !== "string" || typeof data.message !== "string") return false;
  return Object.keys(data).every((key) => key === "name" || key === "message" || key === "cause");
}

/** The cause and these texts, which data has from being an error. */
export function readErrorState(data: Bag, issues: Issues, depth: number, texts: string[]): ErrorState {
  const state: Bag = {};
  for (const key of texts) state[key] = readString(data[key], issues, key);
  state.cause = (spellsError(data.cause) ? readError : readAny)(data.cause, issues, "cause", depth + 1);
  return state;
}

export function readError(data: unknown, issues: Issues, key?: Key, depth = 0, declared = "Error"): unknown {
  if (!isJsonObject(data)) return mismatch(issues, "an object", data, key);
  if (depth >= 512) return addIssue(issues, "nested more than 512 levels deep", key);
  const mark = issues.length;
  const state = readErrorState(data, issues, depth, ["name", "message"]);
  if (issues.length > mark) return under(issues, mark, key);
  return withErrorState(builtInError(declared, state.name!, state.message!), state);
}

export function withErrorState(error: Error, state: ErrorState): Error {
  for (const key of ["name", "message", "cause"] as const) {
    if (state[key] !== undefined && state[key] !== error[key]) define(error, key, state[key], false);
  }
  return error;
}

/** Gives a derived error the message that its original passed to `super`, whatever its constructor made of that. */
export function withGivenMessage(error: Error, message: string): Error {
  if (givenMessage(error) !== message) retell(error, error.constructor as ErrorConstructor, message);
  return error;
}
