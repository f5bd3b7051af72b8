import { js, raw, type Code } from "../../../code";
import { isIdentifier } from "../../../names";
import { jsonKindsOf, peersOf, presentWire } from "../plan/graph";
import type { Slot, Wire } from "../plan/wire";
import { propertyCode } from "./steps";

/** Where the decoded form has a name. A field may itself be called `user.name`, or `tags[]`. */
export function formProperty(key: string): Code {
  const [first = "", ...rest] = key.match(/(?<=\[)[^[\]]+(?=])|[^.[\]]+/g) ?? [];
  const steps = rest.map((step) => js`?.${isIdentifier(step) ? raw(step) : js`[${step}]`}`);
  return js`${propertyCode(first)}${js.join(steps, "")}`;
}

function isGroup(wire: Wire): boolean {
  if (wire.kind === "checked" || wire.kind === "choice") return peersOf(wire).every(isGroup);
  if (wire.kind === "custom") return wire.host !== undefined;
  return wire.kind !== "guard" && jsonKindsOf(wire).every((kind) => kind === "object");
}

function isFile(wire: Wire): boolean {
  return wire.kind === "guard" || (wire.kind === "checked" && isFile(wire.wire));
}

/** The data of a field. A group of unticked checkboxes sends no name at all, and is still there. */
export function formData(slot: Slot, data: Code): Code {
  if (slot.missing) return data;
  if (isFile(slot.wire)) return js`($isBlank(${data}) ? undefined : ${data})`;
  return isGroup(slot.wire) ? js`(${data} ?? {})` : data;
}

function isNumeric(wire: Wire): boolean {
  if (wire.kind === "adapted") return wire.adapter === "$formNumber" || wire.adapter === "$formBigInt";
  return (wire.kind === "checked" || wire.kind === "choice") && peersOf(wire).some(isNumeric);
}

/** Holds if the input of a field was left alone. */
export function blankTest(slot: Slot, data: Code): Code {
  const wire = presentWire(slot);
  if (jsonKindsOf(wire).includes("object")) return js`$isBlank(${data})`;
  return isNumeric(wire) ? js`$isBlankNumber(${data})` : js`!${data}`;
}
