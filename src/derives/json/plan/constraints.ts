import {
  commentsOfType,
  commentsOn,
  constraintsIn,
  fieldConstraints,
  refuseBrokenDefault,
  typeConstraints,
  valueKindsOf,
} from "../../../constraints";
import { expressionsOf, type Constraint, type ValueKind } from "../../../constraints/constraint";
import { constantOf, zeroOf } from "../../../constraints/defaults";
import { constraintTagsIn } from "../../../constraints/parse";
import type { Alternative, Type } from "../../../types/model/type";
import { namesOf, unfold } from "../../../types/model/unfold";
import type { Shape, Variant } from "../../../types/shapes/shape";
import { checksItself } from "../validated-types";
import type { Planner, Use } from "./planner";
import { objectsOf } from "./rests";
import { wrapped, type Slot, type Wire } from "./wire";

/** One tag may be reached by several ways, as an alias and as an operand of `&`. */
function distinct(constraints: Constraint[]): Constraint[] {
  return [...new Map(constraints.map((each) => [`${each.span.file.filename} ${each.span.start}`, each])).values()];
}

function checkedAs(planner: Planner, wire: Wire, written: Constraint[], kinds: ReadonlySet<ValueKind>): Wire {
  const constraints = planner.purpose === "JsonSchema" ? written.filter(({ tag }) => tag !== "validate") : written;
  if (constraints.length === 0) return wire;
  // Inside the conversion from text, the code is the same as for JSON, and the two share it.
  if (wire.kind === "adapted" && planner.source === "form" && !wire.declaredAt)
    return { ...wire, wire: checkedAs(planner, wire.wire, constraints, kinds) };
  if (wire.kind === "checked" && !wire.declaredAt)
    return { ...wire, constraints: distinct([...wire.constraints, ...constraints]) };
  return { kind: "checked", wire, constraints, kinds, source: planner.source };
}

/** A wire under the constraints of its type's aliases. */
export function checkedType(planner: Planner, wire: Wire, type: Type, usedAs?: string): Wire {
  const checked = checkedAs(planner, wire, typeConstraints(type), valueKindsOf(type));
  return checked === wire ? wire : named(checked, namesOf(type)[0]?.declaration.name ?? usedAs);
}

function named(wire: Wire, usedAs: string | undefined): Wire {
  return wire.kind === "adapted" ? { ...wire, wire: named(wire.wire, usedAs) } : { ...wire, usedAs };
}

/** Other code makes the value, and knows nothing of constraints, so the value is checked in memory afterwards. */
export function checkedAfterwards(planner: Planner, wire: Wire, type: Type, use: Use): Wire {
  if (planner.purpose === "JsonSchema") return wire;
  const whole = planner.planners.get("Validate", true).whole(type, use);
  if (wire.kind === "text") wire = { ...wire, isChecked: true };
  return { kind: "checked", wire, constraints: [], kinds: valueKindsOf(type), whole, source: planner.source };
}

function refuseBrokenFallback({ missing, field }: Slot, type: Type, own: Constraint[]): void {
  if (typeof missing !== "object") return;
  const given = missing.kind === "value" ? constantOf(missing.snippet) : missing.kind === "default" && zeroOf(field);
  if (given) refuseBrokenDefault(given, [...typeConstraints(type), ...own]);
}

function checkSlot(planner: Planner, slot: Slot): void {
  const { field } = slot;
  const isCustom = slot.wire.kind === "custom" && !slot.wire.declaredAt;
  if (isCustom && planner.purpose === "JsonSchema") return;
  const type = planner.resolve(field.declared, field);
  const own = fieldConstraints(field, type);
  refuseBrokenFallback(slot, type, own);
  const read = isCustom
    ? checkedAfterwards(planner, slot.wire, type, { label: field.name, span: field.span })
    : slot.wire;
  const checked = checkedAs(planner, read, own, valueKindsOf(type));
  if (checked !== slot.wire) slot.wire = named(checked, field.label ?? field.name);
}

