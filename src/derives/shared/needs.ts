import { unlessProblem } from "../../diagnostics";
import { leavesOf, resolved, type Type, type Types } from "../../types";

/** Whether some values of a type are of a kind that is unknown until another file is read. */
export function isUnread(type: Type): boolean {
  return leavesOf(type).some((leaf) => leaf.kind === "unknown" || (leaf.kind === "object" && leaf.problem));
}

/** The type as it would be if it were read, to decide whether it must be. */
export function previewOf(type: Type, types: Types): Type | undefined {
  return unlessProblem(() => types.peek(() => resolved(type)));
}
