import { js, type Code } from "../../code";
import type { DeriveContext, Member, Writer } from "../../emit/code";
import type { Snippet } from "../../syntax/attributes";
import { unfold, type Field, type Invocation } from "../../types";

/** What does a derive's work for a field: the object that `@with` names, or the same derive on the field's type. */
export type Delegate = { owner: Snippet } | Invocation;

/** A static member of a parent class would make the parent, so with `isStatic` the class must list the derive itself. */
export function delegateOf(
  { types }: DeriveContext,
  derive: string,
  field: Field,
  { isStatic = false } = {},
): Delegate | undefined {
  if (field.optional) return undefined;
  const declared = types.follow(field.declared, derive, field.span);
  const type = unfold(declared);
  if (type.kind === "with") return { owner: type.owner };
  if (field.access === "self") return undefined;
  return types.invocationFor(declared, [derive]) ?? (isStatic ? undefined : types.inherited(declared, [derive]));
}

/** A call of the delegate's member `name`, which `memberOf` describes. */
export function delegateCode(
  writer: Writer,
  delegate: Delegate,
  name: string,
  memberOf: (context: DeriveContext, invocation: Invocation) => Member,
  args: readonly Code[],
): Code {
  if ("owner" in delegate)
    return js`$callDerived(${writer.names.expression(delegate.owner)}, ${name}, ${js.join(args)})`;
  return writer.call(delegate, memberOf(writer, delegate), args);
}