function variantConstraints(shape: Shape, variant: Variant): Constraint[] {
  const layers = [variant.attributes, ...variant.unions.slice(0, -1)];
  const comments = layers.flatMap((attributes) => attributes.comments);
  return distinct([...objectsOf(shape, variant).flatMap(typeConstraints), ...constraintsIn(comments, shape.type)]);
}

/** Adds the constraints of the fields and variants in one of the wires that were made for a declaration. */
export function checkedParts(planner: Planner, wire: Wire): Wire {
  // The fields of a member that its union gives options are planned with the union, and not as a type of their own.
  if (wire.kind === "choice")
    for (const each of wire.members)
      if ("slots" in each.wire && !each.wire.declaredAt && !each.wire.variant.tag)
        each.wire = checkedType(planner, each.wire, each.type);
  if (!("slots" in wire)) return wire;
  planner.problems.each(wire.slots, (slot) => checkSlot(planner, slot));
  const { variant, target } = wire;
  if (!variant.tag || wire.kind === "unit" || wire.declaredAt) return wire;
  const kinds = new Set<ValueKind>([variant.form === "tuple" ? "array" : "other"]);
  const checked = checkedAs(planner, wire, variantConstraints(target.shape, variant), kinds);
  return checked === wire ? wire : named(checked, variant.name);
}

function membersOf(type: Type): Alternative[] {
  const inner = unfold(type);
  return inner.kind === "union" ? inner.alternatives : [];
}

function hasConstraintTags({ type, annotated }: Alternative): boolean {
  const comments = [...commentsOn(annotated), ...commentsOfType(type)];
  return comments.some((comment) => constraintTagsIn(comment).length > 0) || membersOf(type).some(hasConstraintTags);
}

/** A union of aliases of one type, such as `Email | Uuid`, has the shape of that type. But each alias has its own constraints. */
export function constrainedChoice(planner: Planner, { type }: Shape, use: Use): Wire | undefined {
  const members = planner.isWriting ? [] : membersOf(type);
  if (members.length < 2 || !members.some(hasConstraintTags)) return undefined;
  return { kind: "choice", members: members.map(({ type }) => ({ type, wire: planner.wireOf(type, use) })) };
}

/** Adds the constraints that stand before one member of a union. */
function checkMembers(planner: Planner, wire: Wire, { type }: Shape): void {
  const inner = unfold(type);
  if (wire.kind !== "choice" || inner.kind !== "union") return;
  const annotated = new Map(inner.alternatives.map((each) => [each.type, each.annotated]));
  for (const member of wire.members) {
    const constraints = constraintsIn(commentsOn(annotated.get(member.type) ?? []), member.type);
    member.wire = checkedAs(planner, member.wire, constraints, valueKindsOf(member.type));
  }
}

/** Whether the constraints of an alias use names of another file, which only its companion's Validate can reach. */
function needsItsOwnFile({ types, purpose }: Planner, wire: Wire, type: Type): boolean {
  const isForeign = (each: Constraint): boolean =>
    !types.isLocal(each.span) && expressionsOf(each).some(({ references }) => references.length > 0);
  const isRead = purpose === "Deserialize" || purpose === "FromForm";
  return isRead && !("slots" in wire) && wire.kind !== "tagged" && typeConstraints(type).some(isForeign);
}

/** The wire of a declared type, under the constraints of the type itself. */
export function checkedDeclaration(planner: Planner, given: Wire, shape: Shape): Wire {
  const { type, name: label, span } = shape;
  checkMembers(planner, given, shape);
  const isOwnCodeChecked = checksItself(planner.types, type);
  const wire = isOwnCodeChecked ? given : { ...given, declared: undefined };
  if (planner.source !== "memory" && wire.host && !isOwnCodeChecked)
    return { ...checkedAfterwards(planner, wire, type, { label, span }), declaredAt: span };
  const isMadeElsewhere =
    wire.kind === "custom" ||
    wire.kind === "text" ||
    wire.kind === "converted" ||
    (isOwnCodeChecked && needsItsOwnFile(planner, wire, type));
  return wrapped(wire, (inner) =>
    isMadeElsewhere ? checkedAfterwards(planner, inner, type, { label, span }) : checkedType(planner, inner, type),
  );
}
