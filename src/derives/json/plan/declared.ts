import type { Attributes } from "../../../syntax/attributes/store";
import { bareCollection } from "../../../types/model/brands";
import type { Type } from "../../../types/model/type";
import { bodyOf, type Shape } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import { tagValues } from "../../../types/shapes/tags";
import { namesOf, unfold } from "../../../types/model/unfold";
import { bodyWire, converterOf, customWire } from "./bodies";
import { brandedBase } from "./brands";
import { selfConvertingWire, importedErrorWire, hostOf } from "./classes";
import { constrainedChoice } from "./constraints";
import { namesIn, optionsAt, overlay, refuseOptions, writtenOptions, type Options, type OptionTarget } from "./options";
import type { Planner, Use } from "./planner";
import { homeOf } from "./spellings";
import { unionWire } from "./unions";
import { taggedWire } from "./variants";
import type { Wire } from "./wire";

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
export function shapeMeant(planner: Planner, target: Target): Shape {
  const { tag, external, untagged } = writtenOptions(target.shape.attributes);
  if (target.shape.kind !== "record" || !(tag ?? external ?? untagged)) return target.shape;
  const union = planner.types.reread(target, "union");
  return union.kind === "union" ? union : target.shape;
}

/** A type that is carried as another, which may not be worked out yet. */
function aliasOf(wire: Wire, type: Type): Wire {
  return { kind: "choice", members: [{ wire, type }] };
}

function formOf(planner: Planner, target: Target, options: Options, use: Use): Wire {
  const { shape } = target;
  if (options.display) return { kind: "text", target };
  const other = planner.isWriting ? options.into : options.from;
  if (other) {
    const { span } = other.value;
    const type = planner.resolve(planner.types.typeOf(other.value), { span });
    return { kind: "converted", target, type, span, wire: planner.wireOf(type, { ...use, span }) };
  }
  const repr = shape.attributes.get("repr")?.integer ?? use.repr;
  const isNewtype = shape.kind === "record" && bodyOf(shape).form === "newtype";
  const by = isNewtype ? undefined : converterOf(planner, options);
  if (by) return { kind: "custom", by };
  const collection = isNewtype ? undefined : bareCollection(unfold(shape.type));
  if (collection) return aliasOf(planner.wireOf(collection, use), collection);
  if (shape.kind !== "record") return unionWire(planner, target, options, { ...use, repr });
  refuseOptions(options, ["untagged"], "this type is no variant of a union", "Remove it.");
  const home = namesIn(options).length === 0 && !target.input ? homeOf(planner, shape.type) : undefined;
  if (home) return taggedWire(planner, { shape: home }, writtenOptions(home.attributes), use);
  const body = bodyOf(shape);
  if (body.form !== "newtype") {
    const choice = namesIn(options).length === 0 && constrainedChoice(planner, shape, use);
    if (choice) return choice;
    const base = brandedBase(planner, shape.type, use);
    if (!base) return bodyWire(planner, target, body, options, use);
    if (namesIn(options).length === 0 && !target.input && namesOf(base).length > 0)
      return aliasOf(planner.wireOf(base, use), base);
    const bare = planner.types.shapeOf(base, shape.span);
    return bodyWire(
      planner,
      { ...target, shape: bare },
      bodyOf(bare),
      overlay(writtenOptions(bare.attributes), options),
      use,
    );
  }
  const label = shape.name || use.label;
  const type = body.fields[0]!.declared;
  const inner = { ...use, label, repr };
  const wire =
    customWire(planner, options, type, inner) ??
    constrainedChoice(planner, shape, inner) ??
    planner.wireOf(type, inner);
  return wire.kind === "pending" || wire.declaredAt ? aliasOf(wire, type) : wire;
}

/** A type with a name, fields or variants, whose comments may hold `@serde` options. */
export function declaredWire(planner: Planner, given: Target, use: Use): Wire {
  const target = { ...given, shape: shapeMeant(planner, given) };
  const { attributes, span, name, type } = target.shape;
  const options = optionsAt(attributes, ...targetsOf(target.shape));
  const delegated = importedErrorWire(planner, target, use) ?? selfConvertingWire(planner, target.shape, options, use);
  const form = delegated ?? formOf(planner, target, options, use);
  const title = namesOf(type).length > 0 ? name : undefined;
  const isAsDeclared = !use.repr && planner.purpose !== "JsonSchema";
  const names = {
    title,
    declared: isAsDeclared ? given.shape : undefined,
    usedAs: use.label,
    expecting: options.expecting?.value,
  };
  return { ...form, ...names, doc: docOf(attributes), declaredAt: span, host: hostOf(planner, type) };
}
