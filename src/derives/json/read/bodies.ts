import * as t from "@babel/types";
import { literalCode } from "../../../emit/code/access";
import { allOf, anyOf, stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import type { Field } from "../../../types/shapes/shape";
import { snakeCase } from "../../../names";
import { claimedCode } from "../claims";
import { claimOf, keysBesideIndex, viewOf } from "../plan/flattening";
import { isDeep, lengthsOf, presentWire, readsNull, soleMemberOf } from "../plan/graph";
import {
  hasInheritedErrors,
  type Body,
  type ErrorWire,
  type ObjectWire,
  type Slot,
  type TupleWire,
  type Wire,
} from "../plan/wire";
import { keysCode, lines, objectCode } from "../routines";
import { readCode, readerOf } from ".";
import { buildCode, fallbackCode, mayThrow, type Filling } from "./building";
import { checkOf, negated, scalarReader, wantedOf } from "./checks";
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
  type Spot,
} from "./steps";

const RESERVED = new Set(
  "data issues key depth mark result rest state made thrown given undefined arguments eval".split(" "),
);

/** Reads the slots of a body into locals. */
class Locals {
  readonly fillings = new Map<Field, Filling>();
  private readonly taken = new Set(RESERVED);

  constructor(
    private readonly writer: Writer,
    private readonly body: Body,
  ) {}

  /** It has no capital letter, so it cannot hide a shared function or a global. */
  name(wanted: string): string {
    const snake = snakeCase(wanted);
    const stem = /^[a-z][a-z\d_]*$/.test(snake) && t.isValidIdentifier(snake) ? snake : "item";
    const name = this.taken.has(stem) ? `${stem}_${this.taken.size - RESERVED.size}_` : stem;
    this.taken.add(name);
    return name;
  }

  /** The statement that gives a slot's local this value. */
  hold({ field, missing }: Slot, code: (local: string) => Code, mayLack = field.optional): Code {
    const local = this.name(field.label ?? field.name);
    this.fillings.set(field, { code: local, mayLack, isExact: missing === "undefined" });
    return `const ${local} = ${code(local)};`;
  }

  read(slot: Slot, spot: Spot): Code {
    const { writer } = this;
    const { missing, nullIsMissing } = slot;
    const wire = presentWire(slot);
    const isSimple = missing === "undefined" || (missing === undefined && !scalarReader(wire));
    if (isSimple && checkOf(writer, wire, "data")) return this.hold(slot, (local) => this.checked(slot, spot, local));
    const present = readCode(writer, wire, spot);
    if (missing === undefined && wire.kind !== "custom") return this.hold(slot, () => present);
    const absent = this.absentCode(slot, spot);
    const isMissing = `${spot.data} ${nullIsMissing ? "== null" : "=== undefined"}`;
    const mayLack = slot.field.optional || (absent === undefined && missing !== "undefined");
    return this.hold(slot, () => `${isMissing} ? ${absent ?? "undefined"} : ${present}`, mayLack);
  }

  private checked(slot: Slot, spot: Spot, local: string): Code {
    const wire = presentWire(slot);
    const isWrong = negated(checkOf(this.writer, wire, local)!);
    const test = allOf([slot.missing ? `${local} !== undefined` : "true", isWrong]);
    return `${spot.data}${slot.nullIsMissing ? " ?? undefined" : ""};
      if (${test}) ${mismatchCode(wantedOf(wire), { ...spot, data: local })}`;
  }

  private absentCode({ field, missing }: Slot, spot: Spot): Code | undefined {
    if (missing === undefined) return mismatchCode("a value", { ...spot, data: "undefined" });
    if (typeof missing === "string") return missing === "null" ? "null" : undefined;
    const code = fallbackCode(this.writer, this.body, field, missing);
    return code !== undefined && mayThrow(code) ? `$attempted(() => (${code}), issues, ${spot.key})` : code;
  }
}

function readField(locals: Locals, slot: Slot): Code {
  const [key, ...aliases] = slot.keys;
  const given = (code: Code): Code => (!slot.missing && readsNull(slot.wire) ? `(${code} ?? null)` : code);
  if (aliases.length === 0) return locals.read(slot, inside(given(propertyCode(key)), stringCode(key)));
  const used = locals.name(`${slot.field.name}_key`);
  return lines(
    `const ${used} = $spellingIn(data, issues, ${keysCode(slot.keys)});`,
    locals.read(slot, inside(given(`$ownProperty(data, ${used})`), used)),
  );
}

/** Whether a wire looks at its own keys alone, and so may be shown the keys of others. */
function isDiscreet(wire: Wire): boolean {
  return wire.kind === "object" && !wire.closed && !wire.index && !wire.slots.some(({ flatten }) => flatten);
}

/** Those of the keys that count for the variants which `data` has. */
function claimedIn(writer: Writer, holder: ObjectWire, keys: string[]): Code {
  return claimedCode(holder, keys, (_, { tagKey }, { names }) =>
    anyOf(names.map((name) => `${propertyCode(tagKey)} === ${literalCode(writer, name)}`)),
  );
}

