import { commentsOf } from "../../syntax/attributes/ownership";
import { once, only, remember } from "../../collections";
import { enforce } from "../../diagnostics/limits";
import type { Span } from "../../source";
import { deferredParts, thenChanged } from "./deferred";
import { resolved } from "./resolve-deferred";
import {
  ANY,
  FUNCTION,
  isContainer,
  isNullish,
  UNKNOWN,
  type Alternative,
  type Literal,
  type Member,
  type Named,
  type ObjectType,
  type Type,
  type Unfolded,
} from "./type";
import { flatten, leavesOf, literalKey, literalsOf, namesOf, annotatedNodesOf, typeOfValue, unfold } from "./unfold";

/** A member that has been taken out of one type and put into another. */
export interface MovedMember extends Member {
  /** The types with comments that it has been a member of, the latest first. */
  holders?: Named[];
  /** The `K` of the `Record<K, V>` that it is an entry of. */
  keyType?: Type;
}

/** The result of `A & B`, which knows its operands. */
export type Intersection = Type & { operands?: readonly Type[] };

/** As `unfold`, for a type whose members are to be moved to another. They remember the names that they leave. */
export function opened(type: Type): Unfolded {
  const inner = unfold(type);
  if (inner.kind !== "object") return inner;
  const names = namesOf(type).filter(({ declaration }) => declaration.annotated.some(commentsOf));
  if (names.length === 0) return inner;
  const moved = (member: MovedMember): MovedMember => ({ ...member, holders: [...names, ...(member.holders ?? [])] });
  return { ...inner, members: inner.members.map(moved) };
}

export function memberKey({ access, name }: { access: string; name: string }): string {
  return `${access === "private" ? "#" : "."}${name}`;
}

/** Later members replace earlier ones in place, and keep the comments of both: a parent's skip still holds. */
export function override(members: readonly Member[], merge = (_: Member, later: Member): Member => later): Member[] {
  const merged = new Map<string, Member>();
  for (const member of members) {
    const earlier = merged.get(memberKey(member));
    const annotated = earlier ? [...new Set([...member.annotated, ...earlier.annotated])] : member.annotated;
    merged.set(memberKey(member), earlier ? { ...merge(earlier, member), annotated } : member);
  }
  return [...merged.values()];
}

/** What a type contributes when it is extended or intersected with an object type. */
export function asObject(type: Type): ObjectType {
  const inner = opened(type);
  const empty: ObjectType = { kind: "object", members: [] };
  switch (inner.kind) {
    case "object":
      return inner.class ? { ...inner, mayHoldMore: true } : inner;
    case "record":
      return { ...empty, open: true, index: { key: inner.key, item: inner.item } };
    case "unknown":
      if (inner.problem) return { ...empty, open: true, problem: inner.problem };
      return {
        ...empty,
        mayHoldMore: Boolean(inner.parameter ?? inner.resolve) || inner === ANY,
        hasParameter: Boolean(inner.parameter) || inner === ANY,
      };
    case "instance":
    case "array":
    case "map":
    case "set":
      return { ...empty, open: true, builtIn: inner };
    default:
      return { ...empty, open: true };
  }
}

export function extend(parts: readonly ObjectType[], merge?: (earlier: Member, later: Member) => Member): ObjectType {
  const members = parts.flatMap((part) => part.members).filter(({ access }) => access !== "private");
  const isOpenElsewhere = (part: ObjectType): boolean => Boolean(part.open && !part.index);
  return {
    kind: "object",
    members: override(members, merge),
    open: parts.some((part) => part.open),
    mayHoldMore: parts.some((part) => part.mayHoldMore),
    hasParameter: parts.some((part) => part.hasParameter),
    // An index signature says nothing of the members that another part hides.
    index: parts.some(isOpenElsewhere) ? undefined : parts.findLast((part) => part.index)?.index,
    builtIn: parts.find((part) => part.builtIn)?.builtIn,
    problem: parts.find((part) => part.problem)?.problem,
  };
}

/** A brand exists only for the checker: no value has its members. */
function isBrand(type: Type): boolean {
  const inner = unfold(type);
  const isMark = ({ name, type: read }: Member): boolean => /^__|brand$/i.test(name) || leavesOf(read()).length === 0;
  if (inner.kind !== "object") return inner === UNKNOWN;
  return !inner.index && !inner.builtIn && !inner.problem && !inner.class && inner.members.every(isMark);
}

function commonLiteral(parts: readonly Unfolded[], literal: Literal): Literal | undefined {
  const admits = (part: Unfolded): boolean => {
    if (part.kind === "literal") return literalKey(part) === literalKey(literal);
    if (part.kind === "primitive") return part.name === typeOfValue(literal.value);
    return part.kind === "unknown" || !isNullish(literal);
  };
  return parts.every(admits) ? literal : undefined;
}

function commonPrimitive(parts: readonly Unfolded[]): Type | undefined {
  const primitives = parts.filter((part) => part.kind === "primitive");
  const base = primitives.find(({ pattern }) => pattern) ?? primitives[0]!;
  return primitives.every(({ name }) => name === base.name)
    ? { ...base, branded: true, resolve: undefined }
    : undefined;
}

