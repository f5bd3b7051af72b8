// Sum and Product. They take one pass, since an iterable may give its items only once.
import { identifier, js, NOTHING, type Code } from "../../code";
import { construct, fieldCode, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { uncapitalize } from "../../names";
import { bodyOf, type Field, type Invocation } from "../../types";
import { defaultCode } from "../default/code";
import { delegateCode } from "../shared/delegate";
import { asRecord } from "../shared/requirements";
import { keepAddedCode, operationCode, restCode } from "./code";
import { planFold, type Empty, type FoldPlan } from "./fold-plan";
import type { OperatorPlan } from "./plan";
import { operatorOf } from "./table";

/** What one variable adds to the loop over the items. */
interface Accumulator {
  name: Code;
  start?: Code;
  step: Code;
  result: Code;
  /** It reads `isEmpty`, which holds until the first item has been seen. */
  needsIsEmpty?: boolean;
}

function emptyCode(writer: Writer, empty: Empty): Code {
  if (empty.by !== "fields") return defaultCode(writer, empty);
  const { target, fields } = empty;
  return construct(writer, target, bodyOf(target.shape), (_, at) => fields[at] && emptyCode(writer, fields[at]));
}

function accumulatorOf(writer: Writer, plan: OperatorPlan, field: Field, name: Code, empty?: Code): Accumulator {
  const { operator, variant, fields } = plan;
  const operation = fields.get(field)!;
  const item = fieldCode(writer, variant, field, js`item`);
  const collected = (result: Code): Accumulator => ({ name, start: js`[]`, step: js`${name}.push(${item});`, result });
  const orEmpty = js`(isEmpty ? ${empty ?? js`undefined`} : ${name})`;
  switch (operation.by) {
    case "keeping":
      return { name, step: js`if (isEmpty) ${name} = ${item};`, result: orEmpty, needsIsEmpty: true };
    case "runTime":
    case "method": {
      const step = js`${name} = isEmpty ? ${item} : ${operationCode(writer, operator, operation, name, item)};`;
      return {
        name,
        step,
        needsIsEmpty: true,
        ...(empty ? { result: orEmpty } : { start: operator.identity, result: name }),
      };
    }
    case "delegate":
      return collected(delegateCode(writer, operation.delegate, uncapitalize(operation.derive), foldMember, [name]));
    case "numberRecord": {
      const call = js`${writer.shared(operation.record.shape, foldMember(writer, operation.record))}(${name})`;
      if (!operation.mayHaveMethod) return collected(call);
      const method = identifier(uncapitalize(operator.name));
      const reduced = js`${name}.reduce((left, right) => left.${method}(right))`;
      return collected(js`(typeof ${name}[0]?.${method} === "function" ? ${reduced} : ${call})`);
    }
    default:
      return { name, start: empty, step: js`${name} ${operator.symbol}= ${item};`, result: name };
  }
}

/** Undeclared properties are folded too, except those that a subclass adds, which come from the first item. */
function restAccumulatorOf(writer: Writer, plan: OperatorPlan, made: Code): Accumulator | undefined {
  const name = js`rest`;
  const folded = restCode(writer, plan, name, name, js`item`);
  if (folded) return { name, start: js`{}`, step: js`${folded};`, result: js`Object.assign(${made}, rest)` };
  return plan.added && { name, step: js`rest ??= item;`, result: keepAddedCode(writer, plan.added, made, name) };
}

function foldCode(writer: Writer, invocation: Invocation, fold: FoldPlan): Code {
  if (fold.by === "method") {
    const method = identifier(uncapitalize(operatorOf(invocation.derive).name));
    return js`let total;
      for (const item of items) total = total === undefined ? item : total.${method}(item);
      return total ?? ${emptyCode(writer, fold.empty)};`;
  }
  const { plan, empties } = fold;
  const byField = new Map(
    writer.problems.each([...empties], ([field, empty], index) => {
      return [field, accumulatorOf(writer, plan, field, js`total${index}`, empty && emptyCode(writer, empty))];
    }),
  );
  const made = construct(writer, invocation, plan.variant, (field) => byField.get(field)?.result);
  const rest = restAccumulatorOf(writer, plan, made);
  const all = [...byField.values(), ...(rest ? [rest] : [])];
  const variables = all.map(({ name, start }) => js`let ${name}${start ? js` = ${start}` : NOTHING};`);
  const steps = all.map(({ step }) => step);
  if (all.some(({ needsIsEmpty }) => needsIsEmpty)) {
    variables.push(js`let isEmpty = true;`);
    steps.push(js`isEmpty = false;`);
  }
  return js`${js.join(variables, "\n")}
    for (const item of items) { ${js.join(steps, "\n")} }
    return ${rest?.result ?? made};`;
}

export function foldMember(context: DeriveContext, given: Invocation): Member {
  const invocation = asRecord(context, given, "The items may be different variants: derive Add, and reduce with it.");
  const body = (writer: Writer): Code => foldCode(writer, invocation, planFold(writer, invocation));
  return { name: uncapitalize(invocation.derive), parameters: ["items"], body };
}
