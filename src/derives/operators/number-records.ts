import type { Writer } from "../../emit/code/writer";
import { unlessProblem } from "../../diagnostics/problems";
import type { Invocation } from "../../types/inputs/derive-inputs";
import type { Types } from "../../types/inputs/types";
import { resolved } from "../../types/model/resolve-deferred";
import type { Type } from "../../types/model/type";
import { literalsOf, primitiveOf, unfold } from "../../types/model/unfold";
import { bodyOf, type Field } from "../../types/shapes/shape";
import { NOWHERE } from "../../source";

function holdsOnlyNumbers(types: Types, written: Type, enclosing: readonly Type[]): boolean {
  const type = resolved(written);
  const inner = unfold(type);
  if (inner.kind !== "object" && inner.kind !== "tuple") return false;
  const shape = types.shapeOf(type, NOWHERE);
  if (shape.kind !== "record" || enclosing.includes(inner)) return false;
  const { fields, isWhole, open, builtIn, class: info } = bodyOf(shape);
  const isOperand = (each: Type): boolean =>
    /^(number|bigint)$/.test(primitiveOf(each) ?? "")
      ? !literalsOf(each)
      : holdsOnlyNumbers(types, each, [...enclosing, inner]);
  const isPlain = isWhole && !open && !builtIn && !info && fields.length > 0;
  return isPlain && fields.every((field) => !field.optional && isOperand(resolved(field.type)));
}

/**
 * Whether a type is a plain object or tuple of numbers, at any depth. Such a field needs no derive of its own.
 * Where the host lets no other file be read, an imported type is left to the methods of its values.
 */
export function isNumberRecord(type: Type, types: Types): boolean {
  return unlessProblem(() => holdsOnlyNumbers(types, type, [])) ?? false;
}

/** The derive as it applies to a field that is a record of numbers. */
export function numberRecordOf(writer: Writer, invocation: Invocation, field: Field): Invocation | undefined {
  if (field.optional || field.access === "self" || !isNumberRecord(field.declared, writer.types)) return undefined;
  const type = writer.types.follow(field.declared, invocation.derive, field.span);
  return { ...invocation, shape: writer.types.shapeOf(type, field.span), input: undefined };
}

/** Behind an imported interface there may be an instance with an operator of its own, which comes first. */
export function mayHaveOwnOperator({ declared }: Field): boolean {
  return unfold(declared).kind === "unknown";
}
