import { js, keyCode, valueCode, type Code } from "../../../code";
import { listCode } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { remember } from "../../../collections";
import { excerptOf } from "../../../source";
import type { Wire } from "../plan/wire";
import { Describer } from "./describer";
import { Computed, REFERENCE, type Schema } from "./keywords";

/** A chain of types longer than this goes on under a name, so that no tool has to recurse down all of it. */
const MOST_NESTED = 16;

function referencesIn(part: unknown): Wire[] {
  if (typeof part !== "object" || part === null || part instanceof Computed) return [];
  const own = (part as Schema)[REFERENCE];
  return own ? [own] : Object.values(part).flatMap(referencesIn);
}

/** One schema document. A type that is used once stands in place, and any other is defined under a name. */
class Document {
  private readonly describer: Describer;
  private readonly uses = new Map<Wire, number>();
  private readonly names = new Map<Wire, string>();
  private readonly taken = new Map<string, number>();

  constructor(
    private readonly writer: Writer,
    private readonly root: Wire,
  ) {
    this.describer = new Describer(writer);
    this.uses.set(root, 1);
    for (const [wire] of this.uses)
      for (const used of referencesIn(this.describer.body(wire))) this.uses.set(used, (this.uses.get(used) ?? 0) + 1);
  }

  write(): Code {
    const { root, describer } = this;
    const entries = this.entriesOf(root.kind === "custom" ? describer.of(root) : describer.body(root), 0);
    const definitions: Code[] = [];
    for (const [wire, name] of this.names) definitions.push(js`${keyCode(name)}: ${this.definition(wire)}`);
    if (definitions.length > 0) entries.push(js`"$defs": { ${js.join(definitions)} }`);
    return js`{ ${js.join(entries)} }`;
  }

  private definition(wire: Wire): Code {
    if (wire.kind !== "custom" || !("owner" in wire.by)) return this.code(this.describer.body(wire), 0);
    return js`$embeddedSchema(${this.writer.outer(wire.by.owner)}, target, ${this.pointer(wire)})`;
  }

  private pointer(wire: Wire): string {
    if (wire === this.root && wire.kind !== "custom") return "#";
    const name = remember(this.names, wire, () => {
      const written = wire.kind === "custom" && "owner" in wire.by ? excerptOf(wire.by.owner.span) : wire.title;
      const stem = (written ?? wire.usedAs ?? "").replace(/[^A-Za-z\d]/g, "") || "Type";
      const count = (this.taken.get(stem) ?? 0) + 1;
      this.taken.set(stem, count);
      return count > 1 ? `${stem}_${count}` : stem;
    });
    return `#/$defs/${name}`;
  }

  private entriesOf(schema: Schema, depth: number): Code[] {
    const { [REFERENCE]: wire, ...keywords } = schema;
    const isBorrowed = wire?.kind === "custom" && "owner" in wire.by;
    if (wire && !isBorrowed && this.uses.get(wire) === 1 && depth < MOST_NESTED)
      return this.entriesOf({ ...this.describer.body(wire), ...keywords }, depth + 1);
    const entries = Object.entries(keywords).flatMap(([key, part]) => {
      if (part instanceof Computed && part.isSpread) return js`...${part.code}`;
      return part === undefined
        ? []
        : js`${key.startsWith("$") ? valueCode(key) : keyCode(key)}: ${this.code(part, depth)}`;
    });
    return wire ? [js`"$ref": ${this.pointer(wire)}`, ...entries] : entries;
  }

  private code(part: unknown, depth: number): Code {
    if (part instanceof Computed) return part.code;
    if (Array.isArray(part)) return listCode(part.map((each) => this.code(each, depth)));
    if (typeof part !== "object" || part === null) return valueCode(part);
    return js`{ ${js.join(this.entriesOf(part as Schema, depth))} }`;
  }
}

/** Statements that return a new schema for `target`. It is written once, in the latest draft, and converted when asked for. */
export function schemaBody(writer: Writer, root: Wire): Code {
  return js`return $schemaFor(${new Document(writer, root).write()}, target);`;
}
