import { fail, messages } from "../../../diagnostics";
import { bodyOf, primitive, unfold, UNKNOWN } from "../../../types";
import type { Literal, ObjectType, Target, Type, Variant } from "../../../types";
import { hasAny, refuseOptions, type Options } from "../options";
import { textLiteral, type Body, type ObjectPlan, type Plan } from "../plan";
import { refuseType } from "./built-ins";
import { inheritedErrorPlan } from "./classes";
import { constrainedFields } from "./constraints";
import { planFields } from "./fields";
import { formElement, formField } from "./form";
import type { Planner, Usage } from "./planner";

export function wrapperPlan(planner: Planner, body: Body, { transparent }: Options): Plan {
  const { fields, variant } = body;
  if (fields.length === 1 && !variant.index)
    return { kind: "wrapper", ...body, fields: constrainedFields(planner, fields) };
  const why = `it needs exactly one field to carry, and there are ${variant.index ? "more" : fields.length}`;
  fail(transparent!.span, messages.unservedOption("transparent", why, "Mark the others with `@serde(skip)`."));
}

export function tuplePlan(planner: Planner, body: Body, tag?: Literal): Plan {
  const fields = planner.source === "form" ? body.fields.map(formElement) : body.fields;
  return { kind: "tuple", ...body, fields: constrainedFields(planner, fields), tag };
}

/**
 * The index signature of an object. The rest of a `T & { id: number }` is passed through as if it had one. What a value
 * holds beyond a package's interface, or beyond a `Pick` of a class, is not of its type, and is dropped.
 */
function indexOf({ index, isWhole, object }: Variant): ObjectType["index"] {
  return index ?? (!isWhole && object?.hasParameter ? { key: primitive("string"), item: UNKNOWN } : undefined);
}

export function objectPlan(planner: Planner, body: Body, options: Options, usage: Usage): ObjectPlan {
  const { source } = planner;
  const { variant, target } = body;
  const { type } = target.shape;
  const error = target.input && !variant.class ? undefined : inheritedErrorPlan(planner, type, variant, usage);
  if (variant.open && !variant.index && !variant.builtIn)
    refuseType(type, usage, "some of its properties cannot be worked out");
  const signature = indexOf(variant);
  const index = signature && planner.planOf({ kind: "record", ...signature }, usage);
  const takesMore = index !== undefined || body.fields.some(({ flatten }) => flatten);
  const closed = options.deny_unknown_fields?.span ?? (takesMore ? undefined : body.inheritsClosed);
  const fields = constrainedFields(planner, source === "form" ? body.fields.map(formField) : body.fields);
  return { kind: "object", ...body, fields, closed, index, error, source };
}

/** Whether a type is `{}`, which admits any value that is there. Refuses one whose parts are not all known. */
function isEmptyObjectType(type: Type, { fields, index, builtIn, class: info }: Variant, usage: Usage): boolean {
  const inner = unfold(type);
  if (inner.kind === "tuple" && inner.extras) refuseType(type, usage, "it has properties beside its elements");
  if (inner.kind !== "object" || info || index || builtIn) return false;
  if (inner.problem) throw inner.problem;
  return fields.length === 0 && !inner.open;
}

/** A record with a `tag` is written with its name under that key. Reading does not look at it. */
function withTypeName(planner: Planner, plan: ObjectPlan, options: Options): Plan {
  const key = options.tag!.value;
  const name = planner.sideOf(options.rename) ?? plan.target.shape.name;
  if (!name) refuseOptions(options, ["tag"], "the type has no name", 'Add `rename = "…"`.');
  return planner.isWriting ? { ...plan, tag: { key, name: textLiteral(name) } } : { ...plan, ignoredKey: key };
}

/** An object, class or tuple that is no variant of a tagged union. */
export function bodyPlan(planner: Planner, target: Target, options: Options, usage: Usage): Plan {
  const variant = bodyOf(target.shape);
  if (!hasAny(options, ["deny_unknown_fields", "tag"]) && isEmptyObjectType(target.shape.type, variant, usage))
    return { kind: "any", only: "present" };
  const body = planFields(planner, target, variant, options, usage);
  if (options.transparent) return wrapperPlan(planner, body, options);
  if (variant.form === "tuple") {
    refuseOptions(options, ["tag"], "a tuple has no keys", "Remove it.");
    return tuplePlan(planner, body);
  }
  const plan = objectPlan(planner, body, options, usage);
  return options.tag ? withTypeName(planner, plan, options) : plan;
}
