// `checkOf`, for every wire of a value in memory. It stops at the first problem and builds no issue.
import { js, keyCode, NOTHING, raw, TRUE, type Code } from "../../../code";
import type { Constraint } from "../../../constraints/constraint";
import { fieldCode, literalCode, switchCode } from "../../../emit/code/access";
import { allOf, anyOf } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { casesByForm } from "../plan/cases";
import { isDeep, isRecursive, lengthsOf, membersOfKind, peersOf } from "../plan/graph";
import type { Case, ObjectWire, Slot, TaggedWire, TupleWire, Wire } from "../plan/wire";
import { functionName, lines } from "../routines";
import { readerOf } from ".";
import { Locals, slotData } from "./bodies";
import { checkOf } from "./checks";
import { constraintsTest } from "./constraints";
import { propertyCode } from "./steps";

/** The static by which a class tests a part of another value. */
export const TEST_STATIC = "~is";

function callCode(callee: Code, wire: Wire, data: Code, depth: Code): Code {
  return js`${callee}(${data}${isRecursive(wire) ? js`, ${depth}` : NOTHING})`;
}

export function predicateParameters(wire: Wire): string[] {
  return isRecursive(wire) ? ["data", "depth = 0"] : ["data"];
}

export function predicateOf(writer: Writer, wire: Wire): Code {
  const parameters = js.join(predicateParameters(wire).map(raw));
  const own = (): Code =>
    writer.hotRoutine(wire, "is", functionName("is", wire), parameters, (inner) => predicateBody(inner, wire));
  return wire.declared
    ? writer.reuse(wire.declared, { derive: "Validate", member: "is", inner: isRecursive(wire) }, own)
    : own();
}

/** Without the reader's memory of what it has tried, unions within unions would take exponential time. */
function mayRetry(wire: Wire): boolean {
  return isRecursive(wire) && (["array", "object"] as const).some((kind) => membersOfKind(wire, kind).length > 1);
}

function byReader(writer: Writer, wire: Wire, data: Code, depth: Code): Code {
  return js`$fitsReader(${readerOf(writer, wire)}, ${data}${isDeep(wire) ? js`, ${depth}` : NOTHING})`;
}

function inlineTest(writer: Writer, wire: Wire, data: Code, depth: Code): Code | undefined {
  if (wire.kind === "checked" && !wire.host) {
    // `Number.isInteger` tests the type too.
    const isInteger = wire.wire.kind === "number" && !wire.wire.repr && wire.constraints[0]?.tag === "integer";
    return allOf([isInteger ? TRUE : testCode(writer, wire.wire, data, depth), constraintsTest(writer, wire, data)]);
  }
  if (wire.kind !== "choice") return checkOf(writer, wire, data);
  if (mayRetry(wire)) return byReader(writer, wire, data, depth);
  return anyOf(peersOf(wire).map((member) => testCode(writer, member, data, depth)));
}

/** Holds if `data` is a value of the wire's type. */
function testCode(writer: Writer, wire: Wire, data: Code, depth: Code): Code {
  if (wire.host) return callCode(js`${writer.declared(wire.host)}[${TEST_STATIC}]`, wire, data, depth);
  return (
    (wire.title ? undefined : inlineTest(writer, wire, data, depth)) ??
    callCode(predicateOf(writer, wire), wire, data, depth)
  );
}

function slotTest(writer: Writer, { wire, missing }: Slot, data: Code): Code {
  const test = testCode(writer, wire, data, js`depth + 1`);
  return missing ? anyOf([js`${data} === undefined`, test]) : test;
}

/** How slow the test of a constraint is, beside a comparison. A length is counted in code points. */
const COSTS: Partial<Record<Constraint["tag"], number>> = {
  minLength: 1,
  maxLength: 1,
  pattern: 2,
  format: 2,
  uniqueItems: 2,
  validate: 2,
};

function costOf(wire: Wire): number {
  if (wire.kind === "checked")
    return Math.max(costOf(wire.wire), ...wire.constraints.map(({ tag }) => COSTS[tag] ?? 0));
  return wire.kind === "adapted" || "item" in wire || "slots" in wire ? 2 : 0;
}

/** A value that fails a quick test is then spared the slow ones. */
function quickFirst(slots: readonly Slot[]): Slot[] {
  return slots.toSorted((a, b) => costOf(a.wire) - costOf(b.wire));
}

