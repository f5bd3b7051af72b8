import { brief, caught, type Failure } from "../../../helpers/conversions";
import type { Parsed } from "./patterns";

export function unparsed(name: string, text: unknown, reason: string): Failure {
  return {
    ok: false,
    error: { name: "FromStrError", message: `Cannot parse ${brief(text)} as ${name}: ${reason}`, input: text },
  };
}

/** `expected` lists what could have stood at the furthest index that was reached. */
export function unexpected(name: string, text: string, at: number, expected: Iterable<string>): Failure {
  const labels = Array.from(new Set(expected));
  if (labels.length > 12) labels.push(`${labels.splice(12).length} more`);
  const found = at < text.length ? brief(text.slice(at, at + 20)) : "the end";
  return unparsed(name, text, `expected ${labels.join(" or ")} at index ${at}, but found ${found}`);
}

/** The text was read, and making a value of it threw. */
export function unbuilt(name: string, text: unknown, thrown: unknown): Failure {
  return caught("FromStrError", `Cannot parse ${brief(text)} as ${name}`, text, thrown);
}

export function orThrow(result: Parsed): unknown {
  if (result.ok) return result.value;
  throw "cause" in result.error ? result.error.cause : new SyntaxError(result.error.message);
}

export function orRaise(result: Parsed): unknown {
  if (result.ok) return result.value;
  throw result.error;
}
