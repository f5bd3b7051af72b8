// Tells the members of a union apart at run time. Whether that can be done is decided first, with no code written.
import { distinct, js, propertyOf, type Code } from "../../../code";
import { builtInOf } from "../../../built-ins";
import { findMap, firstClash, groupBy, unique } from "../../../collections";
import {
  ancestry,
  isFullyKnown,
  isNullish,
  literalKey,
  loosened,
  memberNamed,
  overlapsStructurally,
  reaches,
  tagValues,
  typeOfValue,
  unfold,
} from "../../../types";
import type { Literal, Member, ObjectType, Type } from "../../../types";
import { literalCode } from "../values/access";
import type { DeriveContext } from "../context";
import { allOf, anyOf } from "../expressions";
import { isRequired, kindsOf, testOf, type Kind } from "./kinds";
import type { Writer } from "../writer";

/** Writes a test of a value. */
export type Test = (writer: Writer, value: Code) => Code;

/** One arm of a dispatch. Its test counts on those of the earlier arms having failed. */
export interface Branch<T> {
  test: Test;
  choice: T;
}

/** Kinds are tested in this order, so that each is tested before any that would also admit its values. */
const ORDER = [
  "nullish",
  "literal",
  "primitive",
  "tuple",
  "collection",
  "class",
  "with",
  "instance",
  "baseInstance",
  "object",
  "record",
  "unknown",
];

function rankOf(kind: Kind): number {
  const rank = (name: string): number => ORDER.indexOf(name);
  switch (kind.kind) {
    case "literal":
      return rank(kind.value == null ? "nullish" : "literal");
    case "function":
      return rank("primitive");
    case "array":
    case "map":
    case "set":
    case "error":
      return rank("collection");
    case "instance":
      return rank(builtInOf(kind)!.isBase ? "baseInstance" : "instance");
    case "object":
      // A subclass goes before its parent, and an object before one that requires fewer keys.
      if (kind.class) return rank("class") + 1 / (ancestry(kind).length + 1);
      return rank("object") + 1 / (kind.members.filter(isRequired).length + 2);
    default:
      return rank(kind.kind);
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
      return kind.input;
    case "with":
      return `with ${kind.text}`;
    default:
      return kind.kind;
  }
}

function tagTest(name: string, tags: readonly Literal[]): Test {
  return (writer, value) =>
    anyOf(distinct(tags.map((tag) => js`${propertyOf(value, name)} === ${literalCode(writer, tag)}`)));
}

/** A test that holds for an object with the members `own`, and not for one with the members `rival`. */
function memberTest(own: readonly Member[], rival: readonly Member[], byKeys: boolean): Test | undefined {
  const theirs = new Map(rival.map((member) => [member.name, member]));
  for (const member of own) {
    const [tags, others] = [tagValues(member), tagValues(theirs.get(member.name))];
    const isDistinct = others
      ? tags?.every((tag) => others.every((other) => literalKey(other) !== literalKey(tag)))
      : !theirs.has(member.name);
    if (tags && isDistinct) return tagTest(member.name, tags);
  }
  const key = byKeys ? own.find((member) => isRequired(member) && !theirs.has(member.name)) : undefined;
  return key && ((_, value) => js`${key.name} in ${value}`);
}

function kindsOverlap(one: Kind, other: Kind): boolean {
  const includes = (whole: Kind, part: Kind): boolean =>
    whole.kind === "unknown" ||
    (whole.kind === "primitive" && part.kind === "literal" && whole.name === typeOfValue(part.value));
  return signatureOf(one) === signatureOf(other) || includes(one, other) || includes(other, one);
}

function tuplesOverlap(context: DeriveContext, one: Member[], other: Member[]): boolean {
  if (one.length !== other.length && [...one, ...other].every(isRequired)) return false;
  return one.every((member, index) => {
    const counterpart = other[index];
    if (!counterpart || !isRequired(member) || !isRequired(counterpart)) return true;
    const theirs = kindsOf(context, counterpart.type());
    return kindsOf(context, member.type()).some((kind) => theirs.some((each) => kindsOverlap(kind, each)));
  });
}

/** Holds if all the tests of some list do. Where the lists start alike, `(a && b) || (a && c)` is `a && (b || c)`. */
function anyList(lists: readonly Test[][]): Test {
  return (writer, value) => {
    const written = lists.map((tests) => distinct(tests.map((test) => test(writer, value))));
    const first = written[0]![0]!;
    const isShared = written.length > 1 && written.every((tests) => tests[0]!.equals(first));
    const rest = anyOf(distinct(written.map((tests) => allOf(isShared ? tests.slice(1) : tests))));
    return isShared ? allOf([first, rest]) : rest;
  };
}

/**
 * Picks among choices by the kinds of value that each admits. If two cannot be told apart, they are returned instead.
 * `byKeys` lets a required key tell plain objects apart.
 */
