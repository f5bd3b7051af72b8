import type { ObjectType } from "./type";

/** Whether it is proved that an object type's members are all that its values hold. */
export function isFullyKnown({ members, open, mayHoldMore, builtIn, class: info }: ObjectType): boolean {
  if (open || mayHoldMore || builtIn) return false;
  // Any object is assignable to `{}`, and an instance of any class may be to an interface of methods.
  return info !== undefined || (members.length > 0 && !members.some(({ isMethod }) => isMethod));
}
