import { stringCode, type Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
import { groupBy } from "../../collections";
import type { Variant } from "../../model/shape";
import { derivesError, type Subject } from "../../model/subjects";
import { secrecyOf } from "../formatting/secrets";
import { sourcesOf } from "./causes";

/** Keeps the secrets of a finished error out of logs, and has its cause printed once. Gives the error. */
export function veiledCode(writer: Writer, subject: Subject, variant: Variant, error: Code): Code {
  const secrecy = new Map(variant.fields.map((field) => [field, secrecyOf(writer, subject, variant, field)]));
  const calls: string[][] = [];
  for (const { field, isForwarded } of derivesError(subject) ? sourcesOf(writer, variant) : []) {
    const isPrinted = field.access === "property";
    const when = secrecy.get(field);
    // A transparent error's field is printed whole, with the cause in it.
    if (when === "always" || (isForwarded && (isPrinted || when))) calls.push(["$veil", "cause"]);
    else if (isPrinted && field.name !== "cause") calls.push(["$veilSource", field.name]);
    else if (when) calls.push(["$veilPlain", "cause"]);
  }
  for (const [{ access, name, optional, isPartial }, when] of secrecy) {
    if (!when || access !== "property") continue;
    // Members that share a tag are told apart by which keys they have.
    const mayComeLater = variant.class !== undefined || (optional && !isPartial);
    calls.push([when === "ifPlain" ? "$veilPlain" : mayComeLater ? "$veilOptional" : "$veil", name]);
  }
  return [...groupBy(calls, String).values()].reduce(
    (inner, [[helper, key]]) => `${helper}(${inner}, ${stringCode(key!)})`,
    error,
  );
}
