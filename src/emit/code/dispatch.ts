import { distinct, js, propertyOf, TRUE, type Code } from "../../code";
import { firstClash, groupBy } from "../../collections";
import { isFullyKnown } from "../../types/model/completeness";
import { reaches } from "../../types/model/components";
import { ancestry } from "../../types/from-syntax/classes";
import { loosened, overlapsStructurally } from "../../types/model/structural-overlap";
import { memberNamed, tagValues } from "../../types/shapes/tags";
import { isNullish, primitive, type Member, type ObjectType, type Type } from "../../types/model/type";
import { literalKey, typeOfValue, unfold } from "../../types/model/unfold";
import { literalCode } from "./access";
import { allOf, anyOf, innerName } from "./expressions";
import { isRequired, kindsOf, testOf, type Kind } from "./kinds";
import type { Writer } from "./writer";

/** Kinds are tested in this order, so that each is tested before any that would also admit its values. */
function rankOf(kind: Kind): number {
  switch (kind.kind) {
    case "literal":
      return kind.value == null ? 0 : 1;
    case "primitive":
    case "function":
      return 2;
    case "tuple":
      return 3;
    case "array":
    case "map":
    case "set":
    case "error":
      return 4;
    case "object":
      return kind.class ? 5 + 1 / ancestry(kind).length / 2 : 9 + 1 / (kind.members.filter(isRequired).length + 2);
    case "with":
      return 6;
    case "instance":
      return kind.name === "Error" ? 8 : 7;
    case "record":
      return 10;
    default:
      return 11;
  }
}

/** A test that holds for `object` and not for `rival`, on a value that is one of the two. */
function distinction(
  writer: Writer,
  code: Code,
  object: Pick<ObjectType, "members">,
  rival: Pick<ObjectType, "members">,
  byKeys: boolean,
): Code | undefined {
  const theirs = new Map(rival.members.map((member) => [member.name, member]));
  for (const member of object.members) {
    const [own, other] = [tagValues(member), tagValues(theirs.get(member.name))];
    const isDistinct = other
      ? own?.every((one) => other.every((each) => literalKey(each) !== literalKey(one)))
      : !theirs.has(member.name);
    if (own && isDistinct)
      return anyOf(own.map((tag) => js`${propertyOf(code, member.name)} === ${literalCode(writer, tag)}`));
  }
  const key = byKeys ? object.members.find((member) => isRequired(member) && !theirs.has(member.name)) : undefined;
  return key && js`${key.name} in ${code}`;
}

/** Two kinds with the same signature cannot be told apart by `testOf`. */
function signatureOf(kind: Kind): unknown {
  switch (kind.kind) {
    case "literal":
      return literalKey(kind);
    case "primitive":
    case "instance":
      return kind.name;
    case "array":
      return kind.typedArray ?? "array";
    case "object":
      return kind.class?.node ?? "object";
    case "error":
      return kind.class;
    case "with":
      return `with ${kind.text}`;
    default:
      return kind.kind;
  }
}

function tuplesOverlap(writer: Writer, a: Member[], b: Member[]): boolean {
  const isFixed = [...a, ...b].every(isRequired);
  if (isFixed && a.length !== b.length) return false;
  return a.every((member, index) => {
    if (!isRequired(member) || !b[index] || !isRequired(b[index])) return true;
    const theirs = kindsOf(writer, b[index].type());
    const widened = (kind: Kind): Kind =>
      kind.kind === "literal" && kind.value != null ? (primitive(typeOfValue(kind.value) as "string") as Kind) : kind;
    return kindsOf(writer, member.type()).some((one) =>
      theirs.some((other) => {
        const isMixed = (one.kind === "literal") !== (other.kind === "literal");
        return (
          one.kind === "unknown" ||
          other.kind === "unknown" ||
          signatureOf(isMixed ? widened(one) : one) === signatureOf(isMixed ? widened(other) : other)
        );
      }),
    );
  });
}

export interface Choice<T> {
  test: Code;
  choice: T;
}

/**
 * Tests that pick among choices by the kinds of value each admits, to be made in order. If two cannot be told apart,
 * they are returned instead. `byKeys` lets a required key tell plain objects apart.
 */
export function discriminate<T>(
  writer: Writer,
  code: Code,
  options: readonly { type: Type; choice: T }[],
  byKeys: boolean,
): Choice<T>[] | { clash: [T, T] } {
  const entries = options
    .flatMap(({ type, choice }) => kindsOf(writer, type).map((kind) => ({ kind, choice })))
    .sort((a, b) => rankOf(a.kind) - rankOf(b.kind));
  const kinds = entries.map(({ kind }) => kind);
  const alike = groupBy(entries, ({ kind }) => signatureOf(kind));
  const choices: { ways: Code[][]; choice: T }[] = [];
  for (const entry of entries) {
    const { kind, choice } = entry;
    const peers = alike.get(signatureOf(kind))!;
    peers.shift();
    const rivals = peers.filter((peer) => peer.choice !== choice);
    const tests = [testOf(writer, code, kind, kinds)];
    if (kind.kind === "object" && !kind.class) {
      const isAmongOthers = rankOf(kinds.at(-1)!) >= 10 || !byKeys;
      const own = isAmongOthers && distinction(writer, code, kind, { members: [] }, true);
      if (own) tests.push(own);
    }
    for (const rival of rivals) {
      if (
        kind.kind === "tuple" &&
        rival.kind.kind === "tuple" &&
        !tuplesOverlap(writer, kind.members, rival.kind.members)
      )
        continue;
      const test =
        kind.kind === "object" &&
        rival.kind.kind === "object" &&
        !kind.class &&
        distinction(writer, code, kind, rival.kind, byKeys);
      if (!test) return { clash: [choice, rival.choice] };
      tests.push(test);
    }
    const last = choices.at(-1);
    if (last?.choice === choice) last.ways.push(distinct(tests));
    else choices.push({ ways: [distinct(tests)], choice });
  }
  return choices.map(({ ways, choice }) => ({ test: anyWay(ways), choice }));
}

