// Finds the default of each field, and refuses a type that has none.
import { js, qualifiedName, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { enforce, fail, LIMITS, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import type { Snippet } from "../../syntax/attributes";
import { isContainer, isNullish, leavesOf, memberKey, NUMERIC_KEY, primitiveOf, unfold } from "../../types";
import type { Field, Instance, Invocation, Literal, ObjectType, Shape, Type, Variant } from "../../types";
import { labelOf, refuseField, titleOf, withValidShape } from "../shared/requirements";
import { admitsValue, writtenDefault } from "./written-default";

/** How a default value is made. */
export type DefaultPlan =
  | { by: "constant"; code: Code }
  | { by: "literal"; literal: Literal }
  | { by: "snippet"; snippet: Snippet }
  | { by: "owner"; owner: Snippet }
  | { by: "builtIn"; type: Instance }
  | { by: "call"; target: Invocation }
  /** A collection with properties beside its items, as in `string[] & { total: number }`. */
  | { by: "assign"; base: DefaultPlan; extras: DefaultPlan };

/** What the `default` function of a shape builds. A field with no plan is left out. */
export interface DefaultBody {
  variant: Variant;
  fields: (DefaultPlan | undefined)[];
  extras?: DefaultPlan;
}

const ZEROS = { string: js`""`, number: js`0`, bigint: js`BigInt(0)`, boolean: js`false`, symbol: undefined };
const EMPTY = { array: js`[]`, map: js`new Map()`, set: js`new Set()`, record: js`{}` };

function defaultVariant({ variants }: Shape): Variant | undefined {
  const [first, second] = variants.filter(
    ({ attributes, tag }) => !tag || variants.length === 1 || attributes.get("default"),
  );
  if (second) {
    const other = { span: first!.span, label: "the other one" };
    fail(second.attributes.get("default")!.span, messages.severalMarked("variant marked `@default`"), other);
  }
  return first;
}

/** The default of a type that needs no function of its own, such as 0, "" or an empty list. */
function planZero(type: Type): DefaultPlan | undefined {
  const constant = (code: Code | undefined): DefaultPlan | undefined => code && { by: "constant", code };
  const leaves = leavesOf(type);
  const absent = leaves.find((leaf) => leaf.kind === "literal" && leaf.value === undefined) ?? leaves.find(isNullish);
  const inner = absent ?? unfold(type);
  const name = primitiveOf(inner);
  if (inner.kind === "literal") return { by: "literal", literal: inner };
  if (leaves.includes(NUMERIC_KEY)) return constant(ZEROS.string);
  if (name === "string" && !leaves.some((leaf) => admitsValue(leaf, ""))) return undefined;
  if (name) return constant(ZEROS[name]);
  if (inner.kind === "array" && inner.ending) return undefined;
  if (inner.kind === "array" && inner.typedArray) return constant(js`new ${qualifiedName(inner.typedArray)}(0)`);
  if (isContainer(inner)) return constant(EMPTY[inner.kind]);
  if (inner.kind === "with") return { by: "owner", owner: inner.owner };
  if (inner.kind === "instance" && builtInOf(inner)!.default) return { by: "builtIn", type: inner };
  const isUnknown = inner.kind === "unknown" && inner.text === "unknown" && !inner.untyped;
  return isUnknown ? constant(js`undefined`) : undefined;
}

/** Whether a field needs no value: it is optional, or its class gives it one. */
function isProvided({ class: info }: Variant, field: Field): boolean {
  const parameter = info?.parameters.find((each) => each.field === memberKey(field));
  return field.optional || (parameter ? parameter.hasDefault : field.initialised);
}

const plannedBodies = (): Map<Shape, DefaultBody> => new Map();

class DefaultPlanner {
  /** The types whose defaults are being planned. One that is met again would contain itself. */
  private readonly open = new Set<Type>();
  private count = 0;

  constructor(private readonly context: DeriveContext) {}

  body(invocation: Invocation): DefaultBody {
    const { types, problems, site } = this.context;
    const { shape } = withValidShape(invocation);
    const known = types.cached(plannedBodies).get(shape);
    if (known) return known;
    const variant = defaultVariant(shape) ?? fail(shape.span, messages.noDefaultVariant(titleOf(shape)));
    enforce("functions", ++this.count, site.span);
    // A body that fails is kept too, so that its problems are looked for once.
    const body: DefaultBody = { variant, fields: [] };
    types.cached(plannedBodies).set(shape, body);
    this.open.add(shape.type);
    try {
      body.fields = problems.each(variant.fields, (field) => this.field(invocation, field, isProvided(variant, field)));
      body.extras = this.extras(invocation, variant.extras);
      return body;
    } finally {
      this.open.delete(shape.type);
    }
  }

  field(invocation: Invocation, field: Field, mayBeLeftOut: boolean): DefaultPlan | undefined {
    const written = writtenDefault(this.context, field);
    if (written || mayBeLeftOut) return written;
    const example = `/** @default(…) */ ${labelOf(invocation.shape, field)}`;
    return (
      this.implicit(invocation, field) ??
      refuseField(invocation, field, `It has no zero value. Give it one: \`${example}\`.`)
    );
  }

  /** The default of a field that has no `@default`. */
  private implicit(invocation: Invocation, field: Field): DefaultPlan | undefined {
    const type = this.context.types.follow(field.declared, "Default", field.span);
    const target = this.targetOf(invocation, type, field);
    // Another derive that needs the default of an unmarked union says so itself, and of the field.
    if (target && target.derive !== "Default" && !defaultVariant(target.shape)) return undefined;
    if (target) return this.call(target, invocation, field);
    const inner = unfold(field.declared);
    const properties = "extras" in inner ? inner.extras : undefined;
    // `T[] & { length: 2 }` needs two items. Setting `length` on an empty array would not give them.
    if (properties?.members.some(({ name }) => name === "length" || name === "size")) return undefined;
    const [base, extras] = [planZero(type), this.extras(invocation, properties, field)];
    return base && extras ? { by: "assign", base, extras } : base;
  }

  /** The record or union whose function makes the default of a type, whether or not the type derives Default. */
  private targetOf(invocation: Invocation, type: Type, { span }: Field): Invocation | undefined {
    const { types } = this.context;
    const own = types.invocationFor(type, ["Default"]);
    if (own && own.shape.type !== invocation.shape.type)
      return own.input?.site.kind === "class" ? { ...own, shape: own.input.shape } : own;
    const inner = unfold(type);
    if (inner.kind !== "object" && inner.kind !== "tuple" && inner.kind !== "union") return undefined;
    // A literal would lack the built-in's state, or the members that we cannot read.
    if (inner.kind === "object" && !inner.class && (inner.builtIn || inner.problem)) return undefined;
    const shape = types.shapeOf(type, span);
    const isMarked = shape.kind === "union" && shape.variants.some(({ attributes }) => attributes.get("default"));
    const needsVariant = shape.kind === "union" && !leavesOf(type).some(isNullish) && primitiveOf(type) !== "boolean";
    if (shape.kind !== "record" && !isMarked && !needsVariant) return undefined;
    return { ...invocation, shape, input: types.errorCompanionOf(type) ?? own?.input };
  }

  private extras(invocation: Invocation, extras: ObjectType | undefined, field?: Field): DefaultPlan | undefined {
    if (extras?.problem) throw extras.problem;
    if (!extras || extras.members.every(({ optional }) => optional)) return undefined;
    const shape = this.context.types.shapeOf(extras, invocation.shape.span);
    return this.call({ ...invocation, shape, input: undefined }, invocation, field);
  }

  private call(target: Invocation, caller: Invocation, field: Field | undefined): DefaultPlan {
    if (field && this.open.has(target.shape.type))
      refuseField(caller, field, "Its default would contain itself. Make it optional, or give it `@default(…)`.");
    // A type that lies too deep for the call stack is planned when its function is written.
    if (this.open.size < LIMITS.nesting.most) this.body(target);
    // Whichever derive asks, only a companion that derives Default has the function.
    return { by: "call", target: { ...target, derive: "Default" } };
  }
}

export function planDefaultBody(context: DeriveContext, invocation: Invocation): DefaultBody {
  return new DefaultPlanner(context).body(invocation);
}

/** The default of one field, for another derive. Undefined if the field is to be left out. */
export function planDefault(context: DeriveContext, invocation: Invocation, field: Field): DefaultPlan | undefined {
  return new DefaultPlanner(context).field(invocation, field, field.optional);
}
