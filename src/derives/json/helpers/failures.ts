import { under, type Issue, type Key, type Reader } from "./issues";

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
  input = data,
): { ok: boolean; value?: unknown; error?: Failure } {
  const issues: Issue[] = [];
  const value = read(data, issues, undefined, 0);
  if (!issues.length) return { ok: true, value };
  const fields: Failure["fields"] = Object.create(null);
  const texts = issues.map(({ path, message }) => {
    const field = path
      .reverse()
      .map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step))
      .join("");
    (fields[field] ??= []).push(message);
    return field ? `${field}: ${message}` : message;
  });
  // React sends only ordinary objects from a server action.
  const error = { name, message: `Invalid ${type}: ${texts.join("; ")}`, issues, fields: { ...fields } };
  // `input` is not enumerable, so that neither a log nor JSON shows it.
  return { ok: false, error: Object.defineProperty(error, "input", { value: input }) };
}

export function valueOrThrow({ value, error }: { value?: unknown; error?: Failure }): unknown {
  if (error) throw Object.assign(new TypeError(error.message), { issues: error.issues, fields: error.fields });
  return value;
}

/** Holds a parsed value to its constraints. The message does not quote the text, as that of other failures does. */
export function checkedParse(
  type: string,
  text: unknown,
  parsed: { ok: boolean; value?: unknown },
  read: Reader,
): unknown {
  const result = parsed.ok && triedReading("FromStrError", type, read, parsed.value, text);
  return result && !result.ok ? result : parsed;
}

/** Takes over the issues of a parsed value that breaks a constraint. False if the text was refused for another reason. */
export function adoptIssues(error: Partial<Failure> | undefined, issues: Issue[], key: Key): boolean {
  if (!error?.fields || !error.issues) return false;
  const mark = issues.length;
  for (const issue of error.issues) issues.push({ ...issue, path: [] });
  under(issues, mark, key);
  return true;
}
