import { Code, js, keyCode, valueCode } from "../../../code";
import { remember } from "../../../collections";
import type { Writer } from "../../../emit/code";
import { excerptOf } from "../../../source";
import type { Plan } from "../plan";
import { Describer, schemaOwnerOf } from "./describer";
import { REFERENCE, type Schema } from "./keywords";

/** A chain of types longer than this goes on under a name, so that no tool has to recurse down all of it. */
const MOST_NESTED = 16;

function referencesIn(part: unknown): Plan[] {
  if (typeof part !== "object" || part === null || part instanceof Code) return [];
  const own = (part as Schema)[REFERENCE];
  return own ? [own] : Object.values(part).flatMap(referencesIn);
}

/** One schema document. A type that is used once stands in place, and any other is defined under a name. */
class Document {
  private readonly describer: Describer;
  private readonly uses = new Map<Plan, number>();
  private readonly names = new Map<Plan, string>();
  private readonly taken = new Map<string, number>();

  constructor(
    private readonly writer: Writer,
    private readonly root: Plan,
  ) {
    this.describer = new Describer(writer);
    this.uses.set(root, 1);
    for (const [plan] of this.uses)
      for (const used of referencesIn(this.describer.body(plan))) this.uses.set(used, (this.uses.get(used) ?? 0) + 1);
  }

  write(): Code {
    const { root, describer } = this;
    const entries = this.entriesOf(root.kind === "custom" ? describer.of(root) : describer.body(root), 0);
    const definitions: Code[] = [];
    // Writing one definition may add others.
    for (const [plan, name] of this.names) definitions.push(js`${keyCode(name)}: ${this.definition(plan)}`);
    if (definitions.length > 0) entries.push(js`"$defs": { ${js.join(definitions)} }`);
    return js`{ ${js.join(entries)} }`;
  }

  private definition(plan: Plan): Code {
    const owner = schemaOwnerOf(plan);
    if (!owner) return this.code(this.describer.body(plan), 0);
    return js`$embeddedSchema(${this.writer.names.expression(owner)}, target, ${this.pointer(plan)})`;
  }

  private pointer(plan: Plan): string {
    if (plan === this.root && plan.kind !== "custom") return "#";
    const name = remember(this.names, plan, () => {
      const owner = schemaOwnerOf(plan);
      const written = owner ? excerptOf(owner.span) : (plan.title ?? plan.nameHint ?? "");
      const stem = written.replace(/[^A-Za-z\d]/g, "") || "Type";
      const count = (this.taken.get(stem) ?? 0) + 1;
      this.taken.set(stem, count);
      return count > 1 ? `${stem}_${count}` : stem;
    });
    return `#/$defs/${name}`;
  }

  private entriesOf(schema: Schema, depth: number): Code[] {
    const { [REFERENCE]: plan, ...keywords } = schema;
    if (plan && !schemaOwnerOf(plan) && this.uses.get(plan) === 1 && depth < MOST_NESTED)
      return this.entriesOf({ ...this.describer.body(plan), ...keywords }, depth + 1);
    const entries = Object.entries(keywords).flatMap(([key, part]) => {
      // The flags of a regular expression decide at run time whether there is a keyword for it.
      if (key === "pattern" && part instanceof Code) return js`...$patternKeyword(${part})`;
      return part === undefined ? [] : js`${key.startsWith("$") ? key : keyCode(key)}: ${this.code(part, depth)}`;
    });
    return plan ? [js`"$ref": ${this.pointer(plan)}`, ...entries] : entries;
  }

  private code(part: unknown, depth: number): Code {
    if (Array.isArray(part)) return js`${part.map((each) => this.code(each, depth))}`;
    if (typeof part !== "object" || part === null || part instanceof Code) return valueCode(part);
    return js`{ ${js.join(this.entriesOf(part as Schema, depth))} }`;
  }
}

/** A new schema for `target`. It is written once, in the latest draft, and converted when asked for. */
export function schemaCode(writer: Writer, root: Plan): Code {
  return js`$schemaFor(${new Document(writer, root).write()}, target)`;
}