/** A flattened field that may be absent is so if none of its keys is there. */
function readFlattened(writer: Writer, locals: Locals, holder: ObjectWire, slot: Slot): Code {
  const { keys, isAmong } = viewOf(holder, slot);
  const wire = soleMemberOf(slot.wire) ?? slot.wire;
  const data =
    isAmong && isDiscreet(wire) ? "data" : `$entriesAmong(data, ${claimedIn(writer, holder, keys)}, ${isAmong})`;
  const mayBeAbsent = isAmong && typeof slot.missing === "string";
  const isAbsent = `${keysCode(keys)}.every((name) => $ownProperty(data, name) === undefined)`;
  const present = readCode(writer, wire, { ...GIVEN, data, key: "undefined" });
  return locals.hold(slot, () => (mayBeAbsent ? `${isAbsent} ? ${slot.missing as string} : ${present}` : present));
}

function errorStateCode({ texts, heir }: ErrorWire): Code {
  const data = heir!.isDerived && texts.length > 0 ? '{ message: "", ...data }' : "data";
  return `$readErrorState(${data}, issues, depth, ${keysCode(texts)})`;
}

function isFlat(wire: ObjectWire): boolean {
  const isScalar = ({ wire: part, keys, missing, flatten }: Slot): boolean =>
    Boolean(scalarReader(part)) && keys.length === 1 && !(keys[0] in Object.prototype) && !missing && !flatten;
  return wire.slots.length > 0 && wire.slots.every(isScalar) && !wire.index && !wire.error && !wire.closed;
}

/** The commonest object in a long list. One test settles it, and the function is small enough for V8 to inline. */
function readFlat(writer: Writer, wire: ObjectWire): Code {
  const locals = new Locals(writer, wire);
  const loads = wire.slots.map((slot) => locals.hold(slot, () => propertyCode(slot.keys[0])));
  const faults = wire.slots.map((slot) => negated(checkOf(writer, slot.wire, locals.fillings.get(slot.field)!.code)!));
  const readers = objectCode(wire.slots.map((slot) => ({ key: slot.keys[0], code: scalarReader(slot.wire)! })));
  return lines(
    !wire.tag && REQUIRE_OBJECT,
    ...loads,
    `if (${faults.join(" || ")}) return $refuseFields(data, issues, key, ${readers});`,
    buildCode(writer, wire, locals.fillings),
  );
}

export function readObject(writer: Writer, wire: ObjectWire): Code {
  if (isFlat(wire) && !isDeep(wire)) return readFlat(writer, wire);
  const locals = new Locals(writer, wire);
  const { index, error, closed } = wire;
  const fields = writer.problems.each(wire.slots, (slot) =>
    slot.flatten ? readFlattened(writer, locals, wire, slot) : readField(locals, slot),
  );
  const beside = (part: Wire, data: Code): Code => readCode(writer, part, { ...GIVEN, data, key: "undefined" });
  const steps = lines(
    error && `const state = ${error.heir ? errorStateCode(error) : beside(error, "data")};`,
    error?.heir && hasInheritedErrors(wire) && "state.errors = $readCauses(data, issues, depth);",
    ...fields,
    index &&
      `const rest = ${beside(index, `$entriesAmong(data, ${claimedIn(writer, wire, keysBesideIndex(wire))}, false)`)};`,
    closed && `$denyUnknown(data, issues, ${claimedIn(writer, wire, claimOf(wire)!.keys)});`,
  );
  return lines(
    !wire.tag && (wire.slots.some(({ missing }) => !missing) ? REQUIRE_OBJECT : REQUIRE_PLAIN_OBJECT),
    steps && lines(enter(wire), steps, LEAVE),
    buildCode(writer, wire, locals.fillings),
  );
}

function requireLength(wire: TupleWire): Code | undefined {
  const [least, most] = lengthsOf(wire);
  if (least === 0 && most === Infinity) return undefined;
  const isOpen = most === Infinity;
  const wanted = least === most ? `${least}` : isOpen ? `at least ${least}` : `${least} to ${most}`;
  const bounds = [...(least > 0 ? [`data.length < ${least}`] : []), ...(isOpen ? [] : [`data.length > ${most}`])];
  const test = least === most ? `data.length !== ${least}` : bounds.join(" || ");
  const items = /(^|t )1$/.test(wanted) ? "item" : "items";
  return `if (${test}) return $addIssue(issues, \`expected ${wanted} ${items}, found \${data.length}\`, key);`;
}

export function readTuple(writer: Writer, wire: TupleWire): Code {
  const locals = new Locals(writer, wire);
  const elements = writer.problems.each(wire.slots, (slot, index) => {
    const at = index + (wire.tag ? 1 : 0);
    if (slot.field.access !== "rest") return locals.read(slot, inside(`data[${at}]`, String(at)));
    const depth = isDeep(slot.wire) ? ", depth" : "";
    return locals.hold(slot, () => `$readRest(${readerOf(writer, slot.wire)}, data, issues, ${at}${depth})`);
  });
  return lines(
    !wire.tag && REQUIRE_ARRAY,
    requireLength(wire),
    elements.length > 0 && lines(enter(wire), ...elements, LEAVE),
    buildCode(writer, wire, locals.fillings),
  );
}

export function readUnit(writer: Writer, body: Body): Code {
  return lines(`if (data != null) return ${mismatchCode("null")};`, buildCode(writer, body, new Map()));
}

export function readWrapper(writer: Writer, body: Body): Code {
  const locals = new Locals(writer, body);
  return lines(
    "const mark = issues.length;",
    locals.read(body.slots[0]!, GIVEN),
    "if (issues.length > mark) return;",
    buildCode(writer, body, locals.fillings),
  );
}
