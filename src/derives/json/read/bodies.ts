import * as t from "@babel/types";
import { js, keyCode, NOTHING, propertyOf, raw, TRUE, valueCode, type Code } from "../../../code";
import { fieldCode, literalCode } from "../../../emit/code/access";
import { allOf, anyOf } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import type { Field } from "../../../types/shapes/shape";
import { uncapitalize } from "../../../names";
import { claimedCode } from "../claims";
import { claimOf, keysBesideIndex, viewOf } from "../plan/flattening";
import { isDeep, lengthsOf, presentWire, readsNull, soleMemberOf } from "../plan/graph";
import {
  hasInheritedErrors,
  type Body,
  type EmptyForm,
  type ErrorWire,
  type ObjectWire,
  type Slot,
  type TupleWire,
  type Wire,
  type WireOf,
} from "../plan/wire";
import { lines } from "../routines";
import { isNamedUnion, readCode, readerOf } from ".";
import { buildCode, fallbackCode, mayThrow, type FieldValue } from "./building";
import { checkOf, faultOf, refusalCode } from "./checks";
import { blankTest, formData, formProperty } from "./forms";
import {
  enter,
  GIVEN,
  inside,
  LEAVE,
  mismatchCode,
  propertyCode,
  REQUIRE_ARRAY,
  REQUIRE_OBJECT,
  REQUIRE_PLAIN_OBJECT,
  type Input,
} from "./steps";

const RESERVED = new Set(
  "data issues key depth mark result rest state made thrown given undefined arguments eval globalThis".split(" "),
);

/** Reads the slots of a body into locals. */
export class Locals {
  readonly values = new Map<Field, FieldValue>();
  /** The properties of `data` that are taken into locals at once. */
  private readonly destructured: Code[] = [];
  private readonly taken = new Set(RESERVED);

  constructor(
    private readonly writer: Writer,
    readonly body: Body,
  ) {}

  /** It starts in lower case, so it cannot be taken for a global or a helper. */
  name(wanted: string): string {
    const lower = uncapitalize(wanted);
    const stem = /^[a-z]\w*$/.test(lower) && t.isValidIdentifier(lower) ? lower : "item";
    const name = this.taken.has(stem) ? `${stem}_${this.taken.size - RESERVED.size}_` : stem;
    this.taken.add(name);
    return this.writer.local(name).text;
  }

  /** Names the local that holds what has been read for a slot. */
  declare({ field, missing }: Slot, mayLack = field.optional): string {
    const local = this.name(field.label ?? field.name);
    this.values.set(field, { code: raw(local), mayLack, isExact: missing === "undefined" });
    return local;
  }

  /** The statement that must come before those of the slots. */
  get destructuring(): Code | false {
    return this.destructured.length > 0 && js`const { ${js.join(this.destructured)} } = data;`;
  }

  /** `property` is set if the input is that property of `data`, as it is. */
  read(slot: Slot, input: Input, property?: string): Code {
    const { writer } = this;
    const { field, missing, nullIsMissing } = slot;
    const wire = presentWire(slot);
    const isForm = this.body.source === "form";
    const hasNoDefault = missing === undefined || (missing === "undefined" && !isForm);
    if (hasNoDefault && !isNamedUnion(wire) && checkOf(writer, wire, js`data`))
      return this.checked(slot, input, property);
    if (missing === undefined && !isCustom(wire)) return this.keep(slot, readCode(writer, wire, input));
    const nonNull = missing === "null" && !isNamedUnion(wire) ? soleMemberOf(wire) : undefined;
    const isNothing = js`${input.data} ${nullIsMissing || nonNull ? js`== null` : js`=== undefined`}`;
    const isMissing = isForm && missing ? blankTest(slot, input.data) : isNothing;
    const absent = this.absentCode(slot, input);
    if (this.body.source === "memory") return js`if (${input.data} !== undefined) ${readCode(writer, wire, input)};`;
    const local = this.declare(slot, field.optional || (absent === undefined && missing !== "undefined"));
    return js`const ${raw(local)} = ${isMissing} ? ${absent ?? js`undefined`} : ${readCode(writer, nonNull ?? wire, input)};`;
  }

  /** A value in memory is not made anew, so what has been read of it is not needed. */
  private keep(slot: Slot, code: Code): Code {
    return this.body.source === "memory" ? js`${code};` : js`const ${raw(this.declare(slot))} = ${code};`;
  }

