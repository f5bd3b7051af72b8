import { keyCode, propertyOf, type Code } from "../code/expressions";
import type { Member } from "../code/member";
import type { Writer } from "../code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import type { Shape } from "../model/shape";
import type { CompanionSite } from "../sites/site";

function valueOf(writer: Writer, shape: Shape, member: Member): Code {
  if (member.isConstant) return member.body(writer);
  if (member.key) return writer.shared(shape, member);
  return `(${member.parameters.join(", ")}) => {\n${member.body(writer)}\n}`;
}

function chosen(site: CompanionSite, members: Member[]): Member[] {
  const names = members.map(({ name }) => name);
  const unknown = site.wanted?.find(({ name }) => !names.includes(name) && !(name in Object.prototype));
  if (unknown) fail(unknown.span, messages.unknownMember(unknown.name, names));
  return members.filter((member) => site.wanted?.some(({ name }) => name === member.name) ?? true);
}

/** An object of functions. For errors it is the class they are instances of, so that `instanceof` works. */
export function companionCode(
  writer: Writer,
  site: CompanionSite,
  shape: Shape,
  all: Member[],
  errorClass?: Code,
): Code {
  const members = all.filter((member) => !member.isClassOnly);
  const emitted = errorClass ? members : chosen(site, members);
  const properties = writer.problems.each(emitted, (member) => {
    const caller = errorClass && propertyOf(errorClass, member.name);
    return `${keyCode(member.name)}: ${valueOf(writer.at({ caller }), shape, member)}`;
  });
  const object = `{\n${properties.join(",\n")}\n}`;
  return errorClass ? `$pure(Object.assign(${errorClass}, ${object}))` : object;
}
