import { js, propertyOf, type Code } from "../../../code";
import { allOf, fieldCode, literalCode, type Writer } from "../../../emit/code";
import { declaredKeys, primitivesOf, type Variant } from "../../../types";
import { every, keyListCode, lines, type Entry } from "../code";
import { delegatesOf, hasField, hasInheritedErrors, keyFilterOf, keysOf, presentPlan } from "../plan";
import type { Body, ErrorPlan, FieldPlan, ObjectPlan, Plan, TuplePlan } from "../plan";
import { descend, innerDepth, isWrittenAsIs, writeCode } from ".";

/** Whether a value may be written as a bare tag, such as `"Stop"`. */
function hasBareUnits(plan: Plan): boolean {
  if (plan.kind === "tagged" && plan.tagging === "external") return true;
  return plan.kind !== "object" && delegatesOf(plan).some(hasBareUnits);
}

/** Those of the keys that count for the variants which `value` has. */
function keysInValue(writer: Writer, object: ObjectPlan, keys: string[]): Code {
  return keyListCode(object, keys, (field, { shape }, { variant }) => {
    const value = fieldCode(writer, object.variant, field);
    const tag = variant.form === "literal" ? value : js`${value}?.[${variant.form === "tuple" ? 0 : shape.tagField!}]`;
    return js`${tag} === ${literalCode(writer, variant.tag!)}`;
  });
}

function fieldValue(writer: Writer, variant: Variant, field: FieldPlan): Code {
  const { name, optional, access, plan } = field;
  // A field such as `__brand: "User"` may exist only in the type, so its literal is written without reading it.
  if (name.startsWith("__") && !optional && plan.kind === "literal") return literalCode(writer, plan.literal);
  // An absent field called `toString` or `__proto__` must not be read from the prototype.
  const mayBeInherited = optional && access === "property" && name in Object.prototype;
  return mayBeInherited ? js`$ownProperty(value, ${name})` : fieldCode(writer, variant, field);
}

function fieldEntry(writer: Writer, object: ObjectPlan, field: FieldPlan): Entry {
  const { flatten, mayBeUndefined, skipIf } = field;
  const value = fieldValue(writer, object.variant, field);
  const json = writeCode(writer, presentPlan(field), value, flatten ? js`depth` : innerDepth(object));
  const when = every(
    mayBeUndefined && js`${value} !== undefined`,
    skipIf && js`!${writer.names.expression(skipIf)}(${value})`,
  );
  if (!flatten) return { key: field.keys[0], code: json, when };
  const { keys, isAmong } = keyFilterOf(object, field);
  const entries = hasBareUnits(field.plan) ? js`$unitAsKey(${json})` : json;
  if (isAmong) return { code: entries, when };
  return { code: js`$flatEntries(${entries}, ${keysInValue(writer, object, keys)}, ${field.name})`, when };
}

const GIVEN_MESSAGE: Entry = { key: "message", code: js`$givenMessage(value)`, when: js`$givenMessage(value) !== ""` };

/** An error's cause is written unless a field holds it. It is then written, or skipped, as that field. */
function causeEntry(writer: Writer, object: ObjectPlan): Entry {
  const { error, variant, fields, skipped } = object;
  const unwritten = skipped.map(({ field }) => field).filter(({ access }) => access === "property");
  const holders = [...(error!.ofClass?.isDerived ? fields : []), ...unwritten].filter(
    ({ declared }) => !primitivesOf(declared),
  );
  const held = holders.map((field) => fieldCode(writer, variant, field));
  const when = allOf([js`undefined`, ...held].map((code) => js`value.cause !== ${code}`));
  return { key: "cause", code: js`$writeCause(value.cause, ${innerDepth(object)})`, when };
}

function errorEntries(writer: Writer, object: ObjectPlan, { texts, ofClass }: ErrorPlan): Entry[] {
  const entries = texts
    .filter((key) => !object.fields.some(({ keys }) => keys[0] === key))
    .map((key): Entry => (ofClass?.isDerived ? GIVEN_MESSAGE : { key, code: propertyOf(js`value`, key) }));
  if (hasInheritedErrors(object))
    entries.push({ key: "errors", code: js`$writeCauses(value.errors, ${innerDepth(object)})` });
  return hasField(object.variant, "cause") ? entries : [...entries, causeEntry(writer, object)];
}

function indexEntry(writer: Writer, object: ObjectPlan, index: Plan): Entry {
  const fieldNames = declaredKeys(object.target.shape, object.variant);
  const json = writeCode(writer, index, js`$entriesAmong(value, ${fieldNames}, false)`);
  const taken = keysInValue(writer, object, keysOf(object).keys);
  return { code: js`$flatEntries(${json}, ${taken}, "an index signature's entries")` };
}

/** The entries of the JSON of `value`. */
export function entriesOf(writer: Writer, object: ObjectPlan): Entry[] {
  const { tag, error, index } = object;
  const fields = writer.problems.each(object.fields, (field) => fieldEntry(writer, object, field));
  return [
    ...(tag ? [{ key: tag.key, code: literalCode(writer, tag.name) }] : []),
    ...(error ? errorEntries(writer, object, error) : []),
    ...fields,
    ...(index ? [indexEntry(writer, object, index)] : []),
  ];
}

export function writeTuple(writer: Writer, tuple: TuplePlan): Code {
  const items = writer.problems.each(tuple.fields, (field) => {
    const value = fieldCode(writer, tuple.variant, field);
    if (field.access === "rest") return js`...${writeCode(writer, field.plan, value)}`;
    const plan = presentPlan(field);
    const json = writeCode(writer, plan, value, innerDepth(tuple));
    return field.mayBeUndefined && !isWrittenAsIs(plan) ? js`${value} === undefined ? undefined : ${json}` : json;
  });
  const list = tuple.tag ? [literalCode(writer, tuple.tag), ...items] : items;
  const hasOptional = tuple.fields.some(({ mayBeUndefined }) => mayBeUndefined);
  return lines(
    descend(tuple),
    js`return ${hasOptional ? js`$withoutAbsent(${list}, 0).map((item) => item ?? null)` : list};`,
  );
}

export function writeWrapper(writer: Writer, { variant, fields }: Body, value: Code, depth: Code): Code {
  const field = fields[0]!;
  const inner = fieldCode(writer, variant, field, value);
  const json = writeCode(writer, presentPlan(field), inner, depth);
  return field.mayBeUndefined ? js`(${inner} === undefined ? null : ${json})` : json;
}
