import { byVariant, fieldCode, tagCode } from "../../code/access";
import { assignmentCode, construct } from "../../code/construct";
import { okCode, stringCode, type Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { bodyOf, fieldsOf, type Field, type Shape, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { primitivesOf } from "../../model/unfold";
import { snakeCase, uncapitalize } from "../../names";
import { delegate } from "../shared/nested";
import { asRecord, readable, requireWritable, titleOf } from "../shared/requirements";
import { isForwarding } from "../shared/selection";
import { arithmeticOf, isRecomputed, operationCode, operatorName, refuseOperand } from "./operands";
import { baseOf, OPERATORS } from "./operator-table";
import { looseOperation, operandRestOf, restField, returnWithAdded, withAdded, withRest } from "./rests";
import { hasWrittenOperator } from "./written";

function isByScalar(writer: Writer, job: Job): boolean {
  const { derive, shape, span } = job;
  if (!OPERATORS[baseOf(derive)]?.takesScalar) return false;
  const call = `${derive}<"forward">`;
  const asked = shape.notes.option(snakeCase(derive), "forward");
  if (isForwarding(writer, job, job.typeArguments[0], asked, () => call)) return false;
  if (shape.variants.length > 1) {
    fail(
      span,
      messages.wrongShape(
        derive,
        "a union, by a scalar",
        `Write \`derive(${call})\` to combine two values field by field.`,
      ),
    );
  }
  return true;
}

const withBigInt = new WeakMap<Shape, boolean>();

/** Must agree with the type `Scalar`. */
function takesBigInt(shape: Shape): boolean {
  return remember(withBigInt, shape, () => fieldsOf(shape).some(({ type }) => primitivesOf(type)?.has("bigint")));
}

function givesResult({ derive, shape }: Job): boolean {
  return (
    shape.variants.length > 1 &&
    (!OPERATORS[baseOf(derive)]!.isUnary || shape.variants.some(({ fields }) => fields.length === 0))
  );
}

/** `counterpart` is the same field of the other value. */
function rightOperand(writer: Writer, job: Job, field: Field, counterpart: Code): Code | undefined {
  if (OPERATORS[operatorName(job.derive)]!.isUnary) return undefined;
  if (!isByScalar(writer, job)) return counterpart;
  const kind = arithmeticOf(writer, job, field);
  if (kind === "bigint") return "$toBigInt(other)";
  const nested = writer.jobFor(field.type, baseOf(job.derive), job.derive);
  const needsNumber = kind === "number" || (nested && !takesBigInt(nested.shape));
  return needsNumber && takesBigInt(job.shape) ? "Number(other)" : "other";
}

/** `derive` is the one to look for on a nested type. */
function operationOn(
  writer: Writer,
  job: Job,
  field: Field,
  derive: string,
  left: Code,
  counterpart: Code,
): Code | undefined {
  const kind = arithmeticOf(writer, job, field);
  const right = rightOperand(writer, job, field, counterpart);
  if (kind !== "nested") return operationCode(derive, kind, left, right);
  const memberOf = (nested: Job): Member => {
    if (givesResult(nested))
      refuseOperand(job, field, "use a type on which the operator cannot fail, as it can on a union");
    if (isByScalar(writer, nested) !== isByScalar(writer, job))
      refuseOperand(job, field, "let both types use `forward`, or neither");
    return derive === baseOf(derive) ? operator(writer, nested) : assignment(writer, nested);
  };
  const name = uncapitalize(derive);
  if (right === counterpart && hasWrittenOperator(field.type, name)) return `${left}.${name}(${right})`;
  return delegate(writer, { derive }, field, memberOf, name, right ? [left, right] : [left]);
}

function resultCode(writer: Writer, job: Job, variant: Variant, field: Field, derive: string): Code | undefined {
  const [left, right] = ["value", "other"].map((side) => fieldCode(writer, variant, field, side));
  return operationOn(writer, job, field, derive, left!, right!);
}

/** `result`, with the operator applied to what the operands hold besides their fields. */
export function restResult(
  writer: Writer,
  job: Job,
  variant: Variant,
  result: Code,
  value: Code,
  other: Code,
): Code | undefined {
  const rest = operandRestOf(job, variant);
  if (!rest) return undefined;
  const field = restField(writer, rest, variant);
  const right = rightOperand(writer, job, field, "right");
  const base = operatorName(job.derive);
  const operation = operationOn(writer, job, field, base, "left", "right") ?? looseOperation(base, right);
  return withRest(base, rest, result, operation, value, right === "right" ? other : undefined);
}

export function operator(writer: Writer, given: Job): Member {
  const job = readable(given).shape.variants.length === 1 ? asRecord(writer, given, "") : given;
  const { derive, shape } = job;
  const name = uncapitalize(derive);
  const { isUnary } = OPERATORS[derive]!;
  isByScalar(writer, job);
  const failure = (error: string, message: Code): Code =>
    `return $failure("${error}", ${message}, ${isUnary ? "value" : "[value, other]"});`;
  const mayFail = givesResult(job);
  const title = `${titleOf(shape)}.${name}`;
  const write = (inner: Writer, variant: Variant): Code => {
    if (variant.tag && variant.fields.length === 0)
      return failure("UnitError", stringCode(`${title} cannot be used on a unit variant`));
    const partFor = (field: Field): Code | undefined =>
      isRecomputed(job, variant, field)
        ? undefined
        : (resultCode(inner, job, variant, field, derive) ?? refuseOperand(job, field));
    operandRestOf(job, variant);
    const fields = construct(inner, job, variant, partFor, variant.open ? "value" : undefined);
    const whole = restResult(inner, job, variant, fields, "value", "other");
    if (!whole && shape.kind === "record") return returnWithAdded(inner, job, variant, fields);
    const made = whole ?? withAdded(inner, job, variant, fields, "value");
    return `return ${mayFail ? okCode(made) : made};`;
  };
  const [left, right] = [tagCode(shape), tagCode(shape, "other")];
  const mismatch = failure("WrongVariantError", `$twoVariants(${stringCode(title)}, ${left}, ${right})`);
  const guard = shape.kind === "union" && !isUnary ? `if (${left} !== ${right}) ${mismatch}\n` : "";
  return {
    name,
    parameters: isUnary ? ["value"] : ["value", "other"],
    body: (inner) => guard + byVariant(inner, shape, (variant) => write(inner, variant)),
  };
}

export function assignment(writer: Writer, given: Job): Member {
  const base = baseOf(given.derive);
  const job = asRecord(
    writer,
    given,
    `The two values may be different variants: derive ${base}, which gives a Result.`,
  );
  const variant = bodyOf(job.shape);
  const fields = variant.fields.filter((field) => arithmeticOf(writer, job, field) !== "kept");
  writer.problems.each(fields, (field) => requireWritable(job, field, base));
  const statement = (inner: Writer, field: Field): Code => {
    // A nested value may be shared, so it is replaced where its type allows, and changed in place only otherwise.
    const code = resultCode(inner, job, variant, field, base);
    if (!code) return `${resultCode(inner, job, variant, field, job.derive) ?? refuseOperand(job, field)};`;
    const left = fieldCode(inner, variant, field);
    const { symbol } = OPERATORS[base]!;
    const isCompound = code.startsWith(`${left} ${symbol} `) && field.name !== "__proto__";
    return isCompound
      ? `${left} ${symbol}=${code.slice(left.length + symbol.length + 1)};`
      : assignmentCode(inner, variant, { field, code }, "value");
  };
  const body = (inner: Writer): Code => {
    // A scalar that a bigint field refuses must be refused before any field has changed.
    const isRisky =
      isByScalar(writer, job) &&
      fields.length > 1 &&
      fields.slice(1).some((field) => arithmeticOf(writer, job, field) === "bigint");
    const statements = inner.problems.each(fields, (field) => statement(inner, field));
    const rest = variant.builtIn ? undefined : restResult(inner, job, variant, "value", "value", "other");
    return [isRisky ? "$toBigInt(other);" : "", ...statements, rest ? `${rest};` : ""].join("\n");
  };
  return { name: uncapitalize(job.derive), parameters: ["value", "other"], body };
}
