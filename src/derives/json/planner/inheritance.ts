// A field or literal keeps the `@serde` options of the type that it was taken from, as by `Pick` or `Extract`.
import { recase } from "../../../names";
import { contains, rangeOf, type Span } from "../../../source";
import {
  bodyOf,
  inheritanceChain,
  leavesOf,
  literalsOf,
  memberNamed,
  unfold,
  type Field,
  type Literal,
  type MovedMember,
  type Shape,
  type Type,
  type Variant,
} from "../../../types";
import { hasField } from "../plan";
import { hasAny, overlay, picked, writtenOptions, type Options } from "../plan/options";
import { intendedShape } from "./declarations";
import { hasSerde } from "./lookups";
import type { Planner } from "./planner";

/** The name that a literal has in JSON, if that is not its own, and its aliases. */
export interface Renaming {
  name?: string;
  aliases: string[];
}

/** What the `rename` of a variant, or the `rename_all` of its union, calls it. */
export function renamedTag(planner: Planner, variant: Variant, own: Options, union: Options): string | undefined {
  const [casing, word] = [planner.sideOf(union.rename_all), wordOf(variant)];
  return planner.sideOf(own.rename) ?? (casing && word !== undefined ? recase(word, casing) : undefined);
}

/** What `rename_all` recases: the text of a string, or the key of another member of an enum. */
export function wordOf({ tag, name }: Variant): string | undefined {
  return typeof tag!.value === "string" ? tag!.value : tag!.member ? name : undefined;
}

function renamingIn(planner: Planner, shape: Shape, literal: Literal): Renaming | undefined {
  const variant = shape.kind === "union" && planner.lookups.variantWithTag(shape, literal);
  if (!variant) return undefined;
  const own = writtenOptions(variant.attributes);
  const name = renamedTag(planner, variant, own, variant.unions.map(writtenOptions).reduceRight(overlay, {}));
  return name !== undefined || own.alias ? { name, aliases: own.alias?.value ?? [] } : undefined;
}

/** How a literal is renamed by the union that it was taken from, or else by its enum. */
export function renamingOf(planner: Planner, from: Type, literal: Literal, span: Span): Renaming | undefined {
  const { types, lookups } = planner;
  const inType = (type: Type): Renaming | undefined => renamingIn(planner, types.shapeOf(type, span), literal);
  const byUnion = from.kind === "literal" ? undefined : inType(from);
  const enumeration = literal.member?.of;
  if (byUnion || !enumeration || !lookups.serdeDeclarationsIn(enumeration.span.file)) return byUnion;
  return inType(types.named(enumeration));
}

/** How `Status` renames a key of a `Record<Status, number>`. */
export function keyRenaming(planner: Planner, shape: Shape, field: Field): Renaming | undefined {
  const keyType = planner.lookups.memberOf(shape, field)?.keyType;
  const literal = keyType && literalsOf(keyType)?.find(({ value }) => String(value) === field.name);
  return literal && renamingOf(planner, keyType, literal, field.span);
}

/** The types that have `@serde` options, and whose declaration contains this span. */
function annotatedTypesAround({ types, lookups }: Planner, span: Span): Type[] {
  return (lookups.serdeDeclarationsIn(span.file) ?? [])
    .filter(({ kind, nodes }) => kind !== "parameter" && nodes.some((node) => contains(rangeOf(node), span.start)))
    .map((declaration) => types.named(declaration));
}

/** The types with options that declare a member. For a member from the checker, its span is all there is to go by. */
function declarersOf(planner: Planner, { name, annotated, span }: MovedMember): Type[] {
  return annotatedTypesAround(planner, span).filter((type) => {
    const inner = unfold(type);
    return inner.kind === "object" && memberNamed(inner, name)?.annotated.some((node) => annotated.includes(node));
  });
}

/** For an object that `Extract` took from a union with options, that union with this variant alone. */
export function enclosingUnionOf(planner: Planner, type: Type): Shape | undefined {
  const object = unfold(type);
  const span = object.kind === "object" ? object.members[0]?.span : undefined;
  if (object.kind !== "object" || !span) return undefined;
  const isEnclosing = (each: Type): boolean => unfold(each) !== object && leavesOf(each).includes(object);
  const union = annotatedTypesAround(planner, span).find(isEnclosing);
  const shape = union && planner.types.shapeOf(union, span);
  if (shape?.kind !== "union") return undefined;
  const variants = shape.variants.filter((variant) => planner.lookups.objectsOf(shape, variant).includes(object));
  return hasAny(writtenOptions(shape.attributes), ["from", "into", "display"]) ? undefined : { ...shape, variants };
}

/** What the types that a field comes from say of their fields: by `extends`, `&`, `Partial` and the like. */
export function inheritedOptions(planner: Planner, shape: Shape, variant: Variant, field: Field): Options {
  const { types, lookups } = planner;
  const member = lookups.memberOf(shape, field);
  if (!member) return {};
  const parents = (variant.class ? inheritanceChain(variant.class).slice(1) : []).map(({ declaration }) => declaration);
  const holders = [
    ...parents.filter(hasSerde).map((parent) => types.named(parent)),
    ...(member.holders ?? []).filter(({ declaration }) => hasSerde(declaration)),
    ...declarersOf(planner, member),
  ];
  const options = holders
    .map((holder) => types.shapeOf(holder, field.span))
    .filter((holder) => holder.kind === "record" && hasField(bodyOf(holder), field.name))
    // The `rename_all` of a union is not about fields.
    .filter((holder) => intendedShape(planner, { shape: holder }) === holder)
    .map(({ attributes }) => writtenOptions(attributes))
    .reduceRight(overlay, {});
  // A `Partial` is there to tell a missing field from a given one.
  return picked(options, ["rename_all", "deny_unknown_fields", ...(field.optional ? [] : (["default"] as const))]);
}
