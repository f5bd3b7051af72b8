import { js, raw, type Code } from "../../../code";
import { fieldCode, literalCode } from "../../../emit/code/access";
import { allOf, listCode } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { declaredKeys } from "../../../types/shapes/traversal";
import type { Field, Variant } from "../../../types/shapes/shape";
import { primitivesOf } from "../../../types/model/unfold";
import { claimedCode } from "../claims";
import { claimOf, viewOf } from "../plan/flattening";
import { isRecursive, peersOf, presentWire } from "../plan/graph";
import { hasInheritedErrors, type Body, type ObjectWire, type Slot, type TupleWire, type Wire } from "../plan/wire";
import { lines, objectCode, returnObject, type Entry } from "../routines";
import { descend, innerDepth, writeCode } from ".";

function hasBareUnits(wire: Wire): boolean {
  if (wire.kind === "tagged" && wire.tagging === "external") return true;
  return wire.kind !== "object" && peersOf(wire).some(hasBareUnits);
}

/** The keys that the fields of `value` have in its JSON. */
function takenCode(writer: Writer, holder: ObjectWire, keys: string[]): Code {
  return claimedCode(holder, keys, ({ field }, { shape }, { variant }) => {
    const value = fieldCode(writer, holder.variant, field);
    const tag = { literal: value, tuple: js`${value}?.[0]` }[variant.form as string];
    return js`${tag ?? js`${value}?.[${shape.tagField!}]`} === ${literalCode(writer, variant.tag!)}`;
  });
}

function flattenedCode(writer: Writer, holder: ObjectWire, slot: Slot, json: Code): Code {
  const { keys, isAmong } = viewOf(holder, slot);
  const object = hasBareUnits(slot.wire) ? js`$unitAsKey(${json})` : json;
  return isAmong ? object : js`$flatEntries(${object}, ${takenCode(writer, holder, keys)}, ${slot.field.name})`;
}

/** An absent field called `toString` or `__proto__` must not be read from the prototype. */
function ownFieldCode(writer: Writer, variant: Variant, field: Field): Code {
  const isShadowed = field.optional && field.access === "property" && field.name in Object.prototype;
  return isShadowed ? js`$ownProperty(value, ${field.name})` : fieldCode(writer, variant, field);
}

function entryOf(writer: Writer, holder: ObjectWire, slot: Slot): Entry {
  const { field, wire } = slot;
  // It may be a brand, which no value has.
  const isMark = field.name.startsWith("__") && !field.optional && wire.kind === "literal";
  const value = isMark ? literalCode(writer, wire.literal) : ownFieldCode(writer, holder.variant, field);
  const json = writeCode(writer, presentWire(slot), value, slot.flatten ? js`depth` : innerDepth(holder));
  const tests = [
    ...(slot.mayBeUndefined ? [js`${value} !== undefined`] : []),
    ...(slot.skipIf ? [js`!${writer.outer(slot.skipIf)}(${value})`] : []),
  ];
  const when = tests.length > 0 ? allOf(tests) : undefined;
  return slot.flatten
    ? { code: flattenedCode(writer, holder, slot, json), when }
    : { key: slot.keys[0], code: json, when };
}

function tagEntries(writer: Writer, { tag }: ObjectWire): Entry[] {
  return tag ? [{ key: tag.key, code: literalCode(writer, tag.name) }] : [];
}

const GIVEN_MESSAGE: Entry = { key: "message", code: js`$givenMessage(value)`, when: js`$givenMessage(value) !== ""` };

/** The fields that may hold an error's cause, which is then carried, or skipped, as that field. */
function causeHolders({ error, slots, skipped }: ObjectWire): Field[] {
  const unwritten = skipped.map(({ field }) => field).filter(({ access }) => access === "property");
  const fields = [...(error!.ofClass?.isDerived ? slots.map(({ field }) => field) : []), ...unwritten];
  return fields.filter(({ declared }) => !primitivesOf(declared));
}

