import { fieldCode } from "../../code/access";
import type { Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { bodyOf, type Field } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { primitiveOf, unfold } from "../../model/unfold";
import { delegate } from "../shared/nested";
import { asRecord, labelOf, unserved } from "../shared/requirements";
import { chosenField } from "./chosen-fields";

type Container = "array" | "map" | "record" | "unknown";

interface Operation {
  parameters: string[];
  /** The statements for each kind of container, given its code. */
  on: Record<Container, (items: Code) => Code>;
}

const notAList = (items: Code): Code => `return $refuse("Only an array can be sliced", ${items});`;

const OPERATIONS: Record<"get" | "slice" | "set" | "iter", Operation> = {
  get: {
    parameters: ["key"],
    on: {
      array: (items) => `return ${items}[$checkIndex(key, ${items}.length)];`,
      map: (items) => `return ${items}.has(key) ? ${items}.get(key) : $absentKey(key);`,
      record: (items) => `return $hasOwn(${items}, key) ? ${items}[key] : $absentKey(key);`,
      unknown: (items) => `return $itemAt(${items}, key);`,
    },
  },
  slice: {
    parameters: ["from", "to"],
    on: {
      array: (items) => `return $sliceOf(${items}, from, to);`,
      map: notAList,
      record: notAList,
      unknown: (items) => `return $sliceOf(${items}, from, to);`,
    },
  },
  set: {
    parameters: ["key", "item"],
    on: {
      array: (items) => `${items}[$checkIndex(key, ${items}.length)] = item;`,
      map: (items) => `${items}.set(key, item);`,
      record: (items) => `$define(${items}, key, item);`,
      unknown: (items) => `$setItem(${items}, key, item);`,
    },
  },
  iter: {
    parameters: [],
    on: {
      array: (items) => `return ${items}[Symbol.iterator]();`,
      map: (items) => `return ${items}[Symbol.iterator]();`,
      record: (items) => `return Object.entries(${items})[Symbol.iterator]();`,
      unknown: (items) => `return $iterate(${items});`,
    },
  },
};

function containerOf(job: Job, field: Field): Container | undefined {
  const type = unfold(field.type);
  const isFixed =
    type.kind === "tuple" ? type.members.some(({ readonly }) => readonly) : "readonly" in type && type.readonly;
  if (job.derive === "IndexMut" && isFixed)
    fail(field.span, messages.readonlyField(job.derive, labelOf(job.shape, field), "Index"));
  if (type.kind === "array" || type.kind === "map" || type.kind === "record" || type.kind === "unknown")
    return type.kind;
  if (type.kind === "tuple") return "array";
  if (job.derive !== "IntoIterator") return undefined;
  const isIterable =
    type.kind === "set" ||
    primitiveOf(type) === "string" ||
    type.kind === "instance" ||
    (type.kind === "object" && (type.open || type.class));
  return isIterable ? "unknown" : undefined;
}

function containerMember(writer: Writer, given: Job, name: keyof typeof OPERATIONS): Member {
  const job = asRecord(writer, given, "Derive it for the type of each variant, or derive Deref.");
  const { parameters, on } = OPERATIONS[name];
  const field = chosenField(writer, job, bodyOf(job.shape));
  const body = (inner: Writer): Code => {
    const items = fieldCode(inner, bodyOf(job.shape), field);
    const further = delegate(inner, job, field, (each) => containerMember(inner, each, name), name, [
      items,
      ...parameters,
    ]);
    if (further) return `return ${further};`;
    const kinds = name === "iter" ? "an iterable or a record" : "an array, typed array, map or record";
    return on[
      containerOf(job, field) ??
        unserved(job, field, `Choose a field that is ${kinds}, or whose type derives ${job.derive}.`)
    ](items);
  };
  return { name, parameters: ["value", ...parameters], body };
}

export function index(writer: Writer, job: Job): Member[] {
  return [containerMember(writer, job, "get"), containerMember(writer, job, "slice")];
}

export function indexMut(writer: Writer, job: Job): Member[] {
  return [containerMember(writer, job, "set")];
}

export function intoIterator(writer: Writer, job: Job): Member[] {
  const protocol: Member = {
    name: "[Symbol.iterator]",
    parameters: ["value"],
    isClassOnly: true,
    body: () => "return value.iter();",
  };
  return [containerMember(writer, job, "iter"), protocol];
}
