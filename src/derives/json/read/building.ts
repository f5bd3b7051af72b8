import * as t from "@babel/types";
import { js, type Code } from "../../../code";
import { fieldCode, literalCode } from "../../../emit/code/access";
import { construct, type Part } from "../../../emit/code/construct";
import type { Writer } from "../../../emit/code/writer";
import { memberKey } from "../../../types/model/combine";
import type { Field, Variant } from "../../../types/shapes/shape";
import { isContainer, type ClassInfo } from "../../../types/model/type";
import { defaultOf } from "../other-derives";
import type { Body, Fallback, ObjectWire } from "../plan/wire";
import { objectCode, returnObject, type Entry } from "../routines";
import { errorCode, withErrorParameters } from "./errors";
import { instanceCode } from "./instances";
import { guarded } from "./steps";

/** What has been read for a field. If it `mayLack` a value, the field is then left out, or left to its class. */
export interface FieldValue {
  code: Code;
  mayLack: boolean;
  /** It is `undefined` because the value was, so no default of its class may take its place. */
  isExact?: boolean;
}

function isLeftToClass({ class: info }: Variant, field: Field): boolean {
  const parameter = info?.parameters.find((each) => each.field === memberKey(field));
  return parameter?.hasDefault ?? field.initialised;
}

/** Undefined if the field is to get no value. */
export function fallbackCode(writer: Writer, body: Body, field: Field, fallback: Fallback): Code | undefined {
  if (fallback.kind === "default") return defaultOf(writer, body.target, field, isLeftToClass(body.variant, field));
  const written = writer.outer(fallback.snippet);
  if (fallback.kind === "value") return written;
  return fallback.kind === "call" ? js`${written}()` : fieldCode(writer, body.variant, field, js`${written}()`);
}

/** Whether making a default may run code of the user's. */
export function mayThrow({ declared, attributes }: Field, fallback: Fallback): boolean {
  if (fallback.kind === "value") return !t.isLiteral(fallback.snippet.node) || fallback.snippet.references.length > 0;
  if (fallback.kind !== "default" || attributes.get("default")) return true;
  return declared.kind !== "primitive" && !isContainer(declared);
}

function isError(writer: Writer, { declaration }: ClassInfo, error: ObjectWire["error"]): boolean {
  return error !== undefined || writer.types.invocationFor(writer.types.named(declaration), ["Error"]) !== undefined;
}

function whenOf({ code, mayLack }: FieldValue): Code | undefined {
  return mayLack ? js`${code} !== undefined` : undefined;
}

/** A property that is added later lies outside its object and is slower, so a small object with one gap is written both ways. */
function isWorthBranching(entries: readonly Entry[], { skipped }: Body): boolean {
  const most = entries.at(-1)?.when ? 4 : 10;
  return entries.filter(({ when }) => when).length === 1 && entries.length <= most && skipped.length === 0;
}

function returnPlain(writer: Writer, body: Body, values: Map<Field, FieldValue>): Code {
  const { target, variant } = body;
  const entries: Entry[] = variant.tag ? [{ key: target.shape.tagField!, code: literalCode(writer, variant.tag) }] : [];
  for (const field of variant.fields) {
    const value = values.get(field);
    if (value) entries.push({ key: field.name, code: value.code, when: whenOf(value) });
  }
  if (!isWorthBranching(entries, body)) return returnObject(entries, "result");
  const gap = entries.find(({ when }) => when)!;
  const [whole, short] = [entries.map(({ key, code }) => ({ key, code })), entries.filter((each) => each !== gap)];
  return js`return ${gap.when!} ? ${objectCode(whole)} : ${objectCode(short)};`;
}

/** Statements that return a value made of what has been read. `rest` and `state` hold an object's other parts. */
export function buildCode(
  writer: Writer,
  body: Body & Pick<ObjectWire, "index" | "error">,
  read: ReadonlyMap<Field, FieldValue>,
): Code {
  if (body.source === "memory") return js`return data;`;
  const { target, index, error } = body;
  const values = new Map(read);
  writer.problems.each(body.skipped, ({ field, fallback }) => {
    const code = fallback && fallbackCode(writer, body, field, fallback);
    if (code !== undefined) values.set(field, { code, mayLack: false });
  });
  const variant = error?.ofClass ? withErrorParameters(body.variant, error, values) : body.variant;
  const isPlain = variant.form === "object" && !variant.class && !target.input && !index && !error;
  const partFor = (field: Field): Part => {
    const value = values.get(field);
    return value && { code: value.code, when: whenOf(value) };
  };
  const made = (): Code =>
    variant.class && !isError(writer, variant.class, error)
      ? instanceCode(writer, target, variant, values)
      : construct(writer, target, error ? { ...variant, builtIn: undefined } : variant, partFor, index && js`rest`);
  const statements = isPlain
    ? returnPlain(writer, body, values)
    : js`return ${error ? errorCode(made(), variant, error) : made()};`;
  const runsUserCode =
    variant.class ??
    target.input ??
    body.skipped.some(({ field, fallback }) => values.has(field) && mayThrow(field, fallback!));
  return runsUserCode ? guarded(statements) : statements;
}
