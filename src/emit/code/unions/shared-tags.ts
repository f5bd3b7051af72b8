import { js, type Code } from "../../../code";
import type { Field, Member, ObjectType, Variant } from "../../../types";
import type { DeriveContext } from "../context";
import { planDispatch, type Branch } from "./dispatch";
import type { Writer } from "../writer";

/** The type of the values of one variant, without its tag. */
export function objectOf({ fields, class: info }: Variant): ObjectType {
  const memberOf = (field: Field): Member => {
    const access = field.access === "self" ? "property" : field.access;
    return { ...field, access, type: () => field.declared, annotated: [] };
  };
  return { kind: "object", members: fields.map(memberOf), class: info };
}

/** Tells apart the members of a union that share a tag. It gives two of them instead, if that cannot be done. */
export function planMembers(
  context: DeriveContext,
  members: readonly Variant[],
): Branch<Variant>[] | { clash: [Variant, Variant] } {
  if (members.some(({ form }) => form !== "object")) return { clash: [members[0]!, members[1]!] };
  const options = members.map((choice) => ({ type: objectOf(choice), choice }));
  return planDispatch(context, options, true);
}

/** Runs `write`'s statements for the branch that `value` takes. They must end in `return` or `throw`. */
export function byBranch<T>(writer: Writer, branches: readonly Branch<T>[], write: (choice: T) => Code): Code {
  const statements = writer.problems.each(branches, ({ test, choice }, index) =>
    index < branches.length - 1 ? js`if (${test(writer, js`value`)}) { ${write(choice)} }` : write(choice),
  );
  return js.join(statements, "\n");
}
