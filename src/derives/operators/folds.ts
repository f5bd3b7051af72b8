// Sum and Product. They take one pass, since an iterable may give its items only once.
import { js, NOTHING, propertyOf, type Code } from "../../code";
import { unlessProblem } from "../../diagnostics/problems";
import { fieldCode } from "../../emit/code/access";
import { construct } from "../../emit/code/construct";
import { parameterFields } from "../../emit/code/constructible";
import type { DeriveContext } from "../../emit/code/context";
import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { uncapitalize } from "../../names";
import { bodyOf, isAbstract, literalsOf, primitiveOf, resolved, unfold } from "../../types";
import type { Field, Invocation, Shape, Target } from "../../types";
import { defaultCode } from "../default/code";
import { planDefault } from "../default/plan";
import { delegateCode } from "../shared/delegate";
import { previewOf } from "../shared/needs";
import { asRecord } from "../shared/requirements";
import { addedOf, keepAddedCode, operationCode, restCode } from "./code";
import { hasHandWrittenOperator } from "./hand-written";
import { OperatorPlanner, type Operation, type VariantPlan } from "./plan";

/** What one variable adds to the loop over the items. */
interface Accumulator {
  name: Code;
  start?: Code;
  step: Code;
  result: Code;
  /** It reads `isEmpty`, which holds until the first item has been seen. */
  needsIsEmpty?: boolean;
}

function isMadeOfNumbers(shape: Shape): boolean {
  const variant = bodyOf(shape);
  const isNumber = ({ access, type }: Field): boolean =>
    access === "property" && primitiveOf(type) === "number" && !literalsOf(type);
  return (
    !isAbstract(variant.class!) && variant.fields.every(isNumber) && parameterFields(shape, variant).every(Boolean)
  );
}

class FoldWriter {
  private readonly invocation: Invocation;
  /** The method that combines two items: `add` or `mul`. */
  private readonly method: string;
  private readonly identity: Code;

  constructor(
    private readonly writer: Writer,
    private readonly planner: OperatorPlanner,
  ) {
    this.invocation = planner.invocation;
    this.method = uncapitalize(planner.operator.name);
    this.identity = this.method === "add" ? js`0` : js`1`;
  }

  /** A class's own operator may do more than combine each field, so it comes first. */
  body(): Code {
    const { shape } = this.invocation;
    if (!hasHandWrittenOperator(shape.type, this.method)) return this.byFields(this.planner.planResult(bodyOf(shape)));
    return js`let total;
      for (const item of items) total = total === undefined ? item : ${propertyOf(js`total`, this.method)}(item);
      return total ?? ${this.emptyValue(this.invocation, [])};`;
  }

  private byFields({ fields, rest }: VariantPlan): Code {
    const { writer, invocation } = this;
    const entries = writer.problems.each([...fields], ([field, operation], index) => {
      return [field, this.accumulator(field, operation, js`total${index}`)] as const;
    });
    const byField = new Map(entries);
    const made = construct(writer, invocation, bodyOf(invocation.shape), (field) => byField.get(field)?.result);
    const others = this.restAccumulator(rest, made);
    const all = [...byField.values(), ...(others ? [others] : [])];
    const variables = all.map(({ name, start }) => js`let ${name}${start ? js` = ${start}` : NOTHING};`);
    const steps = all.map(({ step }) => step);
    if (all.some(({ needsIsEmpty }) => needsIsEmpty)) {
      variables.push(js`let isEmpty = true;`);
      steps.push(js`isEmpty = false;`);
    }
    return js`${js.join(variables, "\n")}
      for (const item of items) { ${js.join(steps, "\n")} }
      return ${others?.result ?? made};`;
  }

