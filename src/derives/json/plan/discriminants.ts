import * as t from "@babel/types";
import { groupBy } from "../../../collections";
import { keyName, memberName } from "../../../syntax/reader/ast";
import { inheritanceChain } from "../../../types/from-syntax/class-facts";
import { UNDEFINED, type ClassInfo, type Literal } from "../../../types/model/type";
import { mayBeMissing, peersOf } from "./graph";
import { isBigInt, jsonLiteral, textLiteral, type ObjectWire, type TaggedWire, type Wire } from "./wire";

/** A key that tells one member of a union from others, and the values that this member has there. */
export interface Discriminant {
  key: string;
  values: Literal[];
}

const ABSENT = [UNDEFINED, jsonLiteral(UNDEFINED)];

function namesOf({ cases }: TaggedWire): Literal[] {
  return cases.flatMap(({ names }) => names.flatMap((name) => (name.value == null ? [name, UNDEFINED] : [name])));
}

/** All the data that a wire reads, if that is a list of literals. */
function literalsOf(wire: Wire): Literal[] | undefined {
  if (wire.kind === "literal") return isBigInt(wire) ? undefined : [wire.literal];
  if (wire.kind === "tagged") {
    const isBare = wire.tagging === "own" && !wire.other && wire.cases.every(({ content }) => content.kind === "unit");
    return isBare ? namesOf(wire) : undefined;
  }
  const each = wire.kind === "choice" || wire.kind === "checked" ? peersOf(wire).map(literalsOf) : [undefined];
  return each.every((literals) => literals !== undefined) ? each.flat() : undefined;
}

/** The texts that a class stores in `name`, by a field or by an assignment. */
function assignedNames({ node }: ClassInfo): string[] {
  const names: string[] = [];
  t.traverseFast(node.body, (each) => {
    const isField = t.isClassProperty(each) && !each.static && keyName(each.key) === "name";
    const isStore =
      t.isAssignmentExpression(each) && t.isMemberExpression(each.left) && memberName(each.left) === "name";
    if (isField || isStore) t.traverseFast(each, (part) => void (t.isStringLiteral(part) && names.push(part.value)));
  });
  return names;
}

/** The names that an error of this class is likely to have. A class that sets none has that of its built-in parent. */
function errorNamesOf(wire: Wire): string[] | undefined {
  if (wire.kind === "error") return [wire.class];
  if (wire.kind !== "object" || !wire.error?.texts.includes("name") || !wire.variant.class) return undefined;
  const assigned = inheritanceChain(wire.variant.class).map(assignedNames);
  return [wire.variant.class.declaration.name, ...(assigned.find(({ length }) => length > 0) ?? [wire.error.class])];
}

function literalFieldsOf({ slots }: ObjectWire): Discriminant[] {
  return slots.flatMap((slot) => {
    const values = slot.flatten || slot.keys.length > 1 ? undefined : literalsOf(slot.wire);
    const isOwn = !(slot.keys[0] in Object.prototype);
    return values && isOwn ? [{ key: slot.keys[0], values: mayBeMissing(slot) ? [...values, ...ABSENT] : values }] : [];
  });
}

function candidatesOf(wire: Wire): Discriminant[] {
  if (wire.kind === "checked") return candidatesOf(wire.wire);
  const names = errorNamesOf(wire);
  if (names) return [{ key: "name", values: [...new Set(names)].map(textLiteral) }];
  if (wire.kind === "object") return literalFieldsOf(wire);
  if (wire.kind !== "tagged" || wire.other) return [];
  const hasOnlyObjects = wire.tagging === "own" && wire.cases.every(({ variant }) => variant.form === "object");
  const holdsTag = hasOnlyObjects || wire.tagging === "internal" || wire.tagging === "adjacent";
  return holdsTag ? [{ key: wire.tagKey, values: namesOf(wire) }] : [];
}

/** An error whose name no member has is read as `Error`, so that goes ahead of the classes with names of their own. */
function withErrorFirst(members: Wire[]): Wire[] {
  const general = members.find((member) => errorNamesOf(member)?.includes("Error"));
  if (general?.kind !== "error") return members;
  const others = members.filter((member) => member !== general);
  return others.toSpliced(members.findIndex(errorNamesOf), 0, general);
}

/** The members in the order in which they are tried, each with the discriminant whose key it shares with most others. */
export function discriminated(members: Wire[]): { wire: Wire; discriminant?: Discriminant }[] {
  const all = withErrorFirst(members).map((wire) => ({ wire, candidates: candidatesOf(wire) }));
  const byKey = groupBy(
    all.flatMap(({ candidates }) => candidates),
    ({ key }) => key,
  );
  const uses = ({ key }: Discriminant): number => byKey.get(key)!.length;
  return all.map(({ wire, candidates }) => ({
    wire,
    discriminant: candidates.filter((each) => uses(each) > 1).sort((a, b) => uses(b) - uses(a))[0],
  }));
}