  /** Data that is its own value is tested in place, so that valid data costs no call. */
  private checked(slot: Slot, input: Input, property?: string): Code {
    const [wire, local] = [presentWire(slot), this.declare(slot)];
    const isWrong = allOf([
      slot.missing ? js`${raw(local)} !== undefined` : TRUE,
      faultOf(this.writer, wire, raw(local))!,
    ]);
    const isDestructured = property !== undefined && !slot.nullIsMissing;
    if (isDestructured) this.destructured.push(js`${keyCode(property)}: ${raw(local)}`);
    return lines(
      !isDestructured && js`const ${raw(local)} = ${input.data}${slot.nullIsMissing ? js` ?? undefined` : NOTHING};`,
      js`if (${isWrong}) ${refusalCode(wire, { ...input, data: raw(local) })};`,
    );
  }

  private absentCode({ field, missing }: Slot, input: Input): Code | undefined {
    if (missing === undefined) return mismatchCode("a value", { ...input, data: js`undefined` });
    if (typeof missing === "string") return missing === "null" ? js`null` : undefined;
    const code = fallbackCode(this.writer, this.body, field, missing);
    return code !== undefined && mayThrow(field, missing)
      ? js`$attempted(() => (${code}), issues, ${input.key})`
      : code;
  }
}

function isCustom(wire: Wire): boolean {
  return wire.kind === "custom" || (wire.kind === "checked" && isCustom(wire.wire));
}

/** Where `data` has a field that has one name. */
export function slotData(writer: Writer, { source, variant }: Body, { field, keys: [key] }: Slot): Code {
  // In memory a required field may be inherited, as a method is.
  if (source === "memory" && (field.access === "private" || !field.optional))
    return fieldCode(writer, variant, field, js`data`);
  return source === "form" ? formProperty(key) : propertyCode(key);
}

function readField(writer: Writer, locals: Locals, slot: Slot): Code {
  const [key, ...aliases] = slot.keys;
  const { source } = locals.body;
  const missingIsNull = !source && !slot.missing && readsNull(slot.wire);
  const given = (code: Code): Code =>
    missingIsNull ? js`(${code} ?? null)` : source === "form" ? formData(slot, code) : code;
  const data = given(slotData(writer, locals.body, slot));
  const property = data.equals(propertyOf(js`data`, key)) ? key : undefined;
  if (aliases.length === 0) return locals.read(slot, inside(data, valueCode(key)), property);
  const used = locals.name(`${slot.field.name}_key`);
  return lines(
    js`const ${raw(used)} = $spellingIn(data, issues, ${slot.keys});`,
    locals.read(slot, inside(given(js`$ownProperty(data, ${raw(used)})`), raw(used))),
  );
}

/** Whether a wire looks at its own keys alone, and so may be shown the keys of others. */
function ignoresOtherKeys(wire: Wire): boolean {
  return wire.kind === "object" && !wire.closed && !wire.index && !wire.slots.some(({ flatten }) => flatten);
}

/** Those of the keys that count for the variants which `data` has. */
function claimedIn(writer: Writer, holder: ObjectWire, keys: string[]): Code {
  return claimedCode(holder, keys, (_, { tagKey }, { names }) =>
    anyOf(names.map((name) => js`${propertyCode(tagKey)} === ${literalCode(writer, name)}`)),
  );
}

/** A flattened field that may be absent is so if none of its keys is there. */
function readFlattened(writer: Writer, locals: Locals, holder: ObjectWire, slot: Slot): Code {
  const { keys, isAmong } = viewOf(holder, slot);
  const wire = soleMemberOf(slot.wire) ?? slot.wire;
  const data =
    isAmong && ignoresOtherKeys(wire)
      ? js`data`
      : js`$entriesAmong(data, ${claimedIn(writer, holder, keys)}, ${isAmong})`;
  const mayBeAbsent = isAmong && typeof slot.missing === "string";
  const isMissing = holder.source === "form" ? js`$isBlank(data[name])` : js`$ownProperty(data, name) === undefined`;
  const isAbsent = js`${keys}.every((name) => ${isMissing})`;
  const present = readCode(writer, wire, { ...GIVEN, data, key: js`undefined` });
  return js`const ${raw(locals.declare(slot))} = ${mayBeAbsent ? js`${isAbsent} ? ${raw(slot.missing as string)} : ` : NOTHING}${present};`;
}

function errorStateCode({ texts, ofClass }: ErrorWire): Code {
  const data = ofClass!.isDerived && texts.length > 0 ? js`{ message: "", ...data }` : js`data`;
  return js`$readErrorState(${data}, issues, depth, ${texts})`;
}

