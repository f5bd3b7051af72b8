import { once } from "../../../collections";
import { isFullyKnown } from "../components";
import { viewOf } from "../memo";
import type { Intersection } from "../operators/combine";
import { isCollection, isContainer, withAlternatives, withMemberTypes, type Type } from "../type";
import { leavesOf, unfold } from "../unfold";

/** Whether a member of a union admits values that have all the keys of some other member, and more. */
export function overlapsStructurally(part: Type): boolean {
  return leavesOf(part).some(
    (leaf) =>
      leaf.kind === "unknown" ||
      leaf.kind === "record" ||
      (leaf.kind === "object" && !leaf.class && !leaf.builtIn && !isFullyKnown(leaf)),
  );
}

/** The type with its names and attributes, but with each plain object in it marked as possibly having more properties. */
export function loosened(type: Type): Type {
  return viewOf(type, "loosened", loosen);
}

function loosen(type: Type): Type {
  if (!leavesOf(type).some((leaf) => (leaf.kind === "object" ? !leaf.class : isCollection(leaf)))) return type;
  if (type.kind === "named") return { ...type, body: once(() => loosened(type.body())) };
  if (type.kind === "union") return withAlternatives(type, loosened);
  if (type.kind === "tuple") return withOperandsLoosened(withMemberTypes(type, loosened));
  if (type.kind === "object") return { ...withMemberTypes(type, loosened), mayHoldMore: true };
  return isContainer(type) ? withOperandsLoosened({ ...type, item: loosened(type.item) }) : type;
}

/** The items of `A[] & B[]` may be read from either operand, so those must say the same. */
function withOperandsLoosened(type: Intersection): Intersection {
  const operands = type.operands?.map((operand) => {
    const inner = unfold(operand);
    return isCollection(inner) && inner.kind !== "record" ? loosened(operand) : operand;
  });
  return operands ? { ...type, operands } : type;
}
