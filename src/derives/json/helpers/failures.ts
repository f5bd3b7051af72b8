import type { Issue, Reader } from "./issues";
import { validated } from "./results";

interface Failure {
  message: string;
  issues: Issue[];
  fields: Record<string, string[]>;
}

/** A Result whose error also has the messages by the name that an input would have, such as `lines[0].count`. */
export function triedReading(
  name: string,
  type: string,
  read: Reader,
  data: unknown,
): { ok: boolean; value?: unknown; error?: Failure } {
  const { value, issues } = validated(read, data);
  if (!issues) return { ok: true, value };
  const fields: Failure["fields"] = Object.create(null);
  const texts = issues.map(({ path, message }) => {
    const field = path
      .map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step))
      .join("");
    (fields[field] ??= []).push(message);
    return field ? `${field}: ${message}` : message;
  });
  // React sends only ordinary objects from a server action.
  const error = { name, message: `Invalid ${type}: ${texts.join("; ")}`, issues, fields: { ...fields } };
  // `input` is not enumerable, so that neither a log nor JSON shows it.
  return { ok: false, error: Object.defineProperty(error, "input", { value: data }) };
}

export function valueOrThrow({ value, error }: { value?: unknown; error?: Failure }): unknown {
  if (error) throw Object.assign(new TypeError(error.message), { issues: error.issues, fields: error.fields });
  return value;
}
