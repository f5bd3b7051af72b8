import { stringCode, type Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
import { unique } from "../../collections";
import type { Variant } from "../../model/shape";
import { derivesError, type Subject } from "../../model/subjects";
import { secretFields } from "../formatting/secrets";
import { sourcesOf } from "./causes";

/** Keeps the secrets of a finished error out of logs, and has its cause printed once. Gives the error. */
export function veiledCode(writer: Writer, subject: Subject, variant: Variant, error: Code): Code {
  const secrets = secretFields(writer, subject, variant);
  const keys = secrets.filter(({ access }) => access === "property").map(({ name }) => name);
  let code = error;
  for (const { field, isForwarded } of derivesError(subject) ? sourcesOf(writer, variant) : []) {
    const isPrinted = field.access === "property";
    // A transparent error's field is printed whole, with the cause in it.
    if (secrets.includes(field) || (isForwarded && isPrinted)) keys.push("cause");
    else if (isPrinted && field.name !== "cause") code = `$veilSource(${code}, ${stringCode(field.name)})`;
  }
  return unique(keys).reduce((inner, key) => `$veil(${inner}, ${stringCode(key)})`, code);
}
