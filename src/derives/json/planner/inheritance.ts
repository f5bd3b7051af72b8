// A field or literal keeps the `@serde` options of the type that it was taken from, as by `Pick` or `Extract`.
import {
  bodyOf,
  formsOf,
  inheritanceChain,
  leavesOf,
  literalKey,
  literalsOf,
  memberNamed,
  unfold,
} from "../../../types";
import type { Field, Literal, MovedMember, Shape, Type, Variant } from "../../../types";
import { groupBy, remember, unique } from "../../../collections";
import { recase } from "../../../names";
import { contains, rangeOf, type Source, type Span } from "../../../source";
import { commentsSay, type Declaration } from "../../../syntax";
import { hasAny, overlay, picked, writtenOptions, type Options } from "../options";
import { intendedShape } from "./declarations";
import type { Planner } from "./planner";
import { objectsOf } from "./variants";

/** The name that a literal has in JSON, if that is not its own, and its aliases. */
export interface Renaming {
  name?: string;
  aliases: string[];
}

/** These searches are made for each variant or field. Without indexes, planning would take quadratic time. */
const newIndexes = () => ({
  variantsByTag: new Map<Shape, Map<string, Variant[]>>(),
  literalsByKey: new Map<Type, Map<string, Literal[]>>(),
  serdeDeclarations: new Map<Source, Map<number, Declaration[]> | undefined>(),
});

/** Declarations are indexed by the blocks of this many characters that they touch. */
const BLOCK = 1024;

function hasSerde({ annotated }: Declaration): boolean {
  return annotated.some((node) => commentsSay(node, /@serde/));
}

/** The declarations of a file that have `@serde` options, by block. Undefined if the file has no `@serde` at all. */
function serdeDeclarationsIn({ types }: Planner, file: Source): Map<number, Declaration[]> | undefined {
  return remember(types.cached(newIndexes).serdeDeclarations, file, () => {
    if (!file.text.includes("@serde")) return undefined;
    const byBlock = new Map<number, Declaration[]>();
    for (const declaration of unique(types.declarationsIn(file)).filter(hasSerde))
      for (const { start, end } of declaration.nodes.map(rangeOf))
        for (let block = Math.floor(start / BLOCK); block <= end / BLOCK; block++)
          remember(byBlock, block, () => []).push(declaration);
    return byBlock;
  });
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
  if (shape.kind !== "union") return undefined;
  const byTag = remember(planner.types.cached(newIndexes).variantsByTag, shape, () =>
    groupBy(shape.variants, ({ tag }) => literalKey(tag!)),
  );
  const variant = byTag.get(literalKey(literal))?.[0];
  if (!variant) return undefined;
  const own = writtenOptions(variant.attributes);
  const name = renamedTag(planner, variant, own, variant.unions.map(writtenOptions).reduceRight(overlay, {}));
  return name !== undefined || own.alias ? { name, aliases: own.alias?.value ?? [] } : undefined;
}

/** How a literal is renamed by the union that it was taken from, or else by its enum. */
export function renamingOf(planner: Planner, from: Type, literal: Literal, span: Span): Renaming | undefined {
  const { types } = planner;
  const inType = (type: Type): Renaming | undefined => renamingIn(planner, types.shapeOf(type, span), literal);
  const byUnion = from.kind === "literal" ? undefined : inType(from);
  const enumeration = literal.member?.of;
  if (byUnion || !enumeration || !serdeDeclarationsIn(planner, enumeration.span.file)) return byUnion;
  return inType(types.named(enumeration));
}

/** How `Status` renames a key of a `Record<Status, number>`. */
export function keyRenaming(planner: Planner, field: Field): Renaming | undefined {
  const keyType = (field.member as MovedMember | undefined)?.keyType;
  if (!keyType) return undefined;
  const byKey = remember(planner.types.cached(newIndexes).literalsByKey, keyType, () =>
    groupBy(literalsOf(keyType) ?? [], ({ value }) => String(value)),
  );
  const literal = byKey.get(field.name)?.[0];
  return literal && renamingOf(planner, keyType, literal, field.span);
}

/** The types that have `@serde` options, and whose declaration contains this span. */
function annotatedTypesAround(planner: Planner, span: Span): Type[] {
  return unique(serdeDeclarationsIn(planner, span.file)?.get(Math.floor(span.start / BLOCK)) ?? [])
    .filter(({ kind, nodes }) => kind !== "parameter" && nodes.some((node) => contains(rangeOf(node), span.start)))
    .map((declaration) => planner.types.named(declaration));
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
  const variants = shape.variants.filter((variant) => objectsOf(variant).includes(object));
  const isConverted = hasAny(writtenOptions(shape.attributes), ["from", "into", "display"]);
  return isConverted ? undefined : { ...shape, variants, forms: formsOf(variants) };
}

/** What the types that a field comes from say of their fields: by `extends`, `&`, `Partial` and the like. */
export function inheritedOptions(planner: Planner, variant: Variant, field: Field): Options {
  const { types } = planner;
  const member: MovedMember | undefined = field.member;
  if (!member || variant.form !== "object") return {};
  const parents = (variant.class ? inheritanceChain(variant.class).slice(1) : []).map(({ declaration }) => declaration);
  const holders = [
    ...parents.filter(hasSerde).map((parent) => types.named(parent)),
    ...(member.holders ?? []).filter(({ declaration }) => hasSerde(declaration)),
    ...declarersOf(planner, member),
  ];
  const hasIt = ({ object }: Variant): boolean => object !== undefined && memberNamed(object, field.name) !== undefined;
  const options = holders
    .map((holder) => types.shapeOf(holder, field.span))
    .filter((holder) => holder.kind === "record" && hasIt(bodyOf(holder)))
    // The `rename_all` of a union is not about fields.
    .filter((holder) => intendedShape(planner, { shape: holder }) === holder)
    .map(({ attributes }) => writtenOptions(attributes))
    .reduceRight(overlay, {});
  // An optional field takes no inherited default, so that a `Partial` can tell a missing field from a given one.
  return picked(options, ["rename_all", "deny_unknown_fields", ...(field.optional ? [] : (["default"] as const))]);
}
