import { builtInNamed } from "../../../built-ins";
import { literalCode } from "../../../emit/code/access";
import type { Writer } from "../../../emit/code/writer";
import { only, remember, unique } from "../../../collections";
import type { Literal } from "../../../types/model/type";
import { hasNumericKeys, kindsOfName, lengthsOf, peersOf } from "../plan/graph";
import { jsonLiteral, type EmptyForm, type EntriesWire, type TupleWire, type Wire } from "../plan/wire";
import { Computed, described, eitherOf, NULL, objectWith, REFERENCE, type Schema } from "./keywords";
import { errorProperties, ERRORS, objectSchema, slotSchema } from "./objects";
import { bigIntSchema, bigIntText, NUMERIC_KEY, numberSchema } from "./scalars";
import { constrained } from "./constraints";
import { describeTagged } from "./tagging";

const ANY_ONLY = { present: { not: NULL }, compound: { anyOf: [{ type: "object" }, { type: "array" }] } };
const EMPTY_FORMS: Record<EmptyForm, Schema> = {
  array: { type: "array", items: NULL, maxItems: 0 },
  object: { type: "object", properties: {} },
  "closed object": { type: "object", properties: {}, additionalProperties: false },
};
const SCALARS = new Set<Wire["kind"]>(["string", "number", "boolean", "builtIn", "text", "any"]);

/** Says in JSON Schema what each wire accepts. */
export class Describer {
  private readonly bodies = new Map<Wire, Schema>();

  constructor(readonly writer: Writer) {}

  /** The schema of a wire where it is used. */
  of(wire: Wire): Schema {
    const isBorrowed = wire.kind === "custom" && "owner" in wire.by;
    return isBorrowed || (wire.declaredAt && !SCALARS.has((wire.kind === "checked" ? wire.wire : wire).kind))
      ? { [REFERENCE]: wire }
      : this.body(wire);
  }

  body(wire: Wire): Schema {
    return remember(this.bodies, wire, () => described(this.formOf(wire), wire.doc));
  }

  /** Admits these literals alone. */
  names(names: readonly Literal[]): Schema {
    const values = names.map((name) =>
      name.member?.computed ? new Computed(literalCode(this.writer, name)) : jsonLiteral(name).value,
    );
    const type = only(unique(names.flatMap(kindsOfName)));
    if (type === "null") return NULL;
    return { ...(type && { type }), ...(values.length === 1 ? { const: values[0] } : { enum: values }) };
  }

  /** The content of a variant that holds its own tag, which may be any of `names`. */
  tagged(content: Wire, names: readonly Literal[]): Schema {
    if (content.kind === "object") return objectSchema(this, content, names);
    if (content.kind === "tuple") return this.tupleSchema(content, names);
    return eitherOf(peersOf(content).map((member) => this.tagged(member, names)));
  }

  tuple(items: readonly Schema[], least: number, rest: Schema | boolean): Schema {
    const lengths = { ...(least > 0 && { minItems: least }), ...(rest === false && { maxItems: items.length }) };
    if (items.length === 0) return { type: "array", ...(rest !== false && { items: rest }), ...lengths };
    return { type: "array", prefixItems: items, ...(typeof rest === "object" && { items: rest }), ...lengths };
  }

  private withRest(items: readonly Schema[], least: number, rest: Wire | undefined): Schema {
    if (rest?.kind !== "list") return this.tuple(items, least, Boolean(rest));
    return this.tuple(items, rest.ending ? items.length + rest.ending.last.length : least, this.of(rest.item));
  }

  private tupleSchema(wire: TupleWire, names?: readonly Literal[]): Schema {
    const items: Schema[] = wire.tag ? [this.names(names ?? [wire.tag])] : [];
    let least = 0;
    // The rest of a tuple may be a tuple in turn.
    for (let part: Wire | undefined = wire; ;) {
      if (part?.kind !== "tuple") return this.withRest(items, least, part);
      const [own] = lengthsOf(part);
      if (own > 0) least = (part === wire ? 0 : items.length) + own;
      const fixed = part.slots.filter(({ field }) => field.access !== "rest");
      items.push(...fixed.map((slot) => slotSchema(this, slot)));
      part = part.slots.find(({ field }) => field.access === "rest")?.wire;
    }
  }

  private keysOf(wire: EntriesWire): Schema | undefined {
    const { key } = wire;
    if (key.kind === "bigint") return bigIntText(key);
    if (!hasNumericKeys(wire)) return key.kind === "string" && !key.pattern ? undefined : this.of(key);
    const names = key.kind === "tagged" && !key.other ? key.cases.flatMap((each) => each.names) : undefined;
    return names ? { type: "string", enum: names.map(({ value }) => String(value)) } : NUMERIC_KEY;
  }

  private formOf(wire: Wire): Schema {
    switch (wire.kind) {
      case "string":
        return { type: "string", ...(wire.pattern && { pattern: `^(?:${wire.pattern.source})$` }) };
      case "text":
        return { type: "string" };
      case "boolean":
        return { type: "boolean" };
      case "number":
        return numberSchema(wire);
      case "bigint":
        return bigIntSchema(wire);
      case "builtIn":
        return wire.form.schema;
      case "literal": {
        const { value } = wire.literal;
        const isSafe = typeof value === "bigint" && Number.isSafeInteger(Number(value));
        return isSafe ? { enum: [String(value), Number(value)] } : this.names([wire.literal]);
      }
      case "unit":
        return wire.empty ? { anyOf: [NULL, EMPTY_FORMS[wire.empty]] } : NULL;
      case "any":
        return wire.only ? ANY_ONLY[wire.only] : {};
      case "error":
        return objectWith(
          [...errorProperties(wire), ...(builtInNamed(wire.class)?.hasErrorList ? [ERRORS] : [])],
          wire.texts,
        );
      case "list":
        return { type: "array", items: this.of(wire.item), minItems: wire.ending?.last.length };
      case "dictionary":
        return { type: "object", propertyNames: this.keysOf(wire), additionalProperties: this.of(wire.item) };
      case "pairs":
        return { type: "array", items: this.tuple([this.of(wire.key), this.of(wire.item)], 2, false) };
      case "object":
        return objectSchema(this, wire);
      case "tuple":
        return this.tupleSchema(wire);
      case "wrapper":
        return slotSchema(this, wire.slots[0]!);
      case "checked":
        return wire.constraints.reduce((schema, each) => constrained(this, schema, each), this.of(wire.wire));
      case "converted":
        return this.of(wire.wire);
      case "choice":
        return eitherOf(peersOf(wire).map((member) => this.of(member)));
      case "tagged":
        return eitherOf(describeTagged(this, wire));
      default:
        return {};
    }
  }
}
