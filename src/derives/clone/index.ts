import { boundFieldsOf } from "../../types";
import type { Derive } from "../shared/derive";
import { cloneMembers } from "./code";
import { WARNINGS } from "./warnings";

export const CLONE: Derive = {
  name: "Clone",
  needs: { entersFields: true, plainTypes: "arrays", parent: (parent) => boundFieldsOf(parent).length > 0 },
  ownMethod: { name: "clone", argumentCount: 0 },
  members: cloneMembers,
  lint: { ownerMember: "clone?: (value: V) => unknown" },
  warnings: WARNINGS,
};
