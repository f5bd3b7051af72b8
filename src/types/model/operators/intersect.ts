import { once, only, unique } from "../../../collections";
import { enforce } from "../../../diagnostics";
import type { Span } from "../../../source";
import { isBrand } from "./brands";
import { asObject, extend, type Intersection } from "./combine";
import { deferredParts, mapResolver } from "../deferred/parts";
import { memoOf } from "../memo";
import { resolved } from "../deferred/resolve";
import { commonPattern, matchesPattern } from "./template-types";
import { elementsOf, restAfter, tupleOf } from "./tuples";
import {
  anonymous,
  FUNCTION,
  isAnyObject,
  isCollection,
  isNullish,
  UNDEFINED,
  unionOf,
  UNKNOWN,
  withItems,
} from "../type";
import type { Alternative, Container, Literal, Member, ObjectType, Tuple, Type, Unfolded } from "../type";
import { annotatedNodesOf, flatten, isCircular, leavesOf, literalKey, namesOf, typeOfValue, unfold } from "../unfold";

type Collection = Container | Tuple;

const isNever = (type: Type): boolean => leavesOf(type).length === 0;

function mayBeTag(type: Type): boolean {
  const isUnit = (leaf: Unfolded): boolean =>
    leaf.kind === "literal" || (leaf.kind === "primitive" && leaf.name === "boolean");
  const leaves = leavesOf(type);
  return leaves.every(isUnit) || (leaves.length === 1 && "pattern" in leaves[0]! && leaves[0].pattern !== undefined);
}

/** A record is left out, since it intersects as an object with an index signature does. */
export function isIterable(type: Unfolded): type is Collection {
  return isCollection(type) && type.kind !== "record";
}

function commonLiteral(parts: readonly Unfolded[], literal: Literal): Literal | undefined {
  const admits = (part: Unfolded): boolean => {
    if (part.kind === "literal") return literalKey(part) === literalKey(literal);
    if (part.kind !== "primitive") return !isAnyObject(part) && (part.kind === "unknown" || !isNullish(literal));
    const { name, pattern } = part;
    return name === typeOfValue(literal.value) && (!pattern || matchesPattern(pattern, String(literal.value)));
  };
  return parts.every(admits) ? literal : undefined;
}

function commonPrimitive(parts: readonly Unfolded[]): Type | undefined {
  const primitives = parts.filter((part) => part.kind === "primitive");
  const { name } = primitives[0]!;
  if (primitives.some((each) => each.name !== name) || parts.some(isAnyObject)) return undefined;
  const pattern = commonPattern(primitives.flatMap((each) => each.pattern ?? []));
  return { kind: "primitive", name, pattern, branded: parts.some((part) => part.kind !== "primitive" || part.branded) };
}

/** An array counts as a tuple that has only a rest. */
function commonTuple(tuple: Tuple, other: Collection, span: Span): Collection | undefined {
  const [left, right] = [elementsOf(tuple, span), elementsOf(other, span)];
  const members: Member[] = [];
  for (let index = 0; index < Math.max(left.fixed.length, right.fixed.length); index++) {
    const [a, b] = [left, right].map(({ fixed, rest }) => fixed[index] ?? (rest && restAfter(rest, index)));
    if (a && b) members.push(left.fixed[index] ? commonMember(b, a, span) : commonMember(a, b, span));
    else if ((a ?? b)!.optional) break;
    else return undefined;
  }
  const rest = left.rest && right.rest && commonMember(right.rest, left.rest, span);
  const lacksValues = members.some(({ optional, type }) => !optional && isNever(type()));
  return lacksValues ? undefined : { ...tuple, ...tupleOf(members, rest) };
}

/** Undefined if no value is both. */
function commonCollection(one: Collection, other: Collection, span: Span): Collection | undefined {
  const isList = ({ kind }: Collection): boolean => kind === "tuple" || kind === "array";
  if (one === other) return one;
  if (one.kind === "tuple") return isList(other) ? commonTuple(one, other, span) : undefined;
  if (other.kind === "tuple") return commonCollection(other, one, span);
  if (one.kind !== other.kind) return undefined;
  const [base, narrowing] = "ending" in other && other.ending ? [other, one] : [one, other];
  const common = withItems(base, (item) => intersectLazily(item, narrowing.item, span));
  const key = "key" in one && "key" in other && { key: intersectLazily(one.key, other.key, span) };
  return { ...common, ...key, readonly: one.readonly && other.readonly };
}

/** The other operands become properties that the collection has beside its items. */
function intersectCollections(parts: readonly Unfolded[], span: Span): Type | undefined {
  const collections = parts.filter(isIterable);
  let common = collections[0];
  for (const each of collections.slice(1)) common &&= commonCollection(common, each, span);
  const others = [
    ...collections.flatMap(({ extras }) => extras ?? []),
    ...parts.filter((part) => !isIterable(part) && !isBrand(part)),
  ];
  if (!common || others.length === 0) return common;
  const extras = intersectObjects(others, span);
  return extras && { ...common, extras };
}

