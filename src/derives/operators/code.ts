import { js, NOTHING, propertyOf, type Code } from "../../code";
import { byVariant, fieldCode, tagCode } from "../../emit/code/access";
import { assignmentCode, construct } from "../../emit/code/construct";
import type { DeriveContext } from "../../emit/code/context";
import { okCode } from "../../emit/code/expressions";
import type { Member } from "../../emit/code/member";
import { classCode, instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { uncapitalize } from "../../names";
import { bodyOf, type Field, type Invocation, type Shape, type Variant } from "../../types";
import { delegateCode } from "../shared/delegate";
import { asRecord, titleOf, withValidShape } from "../shared/requirements";
import { givesResult, OperatorPlanner, type Operation, type VariantPlan } from "./plan";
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

/** `result`, with the operator applied to what `value` and `other` hold besides their fields. */
export function restCode(
  writer: Writer,
  { operator, takesTwoValues }: OperatorPlanner,
  { declared, operation }: NonNullable<VariantPlan["rest"]>,
  [result, value, other]: [Code, Code, Code],
): Code {
  const applied = operationCode(writer, operator, operation, js`left`, js`right`);
  const args = takesTwoValues
    ? [js`(left, right) => (${applied})`, other, operator.rightOnly ?? []].flat()
    : [js`(left) => (${applied})`];
  return js`$operateOnRest(${result}, ${value}, ${declared}, ${js.join(args)})`;
}

/** The properties that a subclass may have added to an instance. They are kept, as skipped fields are. */
export function addedOf(
  writer: Writer,
  shape: Shape,
  variant: Variant,
): { declared: string[]; own?: Code } | undefined {
  const rest = variant.class && instanceRestOf(writer, shape, variant);
  return rest && { declared: rest.declared, own: rest.isAdded ? classCode(writer, variant.class!) : undefined };
}

export function keepAddedCode(result: Code, value: Code, { declared, own }: { declared: string[]; own?: Code }): Code {
  return js`$keepAdded(${result}, ${value}, ${declared}${own ? js`, ${own}` : NOTHING})`;
}

function operandsOf(writer: Writer, variant: Variant, field: Field): [left: Code, right: Code] {
  return [fieldCode(writer, variant, field), fieldCode(writer, variant, field, js`other`)];
}

function variantCode(writer: Writer, planner: OperatorPlanner, variant: Variant, mayFail: boolean): Code {
  const { invocation, operator } = planner;
  const { fields, rest } = planner.planResult(variant);
  const partFor = (field: Field): Code | undefined => {
    const operation = fields.get(field);
    return operation && operationCode(writer, operator, operation, ...operandsOf(writer, variant, field));
  };
  const made = construct(writer, invocation, variant, partFor, variant.open ? js`value` : undefined);
  const returned = (result: Code): Code => js`return ${mayFail ? okCode(result) : result};`;
  if (rest) return returned(restCode(writer, planner, rest, [made, js`value`, js`other`]));
  const added = addedOf(writer, invocation.shape, variant);
  if (!added) return returned(made);
  if (!added.own || invocation.shape.kind !== "record") return returned(keepAddedCode(made, js`value`, added));
  // An instance of the class itself is spared the call.
  return js`const result = ${made};
    return value.constructor === ${added.own} ? result : $keepAdded(result, value, ${added.declared});`;
}

export function operatorMember(context: DeriveContext, given: Invocation): Member {
  const invocation = withValidShape(given).shape.variants.length === 1 ? asRecord(context, given, "") : given;
  const { derive, shape } = invocation;
  const planner = new OperatorPlanner(context, invocation);
  const { isUnary } = planner.operator;
  const name = uncapitalize(derive);
  const body = (writer: Writer): Code => {
    const title = `${titleOf(shape)}.${name}`;
    const mayFail = givesResult(invocation);
    const input = isUnary ? js`value` : js`[value, other]`;
    const onUnit = js`return $failure("UnitError", ${`${title} cannot be used on a unit variant`}, ${input});`;
    const cases = byVariant(writer, shape, (variant) =>
      variant.tag && variant.fields.length === 0 ? onUnit : variantCode(writer, planner, variant, mayFail),
    );
    if (shape.kind !== "union" || isUnary) return cases;
    const [left, right] = [tagCode(shape), tagCode(shape, js`other`)];
    return js`if (${left} !== ${right})
      return $failure("WrongVariantError", $twoVariants(${title}, ${left}, ${right}), ${input});
      ${cases}`;
  };
  return { name, parameters: isUnary ? ["value"] : ["value", "other"], body };
}

function assignFieldCode(
  writer: Writer,
  operator: Operator,
  variant: Variant,
  field: Field,
  operation: Operation,
): Code {
  const [left, right] = operandsOf(writer, variant, field);
  const isCompound = ["number", "bigint", "string"].includes(operation.by) && field.name !== "__proto__";
  if (isCompound) return js`${left} ${operator.symbol}= ${operation.scalar ?? right};`;
  const code = operationCode(writer, operator, operation, left, right);
  const isInPlace = "derive" in operation && operation.derive !== operator.name;
  return isInPlace ? js`${code};` : assignmentCode(writer, variant, { field, code }, js`value`);
}

export function assignmentMember(context: DeriveContext, given: Invocation): Member {
  const operator = operatorOf(given.derive);
  const instead = `The two values may be different variants: derive ${operator.name}, which gives a Result.`;
  const planner = new OperatorPlanner(context, asRecord(context, given, instead));
  const variant = bodyOf(planner.invocation.shape);
  const assigned = planner.assignedFields(variant);
  const body = (writer: Writer): Code => {
    const { fields, rest } = planner.planFields(variant, assigned);
    const statements = writer.problems.each([...fields], (entry) =>
      assignFieldCode(writer, operator, variant, ...entry),
    );
    // A scalar that is no integer makes a bigint field throw, which must happen before any field has changed.
    const mayThrowLate = [...fields.values()].slice(1).some(({ by, scalar }) => by === "bigint" && scalar);
    if (mayThrowLate) statements.unshift(js`$toBigInt(other);`);
    if (rest) statements.push(js`${restCode(writer, planner, rest, [js`value`, js`value`, js`other`])};`);
    return js.join(statements, "\n");
  };
  return { name: uncapitalize(given.derive), parameters: ["value", "other"], body };
}
