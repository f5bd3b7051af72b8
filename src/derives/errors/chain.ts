import { byVariant, fieldCode, isInReach } from "../../code/access";
import { listCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { formatMember } from "../../format/members";
import type { Shape, Variant } from "../../model/shape";
import { derivesError, type Job } from "../../model/subjects";
import { titleOf } from "../shared/requirements";
import { causeCode, holdsErrors, plainErrorShape, sourcesOf } from "./causes";

/** A variant's entry for the helper `links`: how to print it, its cause, and how to read that. */
function linkCode(writer: Writer, shape: Shape, variant: Variant): Code {
  const print = variant.class ? "undefined" : writer.shared(shape, formatMember(writer, shape, "Display"));
  const sources = sourcesOf(writer, variant);
  if (sources.length === 0 || !sources.every(({ field }) => isInReach(writer, variant, field))) return `[${print}]`;
  const source = only(sources);
  const inner = source && plainErrorShape(writer, source.field.type);
  if (!inner || !source.isForwarded)
    return listCode([print, causeCode(writer, variant, "value")!, ...(inner ? [readerCode(writer, inner)] : [])]);
  const held = fieldCode(writer, variant, source.field);
  return `[${print}].concat(${held} == null ? [] : ${readerCode(writer, inner)}(${held}).slice(1))`;
}

/** A type that derives Error also admits plain data, which only its declaration can explain. */
function readerCode(writer: Writer, shape: Shape): Code {
  return writer.routine(shape, "link", ["value"], (inner) =>
    byVariant(inner, shape, (variant) => `return ${linkCode(inner, shape, variant)};`),
  );
}

function argumentsCode(writer: Writer, { shape, subject }: Job): Code {
  const own = derivesError(subject) ? subject : writer.jobFor(shape.type, "Error")?.subject;
  if (!own) return "error";
  const mayHoldPlain = own.shape.variants.some((variant) =>
    sourcesOf(writer, variant).some(({ field }) => plainErrorShape(writer, field.type)),
  );
  if (own.site.kind === "class") {
    const isOwn = `error instanceof ${writer.declared(own.declaration!)}`;
    return mayHoldPlain ? `error, ${isOwn} ? ${readerCode(writer, own.shape)} : undefined` : "error";
  }
  const isHere = own.site.span.file === writer.module.source;
  const isOwn = mayHoldPlain && isHere ? ` || error instanceof ${writer.expansion.errors.classOf(writer, own)}` : "";
  return `error, !$isError(error)${isOwn} ? ${readerCode(writer, own.shape)} : undefined`;
}

export function chain(writer: Writer, job: Job): Member[] {
  const { shape, subject, span } = job;
  if (!derivesError(subject) && !holdsErrors(writer, shape.type)) {
    const fix = "List Error beside it: `derive(Error, Chain)`.";
    fail(span, messages.wrongShape("Chain", `\`${titleOf(shape)}\`, which is not an error`, fix));
  }
  return [
    returning("chain", ["error"], (inner) => `$causeChain(${argumentsCode(inner, job)})`),
    returning("report", ["error"], (inner) => `$causeReport(${argumentsCode(inner, job)})`),
  ];
}
