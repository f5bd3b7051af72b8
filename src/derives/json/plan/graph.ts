import { only, remember, unique } from "../../../collections";
import type { Literal } from "../../../types/model/type";
import {
  isNullWire,
  jsonLiteral,
  type Adapter,
  type Case,
  type EntriesWire,
  type Slot,
  type TaggedWire,
  type TupleWire,
  type Wire,
} from "./wire";

export const JSON_KINDS = ["null", "boolean", "number", "string", "array", "object"] as const;
export type JsonKind = (typeof JSON_KINDS)[number];

/** The wires that read the same level of the data as this one: a union's members, a flattened field, or what it wraps. */
export function peersOf(wire: Wire): Wire[] {
  switch (wire.kind) {
    case "choice":
      return wire.members.map((member) => member.wire);
    case "converted":
    case "checked":
    case "adapted":
      return [wire.wire];
    case "wrapper":
      return [wire.slots[0]!.wire];
    case "object":
      return wire.slots.filter((slot) => slot.flatten).map((slot) => slot.wire);
    case "tagged":
      return wire.tagging === "external" || wire.tagging === "adjacent" ? [] : wire.cases.map((each) => each.content);
    default:
      return [];
  }
}

export function childrenOf(wire: Wire): Wire[] {
  if (wire.kind === "list") return [wire.item, ...(wire.ending ? [wire.ending.before, ...wire.ending.last] : [])];
  if ("key" in wire) return [wire.key, wire.item, ...(wire.signatures ?? []).map(({ item }) => item)];
  if (wire.kind === "tagged") return wire.cases.map((each) => each.content);
  if (wire.kind === "checked" && wire.whole) return [wire.wire, wire.whole];
  if (!("slots" in wire)) return peersOf(wire);
  const more = wire.kind === "object" ? [wire.index ?? [], wire.error ?? [], wire.base ?? []].flat() : [];
  return [...wire.slots.map((slot) => slot.wire), ...more];
}

export function reachedFrom(wires: readonly Wire[]): Set<Wire> {
  const seen = new Set(wires);
  for (const each of seen) for (const child of childrenOf(each)) seen.add(child);
  return seen;
}

/** The wires from which `next` leads to a cycle, or to a wire that `isEndless`. It removes leaves until none is left. */
export function endlessAmong(
  wires: Set<Wire>,
  next: (wire: Wire) => Wire[],
  isEndless: (wire: Wire) => boolean = () => false,
): Set<Wire> {
  const holders = new Map<Wire, Wire[]>();
  const unsettled = new Map<Wire, number>();
  for (const wire of wires) {
    const children = next(wire);
    unsettled.set(wire, children.length + Number(isEndless(wire)));
    for (const child of children) remember(holders, child, () => []).push(wire);
  }
  const ended = [...wires].filter((wire) => unsettled.get(wire) === 0);
  for (const wire of ended) {
    unsettled.delete(wire);
    for (const holder of holders.get(wire) ?? []) {
      unsettled.set(holder, unsettled.get(holder)! - 1);
      if (unsettled.get(holder) === 0) ended.push(holder);
    }
  }
  return new Set(unsettled.keys());
}

/** Notes for a wire, and for all that it reaches, whether they lead to a cycle or to a wire that `isEndless`. */
function reachesEndless(known: WeakMap<Wire, boolean>, wire: Wire, isEndless?: (wire: Wire) => boolean): boolean {
  if (!known.has(wire)) {
    const wires = reachedFrom([wire]);
    const endless = endlessAmong(wires, childrenOf, isEndless);
    for (const each of wires) known.set(each, endless.has(each));
  }
  return known.get(wire)!;
}

const [deepWires, recursiveWires] = [new WeakMap<Wire, boolean>(), new WeakMap<Wire, boolean>()];

/** Whether its JSON can nest without limit, so that its code is told how many levels are around it. */
export function isDeep(wire: Wire): boolean {
  return reachesEndless(deepWires, wire, ({ kind }) => kind === "any" || kind === "error" || kind === "custom");
}

/** Whether it is or holds a recursive type, so that its code must stop at the limit of levels. */
export function isRecursive(wire: Wire): boolean {
  return reachesEndless(recursiveWires, wire);
}

export function kindsOfName(name: Literal): JsonKind[] {
  if (name.member?.computed) return ["number", "string"];
  const { value } = jsonLiteral(name);
  return [value === null ? "null" : (typeof value as JsonKind)];
}

function kindsOfCase({ tagging }: TaggedWire, { content, names }: Case): JsonKind[] {
  if (tagging === "own" && content.kind === "unit") return names.flatMap(kindsOfName);
  if (tagging === "external") return content.kind === "unit" ? ["string", "object"] : ["object"];
  const isInObject = tagging === "adjacent" || (tagging !== "untagged" && content.kind === "custom");
  return isInObject ? ["object"] : jsonKindsOf(content);
}

/** The kinds of form data that an adapter accepts, if not all: a repeated name is an array, and a group of names an object. */
const ADAPTED_KINDS: Partial<Record<Adapter, JsonKind[]>> = {
  $formNumber: ["string"],
  $formBigInt: ["string"],
  $formDate: ["string"],
  $formBoolean: ["string", "array"],
  $inSet: ["object"],
  $inMap: ["object"],
};

