import { stringCode, type Code } from "../../code/expressions";
import { takesValue, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import type { Field } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { unfold } from "../../model/unfold";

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
  const declared = writer.follow(field.declared, derive, field.span);
  const type = unfold(declared);
  if (type.kind === "with") return `$callDerived(${[writer.outer(type.owner), stringCode(name), ...args].join(", ")})`;
  if (field.access === "self") return undefined;
  const own = writer.jobFor(declared, derive);
  const job = own ?? writer.model.subjects.inherited(declared, [derive]);
  const member = job && memberOf(job);
  return member && (own || takesValue(member)) ? writer.call(job, member, args) : undefined;
}
