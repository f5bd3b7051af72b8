import { js, raw, valueCode, type Code } from "../../code";
import { listCode } from "../../emit/code/expressions";
import { classCode, instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { restOf, type Rest } from "../../types/shapes/traversal";
import { describe } from "../../types/model/relate";
import type { Field, Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { uncapitalize } from "../../names";
import { titleOf } from "../shared/requirements";
import { operationCode, operatorName } from "./operands";
import { OPERATORS } from "./operator-table";

/** The operators whose result is the one operand there is, if the other is absent. */
const COMMUTATIVE = new Set(["Add", "Mul", "BitAnd", "BitOr", "BitXor"]);

/** What a value may hold besides its fields. The contents of a built-in are refused, since a result would lose them. */
export function operandRestOf({ derive, shape, span }: Invocation, variant: Variant): Rest | undefined {
  const rest = restOf(shape, variant);
  if (!rest?.builtIn) return rest;
  const builtIn = describe(rest.builtIn);
  const what = `\`${titleOf(shape)}\`, whose \`${builtIn}\` contents it would lose`;
  fail(span, messages.wrongShape(derive, what, `Hold the \`${builtIn}\` in a field, and mark that \`skip\`.`));
}

/** A field that stands for any one undeclared property. */
export function restField(writer: Writer, { item }: Rest, { span }: Variant): Field {
  const flags = { optional: false, readonly: false, hidden: false, initialised: false };
  return {
    name: "[key]",
    access: "property",
    type: item,
    declared: item,
    ...flags,
    attributes: writer.types.attributes([], "field"),
    span,
  };
}

/** The operator on a property of any type: a number, or an object with the method. Anything else is kept. */
export function looseOperation(derive: string, right: Code | undefined): Code {
  const name = operatorName(derive);
  const operand = right && OPERATORS[name]!.takesScalar ? js`$alike(left, ${right})` : right;
  const method = js`$viaOwn(${js.join([js`left`, valueCode(uncapitalize(name)), right ?? []].flat())})`;
  return js`$isNumeric(left) ? ${operationCode(derive, "number", js`left`, operand)} : ${method} ?? left`;
}

/** `result`, with the operation on `left` and `right` applied to the rest of `value`, and of `other` if it is given. */
export function withRest(
  derive: string,
  { declared }: Rest,
  result: Code,
  operation: Code,
  value: Code,
  other?: Code,
): Code {
  const name = operatorName(derive);
  const negated = '(right) => $isNumeric(right) ? -right : $viaOwn(right, "neg") ?? right';
  const alone = COMMUTATIVE.has(name) ? "(right) => right" : name === "Sub" ? negated : [];
  const operate = js`(${other ? js`left, right` : js`left`}) => (${operation})`;
  const args = [result, value, listCode(declared.map(valueCode)), operate, ...(other ? [other, alone].flat() : [])];
  return js`$operateOnRest(${js.join(args.map(raw))})`;
}

/** `result`, with the properties that a subclass has added to `value`. These are kept, as skipped fields are. */
export function withAdded(writer: Writer, { shape }: Invocation, variant: Variant, result: Code, value: Code): Code {
  const rest = instanceRestOf(writer, shape, variant);
  if (!rest || !variant.class) return result;
  const own = rest.isAdded && classCode(writer, variant.class);
  return js`$keepAdded(${js.join([result, value, listCode(rest.declared.map(valueCode)), own || []].flat())})`;
}

/** Statements that return what `withAdded` gives, at no cost to an instance of the class itself. */
export function returnWithAdded(writer: Writer, invocation: Invocation, variant: Variant, result: Code): Code {
  const rest = instanceRestOf(writer, invocation.shape, variant);
  const own = rest?.isAdded && classCode(writer, variant.class!);
  if (!own) return js`return ${withAdded(writer, invocation, variant, result, js`value`)};`;
  return js`const result = ${result};
    return value.constructor === ${own} ? result : $keepAdded(result, value, ${rest.declared});`;
}
