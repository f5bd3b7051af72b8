import { guarded } from "../../debug/helpers/debug";
import { display, ownText } from "../../formatting/helpers/display";
import { causeOf } from "./errors";
import { isEnumerable, isError, isObject, type Callable } from "../../../helpers/kinds";
import { quote } from "../../../helpers/text";
import { isRedacted } from "./redaction";

/** What the declared type says of a value that may be plain data: how to print it, its cause, and how to read that. */
type Reader = (value: unknown) => [print: (value: unknown) => string, cause?: unknown, next?: Reader];

interface Link {
  value: unknown;
  print?: (value: unknown) => string;
}

export function links(error: unknown, reader?: Reader): Link[] {
  const found: Link[] = [];
  const seen = new Set<unknown>();
  let [value, read] = [error, reader];
  do {
    const declared = read?.(value);
    const isPlain = declared && !isError(value);
    seen.add(value);
    found.push({ value, print: isPlain ? declared[0] : undefined });
    value = isPlain ? declared[1] : causeOf(value);
    read = declared && declared[1] === value ? declared[2] : undefined;
  } while (value !== undefined && value !== null && !seen.has(value));
  return found;
}

export function causeChain(error: unknown, reader?: Reader): unknown[] {
  return links(error, reader).map((link) => link.value);
}

/** The `message` of a derived error is its Display text until someone sets another, unless it is one of its fields. */
function errorText(error: Error): string {
  const isDerived = "toAltString" in error && "source" in error.constructor;
  return (isDerived && !isEnumerable(error, "message") ? String(error.message) : display(error)) || String(error.name);
}

/** With its declaration out of sight, nothing tells which fields of a secret may be shown. */
function linkText({ value, print }: Link, isSecret: boolean): string {
  if (print) return print(value);
  if (isError(value)) return errorText(value);
  if (isSecret) return (isObject(value) && !Array.isArray(value) && ownText(value)) || "..";
  return isObject(value) && typeof value.message === "string" ? value.message : display(value);
}

export function causeReport(error: unknown, reader?: Reader): string {
  let isSecret = false;
  const texts = links(error, reader).map((link) => {
    const text = linkText(link, isSecret);
    if (isError(link.value)) isSecret = hasSecretCause(link.value);
    return text;
  });
  return texts.join(": ");
}

/** A heading, the message unless `shown` has it, and the frames of the stack. */
function logEntry(heading: string, error: Error, shown: string): string {
  // The stack has the Display text, so that can stand in for a message that is secret.
  const message = isRedacted(error, "message") ? display(error) : String(error.message);
  const isShown = shown.includes(quote(message)) || shown === message || shown.endsWith(` ${message}`);
  const frames = /\n {4}at [^]*/.exec(error.stack ?? "")?.[0] ?? "";
  return heading + (isShown || !message ? "" : `: ${message}`) + frames;
}

/** The cause of a transparent error is redacted too, but only because one of its fields shows it. */
function hasSecretCause(error: unknown, outer: unknown[] = []): boolean {
  if (!isObject(error) || !isRedacted(error, "cause")) return false;
  const showsIt = (held: unknown): boolean =>
    causeOf(held) === error.cause && !outer.includes(held) && !hasSecretCause(held, [...outer, error]);
  return !Object.keys(error).some((key) => !isRedacted(error, key) && showsIt(error[key]));
}

function isShownIn(text: string, cause: unknown): boolean {
  if (!isObject(cause)) return text.includes(typeof cause === "string" ? quote(cause) : `: ${String(cause)}`);
  if (typeof cause.toDebugString === "function") return text.includes(String((cause.toDebugString as Callable)()));
  return typeof cause.message === "string" && text.includes(quote(cause.message));
}

/** What Node prints for an error that derives Debug: that text, then what it lacks of the error and of each cause. */
export function logged(text: string, error: Error, options?: object, inspect?: Callable): string {
  const chain = causeChain(error);
  const secret = chain.findIndex((each) => hasSecretCause(each));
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