function intersectPlain(types: readonly Type[], span: Span): Type | undefined {
  const parts = types.map(unfold);
  const literal = parts.find((part) => part.kind === "literal");
  if (literal) return commonLiteral(parts, literal);
  if (parts.some(({ kind }) => kind === "primitive")) return commonPrimitive(parts);
  if (parts.some(({ kind }) => kind === "function")) return FUNCTION;
  const real = parts.filter((part) => !isBrand(part));
  const base = parts.find((part) => part.kind === "tuple" || (isContainer(part) && part.kind !== "record"));
  if (base) {
    const others = real.filter((part) => part.kind !== base.kind);
    return others.length > 0 ? ({ ...base, extras: extend(others.map(asObject)) } as Type) : base;
  }
  const lone = only(real);
  if (lone?.kind === "instance") return lone;
  if (parts.some((part) => part.kind === "object" && part.members.length > 0)) return intersectObjects(types, span);
  return (
    lone ?? real.find(({ kind }) => kind === "unknown") ?? (real.length > 0 ? intersectObjects(types, span) : parts[0])
  );
}

function intersectObjects(types: readonly Type[], span: Span): Type | undefined {
  let isImpossible = false;
  const object = extend(types.map(asObject), (a, b) => {
    const [left, right] = [literalsOf(a.type()), literalsOf(b.type())];
    const keys = new Set(left?.map(literalKey));
    isImpossible ||= Boolean(left && right && !right.some((each) => keys.has(literalKey(each))));
    const type = a.type() === b.type() ? a.type : once(() => intersectMembers(a.type(), b.type(), span));
    return { ...b, type, optional: a.optional && b.optional, readonly: a.readonly && b.readonly };
  });
  enforce("members", object.members.length, span);
  return isImpossible ? undefined : { ...object, parts: types.flatMap(namesOf) };
}

function intersectMembers(one: Type, other: Type, span: Span): Type {
  const type = intersect([one, other], span);
  const resolve = [one, other].flatMap(deferredParts)[0]?.resolve;
  if (!resolve) return type;
  return { ...type, resolve: thenChanged(resolve, () => intersect([resolved(one), resolved(other)], span)) };
}

/** `A & B`: a brand, a merged object, or a union of those where an operand is a union. */
export function intersect(types: readonly Type[], span: Span): Type {
  let choices: { types: Type[]; from?: Alternative }[] = [{ types: [] }];
  for (const type of types) {
    const isUnion = unfold(type).kind === "union";
    const leaves = flatten(type, span);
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
    const plain = intersectPlain(types, span);
    if (!plain) return [];
    const keepsIdentity = plain.kind === "literal" || plain.kind === "unknown" || plain.kind === "function";
    const type: Intersection = keepsIdentity ? plain : { ...plain, operands: types };
    return [{ annotated: [], groups: [], span, ...from, type }];
  });
  return (choices.length === 1 && only(alternatives)?.type) || { kind: "union", alternatives };
}

/** Applies a change to each member, as a mapped type does: through unions, and leaving primitives alone. */
export function mapMembers(type: Type, change: (member: Member) => Member[]): Type {
  const inner: Unfolded & Intersection = { ...opened(type), operands: undefined };
  if (inner.kind === "tuple") return { ...inner, members: inner.members.flatMap(change) };
  if (inner.kind === "object") {
    const visible = inner.members.filter((member) => member.access !== "private" && !member.hidden);
    const mayHoldMore =
      inner.mayHoldMore || Boolean(inner.class?.behaviour.length) || visible.length < inner.members.length;
    return { ...inner, class: undefined, mayHoldMore, members: visible.flatMap(change) };
  }
  if (inner.kind !== "union") return type;
  const alternatives = flatten(inner).map((leaf) => {
    return {
      ...leaf,
      annotated: [...leaf.annotated, ...annotatedNodesOf(leaf.type)],
      type: mapMembers(leaf.type, change),
    };
  });
  return { kind: "union", alternatives };
}

/** A class's getters are data to a mapped type. So are those of its methods that `named` holds. */
export function withBehaviour(type: ObjectType, named: readonly string[] = []): ObjectType {
  const isData = ({ name, type: read }: Member): boolean => read() !== FUNCTION || named.includes(name);
  return type.class ? { ...type, members: [...type.members, ...type.class.behaviour.filter(isData)] } : type;
}

const readonlyViews = new WeakMap<Type, Type>();

/** `Readonly<T>` is still `T` for the purpose of finding its derives and attributes. */
export function readonly(type: Type): Type {
  const view = remember(readonlyViews, type, (): Type => {
    if (type.resolve)
      return { ...type, ...readonly({ ...type, resolve: undefined }), resolve: thenChanged(type.resolve, readonly) };
    if (type.kind === "named") return { ...type, body: once(() => readonly(type.body())) };
    if (isContainer(type)) return { ...type, readonly: true };
    if (type.kind === "union") {
      return { ...type, alternatives: type.alternatives.map((each) => ({ ...each, type: readonly(each.type) })) };
    }
    if (type.kind !== "object" && type.kind !== "tuple") return type;
    return { ...type, members: type.members.map((member) => ({ ...member, readonly: true })) };
  });
  readonlyViews.set(view, view);
  return view;
}
