import { js, type Code } from "../../../code";
import { groupBy } from "../../../collections";
import { anyOf, literalCode, type Writer } from "../../../emit/code";
import { lines } from "../code";
import { isBigInt, isNullLiteral, JSON_KINDS, jsonKindsOf, mayAccept, membersOf, nonNullOf, takesFirst } from "../plan";
import type { JsonKind, Plan } from "../plan";
import { readCode, readerOf } from ".";
import { withDiscriminants } from "./discriminants";
import { dropCounterOf } from "./drop-counters";
import { expectedAmong } from "./expected";
import { kindTest, simpleTest } from "./simple-tests";
import { argumentsCode, mismatchCode, PARAMETERS } from "./steps";

/** Reads an object or array as the member that keeps the most of it. */
function bestFitCode(writer: Writer, union: Plan, members: Plan[]): Code {
  const rows = withDiscriminants(members).map(({ plan, discriminant }) => {
    const tag = discriminant ? [discriminant.key, discriminant.values.map((value) => literalCode(writer, value))] : [];
    return [readerOf(writer, plan), dropCounterOf(writer, plan) ?? 0, ...tag];
  });
  return js`$readBestFit(${writer.position.caller!}, ${rows}, ${takesFirst(union)}, ${argumentsCode(union, PARAMETERS)})`;
}

/** The members that lose to any other for a scalar: a bigint is written as a string, and `undefined` as `null`. */
function isLastResort(member: Plan, kind: JsonKind): boolean {
  if (kind === "number") return isBigInt(nonNullOf(member));
  return isNullLiteral(member) && member.literal.value === undefined;
}

/** Reads data of one kind as one of these members. */
function readAsOneOf(writer: Writer, union: Plan, kind: JsonKind, members: Plan[]): Code {
  if (members.length === 1) return readCode(writer, members[0]!);
  if (kind === "array" || kind === "object") return bestFitCode(writer, union, members);
  const ordered = members.toSorted((a, b) => Number(isLastResort(a, kind)) - Number(isLastResort(b, kind)));
  const readers = ordered.map((member) => readerOf(writer, member));
  return js`$readFirstFit(${readers}, ${union.expecting ?? expectedAmong(members)}, data, issues, key)`;
}

/**
 * The members whose data can be returned after one test, before the others are tried. The `string` of `Date | string`
 * is not among them, since an earlier member reads strings in another way.
 */
function simpleMembersOf(writer: Writer, union: Plan): Map<Plan, Code> {
  const tests = new Map<Plan, Code>();
  const taken = new Set<JsonKind>();
  // In `Email | ""` the literal may still go first. Any other string then gets the issue of `Email`.
  const takenFromLiterals = new Set<JsonKind>();
  for (const member of membersOf(union).filter((each) => !isLastResort(each, "null"))) {
    const kinds = jsonKindsOf(member);
    const earlier = member.kind === "literal" || member.kind === "tagged" ? takenFromLiterals : taken;
    const test = !kinds.some((kind) => earlier.has(kind)) && simpleTest(writer, member);
    if (test) tests.set(member, test);
    for (const kind of test ? [] : kinds) {
      taken.add(kind);
      if (member.kind !== "constrained" && member.kind !== "adapted") takenFromLiterals.add(kind);
    }
  }
  return tests;
}

/** A union with no tag to go by. The kind of the data decides first, and then the members of that kind are tried. */
export function readChoice(writer: Writer, union: Plan): Code {
  const simple = simpleMembersOf(writer, union);
  const remaining = membersOf(union).filter((member) => !simple.has(member));
  const branches = JSON_KINDS.flatMap((kind) => {
    const members = remaining.filter((member) => mayAccept(member, kind));
    return members.length > 0 ? [{ test: kindTest(kind), result: readAsOneOf(writer, union, kind, members) }] : [];
  });
  const merged = [...groupBy(branches, ({ result }) => result.text).values()];
  // In memory a member may be of no kind that JSON has, as a bigint is.
  const others = union.source === "memory" ? remaining.filter((member) => jsonKindsOf(member).length === 0) : [];
  // Any scalar kind will do here: it makes the members be tried in order.
  const otherwise =
    others.length > 0
      ? readAsOneOf(writer, union, "string", others)
      : mismatchCode(union.expecting ?? expectedAmong(membersOf(union)));
  return lines(
    simple.size > 0 && js`if (${anyOf([...simple.values()])}) return data;`,
    ...merged.map((group) => js`if (${anyOf(group.map(({ test }) => test))}) return ${group[0].result};`),
    js`return ${otherwise};`,
  );
}
