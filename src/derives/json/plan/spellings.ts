import * as t from "@babel/types";
import { groupBy, remember } from "../../../collections";
import { inheritanceChain } from "../../../types/from-syntax/class-facts";
import type { MovedMember } from "../../../types/model/combine";
import { bodyOf, type Field, type Shape, type Variant } from "../../../types/shapes/shape";
import { memberNamed } from "../../../types/shapes/tags";
import type { Literal, Type } from "../../../types/model/type";
import { leavesOf, literalKey, literalsOf, unfold } from "../../../types/model/unfold";
import { recase } from "../../../names";
import type { Declaration } from "../../../syntax/reader/declarations";
import { contains, rangeOf, type Source, type Span } from "../../../source";
import { shapeMeant } from "./declared";
import { overlay, picked, writtenOptions, type Options } from "./options";
import type { Planner } from "./planner";
import { objectsOf } from "./rests";
import { commentsSay } from "../../../syntax/reader/comments";

/** The name that is written for a literal, if that is not its own, and the others that are read. */
export interface Spelling {
  name?: string;
  aliases: string[];
}

/** What `rename_all` recases: the text of a string, or the key of another member of an enum. */
export function wordOf({ tag, name }: Variant): string | undefined {
  return typeof tag!.value === "string" ? tag!.value : tag!.member ? name : undefined;
}

const variantsByTag = new WeakMap<Shape, Map<string, Variant>>();

function spellingIn(planner: Planner, shape: Shape, literal: Literal): Spelling | undefined {
  if (shape.kind !== "union") return undefined;
  const variant = remember(variantsByTag, shape, () => {
    return new Map(shape.variants.toReversed().map((each) => [literalKey(each.tag!), each]));
  }).get(literalKey(literal));
  if (!variant) return undefined;
  const { rename, alias } = writtenOptions(variant.attributes);
  const { rename_all } = variant.unions.map(writtenOptions).reduceRight(overlay, {});
  const word = wordOf(variant);
  const casing = planner.sideOf(rename_all);
  const name = planner.sideOf(rename) ?? (casing && word !== undefined ? recase(word, casing) : undefined);
  return name !== undefined || alias ? { name, aliases: alias?.value ?? [] } : undefined;
}

const mentions = new WeakMap<Source, boolean>();

function mentionsSerde(file: Source): boolean {
  return remember(mentions, file, () => file.text.includes("@serde"));
}

/** How a literal is spelt by the union that it was taken from, or else by its enum. */
export function spellingOf(planner: Planner, from: Type, literal: Literal, span: Span): Spelling | undefined {
  const { types } = planner;
  const inType = (type: Type): Spelling | undefined => spellingIn(planner, types.shapeOf(type, span), literal);
  const given = from.kind === "literal" ? undefined : inType(from);
  const home = literal.member?.of;
  if (given || !home || !mentionsSerde(home.span.file)) return given;
  return inType(types.named(home));
}

const membersByShape = new WeakMap<Shape, Map<string, MovedMember[]>>();

function memberOf(shape: Shape, field: Field): MovedMember | undefined {
  const byName = remember(membersByShape, shape, () => {
    const members = leavesOf(shape.type).flatMap((leaf) => (leaf.kind === "object" ? leaf.members : []));
    return groupBy(members, ({ name }) => name);
  });
  return byName.get(field.name)?.find(({ span }) => span === field.span);
}

/** Whether `Partial` or the like made a field optional. For a type from the checker, only its declaration shows that. */
export function isMadeOptional(shape: Shape, field: Field): boolean {
  if (field.madeOptional || !field.optional) return Boolean(field.madeOptional);
  const nodes = memberOf(shape, field)?.annotated ?? [];
  const isRequired = (node: t.Node): boolean =>
    (t.isTSPropertySignature(node) || t.isClassProperty(node)) && !node.optional;
  return nodes.length > 0 && nodes.every(isRequired);
}

/** How the keys of a `Record<Status, number>` are spelt by `Status`. */
export function keySpelling(planner: Planner, shape: Shape, field: Field): Spelling | undefined {
  const keyType = memberOf(shape, field)?.keyType;
  const literal = keyType && literalsOf(keyType)?.find(({ value }) => String(value) === field.name);
  return literal && spellingOf(planner, keyType, literal, field.span);
}

function hasSerde({ annotated }: Declaration): boolean {
  return annotated.some((node) => commentsSay(node, /@serde/));
}

const annotatedDeclarations = new WeakMap<Source, Declaration[]>();

/** The types that have `@serde` options, and whose declaration contains this span. */
function annotatedTypesAround({ types }: Planner, span: Span): Type[] {
  if (!mentionsSerde(span.file)) return [];
  return remember(annotatedDeclarations, span.file, () =>
    [...new Set(types.declarationsIn(span.file))].filter(hasSerde),
  )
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

/** The union that an object is written in, with that variant alone, as `Extract` leaves it. */
export function homeOf(planner: Planner, type: Type): Shape | undefined {
  const object = unfold(type);
  const span = object.kind === "object" ? object.members[0]?.span : undefined;
  if (object.kind !== "object" || !span) return undefined;
  const union = annotatedTypesAround(planner, span).find(
    (each) => unfold(each) !== object && leavesOf(each).includes(object),
  );
  const shape = union && planner.types.shapeOf(union, span);
  if (shape?.kind !== "union") return undefined;
  const { from, into, display } = writtenOptions(shape.attributes);
  const variants = shape.variants.filter((variant) => objectsOf(shape, variant).includes(object));
  return (from ?? into ?? display) ? undefined : { ...shape, variants };
}

/** What the types that a field comes from say of their fields: by `extends`, `&`, `Partial` and the like. */
export function inheritedOptions(planner: Planner, shape: Shape, variant: Variant, field: Field): Options {
  const { types } = planner;
  const member = memberOf(shape, field);
  if (!member) return {};
  const parents = (variant.class ? inheritanceChain(variant.class).slice(1) : []).map(({ declaration }) => declaration);
  const holders = [
    ...parents.filter(hasSerde).map((parent) => types.named(parent)),
    ...(member.holders ?? []).filter(({ declaration }) => hasSerde(declaration)),
    ...declarersOf(planner, member),
  ];
  const layers = holders
    .map((holder) => types.shapeOf(holder, field.span))
    .filter((holder) => holder.kind === "record" && bodyOf(holder).fields.some(({ name }) => name === field.name))
    // The `rename_all` of a union is not about fields.
    .filter((holder) => shapeMeant(planner, { shape: holder }) === holder)
    .map(({ attributes }) => writtenOptions(attributes));
  const all = layers.reduceRight(overlay, {});
  // A `Partial` is there to tell a missing field from a given one.
  return picked(all, ["rename_all", "deny_unknown_fields", ...(field.optional ? [] : (["default"] as const))]);
}
