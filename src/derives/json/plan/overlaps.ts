import { remember } from "../../../collections";
import type { Literal } from "../../../types/model/type";
import { literalKey } from "../../../types/model/unfold";
import type { Span } from "../../../source";
import { peersOf, takesFirst } from "./graph";
import { isBigInt, jsonLiteral, type ObjectWire, type Slot, type TupleWire, type Wire } from "./wire";

/**
 * What one wire makes of the JSON that another writes. It `misses` unless it is certain to take some. It `drops` a part
 * of the data, or `spoils` it by reading all of it as another value, such as a Date as a string.
 */
type Reading = "misses" | "keeps" | "drops" | "spoils";

function isLossy(reading: Reading): boolean {
  return reading === "drops" || reading === "spoils";
}

/** A member of a union whose JSON an earlier one reads, as something else. */
export interface Overlap {
  earlier: Span;
  later: Span;
  cure: "move" | "close" | "tag";
}

function ofAll(readings: Reading[]): Reading {
  return (["misses", "drops", "spoils"] as const).find((each) => readings.includes(each)) ?? "keeps";
}

function ofAny(readings: Reading[]): Reading {
  return (["spoils", "drops", "keeps"] as const).find((each) => readings.includes(each)) ?? "misses";
}

function literalWire(literal: Literal): Wire {
  return { kind: "literal", literal };
}

/** The wires of which the JSON is that of one. */
function formsOf(wire: Wire): Wire[] {
  if (wire.kind === "choice") return peersOf(wire).flatMap(formsOf);
  if (wire.kind !== "tagged" || wire.tagging === "external" || wire.tagging === "adjacent") return [wire];
  return wire.cases.flatMap(({ content, names }) =>
    wire.tagging === "own" && content.kind === "unit" ? [literalWire(names[0])] : formsOf(content),
  );
}

type Entry = Pick<Slot, "wire" | "missing"> & { keys: string[]; name?: string };

function entriesOf({ tag, slots }: ObjectWire): Entry[] {
  const fields = slots.map((slot) => ({ ...slot, name: slot.field.name }));
  return tag ? [{ keys: [tag.key], wire: literalWire(tag.name) }, ...fields] : fields;
}

function itemOf(index: Wire | undefined): Wire | undefined {
  return index?.kind === "dictionary" && index.key.kind === "string" && !index.key.pattern ? index.item : undefined;
}

class Comparer {
  private readonly known = new Map<Wire, Map<Wire, Reading>>();

  reading(reader: Wire, written: Wire): Reading {
    if (reader === written) return "keeps";
    const known = remember(this.known, reader, () => new Map());
    if (!known.has(written)) {
      // What a recursive type does further in is what it does here.
      known.set(written, "keeps");
      const readers = formsOf(reader);
      const first = (form: Wire): Reading =>
        readers.map((each) => this.ofForms(each, form)).find((each) => each !== "misses") ?? "misses";
      known.set(written, ofAny(formsOf(written).map(first)));
    }
    return known.get(written)!;
  }

  private ofForms(reader: Wire, written: Wire): Reading {
    if (reader === written) return "keeps";
    const value = written.kind === "literal" ? jsonLiteral(written.literal).value : undefined;
    const takes = (isTaken: boolean): Reading => (isTaken ? "keeps" : "misses");
    if (written.kind === "wrapper") {
      const inner = reader.kind === "wrapper" ? reader.slots[0]!.wire : reader;
      return this.reading(inner, written.slots[0]!.wire) === "misses" ? "misses" : "spoils";
    }
    switch (reader.kind) {
      case "string":
        if (reader.pattern)
          return takes(written.kind === "string" && written.pattern?.source === reader.pattern.source);
        if (isBigInt(written) || ["builtIn", "text"].includes(written.kind)) return "spoils";
        return takes(written.kind === "string" || typeof value === "string");
      case "number":
        return takes(written.kind === "number" || (!reader.repr && typeof value === "number"));
      case "bigint":
        return written.kind === "number" ? "spoils" : takes(isBigInt(written));
      case "boolean":
        return takes(written.kind === "boolean" || typeof value === "boolean");
      case "builtIn":
        return takes(written.kind === "builtIn" && written.type.name === reader.type.name);
      case "literal":
        return takes(written.kind === "literal" && literalKey(written.literal) === literalKey(reader.literal));
      case "any":
        return takes(!reader.only);
      case "wrapper":
        return this.reading(reader.slots[0]!.wire, written) === "misses" ? "misses" : "spoils";
      case "list": {
        if (written.kind !== "list" && written.kind !== "tuple") return "misses";
        const items = written.kind === "list" ? [written.item] : written.slots.map(({ wire }) => wire);
        if (written.kind === "tuple" && written.tag) items.push(literalWire(written.tag));
        const isAlike = reader.class === (written.kind === "list" ? written.class : "Array");
        return ofAll([...items.map((item) => this.reading(reader.item, item)), isAlike ? "keeps" : "spoils"]);
      }
      case "tuple":
        return written.kind === "tuple" ? this.ofTuples(reader, written) : "misses";
      case "dictionary": {
        const item = itemOf(reader);
        if (!item || (written.kind !== "object" && written.kind !== "dictionary")) return "misses";
        const items = written.kind === "object" ? entriesOf(written).map(({ wire }) => wire) : [written.item];
        const isAlike =
          written.kind === "object" ? !reader.isMap && !written.variant.class : reader.isMap === written.isMap;
        return ofAll([...items.map((each) => this.reading(item, each)), isAlike ? "keeps" : "spoils"]);
      }
      case "object":
        if (written.kind === "object") return this.ofObjects(reader, written);
        if (written.kind !== "dictionary" || reader.closed || reader.index || reader.error) return "misses";
        return entriesOf(reader).every(({ missing }) => missing) ? "drops" : "misses";
      default:
        return "misses";
    }
  }