function requireObject(writer: Writer, { base, tag, slots, source }: ObjectWire): Code | false {
  const fault = base && faultOf(writer, base, js`data`);
  if (fault) return js`if (${fault}) return ${refusalCode(base)};`;
  if (base) return js`if (${readCode(writer, base, GIVEN)} === undefined) return;`;
  if (tag) return false;
  if (source === "form") return js`if (!$isJsonObject(data)) return ${mismatchCode("an object")};`;
  return slots.some(({ missing }) => !missing) ? raw(REQUIRE_OBJECT) : raw(REQUIRE_PLAIN_OBJECT);
}

export function readObject(writer: Writer, wire: ObjectWire): Code {
  const locals = new Locals(writer, wire);
  const { index, error, closed } = wire;
  const fields = writer.problems.each(wire.slots, (slot) =>
    slot.flatten ? readFlattened(writer, locals, wire, slot) : readField(writer, locals, slot),
  );
  const beside = (part: Wire, data: Code): Code => readCode(writer, part, { ...GIVEN, data, key: js`undefined` });
  const steps = lines(
    error && js`const state = ${error.ofClass ? errorStateCode(error) : beside(error, js`data`)};`,
    error?.ofClass && hasInheritedErrors(wire) && js`state.errors = $readCauses(data, issues, depth);`,
    locals.destructuring,
    ...fields,
    index &&
      js`const rest = ${beside(index, js`$entriesAmong(data, ${claimedIn(writer, wire, keysBesideIndex(wire))}, false)`)};`,
    closed && js`$denyUnknown(data, issues, ${claimedIn(writer, wire, claimOf(wire)!.keys)});`,
  );
  return lines(
    requireObject(writer, wire),
    !steps.isEmpty && lines(enter(wire), steps, raw(LEAVE)),
    buildCode(writer, wire, locals.values),
  );
}

function requireLength(wire: TupleWire): Code | undefined {
  const [least, most] = lengthsOf(wire);
  if (least === 0 && most === Infinity) return undefined;
  const isOpen = most === Infinity;
  const wanted = least === most ? js`${least}` : isOpen ? js`at least ${least}` : js`${least} to ${most}`;
  const bounds = [...(least > 0 ? [js`data.length < ${least}`] : []), ...(isOpen ? [] : [js`data.length > ${most}`])];
  const test = least === most ? js`data.length !== ${least}` : js.join(bounds, " || ");
  const items = least === 1 && (isOpen || most === 1) ? js`item` : js`items`;
  return js`if (${test}) return $addIssue(issues, \`expected ${wanted} ${items}, found \${data.length}\`, key);`;
}

export function readTuple(writer: Writer, wire: TupleWire): Code {
  const locals = new Locals(writer, wire);
  const elements = writer.problems.each(wire.slots, (slot, index) => {
    const at = index + (wire.tag ? 1 : 0);
    if (slot.field.access !== "rest") return locals.read(slot, inside(js`data[${at}]`, valueCode(at)));
    const depth = isDeep(slot.wire) ? js`, depth` : NOTHING;
    return js`const ${raw(locals.declare(slot))} = $readRest(${readerOf(writer, slot.wire)}, data, issues, ${at}${depth});`;
  });
  return lines(
    !wire.tag && REQUIRE_ARRAY,
    requireLength(wire),
    elements.length > 0 && lines(enter(wire), ...elements, raw(LEAVE)),
    buildCode(writer, wire, locals.values),
  );
}

const EMPTY_FORMS: Record<EmptyForm, { test: Code; wanted: string }> = {
  array: { test: js`Array.isArray(data) && data.length === 0`, wanted: "null or an empty array" },
  object: { test: js`$isJsonObject(data)`, wanted: "null or an object" },
  "closed object": {
    test: js`$isJsonObject(data) && Object.keys(data).length === 0`,
    wanted: "null or an empty object",
  },
};

export function readUnit(writer: Writer, wire: WireOf<"unit">): Code {
  const form = wire.empty && EMPTY_FORMS[wire.empty];
  const isWrong = allOf([js`data != null`, form ? js`!(${form.test})` : TRUE]);
  return lines(js`if (${isWrong}) return ${mismatchCode(form?.wanted ?? "null")};`, buildCode(writer, wire, new Map()));
}

export function readWrapper(writer: Writer, body: Body): Code {
  const locals = new Locals(writer, body);
  return lines(
    js`const mark = issues.length;`,
    locals.read(body.slots[0]!, GIVEN),
    js`if (issues.length > mark) return;`,
    buildCode(writer, body, locals.values),
  );
}
