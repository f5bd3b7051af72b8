import { Attributes } from "../../syntax/attributes/store";
import { groupBy, remember, Sequences, unique } from "../../collections";
import { memberKey } from "../model/combine";
import type { Field, Variant } from "./shape";
import { UNDEFINED, unionOf } from "../model/type";
import { literalKey } from "../model/unfold";

/** Merges several sets of attributes into one. */
type Layered = (all: Attributes[]) => Attributes;

const sequences = new Sequences<Field>();
/** Merging the same fields must give the same types again, or following a recursive union would not end. */
const merged = { whole: new WeakMap<object, Field>(), partial: new WeakMap<object, Field>() };

/** One field for the fields of the same name in the objects that share a tag. It `isPartial` if some lack it. */
function mergedField(all: readonly Field[], isPartial: boolean, layered: Layered): Field {
  const namesakes = sequences.of(unique(all));
  if (namesakes.length === 1 && !isPartial) return namesakes[0]!;
  return remember(isPartial ? merged.partial : merged.whole, namesakes, () => merge(namesakes, isPartial, layered));
}

function merge(namesakes: readonly Field[], isPartial: boolean, layered: Layered): Field {
  const first = namesakes[0]!;
  const declared = unionOf(unique(namesakes.map((field) => field.declared)), first.span);
  const optional = isPartial || namesakes.some((field) => field.optional);
  return {
    ...first,
    declared,
    type: optional ? unionOf([declared, UNDEFINED], first.span) : declared,
    optional,
    isPartial,
    readonly: namesakes.some((field) => field.readonly),
    attributes: layered(namesakes.map((field) => field.attributes)),
  };
}

function mergedVariant(members: [Variant, ...Variant[]], layered: Layered): Variant {
  const byName = groupBy(
    members.flatMap(({ fields }) => fields),
    memberKey,
  );
  const isOfOneClass = members.every((member) => member.class === members[0].class);
  return {
    ...members[0],
    fields: [...byName.values()].map((namesakes) => mergedField(namesakes, namesakes.length < members.length, layered)),
    open: members.some(({ open }) => open),
    isWhole: members.every((member) => member.isWhole && !member.class),
    index: undefined,
    builtIn: members.find(({ builtIn }) => builtIn)?.builtIn,
    class: isOfOneClass ? members[0].class : undefined,
    attributes: layered(members.map(({ attributes }) => attributes)),
    members,
  };
}

/** Object members of a union that share a tag are one variant, as they are to `tsc`. */
export function mergeSharedTags(variants: readonly Variant[], layered: Layered): Variant[] {
  const groups = groupBy(variants, (variant) => (variant.form === "object" ? literalKey(variant.tag!) : variant));
  return [...groups.values()].map((members) => (members.length === 1 ? members[0] : mergedVariant(members, layered)));
}
