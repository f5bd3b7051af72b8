import { js, type Code } from "../../code";
import type { Writer } from "../../emit/code/writer";
import { groupBy } from "../../collections";
import type { Variant } from "../../types/shapes/shape";
import { derivesError, type DeriveInput } from "../../types/inputs/derive-inputs";
import { secrecyOf } from "../formatting/secrets";
import { sourcesOf } from "./causes";

/** A helper that turns a property of an error into a getter, which Node does not print. */
type Redaction = [helper: Code, key: string];

/** What keeps the secrets of an error out of logs, and has its cause printed only once. */
export function redactionsOf(writer: Writer, input: DeriveInput, variant: Variant): Redaction[] {
  const secrecy = new Map(variant.fields.map((field) => [field, secrecyOf(writer, input, variant, field)]));
  const calls: Redaction[] = [];
  for (const { field, isForwarded } of derivesError(input) ? sourcesOf(writer, variant) : []) {
    const isPrinted = field.access === "property";
    const when = secrecy.get(field);
    // A transparent error's field is printed whole, with the cause in it.
    if (when === "always" || (isForwarded && (isPrinted || when))) calls.push([js`$redact`, "cause"]);
    else if (isPrinted && field.name !== "cause") calls.push([js`$redactSource`, field.name]);
    else if (when) calls.push([js`$redactPlain`, "cause"]);
  }
  for (const [{ access, name, optional, isPartial }, when] of secrecy) {
    if (!when || access !== "property") continue;
    // Members that share a tag are saved apart by which keys they have.
    const mayComeLater = variant.class !== undefined || (optional && !isPartial);
    calls.push([when === "ifPlain" ? js`$redactPlain` : mayComeLater ? js`$redactOptional` : js`$redact`, name]);
  }
  return [...groupBy(calls, ([helper, key]) => `${helper.text} ${key}`).values()].map(([first]) => first);
}

/** Applies them to a finished error, and gives that error. */
export function redactedCode(redactions: readonly Redaction[], error: Code): Code {
  return redactions.reduce((inner, [helper, key]) => js`${helper}(${inner}, ${key})`, error);
}
