import { fieldCode } from "../../code/access";
import { assignmentCode } from "../../code/construct";
import type { Code } from "../../code/expressions";
import { Writer } from "../../code/writer";
import type { Field, Variant } from "../../model/shape";

/** A live `{ value }` for a field. */
export function viewCode(writer: Writer, variant: Variant, field: Field): Code {
  return `$view(() => ${fieldCode(writer, variant, field)}, (item) => { ${assignmentCode(writer, variant, { field, code: "item" }, "value")} })`;
}
