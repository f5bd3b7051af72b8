import { constantOf, writtenConstant, zeroOf } from "../../../constraints/defaults";
import { isVerbatim, jsonKindsOf, reachedFrom } from "../plan/graph";
import { jsonLiteral, type Slot, type Wire } from "../plan/wire";

/** Whether the values of a wire look like its JSON, leaving aside its parts. */
function isOwnJson(wire: Wire): boolean {
  switch (wire.kind) {
    case "string":
    case "number":
    case "boolean":
    case "any":
    case "choice":
    case "checked":
      return true;
    case "literal":
      return wire.literal.value === undefined || jsonLiteral(wire.literal) === wire.literal;
    case "list":
      return wire.class === "Array";
    case "dictionary":
      return !wire.isMap;
    case "tagged":
      return (
        isVerbatim(wire) ||
        (wire.tagging === "own" && wire.cases.every(({ variant, names }) => names[0] === variant.tag))
      );
    case "unit":
      return wire.variant.form === "literal";
    case "object":
    case "tuple":
      return wire.skipped.length === 0 && !("error" in wire && wire.error);
    default:
      return false;
  }
}

function keepsItsPlace({ field, keys, flatten }: Slot): boolean {
  return !flatten && keys[0] === field.name && field.access !== "private";
}

/** The name of a field or type whose value is not what its JSON is, as with a Date or a renamed field. */
export function firstConversion(root: Wire): string | undefined {
  const wires = reachedFrom([root]);
  const slots = [...wires].flatMap((wire) => ("slots" in wire ? wire.slots : []));
  const moved = slots.find((slot) => !keepsItsPlace(slot));
  if (moved) return moved.field.name;
  const converted = [...wires].find((wire) => !isOwnJson(wire));
  if (!converted) return undefined;
  const holder = slots.findLast(({ wire }) => reachedFrom([wire]).has(converted));
  return holder?.field.name ?? converted.title ?? "the value";
}

function constantFallback({ missing, field }: Slot): unknown {
  if (typeof missing !== "object") return undefined;
  if (missing.kind === "value") return constantOf(missing.snippet)?.value;
  if (missing.kind !== "default") return undefined;
  return (writtenConstant(field) ?? zeroOf(field))?.value;
}

/** The JSON of a field's default, if that is a constant. */
export function defaultOf(slot: Slot): unknown {
  const value = constantFallback(slot);
  const isEmptyList = Array.isArray(value) && value.length === 0 && jsonKindsOf(slot.wire).includes("array");
  return value !== undefined && (isEmptyList || firstConversion(slot.wire) === undefined) ? value : undefined;
}
