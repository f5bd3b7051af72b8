import type { Constraint } from "../../define";
import { makerOf, type Type, type Union, type Variant } from "./schema";

export function leavesOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.members.flatMap(leavesOf) : [type];
}

/**
 * What to choose among. Variants know their own attributes, and how their union builds errors. But those of
 * `Fault | null` would know nothing of `Fault`, so a union that only wraps others goes by its members.
 */
export function choicesOf({ name, members, variants }: Union): readonly (Type | Variant)[] {
  const inner = members.filter(({ kind }) => kind === "union");
  const isWrapper = name === undefined || members.filter(({ kind }) => kind !== "literal").length === 1;
  const isByMembers = variants.length === 0 || inner.some((union) => isWrapper || makerOf(union));
  return isByMembers ? members : variants;
}

/** The constraints of the named types that a variant is declared by, such as `Cat` in `Cat | Dog`. */
export function variantConstraints(union: Union, variant: Variant): Constraint[] {
  const isVariant = (leaf: Type): boolean => {
    if (!("fields" in leaf)) return false;
    const names = new Set(leaf.fields.map(({ name }) => name));
    const tag = leaf.fields.find(({ name }) => name === (leaf.kind === "tuple" ? "0" : union.tagField));
    const hasTag = tag && leavesOf(tag.type).some((each) => each.kind === "literal" && each.value === variant.tag);
    return Boolean(hasTag) && variant.fields.every(({ name }) => names.has(name));
  };
  const within = ({ members }: Union): Constraint[] =>
    members
      .filter((member) => leavesOf(member).some(isVariant))
      .flatMap((member) => [...member.constraints, ...(member.kind === "union" ? within(member) : [])]);
  return within(union);
}
