import { boundFieldsOf, hasPrivateMembers, type ClassInfo } from "../../types";
import type { Derive } from "../shared/derive";
import { cloneMembers } from "./code";
import { WARNINGS } from "./warnings";

/** The copy must be made by `new`, and only the parent can show which field an argument of `super(…)` is stored in. */
function needsParentsFields(info: ClassInfo): boolean {
  const mustConstruct = hasPrivateMembers(info) || boundFieldsOf(info).some(({ isClosure }) => isClosure);
  return mustConstruct && info.parameters.some(({ field }) => field === undefined);
}

export const CLONE: Derive = {
  name: "Clone",
  needs: {
    entersFields: true,
    plainTypes: "arrays",
    parent: (parent, _, subclass) => boundFieldsOf(parent).length > 0 || needsParentsFields(subclass),
  },
  ownMethod: { name: "clone", argumentCount: 0 },
  members: cloneMembers,
  lint: { ownerMember: "clone?: (value: V) => unknown" },
  warnings: WARNINGS,
};
