import { js, NOTHING, propertyOf, type Code } from "../../code";
import { assignmentCode, byVariant, construct, fieldCode, okCode, tagCode } from "../../emit/code";
import type { DeriveContext, Member, Writer } from "../../emit/code";
import { uncapitalize } from "../../names";
import { bodyOf, type Field, type Invocation, type Variant } from "../../types";
import { delegateCode } from "../shared/delegate";
import { asRecord, titleOf, withValidShape } from "../shared/requirements";
import { givesResult, OperatorPlanner, type Added, type Operation, type OperatorPlan } from "./plan";
import { operatorOf, type Operator } from "./table";

/** `counterpart` is the same field of the other value. */
export function operationCode(
  writer: Writer,
  operator: Operator,
  operation: Operation,
  left: Code,
  counterpart: Code,
): Code {
  const { symbol, onBooleans, isUnary, takesScalar } = operator;
  const name = uncapitalize("derive" in operation ? operation.derive : operator.name);
  const right = operation.scalar ?? counterpart;
  const operands = isUnary ? [left] : [left, right];
  const apply = (sign: Code, other = right): Code => (isUnary ? js`${sign}${left}` : js`${left} ${sign} ${other}`);
  const onAnyNumeric = (): Code => apply(symbol, takesScalar ? js`$alike(${left}, ${right})` : right);
  const methodCall = (): Code => js`${propertyOf(left, name)}(${isUnary ? NOTHING : right})`;
  switch (operation.by) {
    case "keeping":
      return left;
    case "boolean":
      return apply(onBooleans!);
    case "runTime": {
      const method = js`$callDerived(undefined, ${name}, ${js.join(operands)})`;
      const logical = onBooleans ? js`typeof ${left} === "boolean" ? ${apply(onBooleans)} : ` : NOTHING;
      return js`(typeof ${left} === "object" ? ${method} : ${logical}${onAnyNumeric()})`;
    }
    case "inspecting": {
      const method = js`$viaOwn(${js.join([left, name, ...operands.slice(1)])})`;
      return js`$isNumeric(${left}) ? ${onAnyNumeric()} : ${method} ?? ${left}`;
    }
    case "method":
      return methodCall();
    case "delegate": {
      const memberOf = operation.derive === operator.name ? operatorMember : assignmentMember;
      return delegateCode(writer, operation.delegate, name, memberOf, operands);
    }
    case "numberRecord": {
      const { record, scalar, mayHaveMethod } = operation;
      const member = { ...operatorMember(writer, record), key: `${name} ${scalar ? "scalar" : "fields"}` };
      const call = js`${writer.shared(record.shape, member)}(${js.join(operands)})`;
      return mayHaveMethod ? js`(typeof ${propertyOf(left, name)} === "function" ? ${methodCall()} : ${call})` : call;
    }
    default:
      return apply(symbol);
  }
}

/** `result`, with the operator applied to what `value` and `other` hold besides their fields, if they may hold more. */
export function restCode(writer: Writer, plan: OperatorPlan, result: Code, value: Code, other: Code): Code | undefined {
  const { operator, rest } = plan;
  if (!rest) return undefined;
  const applied = operationCode(writer, operator, rest.operation, js`left`, js`right`);
  const args =
    operator.isUnary || rest.operation.scalar
      ? [js`(left) => (${applied})`]
      : [js`(left, right) => (${applied})`, other, operator.rightOnly ?? []].flat();
  return js`$operateOnRest(${result}, ${value}, ${rest.declared}, ${js.join(args)})`;
}

export function keepAddedCode(writer: Writer, { declared, plainClass }: Added, result: Code, value: Code): Code {
  const own = plainClass ? js`, ${writer.names.declaration(plainClass.declaration)}` : NOTHING;
  return js`$keepAdded(${result}, ${value}, ${declared}${own})`;
}

function operandsOf(writer: Writer, variant: Variant, field: Field): [left: Code, right: Code] {
  return [fieldCode(writer, variant, field), fieldCode(writer, variant, field, js`other`)];
}

