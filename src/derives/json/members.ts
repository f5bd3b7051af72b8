import { js, valueCode, type Code } from "../../code";
import { lambda } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { bodyOf } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { plan } from "./plan";
import { isDeep } from "./plan/graph";
import type { Purpose, Wire } from "./plan/wire";
import { hostedReader, readBody, readerOf, readStatic } from "./read";
import { requireMakeable } from "./read/instances";
import { lines } from "./routines";
import { schemaBody } from "./schema";
import { firstConversion } from "./schema/values";
import { WRITE_METHOD, writeBody, writeCode } from "./write";
import { lists } from "../../syntax/sites/site";

export function wireOf({ types, problems }: Writer, invocation: Invocation, purpose: Purpose): Wire {
  return plan(types, problems, invocation, purpose);
}

export function isClass({ input }: Invocation): boolean {
  return input?.site.kind === "class";
}

export function serialize(writer: Writer, invocation: Invocation): Member[] {
  const wire = wireOf(writer, invocation, "Serialize");
  const entry = {
    ...returning("serialize", ["value"], (inner) => writeCode(inner, wire, js`value`, js`0`)),
    method: "toJSON",
    inner: isDeep(wire)
      ? (inner: Writer) => lambda([js`value`, js`depth`], writeCode(inner, wire, js`value`, js`depth`))
      : undefined,
  };
  if (!isClass(invocation)) return [entry];
  // Only code inside a class can reach its private fields.
  const body = (inner: Writer): Code => writeBody(inner, wire);
  if (!isDeep(wire)) return [{ ...entry, body }];
  const start = (): Code => js`return value[${WRITE_METHOD}](0);`;
  return [
    { ...entry, body: start },
    { name: WRITE_METHOD, parameters: ["value", "depth"], body },
  ];
}

export function titleCode({ shape }: Invocation): Code {
  return valueCode(shape.name || "data");
}

export function rootReader(writer: Writer, wire: Wire): Code {
  const { receiver } = writer.position;
  return receiver ? hostedReader(receiver, wire) : readerOf(writer, wire);
}

/** The static by which a class reads itself. */
export function readerStatic({ shape }: Invocation, wire: Wire): Member {
  const parameters = ["data", "issues", "key", ...(isDeep(wire) ? ["depth"] : [])];
  const body = (inner: Writer): Code =>
    lines(wire.source !== "memory" && requireMakeable(inner, bodyOf(shape).class!), readBody(inner, wire));
  return { name: readStatic(wire), parameters, body };
}

function schemaMember(writer: Writer, invocation: Invocation): Member {
  const wire = wireOf(writer, invocation, "JsonSchema");
  return { name: "jsonSchema", key: "jsonSchema", parameters: ["target"], body: (inner) => schemaBody(inner, wire) };
}

/** Standard Schema and Standard JSON Schema share one property, which has the parts of whichever derives are listed. */
function standardMember(invocation: Invocation): Member {
  const body = (writer: Writer): Code => {
    const reader = (): Code => rootReader(writer, wireOf(writer, invocation, "Deserialize"));
    if (!lists(invocation.input?.site, "JsonSchema")) return js`$pure($standardSchema(${reader()}))`;
    const parts = [js`version: 1`, js`vendor: "derive-macro"`];
    if (lists(invocation.input?.site, "Deserialize")) parts.push(js`validate: (data) => $validated(${reader()}, data)`);
    const convert = js`(options) => ${writer.call(invocation, schemaMember(writer, invocation), [js`options.target`])}`;
    const converted = firstConversion(wireOf(writer, invocation, "JsonSchema"));
    const output = converted === undefined ? convert : js`() => $noOutputSchema(${converted})`;
    parts.push(js`jsonSchema: { input: ${convert}, output: ${output} }`);
    return js`({ ${js.join(parts)} })`;
  };
  return { name: "~standard", parameters: [], isConstant: true, body };
}

export function deserialize(writer: Writer, invocation: Invocation): Member[] {
  const wire = wireOf(writer, invocation, "Deserialize");
  const title = titleCode(invocation);
  const entry = (name: string, helper: Code): Member =>
    returning(name, ["data"], (inner) => js`${helper}(${title}, ${reader(inner)}, data)`);
  const reader = (inner: Writer): Code => rootReader(inner, wire);
  const members: Member[] = [
    {
      ...entry("deserialize", js`$deserialized`),
      inner: reader,
      wholeCompanion: (inner) => js`$deserializer(${title}, ${reader(inner)})`,
    },
    entry("tryDeserialize", js`$triedDeserializing`),
    standardMember(invocation),
  ];
  return isClass(invocation) ? [...members, readerStatic(invocation, wire)] : members;
}

export function jsonSchema(writer: Writer, invocation: Invocation): Member[] {
  return [schemaMember(writer, invocation), standardMember(invocation)];
}
