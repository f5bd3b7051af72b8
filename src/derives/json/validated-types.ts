// Constraints hold where a call lists Validate, and inside any type whose own companion or class lists it.
import { LIMITS, unlessProblem } from "../../diagnostics";
import { lists } from "../../syntax";
import { componentsOf, flatten, namesOf, unfold } from "../../types";
import type { DeriveInput, Invocation, Type, Types } from "../../types";

export function listsValidate(input: DeriveInput | undefined): boolean {
  return lists(input?.site, "Validate");
}

function isValidated(types: Types, type: Type): boolean {
  return types.inputsOf(type).some(listsValidate);
}

/** Whether the code that a type's own file has for it checks the constraints. */
export function checksItself(types: Types, type: Type): boolean {
  const home = namesOf(type)[0]?.declaration.span.file;
  return types.inputsOf(type).some((input) => listsValidate(input) && input.site.span.file === home);
}

/** Whether constraints hold inside a type wherever it is used. A tagged union is read as one, with all its variants. */
export function demandsChecks(types: Types, type: Type): boolean {
  if (isValidated(types, type)) return true;
  const variants = unfold(type).kind === "union" ? flatten(type).filter((each) => "members" in unfold(each.type)) : [];
  return variants.length > 1 && variants.some((each) => isValidated(types, each.type));
}

/** Whether constraints hold anywhere in a derived type. Types that cannot be read are passed over. */
export function mayHoldConstraints(types: Types, { shape, input, span }: Invocation): boolean {
  if (listsValidate(input)) return true;
  const seen = new Set([shape.type]);
  for (const written of seen) {
    if (seen.size > LIMITS.members.most) break;
    // As FromStr reads it, so that no file is read for this alone.
    const type = unlessProblem(() => types.peek(() => types.follow(written, "FromStr", span))) ?? written;
    if (isValidated(types, type)) return true;
    for (const part of unlessProblem(() => componentsOf(type)) ?? []) seen.add(part);
  }
  return false;
}
