// Decides how an operator is applied to each field, and refuses the fields to which it cannot be.
import { js, type Code } from "../../code";
import { fail, messages } from "../../diagnostics";
import { canNameClass, instanceRestOf, type DeriveContext } from "../../emit/code";
import { snakeCase, uncapitalize } from "../../names";
import {
  computedFieldsOf,
  constraintOf,
  describe,
  fieldsOf,
  keysIn,
  literalsOf,
  memberKey,
  primitiveOf,
  primitivesOf,
  restOf,
  unfold,
} from "../../types";
import type { ClassInfo, Field, Invocation, Shape, Variant } from "../../types";
import { delegateOf, type Delegate } from "../shared/delegate";
import { refuseField, requireWritable, titleOf } from "../shared/requirements";
import { requireTypeArgument } from "../shared/selection";
import { hasHandWrittenOperator } from "./hand-written";
import { isNumberRecord } from "./number-records";
import { FOLDS, operatorOf, type Operator } from "./table";

/** How an operator is applied to one field. `scalar` is the right operand, where that is a number. */
export type Operation = { scalar?: Code } & (
  | { by: "number" | "bigint" | "string" | "boolean" }
  /** The result has the left value. */
  | { by: "keeping" }
  /** The type is known only at run time: a primitive, or an object that has the operator's method. */
  | { by: "runTime" }
  /** An undeclared property, which may hold anything. A value that has no such operator is kept. */
  | { by: "inspecting" }
  /** By the method that the field's class has written by hand for `derive`. */
  | { by: "method"; derive: string }
  | { by: "delegate"; derive: string; delegate: Delegate }
  /** Field by field. Behind an imported interface there may be an instance with its own method, which comes first. */
  | { by: "numberRecord"; record: Invocation; mayHaveMethod: boolean }
);

/** How an operator is applied to one variant. */
export interface OperatorPlan {
  operator: Operator;
  variant: Variant;
  /** A field that the constructor computes has no entry. */
  fields: Map<Field, Operation>;
  /** Set if values may have properties besides those that are `declared`. */
  rest?: { declared: string[]; operation: Operation };
  /** Set if an instance may have gained properties, which are kept as skipped fields are. */
  added?: Added;
}

export interface Added {
  declared: string[];
  /** Set if only a subclass can add any, so that an instance of this class itself has none. */
  plainClass?: ClassInfo;
}

/** Whether the right operand is a number. Otherwise it is a second value, or there is none. */
function isByScalar(context: DeriveContext, invocation: Invocation): boolean {
  const { derive, shape, span, typeArguments } = invocation;
  if (derive in FOLDS || !operatorOf(derive).takesScalar) return false;
  const call = `${derive}<"forward">`;
  const [mode] = typeArguments;
  const isAsked = shape.attributes.option(snakeCase(derive), "forward");
  if (mode && keysIn(mode)?.join() !== "forward") fail(span, messages.falseTypeArgument(derive, call));
  if (isAsked) requireTypeArgument(context, invocation, "`forward` in a comment", call);
  if (mode || isAsked) return false;
  const fix = `Write \`derive(${call})\` to combine two values field by field.`;
  if (shape.variants.length > 1) fail(span, messages.wrongShape(derive, "a union, by a scalar", fix));
  return true;
}

/** Whether the operator can fail, on two different variants or on one that has no fields, and so gives a Result. */
export function givesResult({ derive, shape: { variants } }: Invocation): boolean {
  return variants.length > 1 && (!operatorOf(derive).isUnary || variants.some(({ fields }) => fields.length === 0));
}

/** Must agree with the type `Scalar`. */
function takesBigInt(shape: Shape): boolean {
  return fieldsOf(shape).some(({ type }) => primitivesOf(type)?.has("bigint"));
}

export class OperatorPlanner {
  readonly operator: Operator;
  private readonly isByScalar: boolean;
  private readonly scalarMayBeBigInt: boolean;

