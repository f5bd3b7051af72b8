import { js, type Code } from "../../code";
import type { Field, Variant } from "../../types/shapes/shape";
import type { Member, ObjectType } from "../../types/model/type";
import { discriminate } from "./dispatch";
import type { Writer } from "./writer";

/** The type of the values of one variant, without its tag. */
export function objectOf({ fields, class: info }: Variant): ObjectType {
  const memberOf = (field: Field): Member => {
    const access = field.access === "self" ? "property" : field.access;
    return { ...field, access, type: () => field.declared, annotated: [] };
  };
  return { kind: "object", members: fields.map(memberOf), class: info };
}

/**
 * Several members of a union may share a tag. This tests which one `value` is, and runs `write`'s statements for it,
 * which must end in `return` or `throw`. It gives two members instead, if they cannot be told apart.
 */
export function byMember(
  writer: Writer,
  members: readonly Variant[],
  write: (member: Variant) => Code,
): Code | { clash: [Variant, Variant] } {
  if (members.some(({ form }) => form !== "object")) return { clash: [members[0]!, members[1]!] };
  const options = members.map((choice) => ({ type: objectOf(choice), choice }));
  const choices = discriminate(writer, js`value`, options, true);
  if ("clash" in choices) return choices;
  const branches = writer.problems.each(choices, ({ test, choice }, index) =>
    index < choices.length - 1 ? js`if (${test}) { ${write(choice)} }` : write(choice),
  );
  return js.join(branches, "\n");
}
