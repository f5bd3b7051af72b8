import { js, NOTHING, raw, valueCode, type Code } from "../../code";
import { byVariant, fieldCode, tagCode } from "../../emit/code/access";
import { assignmentCode, construct } from "../../emit/code/construct";
import { okCode } from "../../emit/code/expressions";
import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { bodyOf, fieldsOf, type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { primitivesOf } from "../../types/model/unfold";
import { snakeCase, uncapitalize } from "../../names";
import { delegate } from "../shared/nested";
import { asRecord, withValidShape, requireWritable, titleOf } from "../shared/requirements";
import { isForwarding } from "../shared/selection";
import { mayHaveOwnOperator, numberRecordOf } from "./number-records";
import { arithmeticOf, isRecomputed, operationCode, operatorName, refuseOperand } from "./operands";
import { baseOf, OPERATORS } from "./operator-table";
import { looseOperation, operandRestOf, restField, returnWithAdded, withAdded, withRest } from "./rests";
import { hasWrittenOperator } from "./written";

function isByScalar(writer: Writer, invocation: Invocation): boolean {
  const { derive, shape, span } = invocation;
  if (!OPERATORS[baseOf(derive)]?.takesScalar) return false;
  const call = `${derive}<"forward">`;
  const asked = shape.attributes.option(snakeCase(derive), "forward");
  if (isForwarding(writer, invocation, invocation.typeArguments[0], asked, () => call)) return false;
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

function givesResult({ derive, shape }: Invocation): boolean {
  return (
    shape.variants.length > 1 &&
    (!OPERATORS[baseOf(derive)]!.isUnary || shape.variants.some(({ fields }) => fields.length === 0))
  );
}

/** Whether the operator takes a second value of the type, and not a scalar or nothing. */
function takesTwoValues(writer: Writer, invocation: Invocation): boolean {
  return !OPERATORS[operatorName(invocation.derive)]!.isUnary && !isByScalar(writer, invocation);
}

/** `counterpart` is the same field of the other value. */
function rightOperand(writer: Writer, invocation: Invocation, field: Field, counterpart: Code): Code | undefined {
  if (OPERATORS[operatorName(invocation.derive)]!.isUnary) return undefined;
  if (!isByScalar(writer, invocation)) return counterpart;
  const kind = arithmeticOf(writer, invocation, field);
  if (kind === "bigint") return js`$toBigInt(other)`;
  const nested =
    writer.types.invocationFor(field.type, [baseOf(invocation.derive), invocation.derive]) ??
    numberRecordOf(writer, invocation, field);
  const needsNumber = kind === "number" || (nested && !takesBigInt(nested.shape));
  return needsNumber && takesBigInt(invocation.shape) ? js`Number(other)` : js`other`;
}

/** `derive` is the one to look for on a nested type. */
function operationOn(
  writer: Writer,
  invocation: Invocation,
  field: Field,
  derive: string,
  left: Code,
  counterpart: Code,
): Code | undefined {
  const kind = arithmeticOf(writer, invocation, field);
  const right = rightOperand(writer, invocation, field, counterpart);
  if (kind !== "nested") return operationCode(derive, kind, left, right);
  const memberOf = (nested: Invocation): Member => {
    if (givesResult(nested))
      refuseOperand(invocation, field, "use a type on which the operator cannot fail, as it can on a union");
    if (isByScalar(writer, nested) !== isByScalar(writer, invocation))
      refuseOperand(invocation, field, "let both types use `forward`, or neither");
    return derive === baseOf(derive) ? operator(writer, nested) : assignment(writer, nested);
  };
  const name = uncapitalize(derive);
  if (takesTwoValues(writer, invocation) && hasWrittenOperator(field.type, name))
    return js`${left}.${raw(name)}(${right!})`;
  return delegate(writer, { derive }, field, memberOf, name, right ? [left, right] : [left]);
}

function resultCode(
  writer: Writer,
  invocation: Invocation,
  variant: Variant,
  field: Field,
  derive: string,
): Code | undefined {
  const [left, right] = ["value", "other"].map((side) => fieldCode(writer, variant, field, raw(side)));
  return operationOn(writer, invocation, field, derive, left!, right!);
}

/** The result for a field whose type does not derive the operator. */
function underivedResult(writer: Writer, invocation: Invocation, variant: Variant, field: Field): Code {
  const record = numberRecordOf(writer, invocation, field) ?? refuseOperand(invocation, field);
  const nested = { ...record, derive: baseOf(invocation.derive) };
  const isScalar = isByScalar(writer, invocation);
  if (isByScalar(writer, nested) !== isScalar) refuseOperand(invocation, field);
  const member = operator(writer, nested);
  const left = fieldCode(writer, variant, field);
  const right = rightOperand(writer, invocation, field, fieldCode(writer, variant, field, js`other`));
  const callee = writer.shared(nested.shape, { ...member, key: `${member.name} ${isScalar ? "scalar" : "fields"}` });
  const call = js`${callee}(${right ? js`${left}, ${right}` : left})`;
  if (!mayHaveOwnOperator(field)) return call;
  const method = js`${left}.${raw(member.name)}`;
  return js`(typeof ${method} === "function" ? ${method}(${right ?? NOTHING}) : ${call})`;
}

/** `result`, with the operator applied to what the operands hold besides their fields. */
export function restResult(
  writer: Writer,
  invocation: Invocation,
  variant: Variant,
  result: Code,
  value: Code,
  other: Code,
): Code | undefined {
  const rest = operandRestOf(invocation, variant);
  if (!rest) return undefined;
  const field = restField(writer, rest, variant);
  const right = rightOperand(writer, invocation, field, js`right`);
  const base = operatorName(invocation.derive);
  const operation = operationOn(writer, invocation, field, base, js`left`, js`right`) ?? looseOperation(base, right);
  return withRest(base, rest, result, operation, value, takesTwoValues(writer, invocation) ? other : undefined);
}

export function operator(writer: Writer, given: Invocation): Member {
  const invocation = withValidShape(given).shape.variants.length === 1 ? asRecord(writer, given, "") : given;
  const { derive, shape } = invocation;
  const name = uncapitalize(derive);
  const { isUnary } = OPERATORS[derive]!;
  isByScalar(writer, invocation);
  const failure = (error: string, message: Code): Code =>
    js`return $failure(${error}, ${message}, ${isUnary ? js`value` : js`[value, other]`});`;
  const mayFail = givesResult(invocation);
  const title = `${titleOf(shape)}.${name}`;
  const write = (inner: Writer, variant: Variant): Code => {
    if (variant.tag && variant.fields.length === 0)
      return failure("UnitError", valueCode(`${title} cannot be used on a unit variant`));
    const partFor = (field: Field): Code | undefined =>
      isRecomputed(invocation, variant, field)
        ? undefined
        : (resultCode(inner, invocation, variant, field, derive) ?? underivedResult(inner, invocation, variant, field));
    operandRestOf(invocation, variant);
    const fields = construct(inner, invocation, variant, partFor, variant.open ? js`value` : undefined);
    const whole = restResult(inner, invocation, variant, fields, js`value`, js`other`);
    if (!whole && shape.kind === "record") return returnWithAdded(inner, invocation, variant, fields);
    const made = whole ?? withAdded(inner, invocation, variant, fields, js`value`);
    return js`return ${mayFail ? okCode(made) : made};`;
  };
  const [left, right] = [tagCode(shape), tagCode(shape, js`other`)];
  const mismatch = failure("WrongVariantError", js`$twoVariants(${title}, ${left}, ${right})`);
  const guard = shape.kind === "union" && !isUnary ? js`if (${left} !== ${right}) ${mismatch}\n` : NOTHING;
  return {
    name,
    parameters: isUnary ? ["value"] : ["value", "other"],
    body: (inner) => js`${guard}${byVariant(inner, shape, (variant) => write(inner, variant))}`,
  };
}

export function assignment(writer: Writer, given: Invocation): Member {
  const base = baseOf(given.derive);
  const invocation = asRecord(
    writer,
    given,
    `The two values may be different variants: derive ${base}, which gives a Result.`,
  );
  const variant = bodyOf(invocation.shape);
  const fields = variant.fields.filter((field) => arithmeticOf(writer, invocation, field) !== "kept");
  writer.problems.each(fields, (field) => requireWritable(invocation, field, base));
  const statement = (inner: Writer, field: Field): Code => {
    const isPrimitive = ["number", "bigint", "string"].includes(arithmeticOf(inner, invocation, field));
    if (isPrimitive && field.name !== "__proto__") {
      const right = rightOperand(inner, invocation, field, fieldCode(inner, variant, field, js`other`));
      return js`${fieldCode(inner, variant, field)} ${raw(OPERATORS[base]!.symbol)}= ${right!};`;
    }
    // A nested value may be shared, so it is replaced where its type allows, and changed in place only otherwise.
    const replaced = resultCode(inner, invocation, variant, field, base);
    const inPlace = !replaced && resultCode(inner, invocation, variant, field, invocation.derive);
    if (inPlace) return js`${inPlace};`;
    const code = replaced ?? underivedResult(inner, invocation, variant, field);
    return assignmentCode(inner, variant, { field, code }, js`value`);
  };
  const body = (inner: Writer): Code => {
    // A scalar that is no integer makes a bigint field throw, which must happen before any field has changed.
    const checksScalarFirst =
      isByScalar(writer, invocation) &&
      fields.length > 1 &&
      fields.slice(1).some((field) => arithmeticOf(writer, invocation, field) === "bigint");
    const statements = inner.problems.each(fields, (field) => statement(inner, field));
    const rest = variant.builtIn ? undefined : restResult(inner, invocation, variant, js`value`, js`value`, js`other`);
    return js.join(
      [checksScalarFirst ? js`$toBigInt(other);` : NOTHING, ...statements, rest ? js`${rest};` : NOTHING],
      "\n",
    );
  };
  return { name: uncapitalize(invocation.derive), parameters: ["value", "other"], body };
}
