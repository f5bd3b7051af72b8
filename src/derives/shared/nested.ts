import { js, valueCode, type Code } from "../../code";
import { takesValue, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import type { Field } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { unfold } from "../../types/model/unfold";

/** A call to the member that a field's own type derives, in this file or through `@with`. */
export function delegate(
  writer: Writer,
  { derive }: Pick<Invocation, "derive">,
  field: Field,
  memberOf: (invocation: Invocation) => Member,
  name: string,
  args: readonly Code[],
): Code | undefined {
  if (field.optional) return undefined;
  const declared = writer.types.follow(field.declared, derive, field.span);
  const type = unfold(declared);
  if (type.kind === "with") return js`$callDerived(${js.join([writer.outer(type.owner), valueCode(name), ...args])})`;
  if (field.access === "self") return undefined;
  const own = writer.types.invocationFor(declared, [derive]);
  const invocation = own ?? writer.types.inherited(declared, [derive]);
  const member = invocation && memberOf(invocation);
  return member && (own || takesValue(member)) ? writer.call(invocation, member, args) : undefined;
}
