import { js, valueCode, type Code } from "../../../code";
import { literalCode } from "../../../emit/code/access";
import { anyOf, listCode } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { groupBy } from "../../../collections";
import { discriminated } from "../plan/discriminants";
import {
  JSON_KINDS,
  jsonKindsOf,
  membersOfKind,
  soleMemberOf,
  takesFirst,
  triedMembersOf,
  type JsonKind,
} from "../plan/graph";
import { isBigInt, isNullWire, type Wire } from "../plan/wire";
import { lines } from "../routines";
import { readCode, readerOf } from ".";
import { checkOf, kindTest, wantedAmong } from "./checks";
import { measureOf } from "./measures";
import { argumentsCode, GIVEN, mismatchCode } from "./steps";

function bestFitCode(writer: Writer, union: Wire, members: Wire[]): Code {
  const rows = discriminated(members).map(({ wire, discriminant }) => {
    const values = discriminant?.values.map((value) => literalCode(writer, value));
    const tag = values ? [valueCode(discriminant!.key), listCode(values)] : [];
    return listCode([readerOf(writer, wire), measureOf(writer, wire), ...tag]);
  });
  return js`$readBestFit(${writer.position.caller!}, ${rows}, ${takesFirst(union)}, ${argumentsCode(union, GIVEN)})`;
}

/** The members that lose to any other for a scalar: a bigint is written as a string, and `undefined` as `null`. */
function isLastResort(member: Wire, kind: JsonKind): boolean {
  if (kind === "number") return isBigInt(soleMemberOf(member) ?? member);
  return isNullWire(member) && member.literal.value === undefined;
}

/** Reads data of one kind as one of these members. */
function trialCode(writer: Writer, union: Wire, kind: JsonKind, members: Wire[]): Code {
  if (members.length === 1) return readCode(writer, members[0]!, GIVEN);
  if (kind === "array" || kind === "object") return bestFitCode(writer, union, members);
  const ordered = members.toSorted((a, b) => Number(isLastResort(a, kind)) - Number(isLastResort(b, kind)));
  const readers = listCode(ordered.map((member) => readerOf(writer, member)));
  return js`$readFirstFit(${readers}, ${union.expecting ?? wantedAmong(members)}, data, issues, key)`;
}

/** The members that one test settles, since no earlier member reads their kind of data in another way. */
function checksOf(writer: Writer, union: Wire): Map<Wire, Code> {
  const checks = new Map<Wire, Code>();
  const tried: Wire[] = [];
  for (const member of triedMembersOf(union).filter((each) => !isLastResort(each, "null"))) {
    const kinds = jsonKindsOf(member);
    // A literal goes ahead of a member with constraints or a conversion from text, whose own issue then stands.
    const isLiteral = member.kind === "literal" || member.kind === "tagged";
    const rivals = isLiteral ? tried.filter(({ kind }) => kind !== "checked" && kind !== "adapted") : tried;
    const isTaken = rivals.some((rival) => jsonKindsOf(rival).some((kind) => kinds.includes(kind)));
    const check = isTaken ? undefined : checkOf(writer, member, js`data`);
    if (check) checks.set(member, check);
    else tried.push(member);
  }
  return checks;
}

/** A union with no tag to go by. The kind of the data decides first, and then the members of that kind are tried. */
export function readChoice(writer: Writer, union: Wire): Code {
  const checks = checksOf(writer, union);
  const trials = JSON_KINDS.flatMap((kind) => {
    const members = membersOfKind(union, kind).filter((member) => !checks.has(member));
    return members.length > 0 ? [{ kind, code: trialCode(writer, union, kind, members) }] : [];
  });
  // In memory a member may be of no kind that JSON has, as a bigint is.
  const others = triedMembersOf(union).filter((member) => jsonKindsOf(member).length === 0 && !checks.has(member));
  const isInMemory = union.source === "memory" && others.length > 0;
  return lines(
    checks.size > 0 && js`if (${anyOf([...checks.values()])}) return data;`,
    ...[...groupBy(trials, ({ code }) => code.text).values()].map(
      (group) => js`if (${anyOf(group.map(({ kind }) => kindTest(kind)))}) return ${group[0]!.code};`,
    ),
    js`return ${isInMemory ? trialCode(writer, union, "string", others) : mismatchCode(union.expecting ?? wantedAmong(triedMembersOf(union)))};`,
  );
}
