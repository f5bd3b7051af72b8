import { builtInOf } from "../../built-ins";
import { memoOf } from "./memo";
import { isContainer, type ObjectType, type Type } from "./type";

/** Some types make new ones for as long as they are followed. Past these limits, the answer is "maybe". */
const MOST_VISITED = 20_000;
const DEEPEST = 200;

/** The types that a value of this type directly is, or holds. */
export function componentsOf(type: Type): Type[] {
  if (type.kind === "named") return [type.body()];
  if (type.kind === "union") return type.alternatives.map((each) => each.type);
  const parts = "members" in type ? type.members.map((member) => member.type()) : [];
  if (type.kind === "object" && type.index) parts.push(type.index.item);
  if (type.kind === "object" && type.builtIn) parts.push(type.builtIn);
  if (isContainer(type)) parts.push(type.item);
  if ("key" in type) parts.push(type.key);
  if ("extras" in type && type.extras) parts.push(type.extras);
  return parts;
}

/** Whether a type, or any type inside it, passes a test. `known` keeps the answers from one call to the next. */
export function reaches(type: Type, test: (type: Type) => boolean, known?: WeakMap<Type, boolean>): boolean {
  const seen = new Set([type]);
  for (const each of seen) {
    const answer = known?.get(each);
    if (answer === false) continue;
    if (answer || seen.size > MOST_VISITED || test(each)) {
      known?.set(type, true);
      return true;
    }
    for (const component of componentsOf(each)) seen.add(component);
  }
  if (known) for (const each of seen) known.set(each, false);
  return false;
}

/** Whether it is proved that an object type's members are all that its values hold. */
export function isFullyKnown({ members, open, mayHoldMore, builtIn, class: info }: ObjectType): boolean {
  if (open || mayHoldMore || builtIn) return false;
  // Any object is assignable to `{}`, and an instance of any class may be to an interface of methods.
  return info !== undefined || (members.length > 0 && !members.some(({ isMethod }) => isMethod));
}

/** Whether a value of this type may hold objects that the type does not describe. */
export function holdsUnseen(type: Type): boolean {
  if (type.kind === "unknown" || type.kind === "with" || ("extras" in type && type.extras)) return true;
  return type.kind === "object" ? !isFullyKnown(type) : type.kind === "instance" && !builtInOf(type)?.isLeaf;
}

/** Whether following a value of this type might never end: it reaches a recursive type, or one we cannot see into. */
export function mayCycle(type: Type, depth = 0): boolean {
  if (type.kind === "primitive" || type.kind === "literal") return false;
  const memo = memoOf(type);
  if (memo.mayCycle === undefined) {
    // While a type is being explored, meeting it again is a cycle.
    memo.mayCycle = true;
    const mayPartCycle = (part: Type): boolean => depth > DEEPEST || mayCycle(part, depth + 1);
    memo.mayCycle = holdsUnseen(type) || componentsOf(type).some(mayPartCycle);
  }
  return memo.mayCycle;
}
