import type { Issue, Issues, Reader } from "./issues";
import { withInner } from "../../../helpers/companions";

function outermostFirst(issues: Issues): Issue[] {
  for (const { path } of issues) path.reverse();
  return issues;
}

export function validated(read: Reader, data: unknown): { value?: unknown; issues?: Issue[] } {
  const issues: Issues = [];
  const value = read(data, issues, undefined, 0);
  return issues.length ? { issues: outermostFirst(issues) } : { value };
}

/** A path as it would be written in code, such as `lines[0].count`. */
export function pathText(path: Issue["path"]): string {
  const stepText = (step: string | number, index: number): string =>
    /^[a-z_$][\w$]*$/i.test(step as string) ? (index ? "." : "") + step : `[${JSON.stringify(step)}]`;
  return path.map(stepText).join("");
}

/** Of a very long path, the message has only the end. */
export function issuesText(type: string, issues: Issue[]): string {
  const issueText = ({ path, message }: Issue): string =>
    path.length ? `${path.length > 32 ? "…" : ""}${pathText(path.slice(-32))}: ${message}` : message;
  return `Invalid ${type}: ${issues.map(issueText).join("; ")}`;
}

/** Gives an error an `input` that can be read and compared, but that neither a log nor its JSON shows. */
export function withHiddenInput(error: object, input: unknown): object {
  return Object.defineProperties(error, {
    input: { get: () => input, set: (other: unknown) => (input = other), enumerable: true, configurable: true },
    toJSON: { value: () => ({ ...error, input: undefined }) },
  });
}

/** It does not call `validated`, whose result would be one more object for each valid value. */
export function deserialized(type: string, read: Reader, data: unknown): unknown {
  const issues: Issues = [];
  const value = read(data, issues, undefined, 0);
  if (issues.length) throw Object.assign(new TypeError(issuesText(type, outermostFirst(issues))), { issues });
  return value;
}

export function triedDeserializing(type: string, read: Reader, data: unknown): unknown {
  const { value, issues } = validated(read, data);
  if (!issues) return { ok: true, value };
  const error = { name: "DeserializeError", message: issuesText(type, issues), issues };
  return { ok: false, error: withHiddenInput(error, data) };
}

export function standardSchema(read: Reader): object {
  return { version: 1, vendor: "derive-macro", validate: (data: unknown) => validated(read, data) };
}

/** The companion of a type that lists Deserialize alone. */
export function deserializer(type: string, read: Reader): object {
  return {
    deserialize: withInner((data: unknown) => deserialized(type, read, data), read),
    tryDeserialize: (data: unknown) => triedDeserializing(type, read, data),
    "~standard": standardSchema(read),
  };
}
