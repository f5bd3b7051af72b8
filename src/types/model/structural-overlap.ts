import { once, remember } from "../../collections";
import { isFullyKnown } from "./completeness";
import { isContainer, type Member, type Type } from "./type";
import { leavesOf } from "./unfold";

/** Whether a member of a union admits values that have all the keys of some other member, and more. */
export function overlapsStructurally(part: Type): boolean {
  return leavesOf(part).some(
    (leaf) =>
      leaf.kind === "unknown" ||
      leaf.kind === "record" ||
      (leaf.kind === "object" && !leaf.class && !leaf.builtIn && !isFullyKnown(leaf)),
  );
}

const loose = new WeakMap<Type, Type>();

/** The type with its names and attributes, but no longer taken for all that a value holds. */
export function loosened(type: Type): Type {
  const member = (each: Member): Member => ({ ...each, type: once(() => loosened(each.type())) });
  const view = remember(loose, type, (): Type => {
    if (
      leavesOf(type).every((leaf) =>
        leaf.kind === "object" ? leaf.class : leaf.kind !== "tuple" && !isContainer(leaf),
      )
    )
      return type;
    if (type.kind === "named") return { ...type, body: once(() => loosened(type.body())) };
    if (isContainer(type)) return { ...type, item: loosened(type.item) };
    if (type.kind === "union")
      return { ...type, alternatives: type.alternatives.map((each) => ({ ...each, type: loosened(each.type) })) };
    if (type.kind === "tuple") return { ...type, members: type.members.map(member) };
    return type.kind === "object" ? { ...type, members: type.members.map(member), mayHoldMore: true } : type;
  });
  loose.set(view, view);
  return view;
}
