import { builtInOf } from "../../../built-ins";
import { mayOverlap } from "../operators/template-types";
import { ANY, isCollection, isContainer, isNullish, UNKNOWN } from "../type";
import type { Member, ObjectType, Unfolded } from "../type";
import { leavesOf, primitiveOf } from "../unfold";

const isError = (type: Unfolded): boolean => Boolean(builtInOf(type)?.isError);

function isVariadic(type: Unfolded): boolean {
  return type.kind === "tuple" && type.members.some(({ optional, access }) => optional || access === "rest");
}

function isReadonly(type: Unfolded): boolean {
  if (type.kind === "tuple") return type.members.some(({ readonly }) => readonly);
  return isContainer(type) && Boolean(type.readonly);
}

/** Whether a string, a collection or another built-in may have a member, though the model lists none for it. */
function mayHave(type: Unfolded, member: Member): boolean {
  const { name, isMethod } = member;
  if (type.kind === "object") return type.builtIn !== undefined && mayHave(leavesOf(type.builtIn)[0]!, member);
  if (isError(type)) return /^(name|message|stack|cause)$/.test(name);
  const isList = type.kind === "array" || type.kind === "tuple" || primitiveOf(type) === "string";
  if (isList || primitiveOf(type)) return Boolean(isMethod) || (isList && /^(length|\d+)$/.test(name));
  return Boolean(isMethod) || /^(length|size|href|\d+)$/.test(name);
}

function mayPassForObject(type: Unfolded, expected: ObjectType): boolean {
  if (isNullish(type)) return false;
  if (expected.builtIn ?? expected.index) return !primitiveOf(type);
  const isListed = ({ name }: Member): boolean =>
    type.kind === "object" && type.members.some((each) => each.name === name);
  const required = expected.members.filter(({ optional }) => !optional);
  if (required.length > 0) {
    const unlisted = required.filter((member) => !isListed(member));
    return unlisted.length > 0 && unlisted.every((member) => mayHave(type, member));
  }
  if (expected.members.length === 0) return type.kind !== "object";
  // A type whose members are all optional admits only values that have one of them.
  return type.kind === "object"
    ? !expected.members.some(isListed)
    : expected.members.some((member) => mayHave(type, member));
}

/** Whether TypeScript has a rule for assigning `a` to `b` that `fits` lacks, as it has for `string` to `{ length: number }`. */
export function hasUnmodelledRule(a: Unfolded, b: Unfolded): boolean {
  if (a === ANY) return true;
  if (b.kind === "object") return mayPassForObject(a, b);
  if (b.kind === "primitive") {
    const hasOtherPattern =
      a.kind === "primitive" &&
      a.pattern &&
      b.pattern &&
      a.pattern.source !== b.pattern.source &&
      mayOverlap(a.pattern, b.pattern);
    return primitiveOf(a) === b.name && Boolean(b.branded || hasOtherPattern);
  }
  if (b.kind === "record")
    return a.kind === "object" || (a.kind === "record" && primitiveOf(a.key) !== primitiveOf(b.key));
  if (a.kind === "object") return a.builtIn !== undefined && (b.kind === "instance" || isCollection(b));
  if (b.kind === "instance") return a.kind === "instance" && a.name !== b.name && isError(a) && isError(b);
  if (!isCollection(a) || !isCollection(b)) return false;
  const takesAnyItem = b.kind === "array" && (b.item === UNKNOWN || b.item === ANY);
  return (
    (isVariadic(a) && !takesAnyItem) ||
    isVariadic(b) ||
    ("extras" in b && b.extras !== undefined) ||
    (isReadonly(a) && !isReadonly(b))
  );
}
