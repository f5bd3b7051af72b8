import { unlessProblem } from "../../diagnostics";
import { NOWHERE } from "../../source";
import { bodyOf, literalsOf, primitiveOf, resolved, unfold, type Type, type Types } from "../../types";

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