  constructor(
    private readonly context: DeriveContext,
    private readonly invocation: Invocation,
  ) {
    this.operator = operatorOf(invocation.derive);
    this.isByScalar = isByScalar(context, invocation);
    this.scalarMayBeBigInt = this.isByScalar && takesBigInt(invocation.shape);
  }

  /** For a derive that makes a new value, such as Add or Sum. */
  planResult(variant: Variant): OperatorPlan {
    const { derive, shape, span } = this.invocation;
    const builtIn = restOf(shape, variant)?.builtIn;
    if (builtIn) {
      const name = describe(builtIn);
      const what = `\`${titleOf(shape)}\`, whose \`${name}\` contents it would lose`;
      fail(span, messages.wrongShape(derive, what, `Hold the \`${name}\` in a field, and mark that \`skip\`.`));
    }
    const fields = variant.fields.filter((field) => !this.isRecomputed(variant, field));
    return { ...this.planFields(variant, fields), added: this.planAdded(variant) };
  }

  /** The fields that a derive such as AddAssign changes. */
  assignedFields({ fields }: Variant): Field[] {
    const assigned = fields.filter((field) => this.direct(field)?.by !== "keeping");
    this.context.problems.each(assigned, (field) => requireWritable(this.invocation, field, this.operator.name));
    return assigned;
  }

  /** The operation on a field that needs no other derive or method. */
  direct(field: Field): Operation | undefined {
    if (this.isSkipped(field)) return { by: "keeping" };
    const type = this.context.types.follow(constraintOf(field.type) ?? field.type, this.invocation.derive, field.span);
    const literals = literalsOf(type);
    if (literals?.length === 1) return { by: "keeping" };
    const name = primitiveOf(type);
    if (name === "boolean") return this.operator.onBooleans && { by: name };
    // The sum of two members of `1 | 2`, or of an enum, need not be one.
    if (literals) return undefined;
    if (name === "number" || name === "bigint" || (name === "string" && this.operator.joinsStrings))
      return { by: name };
    const kinds = primitivesOf(type);
    const isNumeric = kinds?.size === 2 && kinds.has("number") && kinds.has("bigint");
    const inner = unfold(type);
    const isUnread = inner.kind === "unknown" && (inner.untyped || inner.parameter || inner.import);
    return isNumeric || isUnread ? { by: "runTime" } : undefined;
  }

  planFields(variant: Variant, fields: readonly Field[]): OperatorPlan {
    const entries = this.context.problems.each(fields, (field) => {
      const operation = this.direct(field) ?? this.nested(field) ?? this.refuse(field);
      return [field, this.withScalar(field, operation)] as const;
    });
    return { operator: this.operator, variant, fields: new Map(entries), rest: this.planRest(variant) };
  }

  private planRest(variant: Variant): OperatorPlan["rest"] {
    const rest = restOf(this.invocation.shape, variant);
    if (!rest || rest.builtIn) return undefined;
    // An undeclared property is planned as a field would be, so this field stands for any of them.
    const field: Field = {
      name: "[key]",
      access: "property",
      type: rest.item,
      declared: rest.item,
      optional: false,
      readonly: false,
      hidden: false,
      initialised: false,
      attributes: this.context.types.attributes([], "field"),
      span: variant.span,
    };
    const operation = this.direct(field) ?? this.ownOperator(field, this.operator.name) ?? { by: "inspecting" };
    return { declared: rest.declared, operation: this.withScalar(field, operation) };
  }

  private planAdded(variant: Variant): Added | undefined {
    const info = variant.class;
    const rest = info && instanceRestOf(this.context, this.invocation.shape, variant);
    return (
      rest && {
        declared: rest.declared,
        plainClass: rest.isAdded && canNameClass(this.context, info) ? info : undefined,
      }
    );
  }

