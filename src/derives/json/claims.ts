import { listCode, stringCode, type Code } from "../../emit/code/expressions";
import { claimOf, varyingUnionOf } from "./plan/flattening";
import type { Case, ObjectWire, Slot, TaggedWire } from "./plan/wire";
import { keysCode } from "./routines";

/** A list of these keys, with those of a flattened union narrowed to the variant for which `isCase` holds. */
export function claimedCode(
  holder: ObjectWire,
  keys: readonly string[],
  isCase: (slot: Slot, union: TaggedWire, each: Case) => Code,
): Code {
  const varying = holder.slots.flatMap((slot) => {
    const union = varyingUnionOf(holder, slot);
    return union && keys.includes(union.tagKey) ? [{ slot, union, all: claimOf(union)!.keys }] : [];
  });
  const fixed = keys.filter((key) => !varying.some(({ all }) => all.includes(key)));
  const chosen = varying.map(({ slot, union, all }) => {
    const branches = union.cases.map(
      (each) => `${isCase(slot, union, each)} ? ${keysCode(claimOf(each.content)!.keys)} : `,
    );
    return `...(${branches.join("")}${keysCode(all)})`;
  });
  return listCode([...fixed.map(stringCode), ...chosen]);
}
