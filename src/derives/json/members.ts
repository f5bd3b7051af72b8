import { stringCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { bodyOf } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { plan } from "./plan";
import { isDeep } from "./plan/graph";
import type { Purpose, Wire } from "./plan/wire";
import { hostedReader, READ_STATIC, readBody, readerOf } from "./read";
import { requireMakeable } from "./read/instances";
import { lines } from "./routines";
import { schemaBody } from "./schema";
import { WRITE_METHOD, writeBody, writeCode } from "./write";

function wireOf({ model, problems }: Writer, job: Job, purpose: Purpose): Wire {
  return plan(model, problems, job, purpose);
}

function isClass({ subject }: Job): boolean {
  return subject?.site.kind === "class";
}

function lists({ subject }: Job, derive: string): boolean {
  return subject!.site.derives.some(({ name }) => name === derive);
}

export function serialize(writer: Writer, job: Job): Member[] {
  const wire = wireOf(writer, job, "Serialize");
  const entry = {
    ...returning("serialize", ["value"], (inner) => writeCode(inner, wire, "value", "0")),
    method: "toJSON",
  };
  if (!isClass(job)) return [entry];
  // Only code inside a class can reach its private fields.
  const body = (inner: Writer): Code => writeBody(inner, wire);
  if (!isDeep(wire)) return [{ ...entry, body }];
  const start = (): Code => `return value[${stringCode(WRITE_METHOD)}](0);`;
  return [
    { ...entry, body: start },
    { name: WRITE_METHOD, parameters: ["value", "depth"], body },
  ];
}

function rootReader(writer: Writer, job: Job): Code {
  const { receiver } = writer.position;
  return receiver ? hostedReader(receiver) : readerOf(writer, wireOf(writer, job, "Deserialize"));
}

function schemaMember(writer: Writer, job: Job): Member {
  const wire = wireOf(writer, job, "JsonSchema");
  return { name: "jsonSchema", key: "jsonSchema", parameters: ["target"], body: (inner) => schemaBody(inner, wire) };
}

/** Standard Schema and Standard JSON Schema share one property, which has the parts of whichever derives are listed. */
function standardMember(job: Job): Member {
  const body = (writer: Writer): Code => {
    const parts = ["version: 1", 'vendor: "derive-macro"'];
    if (lists(job, "Deserialize")) parts.push(`validate: (data) => $validated(${rootReader(writer, job)}, data)`);
    if (lists(job, "JsonSchema")) {
      const convert = `(options) => ${writer.call(job, schemaMember(writer, job), ["options.target"])}`;
      parts.push(`jsonSchema: { input: ${convert}, output: ${convert} }`);
    }
    return `({ ${parts.join(", ")} })`;
  };
  return { name: "~standard", parameters: [], isConstant: true, body };
}

export function deserialize(writer: Writer, job: Job): Member[] {
  const wire = wireOf(writer, job, "Deserialize");
  const title = stringCode(job.shape.name || "data");
  const entry = (name: string, helper: Code): Member =>
    returning(name, ["data"], (inner) => `${helper}(${title}, ${rootReader(inner, job)}, data)`);
  const members = [
    entry("deserialize", "$deserialized"),
    entry("tryDeserialize", "$triedDeserializing"),
    standardMember(job),
  ];
  const parameters = ["data", "issues", "key", ...(isDeep(wire) ? ["depth"] : [])];
  const body = (inner: Writer): Code => lines(requireMakeable(inner, bodyOf(job.shape).class!), readBody(inner, wire));
  return isClass(job) ? [...members, { name: READ_STATIC, parameters, body }] : members;
}

export function jsonSchema(writer: Writer, job: Job): Member[] {
  return [schemaMember(writer, job), standardMember(job)];
}
