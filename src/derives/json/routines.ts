import { js, keyCode, NOTHING, propertyOf, raw, valueCode, type Code } from "../../code";
import { listCode } from "../../emit/code/expressions";
import type { Writer } from "../../emit/code/writer";
import { isIdentifier, pascalName } from "../../names";
import { isDeep } from "./plan/graph";
import type { Wire } from "./plan/wire";

function nameOf(wire: Wire): string {
  if (wire.title) return pascalName(wire.title);
  if ("variant" in wire && wire.variant.tag) return pascalName(wire.target.shape.name) + wire.variant.pascal;
  if (wire.usedAs) return pascalName(wire.usedAs);
  if ("wire" in wire) return nameOf(wire.wire);
  if (wire.kind === "list") return nameOf(wire.item) + wire.class;
  return "isMap" in wire ? nameOf(wire.item) + (wire.isMap ? "Map" : "Record") : pascalName(wire.kind);
}

/** Engines do not optimise a huge function, so the variants of a larger union each get their own. */
export const MOST_INLINED_VARIANTS = 8;

export function functionName(verb: string, wire: Wire): string {
  const name = nameOf(wire);
  return verb + (isIdentifier(name) && /^[A-Z]/.test(name) ? name : "Value");
}

/** The members of a companion whose `inner` is its reader. */
const READERS = {
  json: { derive: "Deserialize", member: "deserialize" },
  form: { derive: "FromForm", member: "fromForm" },
  memory: { derive: "Validate", member: "validate" },
};

/** The shared function that reads or writes a wire. That of a deep one also takes `depth`, the levels around it. */
export function routineFor(
  writer: Writer,
  wire: Wire,
  verb: "read" | "write",
  body: (writer: Writer, wire: Wire) => Code,
): Code {
  const parameters = js`${verb === "read" ? js`data, issues, key` : js`value`}${isDeep(wire) ? js`, depth` : NOTHING}`;
  const copy = (): Code =>
    writer.hotRoutine(wire, verb, functionName(verb, wire), parameters, (inner) => body(inner, wire));
  const member =
    verb === "read"
      ? { ...READERS[wire.source ?? "json"], inner: true }
      : { derive: "Serialize", member: "serialize", inner: isDeep(wire) };
  return wire.declared ? writer.reuse(wire.declared, member, copy) : copy();
}

/** The code of a type from another file is never written in place, so that its companion can stand in for it. */
export function isFromOtherFile({ site }: Writer, { declared }: Wire): boolean {
  return declared?.type.kind === "named" && declared.type.declaration.span.file !== site.span.file;
}

export function keysCode(keys: readonly string[]): Code {
  return listCode(keys.map(valueCode));
}

export function lines(...statements: (Code | false | undefined)[]): Code {
  return js.join(
    statements.flatMap((each) => (each && !each.isEmpty ? each : [])),
    "\n",
  );
}

/** A property of an object being made, set only `when` that holds. With no key, it is spread. */
export interface Entry {
  key?: string;
  code: Code;
  when?: Code;
}

export function objectCode(entries: readonly Entry[]): Code {
  const written = entries.map(({ key, code, when }) => {
    const property = key === undefined ? js`...${code}` : js`${keyCode(key)}: ${code}`;
    return when ? js`...(${when} && ${key === undefined ? code : js`{ ${property} }`})` : property;
  });
  return js`({ ${js.join(written)} })`;
}

/** Statements that return an object. Assigning is much faster than spreading, and keeps the keys in order as well. */
export function returnObject(entries: readonly Entry[], name: string): Code {
  const first = entries.findIndex(({ when }) => when);
  const later = entries.slice(first);
  if (first < 0 || later.some(({ key }) => key === undefined || key in Object.prototype))
    return js`return ${objectCode(entries)};`;
  const stores = later.map(
    ({ key, code, when }) => js`${when ? js`if (${when}) ` : NOTHING}${propertyOf(raw(name), key!)} = ${code};`,
  );
  return lines(js`const ${raw(name)} = ${objectCode(entries.slice(0, first))};`, ...stores, js`return ${raw(name)};`);
}
