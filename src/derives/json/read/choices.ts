import { anyOf, listCode, stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { groupBy, unique } from "../../../collections";
import {
  childrenOf,
  isDeep,
  JSON_KINDS,
  jsonKindsOf,
  mayRetry,
  reachedFrom,
  soleMemberOf,
  triedMembersOf,
} from "../plan/graph";
import { isBigInt } from "../plan/overlaps";
import { isNullWire, type Wire } from "../plan/wire";
import { keysCode, lines } from "../routines";
import { readCode, readerOf } from ".";
import { checkOf, kindTest, wantedOf } from "./checks";
import { GIVEN, mismatchCode } from "./steps";

function wantedAmong(members: readonly Wire[]): string {
  return unique(members.map(wantedOf)).slice(0, 12).join(" or ") || "no value";
}

function trialCode(writer: Writer, union: Wire, members: Wire[]): Code {
  if (members.length === 1) return readCode(writer, members[0]!, GIVEN);
  // Without a memory, unions within unions would take time that is exponential in how deep they nest.
  const remembers = mayRetry(union) && [...reachedFrom(childrenOf(union))].some(mayRetry);
  const readers = listCode(members.map((member) => readerOf(writer, member)));
  const more = remembers ? [isDeep(union) ? "depth" : "0", readerOf(writer, union)] : isDeep(union) ? ["depth"] : [];
  return `$firstFit(${[readers, stringCode(wantedAmong(members)), "data, issues, key", ...more].join(", ")})`;
}

function readsBigInt(wire: Wire): boolean {
  return isBigInt(soleMemberOf(wire) ?? wire);
}

/** Every error fits every built-in class, so among several its name decides. */
function namedErrorReads(writer: Writer, members: readonly Wire[]): Code[] {
  const [, ...later] = members.filter((member) => member.kind === "error");
  return later.map((error) => {
    const others = members.flatMap((each) => (each.kind === "error" && each !== error ? [each.class] : []));
    const isNamed = `data?.name === ${stringCode(error.class)}`;
    const isLeft = `typeof data?.name === "string" && typeof data.message === "string" && !${keysCode(others)}.includes(data.name)`;
    const isLast = error.class === "Error" && members.every(({ kind }) => kind !== "object");
    return `if (${isLast ? isLeft : isNamed}) return ${readCode(writer, error, GIVEN)};`;
  });
}

/** The first member that fits. Where the kind of the data leaves only one, its issues are those of the union. */
export function readChoice(writer: Writer, union: Wire): Code {
  const isUndefined = (member: Wire): boolean => isNullWire(member) && member.literal.value === undefined;
  const all = triedMembersOf(union).toSorted((a, b) => Number(isUndefined(a)) - Number(isUndefined(b)));
  const checks: Code[] = [];
  const tried: Wire[] = [];
  for (const member of all) {
    const isShadowed = tried.some((earlier) => jsonKindsOf(earlier).some((kind) => jsonKindsOf(member).includes(kind)));
    const check = isShadowed ? undefined : checkOf(writer, member, "data");
    if (check) checks.push(check);
    else tried.push(member);
  }
  const trials = JSON_KINDS.flatMap((kind) => {
    const members = tried.filter((member) => jsonKindsOf(member).includes(kind));
    // A bigint is written as a string, so a number is first offered to the members that write one.
    if (kind === "number") members.sort((a, b) => Number(readsBigInt(a)) - Number(readsBigInt(b)));
    return members.length > 0 ? [{ kind, code: trialCode(writer, union, members) }] : [];
  });
  return lines(
    checks.length > 0 && `if (${anyOf(checks)}) return data;`,
    ...namedErrorReads(writer, tried),
    ...[...groupBy(trials, ({ code }) => code)].map(
      ([code, group]) => `if (${anyOf(group.map(({ kind }) => kindTest(kind)))}) return ${code};`,
    ),
    `return ${mismatchCode(wantedAmong(all))};`,
  );
}
