import { stringCode, type Code } from "../emit/code";
import { takesValue, type Member } from "../emit/member";
import type { Writer } from "../emit/writer";
import { checkForeign } from "../foreign/check";
import type { Field } from "../model/shape";
import type { Job } from "../model/subjects";
import { unfold } from "../model/unfold";

/** A call to the member that a field's own type derives, in this file or through `@with`. */
export function delegate(
  writer: Writer,
  { derive }: Pick<Job, "derive">,
  field: Field,
  memberOf: (job: Job) => Member,
  name: string,
  args: readonly Code[],
): Code | undefined {
  if (field.optional) return undefined;
  const type = unfold(field.declared);
  if (type.kind === "with") return `$callDerived(${[writer.outer(type.owner), stringCode(name), ...args].join(", ")})`;
  if (type.kind === "unknown") checkForeign(writer, type, derive, field.span);
  if (field.access === "self") return undefined;
  const own = writer.jobFor(field.declared, derive);
  const job = own ?? writer.file.subjects.inherited(field.declared, [derive]);
  const member = job && memberOf(job);
  return member && (own || takesValue(member)) ? writer.call(job, member, args) : undefined;
}
