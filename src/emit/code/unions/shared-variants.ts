// A variant that is declared under a name can be a member of many unions, and an interface can be the parent of many
// variants. This finds those names, so that their code is written once.
import { js, type Code } from "../../../code";
import { groupBy, remember, Sequences } from "../../../collections";
import { isIdentifier, uncapitalize } from "../../../names";
import { contains, rangeOf } from "../../../source";
import type { Declaration } from "../../../syntax/reader/declarations";
import { flatten, literalKey, memberNamed, namesOf, partsOf, primitivesOf, tagValues, unfold } from "../../../types";
import type { Field, Shape, Type, Variant } from "../../../types";
import type { DeriveContext } from "../context";
import type { Writer } from "../writer";

/** Where the values of an object variant come from. */
export interface VariantSource {
  /** The object types that have its tag, as written. */
  members: Type[];
  /** The named member of the union that holds them all: one of those types, or else the largest nested union. */
  owner?: Type;
}

function membersByTag(type: Type, tagField: string): Map<string, { member: Type }[]> {
  const tagged = flatten(type).flatMap(({ type: member }) => {
    const object = unfold(member);
    const tags = object.kind === "object" ? tagValues(memberNamed(object, tagField)) : undefined;
    return (tags ?? []).map((tag) => ({ key: literalKey(tag), member }));
  });
  return groupBy(tagged, ({ key }) => key);
}

function findSources({ type, tagField, variants }: Shape): Map<string, VariantSource> {
  const all = membersByTag(type, tagField!);
  const named = unfold(type).kind === "union" ? partsOf(type, (part) => part.kind === "named") : [];
  const offers = named
    .filter((part) => part.kind === "named")
    .map((part) => ({ part, tags: membersByTag(part, tagField!) }))
    .sort((one, other) => other.tags.size - one.tags.size)
    .flatMap(({ part, tags }) =>
      [...tags].filter(([key, own]) => own.length === all.get(key)?.length).map(([key]) => ({ key, part })),
    );
  const owners = groupBy(offers, ({ key }) => key);
  const objects = variants.filter(({ form, class: info }) => form === "object" && !info);
  return new Map(
    objects.map((variant) => {
      const key = literalKey(variant.tag!);
      const members = (all.get(key) ?? []).map(({ member }) => member);
      return [key, { members, owner: owners.get(key)?.[0].part }];
    }),
  );
}

const sourcesByShape = (): Map<Shape, Map<string, VariantSource>> => new Map();

/** Undefined unless the variant is a plain object in a tagged union. */
export function sourceOf({ types }: DeriveContext, shape: Shape, variant: Variant): VariantSource | undefined {
  if (shape.kind !== "union" || shape.tagField === undefined) return undefined;
  return remember(types.cached(sourcesByShape), shape, () => findSources(shape)).get(literalKey(variant.tag!));
}

/** Consecutive fields that an interface inherits. There is one such array for the same fields. */
export type InheritedFields = readonly Field[];

/** With fewer fields that hold objects, a function for them would save nothing. */
const FEWEST_SHARED = 3;

function isWorthSharing(fields: readonly Field[]): boolean {
  return fields.filter(({ type }) => !primitivesOf(type)).length >= FEWEST_SHARED;
}

const parentsByField = (): Map<Field, Declaration | undefined> => new Map();
const fieldSequences = (): Sequences<Field> => new Sequences();

/** The interface that declares a field. */
function parentOf({ types }: DeriveContext, field: Field): Declaration | undefined {
  return remember(types.cached(parentsByField), field, () =>
    types.declarationsIn(field.span.file).find((each) => each.kind === "interface" && declares(each, field)),
  );
}

/** The fields, with those that are inherited in groups where that is worth a function. */
export function groupInherited(
  context: DeriveContext,
  shape: Shape,
  variant: Variant,
  fields: readonly Field[],
  canShare: (field: Field) => boolean = () => true,
): (Field | InheritedFields)[] {
  if (variant.class || !isWorthSharing(fields)) return [...fields];
  const written = shape.kind === "record" ? [shape.type] : (sourceOf(context, shape, variant)?.members ?? []);
  const interfaces = written.map((type) => namesOf(type).at(-1)?.declaration);
  if (interfaces.length === 0 || interfaces.some((each) => each?.kind !== "interface")) return [...fields];
  const isInherited = (field: Field): boolean => canShare(field) && !interfaces.some((each) => declares(each!, field));
  const runs: Field[][] = [];
  for (const field of fields) {
    const last = runs.at(-1);
    // A group that is large enough ends with its interface, so that the children of that interface all share it.
    const isComplete = (run: Field[]): boolean =>
      parentOf(context, run.at(-1)!) !== parentOf(context, field) && isWorthSharing(run);
    if (last && isInherited(last[0]!) && isInherited(field) && !isComplete(last)) last.push(field);
    else runs.push([field]);
  }
  const sequences = context.types.cached(fieldSequences);
  return runs.flatMap((run): (Field | InheritedFields)[] => (isWorthSharing(run) ? [sequences.of(run)] : run));
}

function declares({ span, nodes }: Declaration, field: Field): boolean {
  return span.file === field.span.file && nodes.some((node) => contains(rangeOf(node), field.span.start));
}

export function isGroup(part: Field | InheritedFields): part is InheritedFields {
  return Array.isArray(part);
}

/** The name of a function for inherited fields, such as `equalsBaseNodeFields`. `key` starts with the verb. */
export function inheritedRoutine(
  writer: Writer,
  fields: InheritedFields,
  key: string,
  parameters: readonly string[],
  body: (writer: Writer) => Code,
): Code {
  const hint = `${key.split(" ")[0]}${parentOf(writer, fields.at(-1)!)?.name ?? "Inherited"}Fields`;
  return writer.hoistFunction({ owner: fields, key, hint }, parameters, body);
}

/** A shorter list is easier to read where it is used. */
const MOST_KEYS_IN_PLACE = 4;

function keysConstant(writer: Writer, owner: string | undefined, keys: readonly string[], code = js`${keys}`): Code {
  const hint = `${owner && isIdentifier(owner) ? uncapitalize(owner) : "declared"}Keys`;
  return writer.constant(undefined, `keys ${JSON.stringify(keys)}`, hint, () => code);
}

/** The list of a variant's declared keys, in any order. A long one is a constant, which all the derives share. */
export function keysCode(writer: Writer, shape: Shape, variant: Variant, keys: readonly string[]): Code {
  if (variant.class || keys.length <= MOST_KEYS_IN_PLACE) return js`${keys}`;
  const listed = new Set(keys);
  const inherited = groupInherited(writer, shape, variant, variant.fields, ({ name }) => listed.has(name)).find(
    isGroup,
  );
  if (!inherited) return keysConstant(writer, variant.pascal, keys);
  const names = inherited.map(({ name }) => name);
  const base = keysConstant(writer, parentOf(writer, inherited.at(-1)!)?.name, names);
  const own = keys.filter((key) => !names.includes(key));
  return keysConstant(writer, variant.pascal, [...names, ...own], js`$pure(${base}.concat(${js.join(own)}))`);
}