  private accumulator(field: Field, operation: Operation, name: Code): Accumulator {
    const { writer, invocation, identity } = this;
    const { operator } = this.planner;
    const item = fieldCode(writer, bodyOf(invocation.shape), field, js`item`);
    const fromFirst = (empty: Code | undefined, step?: Code): Accumulator => ({
      name,
      start: empty ? undefined : identity,
      step: step ?? js`${name} = isEmpty ? ${item} : ${operationCode(writer, operator, operation, name, item)};`,
      result: empty ? js`(isEmpty ? ${empty} : ${name})` : name,
      needsIsEmpty: true,
    });
    const collected = (result: Code): Accumulator => ({
      name,
      start: js`[]`,
      step: js`${name}.push(${item});`,
      result,
    });
    switch (operation.by) {
      case "keeping":
        return fromFirst(this.defaultOf(field) ?? js`undefined`, js`if (isEmpty) ${name} = ${item};`);
      case "runTime":
        return fromFirst(this.emptyOfImportedClass(field));
      case "method":
        return fromFirst(this.emptyField(field, []) ?? js`undefined`);
      case "delegate":
        return collected(delegateCode(writer, operation.delegate, uncapitalize(invocation.derive), foldMember, [name]));
      case "numberRecord": {
        const call = js`${writer.shared(operation.record.shape, foldMember(writer, operation.record))}(${name})`;
        if (!operation.mayHaveMethod) return collected(call);
        const reduced = js`${name}.reduce((left, right) => ${propertyOf(js`left`, this.method)}(right))`;
        return collected(
          js`(typeof ${propertyOf(js`${name}[0]?`, this.method)} === "function" ? ${reduced} : ${call})`,
        );
      }
      default: {
        const start = operation.by === "string" ? js`""` : this.emptyField(field, []);
        return { name, start, step: js`${name} ${operator.symbol}= ${item};`, result: name };
      }
    }
  }

  /** Undeclared properties are folded too, except those that a subclass adds, which come from the first item. */
  private restAccumulator(rest: VariantPlan["rest"], made: Code): Accumulator | undefined {
    const name = js`rest`;
    if (rest) {
      const step = js`${restCode(this.writer, this.planner, rest, [name, name, js`item`])};`;
      return { name, start: js`{}`, step, result: js`Object.assign(${made}, rest)` };
    }
    const added = addedOf(this.writer, this.invocation.shape, bodyOf(this.invocation.shape));
    return added && { name, step: js`rest ??= item;`, result: keepAddedCode(made, name, added) };
  }

  /** The sum or product of no items. */
  private emptyValue(target: Target, enclosing: readonly Shape[]): Code {
    return construct(this.writer, target, bodyOf(target.shape), (field) => this.emptyField(field, enclosing));
  }

  private emptyField(field: Field, enclosing: readonly Shape[]): Code | undefined {
    const by = this.planner.direct(field)?.by;
    if (by === "number" || by === "runTime") return this.identity;
    if (by === "bigint") return js`BigInt(${this.identity})`;
    const isObject = !by && !field.optional && unfold(field.type).kind === "object";
    const shape = isObject && this.writer.types.shapeOf(field.type, field.span);
    if (!shape || enclosing.includes(shape)) return this.defaultOf(field);
    return this.emptyValue({ shape }, [...enclosing, shape]);
  }

  private defaultOf(field: Field): Code | undefined {
    const plan = planDefault(this.writer, this.invocation, field);
    return plan && defaultCode(this.writer, plan);
  }

  /** For a field whose class is imported, and otherwise left to run time. */
  private emptyOfImportedClass({ declared, span }: Field): Code | undefined {
    const { types } = this.writer;
    const preview = previewOf(declared, types);
    const inner = preview && unfold(preview);
    if (inner?.kind !== "object" || !inner.class) return undefined;
    const { declaration } = inner.class;
    const shape = unlessProblem(() => types.shapeOf(resolved(declared), span));
    if (shape && this.writer.canName(declaration) && isMadeOfNumbers(shape)) return this.emptyValue({ shape }, []);
    const { derive } = this.invocation;
    const message = `${derive} needs an item to make a ${declaration.name}, unless that is imported as a value and derives ${derive}`;
    return js`(() => { throw new RangeError(${message}); })()`;
  }
}

export function foldMember(context: DeriveContext, given: Invocation): Member {
  const invocation = asRecord(context, given, "The items may be different variants: derive Add, and reduce with it.");
  const planner = new OperatorPlanner(context, invocation);
  const body = (writer: Writer): Code => new FoldWriter(writer, planner).body();
  return { name: uncapitalize(invocation.derive), parameters: ["items"], body };
}
