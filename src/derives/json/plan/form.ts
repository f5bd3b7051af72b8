// A form is decoded to a tree of texts and files, and read as JSON is. These wires go between the two.
import { builtInOf } from "../../../built-ins";
import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import { describe } from "../../../types/model/relate";
import { isNullish, UNDEFINED, type Literal, type Type, type Unfolded } from "../../../types/model/type";
import { leavesOf, unfold } from "../../../types/model/unfold";
import { builtInWire } from "./built-ins";
import { classOf, listsDerive } from "./classes";
import { checkedAfterwards } from "./constraints";
import { peersOf } from "./graph";
import { typeGuard } from "./memory";
import { writtenOptions } from "./options";
import type { Planner, Use } from "./planner";
import { textLiteral, wrapped, type Adapter, type Slot, type TaggedWire, type Wire } from "./wire";

const BOOLEAN_TEXTS = { true: ["on", "yes", "1"], false: ["off", "no", "0"] };

function adapted(adapter: Adapter, wire: Wire): Wire {
  return { kind: "adapted", adapter, wire };
}

function refuse(type: Type, { label, span, isRoot }: Use): never {
  const fix = isRoot
    ? "Derive FromForm for an object type that has it as a field."
    : "Leave the field out with `@serde(skip)`, or read it with `@serde(deserialize_with = …)`.";
  fail(span, messages.notInForm(label, describe(type), fix));
}

function isFile(type: Type): boolean {
  return Boolean(builtInOf(unfold(type))?.isFile);
}

function orNull(wire: Wire, type: Type): Wire {
  return leavesOf(type).some(isNullish) ? adapted("$formNullable", wire) : wire;
}

function fromText(wire: Wire): Wire {
  const kind = wire.kind === "literal" ? typeof wire.literal.value : wire.kind;
  if (kind === "number") return adapted("$formNumber", wire);
  if (kind === "bigint") return adapted("$formBigInt", wire);
  if (kind === "boolean") return adapted("$formBoolean", wire);
  return wire.kind === "builtIn" && builtInOf(wire.type)!.isMoment ? adapted("$formDate", wire) : wire;
}

export function formBuiltIn(planner: Planner, type: Unfolded, use: Use): Wire {
  if (isFile(type)) return typeGuard(type);
  const builtIn = builtInOf(type);
  const hasNoText = builtIn ? !builtIn.json && !builtIn.elements : type.kind === "primitive" && type.name === "symbol";
  if (hasNoText || type.kind === "function") refuse(type, use);
  const wire = builtInWire(planner, type, use);
  if (wire.kind === "pairs") refuse(type, use);
  if (!("item" in wire)) return fromText(wire);
  const itemType = "item" in type ? planner.resolve(type.item, use) : UNDEFINED;
  const item =
    wire.kind === "list" && wire.class !== "Array" && wire.class !== "Set"
      ? fromText(wire.item)
      : orNull(wire.item, itemType);
  if (wire.kind !== "list") return { ...wire, item };
  return adapted(isFile(itemType) ? "$formFiles" : "$formList", { ...wire, item });
}

/** A field whose type has FromStr is one text, unless `@serde` says how else it is read. */
export function formText(planner: Planner, type: Type, use: Use): Wire | undefined {
  const { types } = planner;
  if (!types.invocationFor(type, ["FromStr"])) return undefined;
  const shape = types.shapeOf(type, use.span);
  const { from, with: owner, deserialize_with } = writtenOptions(shape.attributes);
  if (from ?? owner ?? deserialize_with) return undefined;
  const wire: Wire = { kind: "text", target: { shape }, title: shape.name };
  return planner.isChecked ? checkedAfterwards(planner, wire, type, use) : wire;
}

/** A tag is read from its text. One that is a boolean may be a checkbox, which sends nothing for `false`. */
function spellTags({ cases }: TaggedWire): void {
  const taken = new Set(cases.flatMap(({ names }) => names.map(({ value }) => String(value))));
  const spellings = (name: Literal): Literal[] => {
    const { value } = name;
    if (value == null) return [name];
    const others = typeof value === "boolean" ? BOOLEAN_TEXTS[`${value}`].filter((text) => !taken.has(text)) : [];
    return [...[String(value), ...others].map(textLiteral), ...(value === false ? [UNDEFINED] : [])];
  };
  for (const each of cases) {
    const isText = each.names.every(({ value }) => typeof value === "string");
    if (!isText) each.names = each.names.flatMap(spellings) as typeof each.names;
  }
}

function formSlot(slot: Slot): Slot {
  const hasOwnDefault =
    typeof slot.missing !== "object" &&
    slot.field.attributes.get("default") &&
    !slot.flatten &&
    !slot.field.madeOptional;
  return hasOwnDefault ? { ...slot, missing: { kind: "default" } } : slot;
}

/** One of the wires that were made for a declaration, as a form has it. */
export function formPart(wire: Wire): Wire {
  if (wire.kind === "tagged") spellTags(wire);
  if (wire.kind === "object") return { ...wire, source: "form", slots: wire.slots.map(formSlot) };
  if (wire.kind !== "tuple") return wire;
  return { ...wire, slots: wire.slots.map((slot) => ({ ...slot, wire: orNull(slot.wire, slot.field.type) })) };
}

export function formDeclaration(planner: Planner, wire: Wire, type: Type): Wire {
  const info = classOf(type);
  // A class of another file reads itself by its static, as one of this file does.
  const host =
    wire.host ??
    (wire.kind === "custom" && info && listsDerive(planner, info, "FromForm") ? info.declaration : undefined);
  return { ...wire, host, source: "form" };
}

/** The outermost adapter of a tuple, which makes an array of `at[0]` and `at[1]` before anything else reads them. */
export function formTuple(wire: Wire, type: Type): Wire {
  const isTuple =
    unfold(type).kind === "tuple" &&
    peersOf(wire)
      .concat(wire)
      .some(({ kind }) => kind === "tuple");
  return isTuple ? wrapped(wire, (inner) => adapted("$formTuple", inner)) : wire;
}

/** A form is a set of names, so there is no name for a lone text or list. */
export function refuseUnnamed(planner: Planner, type: Type, use: Use): void {
  const isNamed = (leaf: Unfolded): boolean => ["object", "record", "map", "unknown"].includes(leaf.kind);
  if (!leavesOf(planner.resolve(type, use)).some(isNamed)) refuse(type, use);
}