function variantCode(writer: Writer, invocation: Invocation, plan: OperatorPlan, mayFail: boolean): Code {
  const { operator, variant, fields, added } = plan;
  const partFor = (field: Field): Code | undefined => {
    const operation = fields.get(field);
    return operation && operationCode(writer, operator, operation, ...operandsOf(writer, variant, field));
  };
  const made = construct(writer, invocation, variant, partFor, variant.open ? js`value` : undefined);
  if (added?.plainClass && invocation.shape.kind === "record") {
    const isPlain = js`value.constructor === ${writer.names.declaration(added.plainClass.declaration)}`;
    return js`const result = ${made};\nreturn ${isPlain} ? result : $keepAdded(result, value, ${added.declared});`;
  }
  const result =
    restCode(writer, plan, made, js`value`, js`other`) ??
    (added ? keepAddedCode(writer, added, made, js`value`) : made);
  return js`return ${mayFail ? okCode(result) : result};`;
}

export function operatorMember(context: DeriveContext, given: Invocation): Member {
  const invocation = withValidShape(given).shape.variants.length === 1 ? asRecord(context, given, "") : given;
  const { derive, shape } = invocation;
  const planner = new OperatorPlanner(context, invocation);
  const { isUnary } = planner.operator;
  const name = uncapitalize(derive);
  const body = (writer: Writer): Code => {
    const operable = shape.variants.filter(({ tag, fields }) => !tag || fields.length > 0);
    const plans = new Map(writer.problems.each(operable, (variant) => [variant, planner.planResult(variant)]));
    const title = `${titleOf(shape)}.${name}`;
    const mayFail = givesResult(invocation);
    const input = isUnary ? js`value` : js`[value, other]`;
    const onUnit = js`return $failure("UnitError", ${`${title} cannot be used on a unit variant`}, ${input});`;
    const cases = byVariant(writer, shape, (variant) =>
      plans.has(variant) ? variantCode(writer, invocation, plans.get(variant)!, mayFail) : onUnit,
    );
    if (shape.kind !== "union" || isUnary) return cases;
    const [left, right] = [tagCode(shape), tagCode(shape, js`other`)];
    return js`if (${left} !== ${right})
      return $failure("WrongVariantError", $twoVariants(${title}, ${left}, ${right}), ${input});
      ${cases}`;
  };
  return { name, parameters: isUnary ? ["value"] : ["value", "other"], body };
}

function assignFieldCode(writer: Writer, { operator, variant, fields }: OperatorPlan, field: Field): Code {
  const operation = fields.get(field)!;
  const [left, right] = operandsOf(writer, variant, field);
  const isCompound = ["number", "bigint", "string"].includes(operation.by) && field.name !== "__proto__";
  if (isCompound) return js`${left} ${operator.symbol}= ${operation.scalar ?? right};`;
  const code = operationCode(writer, operator, operation, left, right);
  const isInPlace = "derive" in operation && operation.derive !== operator.name;
  return isInPlace ? js`${code};` : assignmentCode(writer, variant, { field, code }, js`value`);
}

export function assignmentMember(context: DeriveContext, given: Invocation): Member {
  const instead = `The two values may be different variants: derive ${operatorOf(given.derive).name}, which gives a Result.`;
  const invocation = asRecord(context, given, instead);
  const planner = new OperatorPlanner(context, invocation);
  const variant = bodyOf(invocation.shape);
  const assigned = planner.assignedFields(variant);
  const body = (writer: Writer): Code => {
    const plan = planner.planFields(variant, assigned);
    const statements = writer.problems.each(assigned, (field) => assignFieldCode(writer, plan, field));
    // A scalar that is no integer makes a bigint field throw, which must happen before any field has changed.
    const mayThrowLate = [...plan.fields.values()].slice(1).some(({ by, scalar }) => by === "bigint" && scalar);
    if (mayThrowLate) statements.unshift(js`$toBigInt(other);`);
    const rest = restCode(writer, plan, js`value`, js`value`, js`other`);
    return js.join(rest ? [...statements, js`${rest};`] : statements, "\n");
  };
  return { name: uncapitalize(given.derive), parameters: ["value", "other"], body };
}
