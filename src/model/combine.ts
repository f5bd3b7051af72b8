import { once, only, remember } from "../collections";
import { enforce } from "../diagnostics/limits";
import type { Span } from "../source";
import {
  isContainer,
  isNullish,
  type Alternative,
  type Member,
  type ObjectType,
  type Type,
  type Unfolded,
} from "./type";
import { flatten, literalKey, literalsOf, namesOf, notedOf, unfold } from "./unfold";

export function memberKey({ access, name }: { access: string; name: string }): string {
  return `${access === "private" ? "#" : "."}${name}`;
}

/** Later members replace earlier ones in place, and keep the comments of both: a parent's skip still holds. */
export function override(members: readonly Member[], merge = (_: Member, later: Member): Member => later): Member[] {
  const merged = new Map<string, Member>();
  for (const member of members) {
    const earlier = merged.get(memberKey(member));
    const noted = earlier ? [...new Set([...member.noted, ...earlier.noted])] : member.noted;
    merged.set(memberKey(member), earlier ? { ...merge(earlier, member), noted } : member);
  }
  return [...merged.values()];
}

/** What a type contributes when it is extended or intersected with an object type. */
export function asObject(type: Type): ObjectType {
  const inner = unfold(type);
  if (inner.kind === "object") return inner;
  const isEmpty = inner.kind === "unknown" && !inner.problem;
  return { kind: "object", members: [], open: !isEmpty, problem: inner.kind === "unknown" ? inner.problem : undefined };
}

export function extend(parts: readonly ObjectType[], merge?: (earlier: Member, later: Member) => Member): ObjectType {
  return {
    kind: "object",
    members: override(
      parts.flatMap((part) => part.members).filter(({ access }) => access !== "private"),
      merge,
    ),
    open: parts.some((part) => part.open),
    problem: parts.find((part) => part.problem)?.problem,
  };
}

function intersectPlain(types: readonly Type[], span: Span): Type | undefined {
  const parts = types.map(unfold);
  const literals = parts.filter((part) => part.kind === "literal");
  if (literals[0]) {
    const agree = literals.every((each) => literalKey(each) === literalKey(literals[0]!));
    return agree && !isNullish(literals[0]) ? literals[0] : undefined;
  }
  const isBase = (part: Unfolded): boolean =>
    part.kind === "primitive" || part.kind === "tuple" || (isContainer(part) && part.kind !== "record");
  const base = parts.find(isBase);
  if (base) return base.kind === "primitive" ? { ...base, branded: true } : base;
  if (!parts.some((part) => part.kind === "object" && part.members.length > 0)) {
    return parts.find((part) => part.kind !== "object") ?? parts[0];
  }

  let isImpossible = false;
  const object = extend(types.map(asObject), (a, b) => {
    const [left, right] = [literalsOf(a.type()), literalsOf(b.type())];
    const keys = new Set(left?.map(literalKey));
    isImpossible ||= Boolean(left && right && !right.some((each) => keys.has(literalKey(each))));
    const type = a.type() === b.type() ? a.type : once(() => intersect([a.type(), b.type()], span));
    return { ...b, type, optional: a.optional && b.optional, readonly: a.readonly && b.readonly };
  });
  enforce("members", object.members.length, span);
  return isImpossible ? undefined : { ...object, parts: types.flatMap(namesOf) };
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
          noted: [...leaf.noted, ...notedOf(leaf.type)],
          groups: [...leaf.groups, notedOf(type)],
        };
        return { types: [...choice.types, leaf.type], from: choice.from ?? (isUnion ? origin : undefined) };
      }),
    );
  }
  const alternatives = choices.flatMap(({ types, from }): Alternative[] => {
    const type = intersectPlain(types, span);
    return type ? [{ noted: [], groups: [], span, ...from, type }] : [];
  });
  return (choices.length === 1 && only(alternatives)?.type) || { kind: "union", alternatives };
}

/** Applies a change to each member, as a mapped type does: through unions, and leaving primitives alone. */
export function mapMembers(type: Type, change: (member: Member) => Member[]): Type {
  const inner = unfold(type);
  if (inner.kind === "tuple") return { ...inner, members: inner.members.flatMap(change) };
  if (inner.kind === "object") {
    const visible = inner.members.filter((member) => member.access !== "private" && !member.hidden);
    return { ...inner, class: undefined, members: visible.flatMap(change) };
  }
  if (inner.kind !== "union") return type;
  const alternatives = flatten(inner).map((leaf) => {
    return { ...leaf, noted: [...leaf.noted, ...notedOf(leaf.type)], type: mapMembers(leaf.type, change) };
  });
  return { kind: "union", alternatives };
}

const readonlyViews = new WeakMap<Type, Type>();

/** `Readonly<T>` is still `T` for the purpose of finding its derives and attributes. */
export function readonly(type: Type): Type {
  const view = remember(readonlyViews, type, (): Type => {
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