function commonMember(a: Member, b: Member, span: Span): Member {
  const optional = a.optional && b.optional;
  const declared = (member: Member): Type =>
    member.optional && !optional ? unionOf([member.type(), UNDEFINED], span) : member.type();
  const mayBeUndefined = (member: Member): boolean =>
    leavesOf(member.type()).some((leaf) => isNullish(leaf) || leaf.kind === "unknown");
  const type = once(() => {
    const isWidened = (a.optional && mayBeUndefined(b)) || (b.optional && mayBeUndefined(a));
    return isWidened ? intersectLazily(declared(a), declared(b), span) : intersectLazily(a.type(), b.type(), span);
  });
  return { ...b, type, optional, readonly: a.readonly && b.readonly };
}

/** As in TypeScript, objects whose tags cannot agree have no value in common. */
function intersectObjects(types: readonly Type[], span: Span): ObjectType | undefined {
  let isImpossible = false;
  const object = extend(types.map(asObject), {
    members(a, b) {
      if (a.isForgotten || b.isForgotten) return a.isForgotten ? b : a;
      const common = commonMember(a, b, span);
      const types = [a.type(), b.type()];
      isImpossible ||= !common.optional && types.some(mayBeTag) && !types.some(isNever) && isNever(common.type());
      return common;
    },
    items: (a, b) => intersectLazily(a, b, span),
  });
  enforce("members", object.members.length, span);
  return isImpossible ? undefined : { ...object, parts: types.flatMap(namesOf) };
}

/** The intersection of types none of which is a union. Undefined if it is `never`. */
function intersectLeaves(types: readonly Type[], span: Span): Type | undefined {
  const parts = types.map(unfold);
  const literal = parts.find((part) => part.kind === "literal");
  if (literal) return commonLiteral(parts, literal);
  if (parts.some(({ kind }) => kind === "primitive")) return commonPrimitive(parts);
  if (parts.some(({ kind }) => kind === "function")) return FUNCTION;
  if (parts.some(isIterable)) return intersectCollections(parts, span);
  const hasMembers = parts.some((part) => part.kind === "object" && part.members.length > 0);
  if (hasMembers && !parts.some(({ kind }) => kind === "instance")) return intersectObjects(types, span);
  // What is left is a branded built-in such as `Date & { __brand: "a" }`, or has no members, as `T & {}` has none.
  const unbranded = unique(parts.filter((part) => !isBrand(part)));
  const lone = only(unbranded);
  if (hasMembers) return lone ?? intersectObjects(types, span);
  const unknown = unbranded.find((part) => part.kind === "unknown" && !isAnyObject(part));
  if (unbranded.length === 0) return parts.find((part) => part !== UNKNOWN) ?? UNKNOWN;
  return lone ?? unknown ?? intersectObjects(types, span);
}

/** The intersection of two members or items, which may be deferred, or recursive, or still being read. */
export function intersectLazily(one: Type, other: Type, span: Span): Type {
  if (one === other || other === UNKNOWN) return one;
  if (one === UNKNOWN) return other;
  const known = (memoOf(one).intersections ??= new WeakMap());
  if (known.has(other)) return known.get(other)!;
  const read = once((): Type => {
    const type = intersect([one, other], span);
    const resolve = [one, other].flatMap(deferredParts)[0]?.resolve;
    if (!resolve) return type;
    const exact = once(() => intersect([resolved(one), resolved(other)], span));
    return { ...type, resolve: mapResolver(resolve, exact) };
  });
  known.set(other, anonymous(read, span));
  if (![one, other].flatMap(leavesOf).some(isCircular)) known.set(other, read());
  return known.get(other)!;
}

/** `A & B`: a brand, a merged object, or a union of those where an operand is a union. */
export function intersect(types: readonly Type[], span: Span): Type {
  let choices: { types: Type[]; from?: Alternative }[] = [{ types: [] }];
  for (const type of types) {
    const isUnion = unfold(type).kind === "union";
    const all = flatten(type, span);
    // `unknown | T` is `unknown`.
    const leaves =
      isUnion && all.some((leaf) => leaf.type === UNKNOWN) ? all.filter((leaf) => leaf.type === UNKNOWN) : all;
    enforce("members", choices.length * leaves.length, span);
    choices = choices.flatMap((choice) =>
      leaves.map((leaf) => {
        const origin = {
          ...leaf,
          annotated: [...leaf.annotated, ...annotatedNodesOf(leaf.type)],
          groups: [...leaf.groups, annotatedNodesOf(type)],
        };
        return { types: [...choice.types, leaf.type], from: choice.from ?? (isUnion ? origin : undefined) };
      }),
    );
  }
  const alternatives = choices.flatMap(({ types, from }): Alternative[] => {
    const plain = intersectLeaves(types, span);
    if (!plain) return [];
    const keepsIdentity = plain.kind === "literal" || plain.kind === "unknown" || plain.kind === "function";
    const operands = types.filter((each) => each !== UNKNOWN);
    const type: Intersection = keepsIdentity ? plain : { ...plain, operands };
    return [{ annotated: [], groups: [], span, ...from, type }];
  });
  return (choices.length === 1 && only(alternatives)?.type) || { kind: "union", alternatives };
}