const kindsByWire = new WeakMap<Wire, JsonKind[]>();

/** The kinds of JSON value that a wire may accept. */
export function jsonKindsOf(wire: Wire): JsonKind[] {
  return remember(kindsByWire, wire, () => unique(ownKinds(wire)));
}

function ownKinds(wire: Wire): readonly JsonKind[] {
  switch (wire.kind) {
    case "string":
    case "builtIn":
    case "text":
      return ["string"];
    case "number":
    case "boolean":
      return [wire.kind];
    case "bigint":
      return ["string", "number"];
    case "literal":
      return kindsOfName(wire.literal);
    case "unit":
      return wire.empty ? ["null", wire.empty === "array" ? "array" : "object"] : ["null"];
    case "list":
    case "pairs":
    case "tuple":
      return ["array"];
    case "object":
    case "dictionary":
    case "error":
      return ["object"];
    case "any":
      return wire.only === "compound" ? ["array", "object"] : JSON_KINDS.slice(wire.only ? 1 : 0);
    case "guard":
      return wire.kinds;
    case "adapted":
      return ADAPTED_KINDS[wire.adapter] ?? ["string", "array", "object"];
    case "custom":
    case "pending":
      return JSON_KINDS;
    case "tagged":
      return wire.cases.flatMap((each) => kindsOfCase(wire, each));
    case "wrapper":
      return [...jsonKindsOf(wire.slots[0]!.wire), ...(wire.slots[0]!.nullIsMissing ? (["null"] as const) : [])];
    default:
      return peersOf(wire).flatMap(jsonKindsOf);
  }
}

/** The members of a union that has no tag to go by, in the order in which they are tried. */
export function triedMembersOf(wire: Wire): Wire[] {
  return wire.kind === "choice" || (wire.kind === "tagged" && wire.tagging === "untagged") ? peersOf(wire) : [];
}

/** Whether a union says `untagged`, and so is read as the first member that fits. */
export function takesFirst(union: Wire): boolean {
  return union.kind === "choice" ? Boolean(union.takesFirst) : union.kind === "tagged" && union.tagging === "untagged";
}

export function membersOfKind(union: Wire, kind: JsonKind): Wire[] {
  return triedMembersOf(union).filter((member) => jsonKindsOf(member).includes(kind));
}

/** Whether `null` is a value of the type, and not only the JSON of one. */
export function admitsNull(wire: Wire): boolean {
  if (wire.kind === "choice" || wire.kind === "checked") return peersOf(wire).some(admitsNull);
  return wire.kind === "any" ? !wire.only : isNullWire(wire) && wire.literal.value === null;
}

/** The one member of a union that is neither null nor undefined, if it has one. */
export function soleMemberOf(wire: Wire): Wire | undefined {
  return wire.kind === "choice" ? only(peersOf(wire).filter((member) => !isNullWire(member))) : undefined;
}

const presentWires = new WeakMap<Wire, Wire>();

/** A field's wire for code that has already tested that the field is there. */
export function presentWire({ wire, mayBeUndefined }: Slot): Wire {
  if (!mayBeUndefined || wire.kind !== "choice") return wire;
  return remember(presentWires, wire, () => {
    const members = wire.members.filter((each) => !isNullWire(each.wire) || each.wire.literal.value === null);
    return members.length === wire.members.length
      ? wire
      : (only(members)?.wire ?? { ...wire, members, declared: undefined });
  });
}

/** Whether a union is nothing but literals, each carried as it is. */
export function isVerbatim({ tagging, cases, skipped }: TaggedWire): boolean {
  const isAsItIs = ({ variant, names: [name] }: Case): boolean => variant.form === "literal" && name === variant.tag;
  return tagging === "own" && skipped.length === 0 && cases.every(isAsItIs);
}

/** The fewest and the most items that the JSON of a tuple has. */
export function lengthsOf({ slots, tag }: TupleWire): [number, number] {
  const start = tag ? 1 : 0;
  const least = slots.findLastIndex(({ missing, field }) => !missing && field.access !== "rest") + 1;
  return [start + least, slots.at(-1)?.field.access === "rest" ? Infinity : start + slots.length];
}

/** Whether the keys of a dictionary spell numbers. */
export function hasNumericKeys({ key }: EntriesWire): boolean {
  return !jsonKindsOf(key).includes("string");
}

/** Whether a wire is certain to read `null`, which a missing key then counts as. */
export function readsNull(wire: Wire): boolean {
  if (wire.kind === "unit" || isNullWire(wire)) return true;
  if (wire.kind === "wrapper") return wire.slots[0]!.nullIsMissing || readsNull(wire.slots[0]!.wire);
  if (wire.kind === "converted" || wire.kind === "checked") return readsNull(wire.wire);
  return wire.kind === "any" ? !wire.only : triedMembersOf(wire).some(readsNull);
}

/** Whether a field's key may be missing, by its own options or by how its type is carried. */
export function mayBeMissing({ missing, wire }: Slot): boolean {
  return missing !== undefined || readsNull(wire) || (wire.kind === "wrapper" && mayBeMissing(wire.slots[0]!));
}

export function hasConstraints(wire: Wire): boolean {
  return [...reachedFrom([wire])].some(({ kind }) => kind === "checked");
}
