// What Sum and Product need besides the operator: the result for a list that has no items.
import { js } from "../../code";
import { unlessProblem } from "../../diagnostics";
import { parameterFields, type DeriveContext } from "../../emit/code";
import { uncapitalize } from "../../names";
import { bodyOf, isAbstract, literalsOf, primitiveOf, resolved, unfold } from "../../types";
import type { Field, Invocation, Shape, Target } from "../../types";
import { planDefault, type DefaultPlan } from "../default/plan";
import { previewOf } from "../shared/needs";
import { hasHandWrittenOperator } from "./hand-written";
import { OperatorPlanner, type Operation, type OperatorPlan } from "./plan";

/** The sum or product of no items. A field that has none is left out. */
export type Empty = DefaultPlan | { by: "fields"; target: Target; fields: (Empty | undefined)[] };

export type FoldPlan =
  /** A class's own operator may do more than combine each field, so it comes first. */
  { by: "method"; empty: Empty } | { by: "fields"; plan: OperatorPlan; empties: Map<Field, Empty | undefined> };

function isMadeOfNumbers(shape: Shape): boolean {
  const variant = bodyOf(shape);
  const isNumber = ({ access, type }: Field): boolean =>
    access === "property" && primitiveOf(type) === "number" && !literalsOf(type);
  return (
    !isAbstract(variant.class!) && variant.fields.every(isNumber) && parameterFields(shape, variant).every(Boolean)
  );
}

export function planFold(context: DeriveContext, invocation: Invocation): FoldPlan {
  const { types, problems } = context;
  const { derive, shape } = invocation;
  const planner = new OperatorPlanner(context, invocation);
  const { name, identity } = planner.operator;

  function emptyValue(target: Target, enclosing: readonly Shape[]): Empty {
    const fields = problems.each(bodyOf(target.shape).fields, (field) => emptyField(field, enclosing));
    return { by: "fields", target, fields };
  }

  function emptyField(field: Field, enclosing: readonly Shape[]): Empty | undefined {
    const by = planner.direct(field)?.by;
    if (by === "number" || by === "runTime") return { by: "constant", code: identity! };
    if (by === "bigint") return { by: "constant", code: js`BigInt(${identity!})` };
    const isObject = !by && !field.optional && unfold(field.type).kind === "object";
    const inner = isObject && types.shapeOf(field.type, field.span);
    if (!inner || enclosing.includes(inner)) return planDefault(context, invocation, field);
    return emptyValue({ shape: inner }, [...enclosing, inner]);
  }

  function emptyOfImportedClass({ declared, span }: Field): Empty | undefined {
    const preview = previewOf(declared, types);
    const type = preview && unfold(preview);
    if (type?.kind !== "object" || !type.class) return undefined;
    const { declaration } = type.class;
    const inner = unlessProblem(() => types.shapeOf(resolved(declared), span));
    if (inner && context.canName(declaration) && isMadeOfNumbers(inner)) return emptyValue({ shape: inner }, []);
    const message = `${derive} needs an item to make a ${declaration.name}, unless that is imported as a value and derives ${derive}`;
    return { by: "constant", code: js`(() => { throw new RangeError(${message}); })()` };
  }

  function emptyFor(field: Field, { by }: Operation): Empty | undefined {
    if (by === "delegate" || by === "numberRecord") return undefined;
    if (by === "string") return { by: "constant", code: js`""` };
    return by === "runTime" ? emptyOfImportedClass(field) : emptyField(field, []);
  }

  if (hasHandWrittenOperator(shape.type, uncapitalize(name)))
    return { by: "method", empty: emptyValue(invocation, []) };
  const plan = planner.planResult(bodyOf(shape));
  const empties = problems.each([...plan.fields], ([field, operation]) => [field, emptyFor(field, operation)] as const);
  return { by: "fields", plan, empties: new Map(empties) };
}
