import { groupBy } from "../collections";
import { ancestry } from "../model/classes";
import { tagValues } from "../model/tags";
import { primitive, type Member, type ObjectType, type Type, type Unfolded } from "../model/type";
import { leavesOf, literalKey, typeOfValue, unfold } from "../model/unfold";
import { literalCode } from "./access";
import { allOf, anyOf, propertyOf, stringCode, type Code } from "./code";
import { errorClassFor } from "./errors";
import type { Writer } from "./writer";

/** One kind of value that a type admits. A union that derives Error is one kind: its instances. */
export type Kind = Unfolded | { kind: "error"; class: Code };

/** The members of a union, with nested unions spread out unless `isWhole` says to keep one as it is. */
export function partsOf(type: Type, isWhole: (part: Type) => boolean): Type[] {
  const parts: Type[] = [];
  const seen = new Set<Type>();
  const pending = [type];
  for (let each; (each = pending.pop());) {
    const inner = unfold(each);
    if (seen.has(each)) continue;
    seen.add(each);
    if (inner.kind !== "union" || (each !== type && isWhole(each))) parts.push(each);
    else for (const { type: alternative } of inner.alternatives.toReversed()) pending.push(alternative);
  }
  // Unnamed literals of one `typeof` are all handled alike, unless a named type shares that `typeof`.
  const isLoose = (part: Type): boolean => part.kind === "literal" && part.value != null;
  const groups = groupBy(parts, (part) => (part.kind === "literal" && isLoose(part) ? typeof part.value : part));
  return [...groups.values()].map((group) =>
    group.length > 1
      ? {
          kind: "union",
          alternatives: group.map((each) => ({ type: each, noted: [], groups: [], span: { start: 0, end: 0 } })),
        }
      : group[0],
  );
}

export function kindsOf(writer: Writer, type: Type): Kind[] {
  const errorClass = (part: Type): Code | undefined => errorClassFor(writer, part);
  const parts = errorClass(type) ? [type] : partsOf(type, (part) => Boolean(errorClass(part)));
  return parts.flatMap((part): Kind[] => {
    const own = errorClass(part);
    const bound = part.kind === "unknown" ? part.parameter?.constraint() : undefined;
    return own ? [{ kind: "error", class: own }] : leavesOf(bound ?? part);
  });
}

const isRequired = ({ optional, access }: Member): boolean => !optional && access !== "private" && access !== "rest";

/** Kinds are tested in this order, so that each is tested before any that would also admit its values. */
export function rankOf(kind: Kind): number {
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
      return anyOf(own.map((tag) => `${propertyOf(code, member.name)} === ${literalCode(writer, tag)}`));
  }
  const key = byKeys ? object.members.find((member) => isRequired(member) && !theirs.has(member.name)) : undefined;
  return key && `${stringCode(key.name)} in ${code}`;
}

function tupleTest(writer: Writer, code: Code, members: Member[]): Code {
  const required = members.filter(isRequired);
  const isOpen = members.at(-1)?.access === "rest";
  const length =
    required.length === members.length
      ? [`=== ${members.length}`]
      : [`>= ${required.length}`, ...(isOpen ? [] : [`<= ${members.length}`])];
  const items = required.map((member) => {
    const kinds = kindsOf(writer, member.type());
    return anyOf(
      kinds.map((kind) =>
        kind.kind === "tuple"
          ? `Array.isArray(${code}[${member.name}])`
          : testOf(writer, `${code}[${member.name}]`, kind),
      ),
    );
  });
  return allOf([`Array.isArray(${code})`, ...length.map((test) => `${code}.length ${test}`), ...items]);
}

/** A run-time test for a kind, as far as one can be made without comparing it to others. */
export function testOf(writer: Writer, code: Code, kind: Kind, rivals: readonly Kind[] = []): Code {
  switch (kind.kind) {
    case "literal":
      return `${code} === ${literalCode(writer, kind)}`;
    case "primitive":
      return `typeof ${code} === "${kind.name}"`;
    case "function":
      return `typeof ${code} === "function"`;
    case "tuple":
      return tupleTest(writer, code, kind.members);
    case "array":
      return kind.typedArray ? `${code} instanceof ${kind.typedArray}` : `Array.isArray(${code})`;
    case "map":
    case "set":
      return `${code} instanceof ${kind.kind === "map" ? "Map" : "Set"}`;
    case "error":
      return `${code} instanceof ${kind.class}`;
    case "instance":
      return kind.name === "Error" ? `$isError(${code})` : `${code} instanceof ${kind.name}`;
    case "with": {
      const others = rivals.flatMap((rival) =>
        rival.kind === "with" && rival !== kind ? [writer.outer(rival.owner)] : [],
      );
      return `$belongsTo(${[code, writer.outer(kind.owner), ...others].join(", ")})`;
    }
    case "object":
    case "record":
      return kind.kind === "object" && kind.class
        ? `${code} instanceof ${writer.declared(kind.class.declaration)}`
        : `$isObject(${code})`;
    default:
      return "true";
  }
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
  const choices: { tests: Code[]; choice: T }[] = [];
  for (const entry of entries) {
    const { kind, choice } = entry;
    const peers = alike.get(signatureOf(kind))!;
    peers.shift();
    const rivals = peers.filter((peer) => peer.choice !== choice);
    const tests = new Set([testOf(writer, code, kind, kinds)]);
    if (kind.kind === "object" && !kind.class) {
      const isAmongOthers = rankOf(kinds.at(-1)!) >= 10 || !byKeys;
      const own = isAmongOthers && distinction(writer, code, kind, { members: [] }, true);
      if (own) tests.add(own);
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
      tests.add(test);
    }
    const last = choices.at(-1);
    if (last?.choice === choice) last.tests.push(allOf([...tests]));
    else choices.push({ tests: [allOf([...tests])], choice });
  }
  return choices.map(({ tests, choice }) => ({ test: anyOf([...new Set(tests)]), choice }));
}

/** Tests that tell which part of a union a value is, if there are any. */
export function branchesOf(
  writer: Writer,
  code: Code,
  parts: readonly Type[],
): { test: Code; type: Type }[] | undefined {
  // What is known only at run time is all handled alike, so such parts need no telling apart.
  const foreign = parts.filter((part) => unfold(part).kind === "unknown").slice(1);
  const options = parts.filter((part) => !foreign.includes(part)).map((type) => ({ type, choice: type }));
  const found = discriminate(writer, code, options, true);
  return Array.isArray(found) && found.length > 0
    ? found.map(({ test, choice }) => ({ test, type: choice }))
    : undefined;
}