/** `(a && b) || (a && c)` for `[[a, b], [a, c]]`, written as `a && (b || c)` when all the lists start alike. */
function anyWay(ways: readonly Code[][]): Code {
  const first = ways[0]![0]!;
  const isShared = ways.length > 1 && ways.every((tests) => tests[0]!.equals(first));
  const rest = anyOf(distinct(ways.map((tests) => allOf(tests.slice(Number(isShared))))));
  return isShared ? allOf([first, rest]) : rest;
}

/** A test that the value's fields or items are of the kinds that `part` declares, which those of an overlapping member need not be. */
function likenessTest(writer: Writer, code: Code, part: Type): Code {
  const isOf = (type: Type, item: Code): Code => anyOf(kindsOf(writer, type).map((kind) => testOf(writer, item, kind)));
  const type = unfold(part);
  if (type.kind === "array" && !type.typedArray) {
    const item = innerName(code);
    const test = isOf(type.item, item);
    return test.equals(TRUE) ? test : js`${code}.every((${item}) => ${test})`;
  }
  const members = type.kind === "object" && !type.class ? type.members.filter(isRequired) : [];
  return allOf(members.map((member) => isOf(member.type(), propertyOf(code, member.name))));
}

/** A test that a value is of a type, as far as its outermost level shows. */
export function conformsCode(writer: Writer, code: Code, type: Type): Code {
  const tests = kindsOf(writer, type).map((kind) => {
    return allOf([testOf(writer, code, kind), kind.kind === "error" ? TRUE : likenessTest(writer, code, kind)]);
  });
  return anyOf(tests);
}

/** Where one tag tells all the objects apart, it is all that is tested. The part with the most tags goes last, untested. */
function branchesByTag(writer: Writer, code: Code, parts: readonly Type[]): { test: Code; type: Type }[] | undefined {
  const absent = parts.filter(isNullish);
  const present = parts.filter((part) => !isNullish(part));
  const kinds = present.map((part) => kindsOf(writer, part));
  const isPlain = kinds.flat().every((kind) => kind.kind === "object" && !kind.class && !kind.builtIn);
  if (present.length < 2 || !isPlain) return undefined;
  const objects = kinds as ObjectType[][];
  for (const { name } of objects[0]?.[0]?.members ?? []) {
    const tags = objects.map((own) => own.flatMap((object) => tagValues(memberNamed(object, name)) ?? [undefined]));
    if (tags.flat().includes(undefined)) continue;
    const tests = tags.map((own) =>
      distinct(own.map((tag) => js`${propertyOf(code, name)} === ${literalCode(writer, tag!)}`)),
    );
    if (firstClash(tests.flat(), (test) => test.text)) continue;
    const tagged = present.map((type, index) => ({ type, tests: tests[index]! }));
    return [
      ...absent.map((type) => ({ test: testOf(writer, code, unfold(type)), type })),
      ...tagged
        .sort((a, b) => a.tests.length - b.tests.length)
        .map(({ type, tests }) => ({ test: anyOf(tests), type })),
    ];
  }
  return undefined;
}

/** The type, with its objects allowed undeclared keys. If all allow them already it is kept, so that its code is shared. */
function loosenedIfClosed(type: Type): Type {
  return reaches(type, (each) => each.kind === "object" && !each.class && isFullyKnown(each)) ? loosened(type) : type;
}

/** Tests that tell which part of a union a value is, if there are any. */
export function branchesOf(
  writer: Writer,
  code: Code,
  parts: readonly Type[],
): { test: Code; type: Type }[] | undefined {
  const overlapping = parts.filter(overlapsStructurally);
  const isExact = overlapping.length === 0 || parts.every((part) => loosenedIfClosed(part) === part);
  const byTag = isExact && branchesByTag(writer, code, parts);
  if (byTag) return byTag;
  // What is known only at run time is all handled alike, so such parts need no telling apart.
  const foreign = parts.filter((part) => unfold(part).kind === "unknown").slice(1);
  const options = parts.filter((part) => !foreign.includes(part)).map((type) => ({ type, choice: type }));
  const found = discriminate(writer, code, options, true);
  if (!Array.isArray(found) || found.length === 0) return undefined;
  return found.map(({ test, choice }) => {
    const isSure = overlapping.every((each) => each === choice) || writer.types.errorCompanionOf(choice);
    return isSure
      ? { test, type: choice }
      : { test: allOf([test, likenessTest(writer, code, choice)]), type: loosenedIfClosed(choice) };
  });
}
