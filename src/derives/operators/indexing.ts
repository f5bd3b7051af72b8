import { js, raw, type Code } from "../../code";
import { fieldCode } from "../../emit/code/access";
import { symbolNamed, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { bodyOf, type Field } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { primitiveOf, unfold } from "../../types/model/unfold";
import { delegate } from "../shared/nested";
import { asRecord, labelOf, refuseField } from "../shared/requirements";
import { chosenField } from "./chosen-fields";

type Container = "array" | "map" | "record" | "unknown";

interface Operation {
  parameters: string[];
  /** The statements for each kind of container, given its code. */
  on: Record<Container, (items: Code) => Code>;
}

const notAList = (items: Code): Code => js`return $refuse("Only an array can be sliced", ${items});`;

const OPERATIONS: Record<"get" | "slice" | "set" | "iter", Operation> = {
  get: {
    parameters: ["key"],
    on: {
      array: (items) => js`return ${items}[$checkIndex(key, ${items}.length)];`,
      map: (items) => js`return ${items}.has(key) ? ${items}.get(key) : $absentKey(key);`,
      record: (items) => js`return $hasOwn(${items}, key) ? ${items}[key] : $absentKey(key);`,
      unknown: (items) => js`return $itemAt(${items}, key);`,
    },
  },
  slice: {
    parameters: ["from", "to"],
    on: {
      array: (items) => js`return $sliceOf(${items}, from, to);`,
      map: notAList,
      record: notAList,
      unknown: (items) => js`return $sliceOf(${items}, from, to);`,
    },
  },
  set: {
    parameters: ["key", "item"],
    on: {
      array: (items) => js`${items}[$checkIndex(key, ${items}.length)] = item;`,
      map: (items) => js`${items}.set(key, item);`,
      record: (items) => js`$define(${items}, key, item);`,
      unknown: (items) => js`$setItem(${items}, key, item);`,
    },
  },
  iter: {
    parameters: [],
    on: {
      array: (items) => js`return ${items}[Symbol.iterator]();`,
      map: (items) => js`return ${items}[Symbol.iterator]();`,
      record: (items) => js`return Object.entries(${items})[Symbol.iterator]();`,
      unknown: (items) => js`return $iterate(${items});`,
    },
  },
};

function containerOf(invocation: Invocation, field: Field): Container | undefined {
  const type = unfold(field.type);
  const isFixed =
    type.kind === "tuple" ? type.members.some(({ readonly }) => readonly) : "readonly" in type && type.readonly;
  if (invocation.derive === "IndexMut" && isFixed)
    fail(field.span, messages.readonlyField(invocation.derive, labelOf(invocation.shape, field), "Index"));
  if (type.kind === "array" || type.kind === "map" || type.kind === "record" || type.kind === "unknown")
    return type.kind;
  if (type.kind === "tuple") return "array";
  if (invocation.derive !== "IntoIterator") return undefined;
  const isIterable =
    type.kind === "set" ||
    primitiveOf(type) === "string" ||
    type.kind === "instance" ||
    (type.kind === "object" && (type.open || type.class));
  return isIterable ? "unknown" : undefined;
}

function containerMember(writer: Writer, given: Invocation, name: keyof typeof OPERATIONS): Member {
  const invocation = asRecord(writer, given, "Derive it for the type of each variant, or derive Deref.");
  const { parameters, on } = OPERATIONS[name];
  const field = chosenField(writer, invocation, bodyOf(invocation.shape));
  const body = (inner: Writer): Code => {
    const items = fieldCode(inner, bodyOf(invocation.shape), field);
    const further = delegate(inner, invocation, field, (each) => containerMember(inner, each, name), name, [
      items,
      ...parameters.map(raw),
    ]);
    if (further) return js`return ${further};`;
    const kinds = name === "iter" ? "an iterable or a record" : "an array, typed array, map or record";
    return on[
      containerOf(invocation, field) ??
        refuseField(invocation, field, `Choose a field that is ${kinds}, or whose type derives ${invocation.derive}.`)
    ](items);
  };
  return { name, parameters: ["value", ...parameters], body };
}

export function index(writer: Writer, invocation: Invocation): Member[] {
  return [containerMember(writer, invocation, "get"), containerMember(writer, invocation, "slice")];
}

export function indexMut(writer: Writer, invocation: Invocation): Member[] {
  return [containerMember(writer, invocation, "set")];
}

export function intoIterator(writer: Writer, invocation: Invocation): Member[] {
  const protocol: Member = {
    ...symbolNamed(js`Symbol.iterator`),
    parameters: ["value"],
    isClassOnly: true,
    body: () => js`return value.iter();`,
  };
  return [containerMember(writer, invocation, "iter"), protocol];
}
