import { guarded } from "./debug";
import { display } from "./display";
import { causeOf } from "./errors";
import { isError, isObject, type Callable } from "./kinds";
import { quote } from "./text";
import { isVeiled } from "./veils";

/** What the declared type says of a value that may be plain data: how to print it, its cause, and how to read that. */
type Reader = (value: unknown) => [print: (value: unknown) => string, cause?: unknown, next?: Reader];

interface Link {
  value: unknown;
  print?: (value: unknown) => string;
}

export function links(error: unknown, reader?: Reader): Link[] {
  const found: Link[] = [];
  const seen = new Set<unknown>();
  for (let value = error, read = reader; value !== undefined && value !== null && !seen.has(value);) {
    const declared = read?.(value);
    const isPlain = declared && !isError(value);
    seen.add(value);
    found.push({ value, print: isPlain ? declared[0] : undefined });
    value = isPlain ? declared[1] : causeOf(value);
    read = declared && declared[1] === value ? declared[2] : undefined;
  }
  return found;
}

export function causeChain(error: unknown, reader?: Reader): unknown[] {
  return links(error, reader).map((link) => link.value);
}

function linkText({ value, print }: Link): string {
  if (print) return print(value);
  if (isError(value)) return display(value) || String(value.name);
  return isObject(value) && typeof value.message === "string" ? value.message : display(value);
}

export function causeReport(error: unknown, reader?: Reader): string {
  return links(error, reader).map(linkText).join(": ");
}

/** A heading, the message unless `shown` has it, and the frames of the stack. */
function logEntry(heading: string, error: Error, shown: string): string {
  // The stack has the Display text, so that can stand in for a message that is secret.
  const message = isVeiled(error, "message") ? display(error) : String(error.message);
  const isShown = shown.includes(quote(message)) || shown === message || shown.endsWith(` ${message}`);
  const frames = /\n {4}at [^]*/.exec(error.stack ?? "")?.[0] ?? "";
  return heading + (isShown || !message ? "" : `: ${message}`) + frames;
}

/** The cause of a transparent error is veiled too, but only because one of its fields shows it. */
function hasSecretCause(error: unknown): boolean {
  if (!isObject(error) || !isVeiled(error, "cause")) return false;
  return !Object.keys(error).some((key) => !isVeiled(error, key) && causeOf(error[key]) === error.cause);
}

function isShownIn(text: string, cause: unknown): boolean {
  if (!isObject(cause)) return text.includes(typeof cause === "string" ? quote(cause) : `: ${String(cause)}`);
  if (typeof cause.toDebugString === "function") return text.includes(String((cause.toDebugString as Callable)()));
  return typeof cause.message === "string" && text.includes(quote(cause.message));
}

/** What Node prints for an error that derives Debug: that text, then what it lacks of the error and of each cause. */
export function logged(text: string, error: Error, options?: object, inspect?: Callable): string {
  const chain = causeChain(error);
  const secret = chain.findIndex(hasSecretCause);
  const causes = chain.slice(1, secret < 0 ? undefined : secret + 1);
  const shown = causes.map((cause) => isShownIn(text, cause)).lastIndexOf(true) + 1;
  const entries = causes
    .slice(0, shown)
    .filter(isError)
    .map((cause) => logEntry(cause.name, cause, text));
  if (shown < causes.length) entries.push(guarded(error, () => String(inspect?.(causes[shown], options))));
  const below = entries.map((entry) => `\n  [cause]: ${entry.replace(/\n/g, "\n  ")}`);
  return logEntry(text, error, text) + below.join("");
}
