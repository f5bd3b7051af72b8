import { js, valueCode, type Code } from "../../code";
import { listCode } from "../../emit/code/expressions";
import { claimOf, varyingUnionOf } from "./plan/flattening";
import type { Case, ObjectWire, Slot, TaggedWire } from "./plan/wire";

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
    const branches = union.cases.map((each) => js`${isCase(slot, union, each)} ? ${claimOf(each.content)!.keys} : `);
    return js`...(${js.join(branches, "")}${all})`;
  });
  return listCode([...fixed.map(valueCode), ...chosen]);
}
