import { Code, js, keyCode, NOTHING } from "../../../code";
import { derivesError, type ClassInfo, type Field, type Shape, type Target, type Variant } from "../../../types";
import { fieldCode, literalCode } from "./access";
import { requireParameterFields, requirePlainObject } from "./constructible";
import { classCode, mayHaveSubclass } from "./subclasses";
import type { Writer } from "../writer";

/** The value for a field, to be set only `when` that holds. An optional field is by default set only if defined. */
export type Part = Code | { code: Code; when: Code | undefined } | undefined;

interface Entry {
  field: Field;
  code: Code;
  when?: Code;
}

function entryOf(field: Field, part: Part): Entry | [] {
  if (!(part instanceof Code)) return part ? { field, ...part } : [];
  return { field, code: part, when: field.optional ? js`${part} !== undefined` : undefined };
}

function entryCode({ field, code, when }: Entry): Code {
  const property = js`${keyCode(field.name)}: ${code}`;
  return when ? js`...(${when} && { ${property} })` : property;
}

/** An entry as an argument or a tuple's element, where being absent is being `undefined`. */
function positionalCode(entry: Entry | undefined): Code {
  const { code = js`undefined`, when } = entry ?? {};
  return when && !when.equals(js`${code} !== undefined`) ? js`${when} ? ${code} : undefined` : code;
}

export function assignmentCode(writer: Writer, variant: Variant, { field, code, when }: Entry, object: Code): Code {
  const isData = field.name === "__proto__" && field.access === "property";
  const store = isData
    ? js`$define(${object}, "__proto__", ${code});`
    : js`${fieldCode(writer, variant, field, object)} = ${code};`;
  return when ? js`if (${when}) ${store}` : store;
}

/** The arguments for a variant's constructor. */
export function argumentsCode(writer: Writer, shape: Shape, variant: Variant, codeFor: (field: Field) => Code): Code {
  const args = requireParameterFields(shape, variant).map((field) =>
    field === "tag" ? literalCode(writer, variant.tag!) : codeFor(field),
  );
  while (args.at(-1)?.equals(js`undefined`)) args.pop();
  return js.join(args);
}

/** Inside a class, new instances are of the receiver's class, whose own constructor may want other arguments. */
function constructorCode(writer: Writer, info: ClassInfo): Code {
  const { insideClass, receiver } = writer.position;
  if (insideClass !== info.node || !receiver) return writer.names.declaration(info.declaration);
  const own = mayHaveSubclass(writer, info) && classCode(writer, info);
  return own ? js`$maker(${receiver}, ${own})` : receiver;
}

function instanceCode(writer: Writer, shape: Shape, variant: Variant, info: ClassInfo, entries: Entry[]): Code {
  const unset = new Map(entries.map((entry) => [entry.field, entry]));
  const args = argumentsCode(writer, shape, variant, (field) => {
    const entry = unset.get(field);
    unset.delete(field);
    return positionalCode(entry);
  });
  const made = js`new (${constructorCode(writer, info)})(${args})`;
  if (unset.size === 0) return made;
  const rest = [...unset.values()];
  const error = writer.types.errorInputOf(writer.types.named(info.declaration));
  if (!error && rest.every(({ field }) => field.access === "property" && field.name !== "__proto__"))
    return js`Object.assign(${made}, { ${js.join(rest.map(entryCode))} })`;
  const statements = rest.map((entry) => assignmentCode(writer, variant, entry, js`made`));
  if (error) statements.push(js`${writer.errors.finish(writer, error, js`made`)};`);
  return js`((made) => { ${js.join(statements, "\n")} return made; })(${made})`;
}

function tupleCode(tag: Code[], { fields }: Variant, entries: Entry[]): Code {
  const byField = new Map(entries.map((entry) => [entry.field, entry]));
  const items = fields.slice(0, fields.findLastIndex((field) => byField.has(field)) + 1).map((field) => {
    return js`${field.access === "rest" ? js`...` : NOTHING}${positionalCode(byField.get(field))}`;
  });
  const required = tag.length + fields.filter(({ optional, access }) => !optional && access !== "rest").length;
  const list = js`${[...tag, ...items]}`;
  return entries.some(({ field }) => field.optional) ? js`$withoutAbsent(${list}, ${required})` : list;
}

/** A new value of a variant or record. `base` supplies the properties that no field accounts for. */
export function construct(
  writer: Writer,
  { shape, input }: Target,
  variant: Variant,
  partFor: (field: Field, index: number) => Part,
  base?: Code,
): Code {
  const entries = writer.problems.each(variant.fields, (field, index) => entryOf(field, partFor(field, index))).flat();
  const tag = variant.tag ? [literalCode(writer, variant.tag)] : [];
  if (variant.form === "literal") return tag[0]!;
  if (variant.form === "newtype") return entries[0]?.code ?? js`undefined`;
  if (variant.form === "tuple") return tupleCode(tag, variant, entries);
  if (variant.class) return instanceCode(writer, shape, variant, variant.class, entries);
  const isRaised = input !== undefined && derivesError(input);
  if (!isRaised) requirePlainObject(shape, variant);
  const tagged = tag.map((code) => js`${keyCode(shape.tagField!)}: ${code}`);
  const plain = js`{ ${js.join([...(base ? [js`...${base}`] : []), ...tagged, ...entries.map(entryCode)])} }`;
  return isRaised ? writer.errors.raise(writer, input, variant, plain) : js`(${plain})`;
}

/** The one value of a variant that has no fields. */
export function unitCode(writer: Writer, target: Target, variant: Variant): Code {
  return construct(writer, target, variant, () => undefined);
}