export function planDispatch<T>(
  context: DeriveContext,
  options: readonly { type: Type; choice: T }[],
  byKeys: boolean,
): Branch<T>[] | { clash: [T, T] } {
  const entries = options
    .flatMap(({ type, choice }) => kindsOf(context, type).map((kind) => ({ kind, choice, rank: rankOf(kind) })))
    .sort((one, other) => one.rank - other.rank);
  const kinds = entries.map(({ kind }) => kind);
  // Being an object proves too little if a record or anything else may come, so one of its own keys is tested too.
  const needsOwnKey = !byKeys || kinds.some(({ kind }) => kind === "record" || kind === "unknown");
  const untested = groupBy(entries, ({ kind }) => signatureOf(kind));
  // Neighbouring kinds of one choice share a branch. Each adds a list of tests that must all hold.
  const runs: { lists: Test[][]; choice: T }[] = [];
  for (const { kind, choice } of entries) {
    const members = kind.kind === "object" && !kind.class ? kind.members : undefined;
    const tests: Test[] = [(writer, value) => testOf(writer, value, kind, kinds)];
    const ownKey = members && needsOwnKey && memberTest(members, [], true);
    if (ownKey) tests.push(ownKey);
    const peers = untested.get(signatureOf(kind))!;
    peers.shift();
    for (const { kind: rival, choice: other } of peers.filter((peer) => peer.choice !== choice)) {
      if (kind.kind === "tuple" && rival.kind === "tuple" && !tuplesOverlap(context, kind.members, rival.members))
        continue;
      const test = members && rival.kind === "object" && memberTest(members, rival.members, byKeys);
      if (!test) return { clash: [choice, other] };
      tests.push(test);
    }
    if (runs.at(-1)?.choice === choice) runs.at(-1)!.lists.push(tests);
    else runs.push({ lists: [tests], choice });
  }
  return runs.map(({ lists, choice }) => ({ test: anyList(lists), choice }));
}

/** A test that the required fields or the items of a value are of the kinds that `part` declares. */
function contentsTest(writer: Writer, code: Code, part: Type): Code {
  const isOneOf = (kinds: Kind[], item: Code): Code => anyOf(kinds.map((kind) => testOf(writer, item, kind)));
  const type = unfold(part);
  if (type.kind === "array" && !type.typedArray) {
    const kinds = kindsOf(writer, type.item);
    const admitsAll = kinds.some(({ kind }) => kind === "unknown");
    if (!admitsAll) return js`${code}.every((each) => ${isOneOf(kinds, js`each`)})`;
  }
  const members = type.kind === "object" && !type.class ? type.members.filter(isRequired) : [];
  return allOf(members.map((member) => isOneOf(kindsOf(writer, member.type()), propertyOf(code, member.name))));
}

/** A test that a value is of a type, as far as its outermost level shows. */
export function conformsCode(writer: Writer, code: Code, type: Type): Code {
  const tests = kindsOf(writer, type).map((kind) => {
    const test = testOf(writer, code, kind);
    return kind.kind === "error" ? test : allOf([test, contentsTest(writer, code, kind)]);
  });
  return anyOf(tests);
}

/** Where one tag tells all the objects apart, it is all that is tested. The part with the most tags goes last, untested. */
function branchesByTag(context: DeriveContext, parts: readonly Type[]): Branch<Type>[] | undefined {
  const present = parts.filter((part) => !isNullish(part));
  const kinds = present.map((part) => kindsOf(context, part));
  const isPlain = kinds.flat().every((kind) => kind.kind === "object" && !kind.class && !kind.builtIn);
  if (present.length < 2 || !isPlain) return undefined;
  const objects = kinds as ObjectType[][];
  const absent = parts.filter(isNullish).map((choice): Branch<Type> => {
    return { test: (writer, value) => testOf(writer, value, unfold(choice)), choice };
  });
  return findMap(objects[0]?.[0]?.members ?? [], ({ name }) => {
    const tags = objects.map((own) => own.flatMap((object) => tagValues(memberNamed(object, name))));
    if (!tags.every((own) => own.every((tag) => tag !== undefined))) return undefined;
    const keys = tags.map((own) => unique(own.map(literalKey)));
    if (firstClash(keys.flat(), (key) => key)) return undefined;
    const tagged = present.map((choice, at) => ({ test: tagTest(name, tags[at]!), choice, count: keys[at]!.length }));
    return [...absent, ...tagged.sort((one, other) => one.count - other.count)];
  });
}

/** The type, with its objects allowed undeclared keys. If all allow them already it is kept, so that its code is shared. */
function loosenedIfClosed(type: Type): Type {
  return reaches(type, (each) => each.kind === "object" && !each.class && isFullyKnown(each)) ? loosened(type) : type;
}

/**
 * Tells which part of a union a value is, if that can be done. In `Point | unknown`, a value that passes for a `Point`
 * may hold more, so the choice is then the `loosened` type.
 */
export function planBranches(context: DeriveContext, parts: readonly Type[]): Branch<Type>[] | undefined {
  const overlapping = parts.filter(overlapsStructurally);
  const isExact = overlapping.length === 0 || parts.every((part) => loosenedIfClosed(part) === part);
  const byTag = isExact && branchesByTag(context, parts);
  if (byTag) return byTag;
  // What is known only at run time is all handled alike, so such parts need no telling apart.
  const repeats = parts.filter((part) => unfold(part).kind === "unknown").slice(1);
  const options = parts.filter((part) => !repeats.includes(part)).map((type) => ({ type, choice: type }));
  const branches = planDispatch(context, options, true);
  if ("clash" in branches || branches.length === 0) return undefined;
  return branches.map(({ test, choice }) => {
    if (overlapping.every((each) => each === choice) || context.types.errorCompanionOf(choice)) return { test, choice };
    const stricter: Test = (writer, value) => allOf([test(writer, value), contentsTest(writer, value, choice)]);
    return { test: stricter, choice: loosenedIfClosed(choice) };
  });
}
