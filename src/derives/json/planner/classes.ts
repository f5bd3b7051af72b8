import { builtInOf } from "../../../built-ins";
import { fail, messages } from "../../../diagnostics";
import { mentions } from "../../../syntax/attributes";
import { keyName, lists, type Declaration } from "../../../syntax";
import { ancestry, bodyOf, constructorOf, describe, displayName, namesOf, unfold } from "../../../types";
import type { ClassInfo, Field, Shape, Target, Type, Variant } from "../../../types";
import { docCall } from "../../formatting/docs";
import { hasAny, hasOptions, refuseAll, writtenOptions, type Options } from "../options";
import { hasField, type ErrorPlan, type Plan } from "../plan";
import { errorPlan, refuseType } from "./built-ins";
import type { Planner, Usage } from "./planner";

export function classOf(type: Type): ClassInfo | undefined {
  const inner = unfold(type);
  return inner.kind === "object" ? inner.class : undefined;
}

export function listsDerive({ types }: Planner, { declaration }: ClassInfo, derive: string): boolean {
  return types.invocationFor(types.named(declaration), [derive])?.input?.site.kind === "class";
}

export function hasTypeArguments(type: Type): boolean {
  return namesOf(type).some(({ args }) => args.some((each) => each.kind !== "unknown" || each.problem));
}

export function hasStatic({ node }: ClassInfo, name: string): boolean {
  return node.body.body.some((member) => "key" in member && member.static && keyName(member.key) === name);
}

/** The class whose generated members read or write a type. They know nothing of type arguments, or of an alias's options. */
export function ownerClassOf(planner: Planner, type: Type, layout: Plan): Declaration | undefined {
  const { types, source } = planner;
  const info = classOf(type);
  if (!info || !listsDerive(planner, info, planner.derive)) return undefined;
  const { declaration } = info;
  // The public members of a class take a whole form, so a group of names goes to its inner reader, whatever its file.
  if (source === "form" && layout.kind === "custom") return declaration;
  if (!types.isLocal(declaration.span) || hasTypeArguments(type)) return undefined;
  const aliases = namesOf(type).filter((named) => named.declaration !== declaration);
  return hasOptions(types.attributes(aliases.flatMap((alias) => alias.declaration.annotated)))
    ? undefined
    : declaration;
}

/** A type that is left to its class or companion in another file. Its layout is the one that a schema would describe. */
function importedPlan(planner: Planner, named: Declaration, type: Type, usage: Usage): Plan {
  return { kind: "custom", by: { named }, layout: () => planner.planAs("JsonSchema", false, type, usage) };
}

/** The errors of a companion in another file are of a class that only that companion has. */
export function importedErrorPlan(planner: Planner, { shape, input }: Target, usage: Usage): Plan | undefined {
  const { types, derive } = planner;
  const site = input?.site;
  if (derive !== "Deserialize" || site?.kind !== "companion" || types.isLocal(site.span)) return undefined;
  const companion = site.variable && types.lookUp("value", [site.variable.name], site.span);
  if (companion && lists(site, derive)) return importedPlan(planner, companion, shape.type, usage);
  const fix = "Only its own companion can make its errors. List Deserialize there, beside Error.";
  const about = messages.unservedField(derive, usage.label, describe(shape.type), fix);
  fail(usage.span, about, { span: site.span, label: "the companion" });
}

/** A class that has its own `toJSON` or `deserialize`: by what it derives in another file, or by members written by hand. */
export function selfConvertingPlan(
  planner: Planner,
  { type }: Shape,
  options: Options,
  usage: Usage,
): Plan | undefined {
  const { types, derive, isWriting } = planner;
  const info = classOf(type);
  if (!info || hasTypeArguments(type)) return undefined;
  if (listsDerive(planner, info, derive)) {
    const isPlannedHere = types.isLocal(info.declaration.span) || derive === "JsonSchema";
    return isPlannedHere ? undefined : importedPlan(planner, info.declaration, type, usage);
  }
  if (!info.methods.includes("toJSON") || hasAny(options, ["display", isWriting ? "into" : "from"])) return undefined;
  if (isWriting || hasStatic(info, "deserialize")) return { kind: "custom", by: { named: info.declaration } };
  if (listsDerive(planner, info, "Deserialize")) return undefined;
  return refuseType(type, usage, "it has a `toJSON` of its own, and no static `deserialize` to read that back");
}

