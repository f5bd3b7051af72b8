// An interface can be the parent of many variants. This groups the fields that they inherit, so that the code for those
// is written once.
import { js, type Code } from "../../../code";
import { remember, Sequences } from "../../../collections";
import { isIdentifier, uncapitalize } from "../../../names";
import { contains, rangeOf } from "../../../source";
import type { Declaration } from "../../../syntax/reader/declarations";
import { namesOf, primitivesOf, type Field, type Shape, type Variant } from "../../../types";
import type { DeriveContext } from "../context";
import type { Writer } from "../writer";
import { sourceOf } from "./shared-variants";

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
