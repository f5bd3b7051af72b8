import { fieldCode } from "../../code/access";
import { listCode, stringCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import { eachWantedCode, isWantedCode, namesTypeCode } from "../../code/wanted";
import type { Writer } from "../../code/writer";
import { only, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe, fits } from "../../model/relate";
import { bodyOf, type Field, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import type { Type } from "../../model/type";
import { unfold } from "../../model/unfold";
import { asRecord, requireWritable, titleOf } from "../shared/requirements";
import { attributeFor, fieldsSeenByTypes, isMarked, requireTypeArgument, selected } from "../shared/selection";
import { viewCode } from "../shared/views";
import { conversion, listedType, typeOfFields } from "./convert";

const FOR_UNIONS = "Which fields there are depends on the variant: derive TryInto or Unwrap.";

function isMisread(writer: Writer, body: Variant, fields: Field[]): boolean {
  if (body.form !== "object") return fields.length < body.fields.length;
  if (body.open) return true;
  const { seen, seesMore } = fieldsSeenByTypes(writer, body);
  if (seen.length === 1)
    return seesMore ? fields.length < 2 || !fields.every((field) => seen.includes(field)) : only(fields) !== seen[0];
  return fields.length === 1 || !fields.every((field) => seen.includes(field));
}

/** The fields that are given, once it is sure that the typings say the same. */
function givenFields(writer: Writer, job: Job): Field[] {
  const { derive, shape, span } = job;
  const body = bodyOf(shape);
  const fields = selected(body.fields, attributeFor(derive, body.fields));
  const call = `${derive}<${describe(typeOfFields(fields))}>`;
  if (isMisread(writer, body, fields)) requireTypeArgument(writer, job, "which fields are given", call);
  const [argument] = job.typeArguments;
  if (!argument || fits(typeOfFields(fields), argument)) return fields;
  const isSteered = fields.length < body.fields.length;
  const named = isSteered ? undefined : only(fields.filter(({ type }) => fits(type, argument)));
  return named ? [named] : fail(span, messages.falseTypeArgument(derive, call));
}

function gathered(fields: readonly Field[], codeOf: (field: Field) => Code): Code {
  return fields.length === 1
    ? codeOf(fields[0]!)
    : listCode(fields.map((field) => (field.access === "rest" ? "..." : "") + codeOf(field)));
}

export function outputOf(writer: Writer, job: Job): Type {
  return typeOfFields(givenFields(writer, asRecord(writer, job, FOR_UNIONS)));
}

interface Offer {
  test: Code;
  result: Code;
  text: string;
}

/** What `into` gives for these fields when it is asked for a type: the listed types, then the fields' own. */
function offersFor(writer: Writer, body: Variant, fields: Field[], owner: Pick<Field, "notes">): Offer[] {
  const codeOf = (field: Field): Code => fieldCode(writer, body, field);
  const own = typeOfFields(fields);
  const listed = (owner.notes.get("into")?.types ?? []).map((node): Offer => {
    const { type, span } = listedType(writer, node);
    const goal = unfold(type);
    const isSpread = fields.length > 1 && goal.kind === "tuple" && goal.members.length === fields.length;
    const steps = isSpread
      ? fields.map((field, index) => ({ from: [field], to: goal.members[index]!.type() }))
      : [{ from: fields, to: type }];
    const results = steps.map(({ from, to }) => {
      const convert =
        conversion(writer, typeOfFields(from), to) ?? fail(span, messages.noConversion(describe(own), describe(type)));
      if (namesTypeCode(writer, "wanted", to) === "false")
        fail(
          span,
          messages.badValue("a primitive, a class or a type with a companion", "a caller must be able to ask for it"),
        );
      return convert(writer, gathered(from, codeOf));
    });
    const test = eachWantedCode(
      steps.map(
        ({ to }) =>
          (wanted) =>
            namesTypeCode(writer, wanted, to),
      ),
    );
    return { test, result: isSpread ? listCode(results) : results[0]!, text: describe(type) };
  });
  const test = eachWantedCode(
    fields.map((field) => (wanted) => isWantedCode(writer, wanted, codeOf(field), field.type)),
  );
  return [...listed, { test, result: gathered(fields, codeOf), text: describe(own, 1) }];
}

export function intoMember(writer: Writer, given: Job): Member {
  const job = asRecord(writer, given, FOR_UNIONS);
  const body = bodyOf(job.shape);
  const fields = givenFields(writer, job);
  const write = (inner: Writer): Code => {
    const marked = body.fields.filter((field) => field.access !== "self" && isMarked(field, "into"));
    const offers = [
      ...offersFor(inner, body, fields, body),
      ...marked.flatMap((field) => offersFor(inner, body, [field], field)),
    ];
    const gives = `${titleOf(job.shape)}.into gives ${unique(offers.map(({ text }) => text)).join(" or ")}`;
    return `if (!$asksForType(wanted[0])) return ${gathered(fields, (field) => fieldCode(inner, body, field))};
      ${unique(offers.map(({ test, result }) => `if (${test}) return ${result};`)).join("\n")}
      return $refuseType(${stringCode(gives)}, wanted);`;
  };
  return { name: "into", parameters: ["value", "...wanted"], body: write };
}

export function intoMut(writer: Writer, given: Job): Member[] {
  const job = asRecord(writer, given, FOR_UNIONS);
  const fields = givenFields(writer, job);
  writer.problems.each(fields, (field) => requireWritable(job, field, "Into"));
  return [
    returning("intoMut", ["value"], (inner) => gathered(fields, (field) => viewCode(inner, bodyOf(job.shape), field))),
  ];
}

export function into(writer: Writer, job: Job): Member[] {
  const member = intoMember(writer, job);
  const body = bodyOf(job.shape);
  const isMutable = [body, ...body.fields].some(({ notes }) => notes.option("into", "ref_mut"));
  return isMutable ? [member, ...intoMut(writer, job)] : [member];
}
