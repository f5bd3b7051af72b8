import { isIdentifier } from "../../../names";
import { isContainer, UNKNOWN, type Container, type Member, type Tuple, type Type, type Unfolded } from "../type";
import { leavesOf, unfold } from "../unfold";

/** Whether a type is like `{ __brand: "Meters" }`, which exists only for the checker: no value has its members. */
export function isBrand(type: Type): boolean {
  const inner = unfold(type);
  const isMark = ({ name, type: read }: Member): boolean => /^__|brand$/i.test(name) || leavesOf(read()).length === 0;
  if (inner.kind !== "object") return inner === UNKNOWN;
  return !inner.index && !inner.builtIn && !inner.problem && !inner.class && inner.members.every(isMark);
}

/** Whether a type has one value at most, so that a property of that type holds no data. */
function isConstant(type: Type, depth = 0): boolean {
  const [leaf, other] = leavesOf(type).filter((each) => each.kind !== "literal" || each.value !== undefined);
  if (!leaf || other) return !other;
  if (leaf.kind !== "object") return leaf.kind === "literal";
  return depth < 4 && !leaf.open && leaf.members.every((member) => isConstant(member.type(), depth + 1));
}

/** An optional property by which a library tags a type, such as `"lib.tag"?: { minItems: 1 }`. */
function isMarker({ name, optional, type }: Member): boolean {
  return optional && (name.startsWith("_") || !isIdentifier(name) || isConstant(type()));
}

/** The collection that a type is, if it adds no data to it: `interface Names extends Array<string> {}`. */
export function bareCollection(type: Unfolded): Container | Tuple | undefined {
  if (type.kind === "object") {
    const parent = type.builtIn && unfold(type.builtIn);
    const isBare = parent && isContainer(parent) && !type.class && !type.problem && type.members.every(isMarker);
    return isBare ? (parent.extras ? bareCollection(parent) : parent) : undefined;
  }
  if (!("extras" in type) || !type.extras) return undefined;
  const { members, index, builtIn, problem, hasParameter } = type.extras;
  const isBare = !index && !builtIn && !problem && !hasParameter && members.every(isMarker);
  return isBare ? { ...type, extras: undefined } : undefined;
}
