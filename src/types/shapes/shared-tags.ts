import { groupBy, remember, Sequences, unique } from "../../collections";
import { Attributes } from "../../syntax/attributes";
import { memberKey } from "../model/operators/combine";
import { UNDEFINED, unionOf } from "../model/type";
import { literalKey } from "../model/unfold";
import type { Field, Variant } from "./shape";

/** Objects that share a tag are one variant, as they are to `tsc`: `{ kind: "a"; x: 1 } | { kind: "a"; y: 1 }`. */
export class SharedTags {
  private readonly sequences = new Sequences<Field>();
  /** Merging the same fields must give the same types again, or following a recursive union would not end. */
  private readonly merged = { inAll: new Map<object, Field>(), inSome: new Map<object, Field>() };

  merge(variants: readonly Variant[]): Variant[] {
    const groups = groupBy(variants, (variant) => (variant.form === "object" ? literalKey(variant.tag!) : variant));
    return [...groups.values()].map((members) => (members.length === 1 ? members[0] : this.variant(members)));
  }

  private variant(members: [Variant, ...Variant[]]): Variant {
    const fields = members.flatMap((member) => member.fields);
    const isOfOneClass = members.every((member) => member.class === members[0].class);
    return {
      ...members[0],
      fields: [...groupBy(fields, memberKey).values()].map((all) => this.field(all, all.length < members.length)),
      open: members.some(({ open }) => open),
      isWhole: members.every((member) => member.isWhole && !member.class),
      index: undefined,
      builtIn: members.find(({ builtIn }) => builtIn)?.builtIn,
      class: isOfOneClass ? members[0].class : undefined,
      attributes: Attributes.merged(members.map(({ attributes }) => attributes)),
      members,
    };
  }

  /** One field for all those of one name. It `isPartial` if some of the objects lack it. */
  private field(all: readonly Field[], isPartial: boolean): Field {
    const namesakes = this.sequences.of(unique(all));
    const first = namesakes[0]!;
    if (namesakes.length === 1 && !isPartial) return first;
    return remember(isPartial ? this.merged.inSome : this.merged.inAll, namesakes, () => {
      const declared = unionOf(unique(namesakes.map((field) => field.declared)), first.span);
      const optional = isPartial || namesakes.some((field) => field.optional);
      const type = optional ? unionOf([declared, UNDEFINED], first.span) : declared;
      const readonly = namesakes.some((field) => field.readonly);
      const attributes = Attributes.merged(namesakes.map((field) => field.attributes));
      return { ...first, declared, type, optional, isPartial, readonly, attributes };
    });
  }
}
