import { stringCode, type Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
import { computedFieldsOf } from "../../model/class-facts";
import { memberKey } from "../../model/combine";
import type { Field, Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { constraintOf } from "../../model/type";
import { literalsOf, primitiveOf, primitivesOf, unfold } from "../../model/unfold";
import { snakeCase, uncapitalize } from "../../names";
import { unserved } from "../shared/requirements";
import { baseOf, OPERATORS } from "./operator-table";

/** How arithmetic reaches a field: `open` is known only at run time, and `kept` stays as it is on the left. */
export type Arithmetic = "number" | "bigint" | "boolean" | "string" | "open" | "kept" | "nested";

const FOLDED: Record<string, string | undefined> = { Sum: "Add", Product: "Mul" };

export function operatorName(derive: string): string {
  return FOLDED[derive] ?? baseOf(derive);
}

function skips(derive: string, { notes }: Field): boolean {
  return [derive, operatorName(derive)].some((name) => notes.option(snakeCase(name), "skip"));
}

/** Whether the constructor of a result works the field out anew, as a length from coordinates. */
export function isRecomputed({ derive }: Job, { class: info }: Variant, field: Field): boolean {
  const isSkipped = skips(derive, field);
  const isParameter = info?.parameters.some((each) => each.field === memberKey(field));
  return info !== undefined && !isSkipped && !isParameter && computedFieldsOf(info).includes(field.name);
}

export function arithmeticOf(writer: Writer, { derive }: Job, field: Field): Arithmetic {
  const isSkipped = skips(derive, field);
  const written = constraintOf(field.type) ?? field.type;
  const type = isSkipped ? written : writer.follow(written, derive, field.span);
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
    other ? `${left} ${operator} ${other}` : `${operator}${left}`;
  if (kind === "kept") return left;
  if (kind !== "open") return apply(kind === "boolean" ? onBooleans! : symbol);
  const method = `$callDerived(${["undefined", stringCode(uncapitalize(name)), left, right ?? []].flat().join(", ")})`;
  const logical = onBooleans ? `typeof ${left} === "boolean" ? ${apply(onBooleans)} : ` : "";
  return `(typeof ${left} === "object" ? ${method} : ${logical}${apply(symbol, takesScalar ? `$alike(${left}, ${right})` : right)})`;
}

export function refuseOperand(job: Job, field: Field, need = `derive ${job.derive} for its type`): never {
  const skip = `Mark it \`@${snakeCase(job.derive)}(skip)\` to keep the left value`;
  const isPrimitive = primitivesOf(field.declared) !== undefined;
  const otherwise = field.optional ? "make it required" : isPrimitive ? "make it a plain number or bigint" : need;
  unserved(
    job,
    field,
    field.access === "self"
      ? `Derive ${job.derive} for a number, a bigint, or a record or tuple of them.`
      : `${skip}, or ${otherwise}.`,
  );
}