  /** The operation on a field that holds an object. */
  private nested(field: Field): Operation | undefined {
    const { derive } = this.invocation;
    const { name } = this.operator;
    if (derive in FOLDS) {
      const delegate = delegateOf(this.context, derive, field, { isStatic: true });
      return delegate
        ? { by: "delegate", derive, delegate }
        : (this.numberRecord(field, derive) ?? this.method(field, name));
    }
    // A nested value may be shared, so AddAssign replaces it where its type has Add, and only otherwise changes it.
    const inPlace = (): Operation | undefined => (derive === name ? undefined : this.ownOperator(field, derive));
    return this.ownOperator(field, name) ?? inPlace() ?? this.numberRecord(field, name);
  }

  private method(field: Field, derive: string): Operation | undefined {
    if (this.operator.isUnary || this.isByScalar) return undefined;
    return hasHandWrittenOperator(field.type, uncapitalize(derive)) ? { by: "method", derive } : undefined;
  }

  /** The operator that a field's type has itself, written by hand or derived. */
  private ownOperator(field: Field, derive: string): Operation | undefined {
    const method = this.method(field, derive);
    const delegate = method ? undefined : delegateOf(this.context, derive, field);
    if (!delegate) return method;
    if ("shape" in delegate) {
      if (givesResult(delegate))
        this.refuse(field, "use a type on which the operator cannot fail, as it can on a union");
      if (isByScalar(this.context, delegate) !== this.isByScalar)
        this.refuse(field, "let both types use `forward`, or neither");
    }
    return { by: "delegate", derive, delegate };
  }

  private numberRecordOf({ optional, access, declared, span }: Field): Shape | undefined {
    const { types } = this.context;
    if (optional || access === "self" || !isNumberRecord(declared, types)) return undefined;
    return types.shapeOf(types.follow(declared, this.invocation.derive, span), span);
  }

  private numberRecord(field: Field, derive: string): Operation | undefined {
    const shape = this.numberRecordOf(field);
    const record = shape && { ...this.invocation, derive, shape, input: undefined };
    if (!record || isByScalar(this.context, record) !== this.isByScalar) return undefined;
    return { by: "numberRecord", record, mayHaveMethod: unfold(field.declared).kind === "unknown" };
  }

  /** Numbers and bigints do not mix, so the scalar is converted to what the field takes. */
  private withScalar(field: Field, operation: Operation): Operation {
    if (!this.isByScalar) return operation;
    if (operation.by === "bigint") return { ...operation, scalar: js`$toBigInt(other)` };
    const needsNumber = this.scalarMayBeBigInt && (operation.by === "number" || this.refusesBigInt(field));
    return { ...operation, scalar: needsNumber ? js`Number(other)` : js`other` };
  }

  private refusesBigInt(field: Field): boolean {
    const derived = this.context.types.invocationFor(field.type, [this.operator.name, this.invocation.derive]);
    const shape = derived?.shape ?? this.numberRecordOf(field);
    return shape !== undefined && !takesBigInt(shape);
  }

  private isSkipped({ attributes }: Field): boolean {
    return [this.invocation.derive, this.operator.name].some((name) => attributes.option(snakeCase(name), "skip"));
  }

  /** Whether the constructor of a result computes the field again, as a length from coordinates. */
  private isRecomputed({ class: info }: Variant, field: Field): boolean {
    if (!info || this.isSkipped(field)) return false;
    const isParameter = info.parameters.some((each) => each.field === memberKey(field));
    return !isParameter && computedFieldsOf(info).includes(field.name);
  }

  private refuse(field: Field, need = `derive ${this.invocation.derive} for its type`): never {
    const { invocation } = this;
    const { derive } = invocation;
    if (field.access === "self")
      refuseField(invocation, field, `Derive ${derive} for a number, a bigint, or a record or tuple of them.`);
    const forType = primitivesOf(field.declared) ? "make it a plain number or bigint" : need;
    const otherwise = field.optional ? "make it required" : forType;
    refuseField(invocation, field, `Mark it \`@${snakeCase(derive)}(skip)\` to keep the left value, or ${otherwise}.`);
  }
}
