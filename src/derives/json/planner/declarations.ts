import type { Attributes } from "../../../syntax/attributes";
import { bareCollection, bodyOf, namesOf, tagValues, unfold, type Shape, type Target, type Type } from "../../../types";
import { hasAny, hasNone, optionsAt, overlay, refuseOptions, writtenOptions } from "../options";
import type { OptionTarget, Options } from "../options";
import type { Plan } from "../plan";
import { bodyPlan } from "./bodies";
import { brandedBase } from "./brands";
import { importedErrorPlan, ownerClassOf, selfConvertingPlan } from "./classes";
import { constrainedChoice } from "./constraints";
import { converterOf, customPlan } from "./fields";
import { enclosingUnionOf } from "./inheritance";
import type { Planner, Usage } from "./planner";
import { unionPlan } from "./unions";
import { taggedPlan } from "./variants";

export function docOf(attributes: Attributes): string | undefined {
  return attributes.doc(false)?.text.trim() || undefined;
}

/** A declaration that is used on its own here may be a variant elsewhere, and have the options of one. */
function targetsOf(shape: Shape): [OptionTarget, ...OptionTarget[]] {
  const inner = unfold(shape.type);
  if (shape.kind !== "record") return inner.kind === "literal" ? ["union", "variant"] : ["union"];
  if (bodyOf(shape).form === "newtype") return ["newtype"];
  const mayBeTagged = !("members" in inner) || inner.members.some(tagValues);
  // A record that is written with its name may be renamed, as a variant is.
  return mayBeTagged || writtenOptions(shape.attributes).tag ? ["record", "variant"] : ["record"];
}

/** An object with a literal field and an option such as `tag` is read as a union of one variant. */
export function intendedShape({ types }: Planner, target: Target): Shape {
  const { shape } = target;
  if (!hasAny(writtenOptions(shape.attributes), ["tag", "external", "untagged"]) || shape.kind !== "record")
    return shape;
  const union = types.reread(target, "union");
  return union.kind === "union" ? union : shape;
}

/** The plan of another type, to be copied for an alias. One that is declared may be pending, so it is wrapped instead. */
export function aliasOf(plan: Plan, type: Type): Plan {
  return plan.kind === "pending" || plan.declaredAt ? { kind: "choice", members: [{ plan, type }] } : plan;
}

function newtypePlan(planner: Planner, shape: Shape, options: Options, outer: Usage): Plan {
  const type = bodyOf(shape).fields[0]!.declared;
  const usage = { ...outer, label: shape.name || outer.label };
  const plan = customPlan(planner, options, type, usage) ?? constrainedChoice(planner, shape, usage);
  return aliasOf(plan ?? planner.planOf(type, usage), type);
}

function recordPlan(planner: Planner, target: Target, options: Options, usage: Usage): Plan {
  const { shape, input } = target;
  const choice = hasNone(options) && constrainedChoice(planner, shape, usage);
  if (choice) return choice;
  const base = brandedBase(planner, shape.type, usage);
  if (!base) return bodyPlan(planner, target, options, usage);
  if (hasNone(options) && !input && namesOf(base).length > 0)
    return { kind: "choice", members: [{ plan: planner.planOf(base, usage), type: base }] };
  const bare = planner.types.shapeOf(base, shape.span);
  return bodyPlan(planner, { shape: bare, input }, overlay(writtenOptions(bare.attributes), options), usage);
}

function layoutOf(planner: Planner, target: Target, options: Options, usage: Usage): Plan {
  const { shape } = target;
  if (options.display) return { kind: "text", target };
  const other = (planner.isWriting ? options.into : options.from)?.value;
  if (other) {
    const { span } = other;
    const type = planner.resolve(planner.types.typeOf(other), { span });
    return { kind: "converted", target, type, span, inner: planner.planOf(type, { ...usage, span }) };
  }
  const withRepr = { ...usage, repr: shape.attributes.get("repr")?.integer ?? usage.repr };
  if (shape.kind === "record" && bodyOf(shape).form === "newtype")
    return newtypePlan(planner, shape, options, withRepr);
  const by = converterOf(planner, options);
  if (by) return { kind: "custom", by };
  const collection = bareCollection(unfold(shape.type));
  if (collection) return { kind: "choice", members: [{ plan: planner.planOf(collection, usage), type: collection }] };
  if (shape.kind !== "record") return unionPlan(planner, target, options, withRepr);
  refuseOptions(options, ["untagged"], "this type is no variant of a union", "Remove it.");
  const union = hasNone(options) && !target.input && enclosingUnionOf(planner, shape.type);
  if (union) return taggedPlan(planner, { shape: union }, writtenOptions(union.attributes), usage);
  return recordPlan(planner, target, options, usage);
}

/** A type with a name, fields or variants, whose comments may hold `@serde` options. */
export function declaredPlan(planner: Planner, given: Target, usage: Usage): Plan {
  const target = { ...given, shape: intendedShape(planner, given) };
  const { attributes, type } = target.shape;
  const options = optionsAt(attributes, ...targetsOf(target.shape));
  const layout =
    importedErrorPlan(planner, target, usage) ??
    selfConvertingPlan(planner, target.shape, options, usage) ??
    layoutOf(planner, target, options, usage);
  const reusable = !usage.repr && planner.derive !== "JsonSchema" ? given.shape : undefined;
  const ownerClass = ownerClassOf(planner, type, layout);
  return { ...layout, reusable, ownerClass, expecting: options.expecting?.value, doc: docOf(attributes) };
}
