import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import { ancestry } from "../../../types/from-syntax/classes";
import { describe } from "../../../types/model/relate";
import { bodyOf, displayName, type Shape, type Variant } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import type { ClassInfo, Type } from "../../../types/model/type";
import { namesOf, unfold } from "../../../types/model/unfold";
import { keyName } from "../../../syntax/reader/ast";
import type { Declaration } from "../../../syntax/reader/declarations";
import { refuseType } from "./built-ins";
import { hasOptions, writtenOptions, type Options } from "./options";
import type { Planner, Use } from "./planner";
import type { Wire } from "./wire";

export function classOf(type: Type): ClassInfo | undefined {
  const inner = unfold(type);
  return inner.kind === "object" ? inner.class : undefined;
}

function isLocal({ types }: Planner, { declaration }: ClassInfo): boolean {
  return types.isLocal(declaration.span);
}

export function listsDerive({ types }: Planner, { declaration }: ClassInfo, derive: string): boolean {
  const type = types.named(declaration);
  return types.invocationFor(type, [derive])?.input?.site.kind === "class";
}

export function hasTypeArguments(type: Type): boolean {
  return namesOf(type).some(({ args }) => args.some((each) => each.kind !== "unknown" || each.problem));
}

/** The class of this file whose own members carry a type. They know nothing of its type arguments. */
export function hostOf(planner: Planner, type: Type): Declaration | undefined {
  const info = classOf(type);
  const isHost = info && isLocal(planner, info) && listsDerive(planner, info, planner.purpose);
  return isHost && !hasTypeArguments(type) && !hasAliasWithOptions(planner, type, info) ? info.declaration : undefined;
}

function hasAliasWithOptions({ types }: Planner, type: Type, { declaration }: ClassInfo): boolean {
  const aliases = namesOf(type).filter((named) => named.declaration !== declaration);
  return hasOptions(types.attributes(aliases.flatMap((alias) => alias.declaration.annotated)));
}

/** A type that is left to its class or companion in another file. Its form is the one that a schema would describe. */
function readElsewhere({ planners }: Planner, named: Declaration, type: Type, use: Use): Wire {
  return { kind: "custom", by: { named }, form: () => planners.get("JsonSchema", false).whole(type, use) };
}

/** The errors of a companion in another file are of a class that only that companion has. */
export function importedErrorWire(planner: Planner, { shape, input }: Target, use: Use): Wire | undefined {
  const { types, purpose } = planner;
  const site = input?.site;
  if (purpose !== "Deserialize" || site?.kind !== "companion" || types.isLocal(site.span)) return undefined;
  const { variable, derives, span } = site;
  const companion = variable && types.lookUp("value", [variable.name], span);
  if (companion && derives.some(({ name }) => name === purpose))
    return readElsewhere(planner, companion, shape.type, use);
  const fix = "Only its own companion can make its errors. List Deserialize there, beside Error.";
  fail(use.span, messages.unservedField(purpose, use.label, describe(shape.type), fix), {
    span,
    label: "the companion",
  });
}

export function hasStatic({ node }: ClassInfo, name: string): boolean {
  return node.body.body.some((member) => "key" in member && member.static && keyName(member.key) === name);
}

/** A class that has its own `toJSON` or `deserialize`: by what it derives in another file, or by members written by hand. */
export function selfConvertingWire(planner: Planner, { type }: Shape, options: Options, use: Use): Wire | undefined {
  const info = classOf(type);
  if (!info || hasTypeArguments(type)) return undefined;
  const ownMembers: Wire = { kind: "custom", by: { named: info.declaration } };
  if (listsDerive(planner, info, planner.purpose))
    return isLocal(planner, info) || planner.purpose === "JsonSchema"
      ? undefined
      : readElsewhere(planner, info.declaration, type, use);
  if (!info.methods.includes("toJSON") || options.display || (planner.isWriting ? options.into : options.from))
    return undefined;
  if (planner.isWriting || hasStatic(info, "deserialize")) return ownMembers;
  if (listsDerive(planner, info, "Deserialize")) return undefined;
  return refuseType(type, use, "it has a `toJSON` of its own, and no static `deserialize` to read that back");
}

/** Whether a class cannot be taken apart from outside, as a variant is. */
export function isEncapsulated(planner: Planner, type: Type): boolean {
  const inner = unfold(type);
  if (inner.kind !== "object" || !inner.class) return false;
  const isForeign = !isLocal(planner, inner.class) && listsDerive(planner, inner.class, planner.purpose);
  return (
    isForeign || inner.class.methods.includes("toJSON") || inner.members.some(({ access }) => access === "private")
  );
}

/** A parent's `#private` fields are part of the value, and out of the subclass's reach. */
export function refuseHiddenState(planner: Planner, { class: info, span }: Variant): void {
  for (const parent of info?.parent ? ancestry(planner.resolve(info.parent, { span })) : []) {
    if (parent.kind !== "object" || !parent.class) continue;
    const hidden = bodyOf(planner.types.shapeOf(parent, span)).fields.find(
      ({ access, attributes }) => access === "private" && !writtenOptions(attributes).skip,
    );
    if (hidden) fail(hidden.span, messages.privateField(displayName(hidden), parent.class.declaration.name));
  }
}

/** The members of a class know nothing of its type arguments, and no other code can reach its `#private` fields. */
export function refuseGenericPrivates(planner: Planner, type: Type, { class: info, fields }: Variant, use: Use): void {
  if (!info || planner.purpose === "JsonSchema" || !hasTypeArguments(type)) return;
  const hidden = fields.find(({ access, attributes }) => access === "private" && !writtenOptions(attributes).skip);
  if (!hidden || !listsDerive(planner, info, planner.purpose)) return;
  fail(use.span, messages.genericSecret(describe(type), displayName(hidden)), {
    span: hidden.span,
    label: "the field",
  });
}
