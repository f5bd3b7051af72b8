import { fieldCode, literalCode } from "../../../emit/code/access";
import { construct, type Part } from "../../../emit/code/construct";
import type { Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { memberKey } from "../../../types/model/combine";
import type { Field, Variant } from "../../../types/shapes/shape";
import type { ClassInfo } from "../../../types/model/type";
import { defaultOf } from "../borrowed";
import type { Body, Fallback, ObjectWire } from "../plan/wire";
import { returnObject, type Entry } from "../routines";
import { errorCode, withErrorParameters } from "./errors";
import { instanceCode } from "./instances";
import { guarded } from "./steps";

/** What has been read for a field. If it `mayLack` a value, the field is then left out, or left to its class. */
export interface Filling {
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
  return fallback.kind === "call" ? `${written}()` : fieldCode(writer, body.variant, field, `${written}()`);
}

/** Whether code may run a function of the user's, as any that names something of theirs may. */
export function mayThrow(code: Code): boolean {
  return /\$/.test(code);
}

function isError(writer: Writer, { declaration }: ClassInfo, error: ObjectWire["error"]): boolean {
  return error !== undefined || writer.invocationFor(writer.model.evaluator.named(declaration), "Error") !== undefined;
}

function whenOf({ code, mayLack }: Filling): Code {
  return mayLack ? `${code} !== undefined` : "";
}

function plainEntries(writer: Writer, { target, variant }: Body, fillings: Map<Field, Filling>): Entry[] {
  const tag = variant.tag ? [{ key: target.shape.tagField!, code: literalCode(writer, variant.tag) }] : [];
  const fields = variant.fields.flatMap((field) => {
    const filling = fillings.get(field);
    return filling ? [{ key: field.name, code: filling.code, when: whenOf(filling) }] : [];
  });
  return [...tag, ...fields];
}

/** Statements that return a value made of what has been read. `rest` and `state` hold an object's other parts. */
export function buildCode(
  writer: Writer,
  body: Body & Pick<ObjectWire, "index" | "error">,
  read: ReadonlyMap<Field, Filling>,
): Code {
  const { target, index, error } = body;
  const fillings = new Map(read);
  writer.problems.each(body.skipped, ({ field, fallback }) => {
    const code = fallbackCode(writer, body, field, fallback);
    if (code !== undefined) fillings.set(field, { code, mayLack: false });
  });
  const variant = error?.heir ? withErrorParameters(body.variant, error, fillings) : body.variant;
  const isPlain = variant.form === "object" && !variant.class && !target.input && !index && !error;
  const partFor = (field: Field): Part => {
    const filling = fillings.get(field);
    return filling && { code: filling.code, when: whenOf(filling) };
  };
  const made = (): Code =>
    variant.class && !isError(writer, variant.class, error)
      ? instanceCode(writer, target, variant, fillings)
      : construct(writer, target, variant, partFor, index && "rest");
  const statements = isPlain
    ? returnObject(plainEntries(writer, body, fillings), "result")
    : `return ${error ? errorCode(made(), variant, error) : made()};`;
  const runsUserCode = variant.class ?? target.input ?? [...fillings.values()].some(({ code }) => mayThrow(code));
  return runsUserCode ? guarded(statements) : statements;
}
