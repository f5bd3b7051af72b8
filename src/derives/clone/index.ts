import { boundFieldsOf } from "../../types/from-syntax/class-facts";
import type { Derive } from "../shared/derive";
import { clone } from "./clone";
import { WARNINGS } from "./warnings";

export const CLONE: Derive = {
  name: "Clone",
  needs: { entersFields: true, plainTypes: "arrays", parent: (parent) => boundFieldsOf(parent).length > 0 },
  members: clone,
  lint: { ownerMember: "clone?: (value: V) => unknown" },
  warnings: WARNINGS,
};