function errorEntries(writer: Writer, wire: ObjectWire): Entry[] {
  const { error, variant, slots } = wire;
  if (!error) return [];
  const texts = error.texts
    .filter((key) => !slots.some(({ keys }) => keys[0] === key))
    .map((key): Entry => (error.ofClass?.isDerived ? GIVEN_MESSAGE : { key, code: js`value.${raw(key)}` }));
  if (hasInheritedErrors(wire))
    texts.push({ key: "errors", code: js`$writeCauses(value.errors, ${innerDepth(wire)})` });
  if (variant.fields.some(({ name }) => name === "cause")) return texts;
  const carried = ["undefined", ...causeHolders(wire).map((field) => fieldCode(writer, variant, field))];
  const when = allOf(carried.map((code) => js`value.cause !== ${raw(code)}`));
  return [...texts, { key: "cause", code: js`$writeCause(value.cause, ${innerDepth(wire)})`, when }];
}

function indexEntries(writer: Writer, wire: ObjectWire): Entry[] {
  if (!wire.index) return [];
  const rest = js`$entriesAmong(value, ${declaredKeys(wire.target.shape, wire.variant)}, false)`;
  const json = writeCode(writer, wire.index, rest, js`depth`);
  return [
    {
      code: js`$flatEntries(${json}, ${takenCode(writer, wire, claimOf(wire)!.keys)}, "an index signature's entries")`,
    },
  ];
}

function entriesOf(writer: Writer, wire: ObjectWire): Entry[] {
  const fields = writer.problems.each(wire.slots, (slot) => entryOf(writer, wire, slot));
  return [...tagEntries(writer, wire), ...errorEntries(writer, wire), ...fields, ...indexEntries(writer, wire)];
}

export function writeObject(writer: Writer, wire: ObjectWire): Code {
  return lines(descend(wire), returnObject(entriesOf(writer, wire), "json"));
}

/** The JSON of `value` as one object literal, if all its keys are always there. */
export function inlineObject(writer: Writer, wire: ObjectWire): Code | undefined {
  const hasGaps = wire.error ?? wire.slots.some(({ mayBeUndefined, skipIf }) => mayBeUndefined || skipIf);
  return hasGaps || isRecursive(wire) ? undefined : objectCode(entriesOf(writer, wire));
}

export function writeTuple(writer: Writer, wire: TupleWire): Code {
  const items = writer.problems.each(wire.slots, (slot) => {
    const value = fieldCode(writer, wire.variant, slot.field);
    if (slot.field.access === "rest") return js`...${writeCode(writer, slot.wire, value, js`depth`)}`;
    const json = writeCode(writer, presentWire(slot), value, innerDepth(wire));
    return slot.mayBeUndefined && !json.equals(value) ? js`${value} === undefined ? undefined : ${json}` : json;
  });
  const list = listCode([...(wire.tag ? [literalCode(writer, wire.tag)] : []), ...items]);
  const hasOptional = wire.slots.some(({ mayBeUndefined }) => mayBeUndefined);
  return lines(
    descend(wire),
    js`return ${hasOptional ? js`$withoutAbsent(${list}, 0).map((item) => item ?? null)` : list};`,
  );
}

function wrapperCode(writer: Writer, { variant, slots: [slot] }: Body, value: Code, depth: Code): Code {
  const inner = fieldCode(writer, variant, slot!.field, value);
  const json = writeCode(writer, presentWire(slot!), inner, depth);
  return slot!.mayBeUndefined ? js`(${inner} === undefined ? null : ${json})` : json;
}

/** The JSON of a body that needs no function of its own. */
export function inlineBody(writer: Writer, wire: Wire, value: Code, depth: Code): Code | undefined {
  if (wire.kind === "unit") return js`null`;
  return wire.kind === "wrapper" ? wrapperCode(writer, wire, value, depth) : undefined;
}
