import { builtInNamed } from "../../../built-ins";
import { remember, unique } from "../../../collections";
import { peersOf, soleMemberOf } from "./graph";
import { hasInheritedErrors, isNullWire, type ObjectWire, type Slot, type TaggedWire, type Wire } from "./wire";

/** The keys of an object that a wire accounts for. */
export interface Claim {
  keys: string[];
  /** It also takes whatever keys nothing else has claimed. */
  takesRest: boolean;
}

/** Which of its holder's entries a flattened field is given: those with these keys, or else all the others. */
export interface View {
  keys: string[];
  isAmong: boolean;
}

function joined(claims: readonly (Claim | undefined)[]): Claim | undefined {
  if (!claims.every((claim) => claim !== undefined)) return undefined;
  return { keys: unique(claims.flatMap(({ keys }) => keys)), takesRest: claims.some(({ takesRest }) => takesRest) };
}

function ofKeys(keys: string[], takesRest = false): Claim {
  return { keys, takesRest };
}

export function claimOfSlot(slot: Slot): Claim | undefined {
  return slot.flatten ? claimOf(slot.wire) : ofKeys(slot.keys);
}

function claimOfTagged(wire: TaggedWire): Claim | undefined {
  if (wire.tagging === "adjacent") return ofKeys([wire.tagKey, wire.contentKey]);
  if (wire.tagging !== "external") return joined(peersOf(wire).map(claimOf));
  return ofKeys(wire.cases.flatMap(({ names }) => names.map(({ value }) => String(value))));
}

const claims = new WeakMap<Wire, Claim | undefined>();

/** Undefined if the wire is not always an object, and so cannot be flattened. */
export function claimOf(wire: Wire): Claim | undefined {
  return remember(claims, wire, () => {
    switch (wire.kind) {
      case "object": {
        const own = [...(wire.tag ? [wire.tag.key] : []), ...(wire.error ? claimOf(wire.error)!.keys : [])];
        if (hasInheritedErrors(wire)) own.push("errors");
        if (wire.ignoredKey !== undefined) own.push(wire.ignoredKey);
        return joined([ofKeys(own, Boolean(wire.index)), ...wire.slots.map(claimOfSlot)]);
      }
      case "error":
        return ofKeys([
          ...wire.texts,
          "cause",
          ...(builtInNamed(wire.class)?.hasErrorList && !wire.ofClass ? ["errors"] : []),
        ]);
      case "dictionary":
      case "any":
      case "custom":
        return ofKeys([], true);
      case "tagged":
        return claimOfTagged(wire);
      case "choice":
      case "wrapper":
      case "converted":
      case "checked":
        return joined(peersOf(wire).flatMap((peer) => (isNullWire(peer) ? [] : [claimOf(peer)])));
      default:
        return undefined;
    }
  });
}

export function viewOf(holder: ObjectWire, slot: Slot): View {
  const { keys, takesRest } = claimOfSlot(slot)!;
  if (!takesRest) return { keys, isAmong: true };
  return { keys: claimOf(holder)!.keys.filter((key) => !keys.includes(key)), isAmong: false };
}

/** The keys that are no entries of an index signature: those that fields have in the JSON, or in the value. */
export function keysBesideIndex(holder: ObjectWire): string[] {
  const { variant, target } = holder;
  const tagField = variant.tag && target.shape.tagField ? [target.shape.tagField] : [];
  return unique([...claimOf(holder)!.keys, ...variant.fields.map(({ name }) => name), ...tagField]);
}

/** The union of a flattened field, if its variants have different keys and the holder needs to know which keys are left over. */
export function varyingUnionOf(holder: ObjectWire, slot: Slot): TaggedWire | undefined {
  const wire = soleMemberOf(slot.wire) ?? slot.wire;
  if (!slot.flatten || wire.kind !== "tagged" || wire.other || wire.cases.length < 2) return undefined;
  const hasTagKey = wire.tagging === "own" || wire.tagging === "internal";
  const isMinded = holder.closed !== undefined || claimOf(holder)!.takesRest;
  return hasTagKey && isMinded && !claimOf(wire)!.takesRest ? wire : undefined;
}