function objectTest(writer: Writer, wire: ObjectWire): Code {
  if (wire.index) return js`return ${byReader(writer, wire, js`data`, js`depth`)};`;
  const locals = new Locals(writer, wire);
  const taken: Code[] = [];
  const tests = writer.problems.each(quickFirst(wire.slots), (slot) => {
    const { name, access } = slot.field;
    if (access !== "property" || name in Object.prototype) return slotTest(writer, slot, slotData(writer, wire, slot));
    const local = locals.name(name);
    const test = slotTest(writer, slot, raw(local));
    if (!test.equals(TRUE)) taken.push(local === name ? raw(name) : js`${keyCode(name)}: ${raw(local)}`);
    return test;
  });
  return lines(
    wire.base && js`if (!(${testCode(writer, wire.base, js`data`, js`depth`)})) return false;`,
    taken.length > 0 && js`const { ${js.join(taken)} } = data;`,
    js`return ${allOf(tests)};`,
  );
}

function tupleTest(writer: Writer, wire: TupleWire): Code {
  const [least, most] = lengthsOf(wire);
  const bounds = [
    ...(least > 0 ? [js`data.length >= ${least}`] : []),
    ...(most < Infinity ? [js`data.length <= ${most}`] : []),
  ];
  const elements = wire.slots.map((slot) =>
    slotTest(writer, slot, fieldCode(writer, wire.variant, slot.field, js`data`)),
  );
  return js`return ${allOf([js`Array.isArray(data)`, ...(least === most ? [js`data.length === ${least}`] : bounds), ...elements])};`;
}

function taggedTest(writer: Writer, wire: TaggedWire): Code {
  const [objects, tuples, bare] = casesByForm(wire);
  const byTag = (tag: Code, cases: Case[]): Code => {
    const labelled = cases.map(({ names, content }) => {
      const test = content.kind === "unit" ? TRUE : testCode(writer, content, js`data`, js`depth`);
      return { label: literalCode(writer, names[0]), body: js`return ${test};` };
    });
    return switchCode(tag, labelled);
  };
  return lines(
    objects.length > 0 && js`if ($isJsonObject(data)) {\n${byTag(propertyCode(wire.tagKey), objects)}\n}`,
    tuples.length > 0 && js`if (Array.isArray(data)) {\n${byTag(js`data[0]`, tuples)}\n}`,
    byTag(js`data`, bare),
    js`return false;`,
  );
}

function loop(isCollection: Code, header: Code, tests: Code[]): Code {
  const test = allOf(tests);
  if (test.equals(TRUE)) return js`return ${isCollection};`;
  return lines(
    js`if (!(${isCollection})) return false;`,
    js`for (${header}) if (!(${test})) return false;`,
    js`return true;`,
  );
}

function compoundTest(writer: Writer, wire: Wire): Code {
  const inner = (part: Wire, data: Code): Code => testCode(writer, part, data, js`depth + 1`);
  const items = wire.kind === "adapted" ? wire.wire : wire;
  if (items.kind === "object") return objectTest(writer, items);
  if (items.kind === "tuple") return tupleTest(writer, items);
  if (items.kind === "tagged") return taggedTest(writer, items);
  if (items.kind === "list")
    return loop(items === wire ? js`Array.isArray(data)` : js`$isBuiltIn(data, "Set")`, js`const item of data`, [
      inner(items.item, js`item`),
    ]);
  if (items.kind === "pairs")
    return loop(js`$isBuiltIn(data, "Map")`, js`const [key, item] of data`, [
      inner(items.key, js`key`),
      inner(items.item, js`item`),
    ]);
  if (items.kind === "dictionary" && items.key.kind === "string" && !items.key.pattern)
    return loop(js`$classTag(data) === "Object"`, js`const item of Object.values(data)`, [inner(items.item, js`item`)]);
  if (wire.kind !== "checked") return js`return ${byReader(writer, wire, js`data`, js`depth`)};`;
  // Only code inside a class can reach its private fields.
  return js`return (() => {\n${compoundTest(writer, wire.wire)}\n})() && ${constraintsTest(writer, wire, js`data`)};`;
}

/** The statements of the function that tests a wire. */
export function predicateBody(writer: Writer, wire: Wire): Code {
  const inline = inlineTest(writer, wire, js`data`, js`depth`);
  if (inline) return js`return ${inline};`;
  return lines(isRecursive(wire) && js`if (depth >= 512) return false;`, compoundTest(writer, wire));
}
