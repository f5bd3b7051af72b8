import { lambda, stringCode, type Code } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { bodyOf } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { plan } from "./plan";
import { isDeep } from "./plan/graph";
import type { Purpose, Wire } from "./plan/wire";
import { hostedReader, READ_STATIC, readBody, readerOf } from "./read";
import { requireMakeable } from "./read/instances";
import { lines } from "./routines";
import { schemaBody } from "./schema";
import { WRITE_METHOD, writeBody, writeCode } from "./write";

function wireOf({ model, problems }: Writer, invocation: Invocation, purpose: Purpose): Wire {
  return plan(model, problems, invocation, purpose);
}

function isClass({ input }: Invocation): boolean {
  return input?.site.kind === "class";
}

function lists({ input }: Invocation, derive: string): boolean {
  return input?.site.derives.some(({ name }) => name === derive) ?? false;
}

export function serialize(writer: Writer, invocation: Invocation): Member[] {
  const wire = wireOf(writer, invocation, "Serialize");
  const entry = {
    ...returning("serialize", ["value"], (inner) => writeCode(inner, wire, "value", "0")),
    method: "toJSON",
    inner: isDeep(wire)
      ? (inner: Writer) => lambda(["value", "depth"], writeCode(inner, wire, "value", "depth"))
      : undefined,
  };
  if (!isClass(invocation)) return [entry];
  // Only code inside a class can reach its private fields.
  const body = (inner: Writer): Code => writeBody(inner, wire);
  if (!isDeep(wire)) return [{ ...entry, body }];
  const start = (): Code => `return value[${stringCode(WRITE_METHOD)}](0);`;
  return [
    { ...entry, body: start },
    { name: WRITE_METHOD, parameters: ["value", "depth"], body },
  ];
}

function rootReader(writer: Writer, invocation: Invocation): Code {
  const { receiver } = writer.position;
  return receiver ? hostedReader(receiver) : readerOf(writer, wireOf(writer, invocation, "Deserialize"));
}

function schemaMember(writer: Writer, invocation: Invocation): Member {
  const wire = wireOf(writer, invocation, "JsonSchema");
  return { name: "jsonSchema", key: "jsonSchema", parameters: ["target"], body: (inner) => schemaBody(inner, wire) };
}

/** Standard Schema and Standard JSON Schema share one property, which has the parts of whichever derives are listed. */
function standardMember(invocation: Invocation): Member {
  const body = (writer: Writer): Code => {
    if (!lists(invocation, "JsonSchema")) return `$pure($standardSchema(${rootReader(writer, invocation)}))`;
    const parts = ["version: 1", 'vendor: "derive-macro"'];
    if (lists(invocation, "Deserialize"))
      parts.push(`validate: (data) => $validated(${rootReader(writer, invocation)}, data)`);
    const convert = `(options) => ${writer.call(invocation, schemaMember(writer, invocation), ["options.target"])}`;
    parts.push(`jsonSchema: { input: ${convert}, output: ${convert} }`);
    return `({ ${parts.join(", ")} })`;
  };
  return { name: "~standard", parameters: [], isConstant: true, body };
}

export function deserialize(writer: Writer, invocation: Invocation): Member[] {
  const wire = wireOf(writer, invocation, "Deserialize");
  const title = stringCode(invocation.shape.name || "data");
  const entry = (name: string, helper: Code): Member =>
    returning(name, ["data"], (inner) => `${helper}(${title}, ${reader(inner)}, data)`);
  const reader = (inner: Writer): Code => rootReader(inner, invocation);
  const members: Member[] = [
    {
      ...entry("deserialize", "$deserialized"),
      inner: reader,
      alone: (inner) => `$deserializer(${title}, ${reader(inner)})`,
    },
    entry("tryDeserialize", "$triedDeserializing"),
    standardMember(invocation),
  ];
  const parameters = ["data", "issues", "key", ...(isDeep(wire) ? ["depth"] : [])];
  const body = (inner: Writer): Code =>
    lines(requireMakeable(inner, bodyOf(invocation.shape).class!), readBody(inner, wire));
  return isClass(invocation) ? [...members, { name: READ_STATIC, parameters, body }] : members;
}

export function jsonSchema(writer: Writer, invocation: Invocation): Member[] {
  return [schemaMember(writer, invocation), standardMember(invocation)];
}
