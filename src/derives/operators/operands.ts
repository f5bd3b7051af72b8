import { js, NOTHING, raw, valueCode, type Code } from "../../code";
import type { Writer } from "../../emit/code/writer";
import { computedFieldsOf } from "../../types/from-syntax/class-facts";
import { memberKey } from "../../types/model/combine";
import type { Field, Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { constraintOf } from "../../types/model/type";
import { literalsOf, primitiveOf, primitivesOf, unfold } from "../../types/model/unfold";
import { snakeCase, uncapitalize } from "../../names";
import { refuseField } from "../shared/requirements";
import { baseOf, OPERATORS } from "./operator-table";

/** How an operator treats a field. An `open` type is known only at run time, and a `kept` field has the left value. */
export type Arithmetic = "number" | "bigint" | "boolean" | "string" | "open" | "kept" | "nested";

const FOLDED: Record<string, string | undefined> = { Sum: "Add", Product: "Mul" };

export function operatorName(derive: string): string {
  return FOLDED[derive] ?? baseOf(derive);
}

function skips(derive: string, { attributes }: Field): boolean {
  return [derive, operatorName(derive)].some((name) => attributes.option(snakeCase(name), "skip"));
}

/** Whether the constructor of a result works the field out anew, as a length from coordinates. */
export function isRecomputed({ derive }: Invocation, { class: info }: Variant, field: Field): boolean {
  const isSkipped = skips(derive, field);
  const isParameter = info?.parameters.some((each) => each.field === memberKey(field));
  return info !== undefined && !isSkipped && !isParameter && computedFieldsOf(info).includes(field.name);
}

export function arithmeticOf(writer: Writer, { derive }: Invocation, field: Field): Arithmetic {
  const isSkipped = skips(derive, field);
  const written = constraintOf(field.type) ?? field.type;
  const type = isSkipped ? written : writer.types.follow(written, derive, field.span);
  const literals = literalsOf(type);
  if (isSkipped || literals?.length === 1) return "kept";
  const name = primitiveOf(type);
  const { onBooleans, onStrings } = OPERATORS[operatorName(derive)]!;
  if (name === "boolean") return onBooleans ? name : "nested";
  // The sum of two members of `1 | 2`, or of an enum, need not be one.
  if (literals) return "nested";
  if (name === "number" || name === "bigint" || (name === "string" && onStrings)) return name;
  const kinds = primitivesOf(type);
  if (kinds?.size === 2 && kinds.has("number") && kinds.has("bigint")) return "open";
  const inner = unfold(type);
  if (inner.kind !== "unknown") return "nested";
  return inner.untyped || inner.parameter || inner.import ? "open" : "nested";
}

/** The operator on one field, if it needs no other derive. `right` is absent for a unary operator. */
export function operationCode(derive: string, kind: Exclude<Arithmetic, "nested">, left: Code, right?: Code): Code {
  const name = operatorName(derive);
  const { symbol, onBooleans, takesScalar } = OPERATORS[name]!;
  const apply = (operator: string, other = right): Code =>
    other ? js`${left} ${raw(operator)} ${other}` : js`${raw(operator)}${left}`;
  if (kind === "kept") return left;
  if (kind !== "open") return apply(kind === "boolean" ? onBooleans! : symbol);
  const method = js`$callDerived(${js.join([js`undefined`, valueCode(uncapitalize(name)), left, right ?? []].flat())})`;
  const logical = onBooleans ? js`typeof ${left} === "boolean" ? ${apply(onBooleans)} : ` : NOTHING;
  return js`(typeof ${left} === "object" ? ${method} : ${logical}${apply(symbol, takesScalar ? js`$alike(${left}, ${right!})` : right)})`;
}

export function refuseOperand(
  invocation: Invocation,
  field: Field,
  need = `derive ${invocation.derive} for its type`,
): never {
  const skip = `Mark it \`@${snakeCase(invocation.derive)}(skip)\` to keep the left value`;
  const isPrimitive = primitivesOf(field.declared) !== undefined;
  const otherwise = field.optional ? "make it required" : isPrimitive ? "make it a plain number or bigint" : need;
  refuseField(
    invocation,
    field,
    field.access === "self"
      ? `Derive ${invocation.derive} for a number, a bigint, or a record or tuple of them.`
      : `${skip}, or ${otherwise}.`,
  );
}