/** Whether a class cannot be taken apart from outside, as a variant is. */
export function isEncapsulated(planner: Planner, type: Type): boolean {
  const inner = unfold(type);
  if (inner.kind !== "object" || !inner.class) return false;
  const { declaration, methods } = inner.class;
  const isImported = !planner.types.isLocal(declaration.span) && listsDerive(planner, inner.class, planner.derive);
  return isImported || methods.includes("toJSON") || inner.members.some(({ access }) => access === "private");
}

function privateFieldOf({ fields }: Variant): Field | undefined {
  return fields.find(({ access, attributes }) => access === "private" && !writtenOptions(attributes).skip);
}

function parentsOf(planner: Planner, { class: info, span }: Variant): Type[] {
  return info?.parent ? ancestry(planner.resolve(info.parent, { span })) : [];
}

export function checkClass(planner: Planner, type: Type, variant: Variant, usage: Usage): void {
  const { types, derive } = planner;
  const info = variant.class!;
  // A parent's `#private` fields are part of the value, and out of the subclass's reach.
  for (const parent of parentsOf(planner, variant).filter(classOf)) {
    const field = privateFieldOf(bodyOf(types.shapeOf(parent, variant.span)));
    if (!field) continue;
    const fix = `Its subclass \`${info.declaration.name}\` needs it for ${derive}. Make the field \`private\`, or mark it \`@serde(skip)\`.`;
    fail(field.span, messages.privateField(displayName(field), classOf(parent)!.declaration.name, fix));
  }
  // The members of a class know nothing of its type arguments, and no other code can reach its `#private` fields.
  const field = derive !== "JsonSchema" && hasTypeArguments(type) && privateFieldOf(variant);
  if (field && listsDerive(planner, info, derive)) {
    const about = messages.genericSecret(describe(type), displayName(field));
    fail(usage.span, about, { span: field.span, label: "the field" });
  }
  refuseAll(types.attributes(info.others), "only fields are carried", "Remove it.");
  if (derive === "Deserialize" && Reflect.get(info.node, "abstract"))
    refuseType(type, usage, "an abstract class cannot be built, as a union of its subclasses could");
}

/** Whether the format of a class has `{message}`, or it has no format and so prints that message. */
function printsGivenMessage({ types }: Planner, { declaration }: ClassInfo): boolean {
  const { span } = declaration;
  const body = bodyOf(types.shapeOf(types.named(declaration), span));
  const { layout, fallback } = body.attributes.get("display") ?? {};
  const call = layout?.kind === "format" ? layout.call : docCall(body);
  return call ? mentions(call, "message") : !layout && !fallback;
}

/** The name, message and cause that a value has from a parent. A built-in parent that is no error is refused. */
export function inheritedErrorPlan(
  planner: Planner,
  type: Type,
  variant: Variant,
  usage: Usage,
): ErrorPlan | undefined {
  const parents = parentsOf(planner, variant);
  const classes = [variant.class, ...parents.map(classOf)].filter((each) => each !== undefined);
  const builtIn = variant.builtIn ? unfold(variant.builtIn) : parents.find(({ kind }) => kind !== "object");
  if (builtIn?.kind === "unknown" && builtIn.problem) throw builtIn.problem;
  if (builtIn && (builtIn.kind !== "instance" || !builtInOf(builtIn)?.isError))
    refuseType(type, usage, "it has both fields and the contents of a built-in");
  const derived = classes.find((each) => listsDerive(planner, each, "Error"));
  if (!builtIn && !derived) return undefined;
  const error = errorPlan(builtIn?.name ?? "Error");
  if (!variant.class) return error;
  const ofClass = { isDerived: derived !== undefined, hasConstructor: classes.some(({ node }) => constructorOf(node)) };
  if (!derived) return { ...error, ofClass };
  // A derived error has a message or cause of its own only if its constructor can be given one.
  if (ofClass.hasConstructor && variant.class.parameters.every(({ field }) => field !== undefined)) return undefined;
  const hasMessage = printsGivenMessage(planner, derived) && !hasField(variant, "message");
  return { ...error, ofClass, texts: hasMessage ? ["message"] : [] };
}