  private ofTuples(reader: TupleWire, written: TupleWire): Reading {
    if (reader.slots.length !== written.slots.length || reader.tag?.value !== written.tag?.value) return "misses";
    return ofAll(reader.slots.map(({ wire }, index) => this.reading(wire, written.slots[index]!.wire)));
  }

  private ofObjects(reader: ObjectWire, written: ObjectWire): Reading {
    const isOpaque = ({ slots, error }: ObjectWire): boolean => Boolean(error) || slots.some(({ flatten }) => flatten);
    if (isOpaque(reader) || isOpaque(written)) return "misses";
    const [wanted, given] = [entriesOf(reader), entriesOf(written)];
    const isGiven = (entry: Entry): boolean => given.some(({ keys }) => entry.keys.includes(keys[0]!));
    if (wanted.some((entry) => !entry.missing && !isGiven(entry))) return "misses";
    const readings = given.map((entry): Reading => {
      const twin = wanted.find(({ keys }) => keys.includes(entry.keys[0]!));
      const item = twin?.wire ?? itemOf(reader.index);
      const isNever = formsOf(entry.wire).length === 0;
      const reading = item ? this.reading(item, entry.wire) : reader.closed || isNever ? "misses" : "drops";
      if (reading === "misses" && entry.missing === "undefined" && (!twin || twin.missing)) return "keeps";
      return reading === "keeps" && twin && twin.name !== entry.name ? "spoils" : reading;
    });
    const isAlike =
      reader.variant.class?.node === written.variant.class?.node &&
      reader.variant.tag?.value === written.variant.tag?.value;
    const dropsEntries = written.index && !reader.index && !reader.closed;
    return ofAll([...readings, dropsEntries ? "drops" : "keeps", isAlike ? "keeps" : "spoils"]);
  }
}

function membersOf(union: Wire): { wire: Wire; span?: Span }[] {
  if (union.kind === "choice") return union.members;
  const isTried = union.kind === "tagged" && union.tagging === "untagged";
  return isTried ? union.cases.map(({ content, variant }) => ({ wire: content, span: variant.span })) : [];
}

function cureOf(comparer: Comparer, earlier: Wire, later: Wire): Overlap["cure"] {
  if (!isLossy(comparer.reading(later, earlier))) return "move";
  if (earlier.kind !== "object" || earlier.index) return "tag";
  return isLossy(comparer.reading({ ...earlier, closed: earlier.variant.span }, later)) ? "tag" : "close";
}

/** Comparing each member with each other takes too long for a union of more. */
const MOST_MEMBERS = 200;

/** The members of these unions that do not come back from JSON as they were. */
export function overlapsIn(wires: Iterable<Wire>): Overlap[] {
  const comparer = new Comparer();
  return [...wires].flatMap((union) => {
    const members = membersOf(union).slice(0, MOST_MEMBERS);
    // Otherwise a member that drops data loses to the later one, which keeps it.
    const swallows = takesFirst(union) ? isLossy : (reading: Reading): boolean => reading === "spoils";
    return members.flatMap((later, index): Overlap[] => {
      // A number goes to a member that is one, wherever that stands.
      const yields = ({ wire }: typeof later): boolean => isBigInt(wire) && later.wire.kind === "number";
      const earlier = members
        .slice(0, index)
        .find((each) => !yields(each) && swallows(comparer.reading(each.wire, later.wire)));
      if (!earlier?.span || !later.span) return [];
      return [{ earlier: earlier.span, later: later.span, cure: cureOf(comparer, earlier.wire, later.wire) }];
    });
  });
}
