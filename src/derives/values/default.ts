import { literalCode } from "../../code/access";
import { construct } from "../../code/construct";
import type { Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { LIMITS } from "../../diagnostics/limits";
import { fail } from "../../diagnostics/problems";
import { memberKey } from "../../model/combine";
import { fieldsOf, type Field, type Shape, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { isNullish, type ObjectType, type Type } from "../../model/type";
import { leavesOf, primitiveOf, unfold } from "../../model/unfold";
import { labelOf, readable, titleOf, unserved } from "../shared/requirements";
import { admitsValue, writtenDefault } from "./written-default";

const ZEROS = { string: '""', number: "0", bigint: "BigInt(0)", boolean: "false", symbol: undefined };
const EMPTY = { map: "new Map()", set: "new Set()", record: "{}" };

function defaultVariant({ variants }: Shape): Variant | undefined {
  const [first, second] = variants.filter(({ notes, tag }) => !tag || variants.length === 1 || notes.get("default"));
  if (second) {
    const other = { span: first!.span, label: "the other one" };
    fail(second.notes.get("default")!.span, messages.severalMarked("variant marked `@default`"), other);
  }
  return first;
}

/** The job that makes the default of a same-file type, whether or not the type derives Default. */
function makerOf(writer: Writer, job: Job, field: Field): Job | undefined {
  const { span } = field;
  const declared = writer.follow(field.declared, "Default", span);
  const own = writer.jobFor(declared, "Default");
  if (own && own.shape.type !== job.shape.type) return own;
  const inner = unfold(declared);
  if (inner.kind !== "object" && inner.kind !== "tuple" && inner.kind !== "union") return undefined;
  // A literal would lack the built-in's state, or the members that we cannot read.
  if (inner.kind === "object" && !inner.class && (inner.builtIn || inner.problem)) return undefined;
  const shape = writer.model.subjects.shapeOf(declared, span);
  const isMarked = shape.kind === "union" && shape.variants.some(({ notes }) => notes.get("default"));
  const mayBeAbsent = leavesOf(declared).some(isNullish);
  const needsVariant = shape.kind === "union" && !mayBeAbsent && primitiveOf(declared) !== "boolean";
  if (shape.kind !== "record" && !isMarked && !needsVariant) return undefined;
  return { ...job, shape, subject: writer.model.subjects.errorCompanionOf(declared) ?? own?.subject };
}

function zeroCode(writer: Writer, type: Type): Code | undefined {
  const leaves = leavesOf(type);
  const absent = leaves.find((leaf) => leaf.kind === "literal" && leaf.value === undefined) ?? leaves.find(isNullish);
  const inner = absent ?? unfold(type);
  const name = primitiveOf(inner);
  if (inner.kind === "literal") return literalCode(writer, inner);
  if (name === "string" && !leaves.some((leaf) => admitsValue(leaf, ""))) return undefined;
  if (name) return ZEROS[name];
  if (inner.kind === "array") return inner.typedArray ? `new ${inner.typedArray}(0)` : "[]";
  if (inner.kind === "map" || inner.kind === "set" || inner.kind === "record") return EMPTY[inner.kind];
  if (inner.kind === "with") return `$callDerived(${writer.outer(inner.owner)}, "default")`;
  if (inner.kind === "instance") return inner.name === "Date" ? "new Date(0)" : undefined;
  if (inner.kind !== "unknown") return undefined;
  return inner.text === "unknown" && !inner.untyped ? "undefined" : undefined;
}

function isProvided({ class: info }: Variant, field: Field): boolean {
  const parameter = info?.parameters.find((each) => each.field === memberKey(field));
  return field.optional || (parameter ? parameter.hasDefault : field.initialised);
}

const finite = new WeakSet<Shape>();

function extrasOf({ declared }: Field): ObjectType | undefined {
  const inner = unfold(declared);
  return "extras" in inner ? inner.extras : undefined;
}

/** The job that makes the properties that a collection or tuple has beside its items. */
function extrasMaker(writer: Writer, job: Job, extras: ObjectType | undefined): Job | undefined {
  if (extras?.problem) throw extras.problem;
  return extras && { ...job, shape: writer.model.subjects.shapeOf(extras, job.shape.span), subject: undefined };
}

function refuseEndless(writer: Writer, job: Job, line: readonly Type[]): void {
  const variant = finite.has(job.shape) || line.length > LIMITS.nesting.most ? undefined : defaultVariant(job.shape);
  const beside = extrasMaker(writer, job, variant?.extras);
  for (const field of [...(variant?.fields ?? []), ...(beside ? fieldsOf(beside.shape) : [])]) {
    const { expression, prose } = field.notes.get("default") ?? {};
    if (expression || prose || isProvided(variant!, field)) continue;
    const maker = makerOf(writer, job, field) ?? extrasMaker(writer, job, extrasOf(field));
    if (maker && line.includes(maker.shape.type))
      unserved(job, field, "Its default would contain itself. Make it optional, or give it `@default(…)`.");
    if (maker) refuseEndless(writer, maker, [...line, maker.shape.type]);
  }
  finite.add(job.shape);
}

function withDefaultExtras(writer: Writer, job: Job, code: Code, extras: ObjectType | undefined): Code {
  const maker = extras?.members.some(({ optional }) => !optional) && extrasMaker(writer, job, extras);
  return maker ? `Object.assign(${code}, ${writer.call(maker, defaultMember(maker), [])})` : code;
}

function plainDefault(writer: Writer, job: Job, field: Field): Code | undefined {
  const [code, extras] = [zeroCode(writer, writer.follow(field.declared, "Default", field.span)), extrasOf(field)];
  // A size is no property to set: it calls for items.
  const isSized = extras?.members.some(({ name }) => name === "length" || name === "size");
  return code && !isSized ? withDefaultExtras(writer, job, code, extras) : undefined;
}

/** Undefined if the field is to be left out. */
export function defaultCode(writer: Writer, job: Job, field: Field): Code | undefined {
  const written = writtenDefault(writer, field);
  if (written || field.optional) return written;
  const maker = makerOf(writer, job, field);
  // Another derive that needs a default says so itself, and of the field.
  const isUnmarked = maker && maker.derive !== "Default" && !defaultVariant(maker.shape);
  const code = isUnmarked
    ? undefined
    : maker
      ? writer.call(maker, defaultMember(maker), [])
      : plainDefault(writer, job, field);
  const example = `/** @default(…) */ ${labelOf(job.shape, field)}`;
  return code ?? unserved(job, field, `It has no zero value. Give it one: \`${example}\`.`);
}

export function defaultMember(job: Job): Member {
  return returning("default", [], (writer) => {
    const { shape } = readable(job);
    const variant = defaultVariant(shape) ?? fail(shape.span, messages.noDefaultVariant(titleOf(shape)));
    refuseEndless(writer, job, [shape.type]);
    const made = construct(writer, job, variant, (field) => {
      const code = isProvided(variant, field) ? writtenDefault(writer, field) : defaultCode(writer, job, field);
      return code === undefined ? undefined : { code, when: "" };
    });
    return withDefaultExtras(writer, job, made, variant.extras);
  });
}
