import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { memberKey } from "../model/combine";
import type { Field, Variant } from "../model/shape";
import { derivesError, type Target } from "../model/subjects";
import type { ClassInfo } from "../model/type";
import { fieldCode, literalCode } from "./access";
import { keyCode, listCode, type Code } from "./expressions";
import type { Writer } from "./writer";

/** The value for a field, to be set only `when` that holds. An optional field is by default set only if defined. */
export type Part = Code | { code: Code; when: Code } | undefined;

interface Entry {
  field: Field;
  code: Code;
  when?: Code;
}

function entryCode({ field, code, when }: Entry): Code {
  const property = `${keyCode(field.name)}: ${code}`;
  return when ? `...(${when} && { ${property} })` : property;
}

/** An entry as an argument or a tuple's element, where being absent is being `undefined`. */
function positionalCode(entry: Entry | undefined): Code {
  const { code = "undefined", when } = entry ?? {};
  return when && when !== `${code} !== undefined` ? `${when} ? ${code} : undefined` : code;
}

export function assignmentCode(writer: Writer, variant: Variant, { field, code, when }: Entry, object: Code): Code {
  const isData = field.name === "__proto__" && field.access === "property";
  const store = isData
    ? `$define(${object}, "__proto__", ${code});`
    : `${fieldCode(writer, variant, field, object)} = ${code};`;
  return when ? `if (${when}) ${store}` : store;
}

function instanceCode(writer: Writer, variant: Variant, info: ClassInfo, entries: Entry[]): Code {
  const unset = new Map(entries.map((entry) => [memberKey(entry.field), entry]));
  const known = new Set(variant.fields.map(memberKey));
  const args = info.parameters.map(({ field, span }) => {
    if (field === undefined || (field.startsWith("#") && !known.has(field))) {
      fail(span, messages.cannotConstruct(info.declaration.name));
    }
    if (!known.has(field)) return literalCode(writer, variant.tag!);
    const entry = unset.get(field);
    unset.delete(field);
    return positionalCode(entry);
  });
  while (args.at(-1) === "undefined") args.pop();
  const { insideClass, receiver } = writer.position;
  const made = `new (${(insideClass === info.node && receiver) || writer.declared(info.declaration)})(${args.join(", ")})`;
  if (unset.size === 0) return made;
  const rest = [...unset.values()];
  const error = writer.jobFor(writer.model.evaluator.named(info.declaration), "Error")?.subject;
  if (!error && rest.every(({ field }) => field.access === "property" && field.name !== "__proto__")) {
    return `Object.assign(${made}, { ${rest.map(entryCode).join(", ")} })`;
  }
  const stores = rest.map((entry) => assignmentCode(writer, variant, entry, "made"));
  return `((made) => { ${stores.join("\n")} ${error ? `${writer.expansion.errors.finish(writer, error, "made")};` : ""} return made; })(${made})`;
}

function tupleCode(tag: Code[], { fields }: Variant, entries: Entry[]): Code {
  const byField = new Map(entries.map((entry) => [entry.field, entry]));
  const items = fields.slice(0, fields.findLastIndex((field) => byField.has(field)) + 1).map((field) => {
    return (field.access === "rest" ? "..." : "") + positionalCode(byField.get(field));
  });
  const required = tag.length + fields.filter(({ optional, access }) => !optional && access !== "rest").length;
  const list = listCode([...tag, ...items]);
  return entries.some(({ field }) => field.optional) ? `$withoutAbsent(${list}, ${required})` : list;
}

/** A new value of a variant or record. `base` supplies the properties that no field accounts for. */
export function construct(
  writer: Writer,
  { shape, subject }: Target,
  variant: Variant,
  partFor: (field: Field, index: number) => Part,
  base?: Code,
): Code {
  const parts = writer.problems.each(variant.fields, partFor);
  const entries = variant.fields.flatMap((field, index): Entry[] => {
    const part = parts[index];
    if (typeof part !== "string") return part ? [{ field, ...part }] : [];
    return [{ field, code: part, when: field.optional ? `${part} !== undefined` : undefined }];
  });
  const tag = variant.tag ? [literalCode(writer, variant.tag)] : [];
  if (variant.form === "literal") return tag[0]!;
  if (variant.form === "newtype") return entries[0]?.code ?? "undefined";
  if (variant.form === "tuple") return tupleCode(tag, variant, entries);
  if (variant.class) return instanceCode(writer, variant, variant.class, entries);
  const tagged = tag.map((code) => `${keyCode(shape.tagField!)}: ${code}`);
  const plain = `{ ${[...(base ? [`...${base}`] : []), ...tagged, ...entries.map(entryCode)].join(", ")} }`;
  return subject && derivesError(subject)
    ? writer.expansion.errors.raise(writer, subject, variant, plain)
    : `(${plain})`;
}

/** The one value of a variant that has no fields. */
export function unitCode(writer: Writer, target: Target, variant: Variant): Code {
  return construct(writer, target, variant, () => undefined);
}
