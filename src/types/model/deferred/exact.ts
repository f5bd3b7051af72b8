import { Problem } from "../../../diagnostics";
import { componentsOf } from "../components";
import { NeedsContext } from "./parts";
import { viewOf } from "../memo";
import { resolved, withParts } from "./resolve";
import type { Named, Type } from "../type";

/** Some generic types make new ones for as long as they are followed. */
const MOST_VISITED = 2_000;

/** Whether some member of a generic type needs the checker, and cannot be found by name in the checker's reading. */
function hasLostMember(instance: Named): boolean {
  const seen = new Set([instance.body()]);
  for (const type of seen) {
    const standsAlone = type.kind === "named" && (!type.fromChecker || type.fromChecker.isExact);
    if (standsAlone || seen.size > MOST_VISITED || type.resolve?.origin.args.length === 0) continue;
    try {
      for (const part of type.resolve ? [type.resolve()] : componentsOf(type)) seen.add(part);
    } catch (problem) {
      if (problem instanceof NeedsContext) return true;
      // Any other problem is reported where the member is used, if it is.
      if (!(problem instanceof Problem)) throw problem;
    }
  }
  return false;
}

function exactOf(type: Type): Type {
  if (type.kind === "object") {
    const members = type.members.filter(({ isForgotten }) => !isForgotten);
    if (type.lacksOnlySymbols) return { ...type, members, open: false, lacksOnlySymbols: false, mayHoldMore: true };
    return members.length < type.members.length ? { ...type, members } : type;
  }
  const body =
    type.kind === "named" && type.fromChecker?.isExact && hasLostMember(type) && resolved(type.fromChecker.type());
  return body ? { ...type, body: () => body } : withParts(type, exactly);
}

/**
 * A resolved type as TypeScript has it, for the derives that check data. The checker reads each outermost generic type
 * that the reader could not finish. Members that TypeScript forgets are left to the index signature, and optional
 * symbol keys are left out.
 */
export function exactly(type: Type): Type {
  const mayDiffer = type.kind === "object" || type.kind === "named" || type.kind === "union";
  return mayDiffer ? viewOf(type, "exact", exactOf) : type;
}
