import { js, keyCode, propertyOf, type Code } from "../../code";
import { parameterList } from "../code/expressions";
import type { DerivedMember, Member } from "../code/member";
import type { Writer } from "../code/writer";
import { fail, messages, type Problem } from "../../diagnostics";
import type { Shape } from "../../types";
import type { CompanionSite } from "../../syntax/sites/site";
import { contains } from "../../source";

function valueOf(writer: Writer, shape: Shape, member: Member): Code {
  if (member.isConstant) return member.body(writer);
  if (member.key) return writer.shared(shape, member);
  return js`(${parameterList(member.parameters)}) => {\n${member.body(writer)}\n}`;
}

function belongsTo({ span }: CompanionSite, problem: Problem): boolean {
  return [problem, ...problem.related].some((each) => each.span.file === span.file && contains(span, each.span.start));
}

function usedMembersOf({ problems }: Writer, site: CompanionSite, members: Member[]): Member[] {
  const names = members.map(({ name }) => name);
  const unknown = site.usedMembers?.find(({ name }) => !names.includes(name) && !(name in Object.prototype));
  // A derive that failed has left no members, and may be the one that gives this.
  if (unknown && !problems.all.some((problem) => belongsTo(site, problem)))
    fail(unknown.span, messages.unknownMember(unknown.name, names));
  return members.filter((member) => site.usedMembers?.some(({ name }) => name === member.name) ?? true);
}

/** An object of functions. For errors it is the class they are instances of, so that `instanceof` works. */
export function companionCode(
  writer: Writer,
  site: CompanionSite,
  shape: Shape,
  all: DerivedMember[],
  errorClass?: Code,
): Code {
  const members = all.filter((member) => !member.isClassOnly);
  const emitted = errorClass ? members : usedMembersOf(writer, site, members);
  const [first] = members;
  const hasOneDerive = members.every(({ derive }) => derive === first!.derive);
  if (first?.wholeCompanion && hasOneDerive && !errorClass && !site.usedMembers)
    return js`$pure(${first.wholeCompanion(writer)})`;
  const isExported = writer.isExported(site);
  const properties = writer.problems.each(emitted, (member) => {
    const caller = errorClass && propertyOf(errorClass, member.name);
    const value = valueOf(writer.at({ caller }), shape, member);
    const inner = isExported && member.inner?.(writer);
    return js`${keyCode(member.name)}: ${inner ? js`$pure($withInner(${value}, ${inner}))` : value}`;
  });
  const object = js`{\n${js.join(properties, ",\n")}\n}`;
  return errorClass ? js`$pure(Object.assign(${errorClass}, ${object}))` : object;
}
