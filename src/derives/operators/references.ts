import { byVariant, fieldCode } from "../../code/access";
import { stringCode, type Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import { isWantedCode } from "../../code/wanted";
import type { Writer } from "../../code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry } from "../../model/classes";
import { describe } from "../../model/relate";
import { bodyOf, fieldsOf, type Field, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { primitive, type Type, type Unfolded } from "../../model/type";
import { keysIn, leavesOf, primitiveOf, unfold } from "../../model/unfold";
import { snakeCase, uncapitalize } from "../../names";
import { delegate } from "../shared/nested";
import { asRecord, readable, requireWritable, titleOf, unserved } from "../shared/requirements";
import { viewCode } from "../shared/views";
import { callFor, chosenField, chosenFields, forwardModeOf, forwardOf, isOwnTarget } from "./chosen-fields";

/** What `asMut(value, String)` or `asMut(value, Parent)` may take a narrower field to be. */
function widerTypes(leaf: Unfolded): Type[] {
  const name = leaf.kind === "literal" && primitiveOf(leaf);
  return name ? [primitive(name)] : ancestry(leaf).slice(1);
}

/** The field, or under AsMut and DerefMut a live view of it. */
function referenceCode(writer: Writer, job: Job, variant: Variant, field: Field): Code {
  if (!job.derive.endsWith("Mut")) return fieldCode(writer, variant, field);
  requireWritable(job, field, job.derive === "AsMut" ? "AsRef" : "Deref");
  const fields = job.typeArguments[0]
    ? job.shape.variants.flatMap((each) => chosenFields(writer, job, each))
    : fieldsOf(job.shape);
  const named = job.derive === "AsMut" ? leavesOf(field.type).flatMap(widerTypes) : [];
  return viewCode(writer, variant, field, [...fields.map(({ type }) => type), ...named]);
}

function refuseTwins(job: Job, fields: readonly Field[]): void {
  const firstByType = new Map<string, Field>();
  for (const field of fields) {
    const isPlain = field.declared.kind !== "named";
    const type = (isPlain && primitiveOf(field.declared)) || describe(field.declared);
    const first = firstByType.get(type);
    const isKnown = unfold(field.declared).kind !== "unknown" || type !== "unknown";
    if (first && isKnown)
      fail(field.span, messages.sameFieldType(job.derive, type, snakeCase(job.derive)), {
        span: first.span,
        label: "the other field",
      });
    firstByType.set(type, field);
  }
}

export function asReference(writer: Writer, given: Job): Member {
  const job = asRecord(writer, given, "Derive TryInto, or Deref if each variant has one field.");
  const name = uncapitalize(job.derive);
  const body = bodyOf(job.shape);
  const fields = chosenFields(writer, job, body);
  if (fields.length === 0)
    fail(job.span, messages.wrongShape(job.derive, "a type with no field to give", "Add a field, or remove a `skip`."));
  const forward = fields.map((field) => forwardOf(job, body, field)).find(Boolean);
  if (forward && fields.length > 1)
    fail(
      forward,
      messages.conflictingOptions("`forward`", "another chosen field"),
      ...fields.map(({ span }) => ({ span, label: "a chosen field" })),
    );
  refuseTwins(job, fields);
  const write = (inner: Writer): Code => {
    const lone = only(fields);
    const isInert = lone?.readonly && forward && job.derive === "AsMut";
    const unasked =
      lone && !isInert ? `if (!$asksForType(wanted)) return ${referenceCode(inner, job, body, lone)};\n` : "";
    const offers = inner.problems.each(isInert ? [] : fields, (field) => {
      return `if (${isWantedCode(inner, "wanted", fieldCode(inner, body, field), field.type)}) return ${referenceCode(inner, job, body, field)};`;
    });
    const further =
      lone &&
      forward &&
      delegate(inner, job, lone, (each) => asReference(inner, each), name, [fieldCode(inner, body, lone), "wanted"]);
    if (forward && !further && (isInert || unfold(lone!.declared).kind === "object"))
      unserved(job, lone!, `\`forward\` needs its type to derive ${job.derive}.`);
    const gives = `${titleOf(job.shape)}.${name} gives ${fields.map(({ type }) => describe(type, 1)).join(" or ")}`;
    return `${unasked}${offers.join("\n")}\nreturn ${further || `$refuseType(${stringCode(gives)}, [wanted])`};`;
  };
  return { name, parameters: ["value", "wanted"], body: write };
}

/** The call to the Deref of a field's own type. */
function forwardedCode(writer: Writer, job: Job, variant: Variant, field: Field): Code {
  const memberOf = (each: Job): Member => dereference(writer, each);
  const further = delegate(writer, job, field, memberOf, uncapitalize(job.derive), [fieldCode(writer, variant, field)]);
  if (writer.module.source.isTypeScript && writer.jobFor(field.declared, job.derive)?.typeArguments[1]) {
    unserved(job, field, "Its type forwards too, and the typings can follow only one `forward`. Remove one.");
  }
  return (
    further ??
    unserved(job, field, `\`forward\` needs its type to derive ${job.derive}. An imported one needs \`@with\`.`)
  );
}

/** Whether a variant passes the call on: as its comments say, or as the type argument says of them all. */
function forwards(writer: Writer, job: Job, variant: Variant, field: Field): boolean {
  const given = job.typeArguments[1] && keysIn(job.typeArguments[1])?.toSorted().join();
  const isAsked = forwardOf(job, variant, field) !== undefined;
  const asked = forwardModeOf(writer, job);
  if (given === "forward") return isAsked || asked === undefined || !isOwnTarget(writer, job, field);
  const call = (): string => callFor(job, asked ?? '"forward"');
  if (job.typeArguments[1] && (given !== "forward,keep" || !asked))
    fail(job.span, messages.falseTypeArgument(job.derive, call()));
  if (isAsked && !given && writer.module.source.isTypeScript) {
    // A `forward` that cannot be honoured is reported first, or the fix below would only lead to that error.
    forwardedCode(writer, job, variant, field);
    fail(job.span, messages.needsTypeArgument("`forward` in a comment", call()));
  }
  return isAsked;
}

export function dereference(writer: Writer, given: Job): Member {
  const job = readable(given);
  const write = (inner: Writer, variant: Variant): Code => {
    const field = chosenField(writer, job, variant);
    const code = forwards(inner, job, variant, field) ? forwardedCode : referenceCode;
    return `return ${code(inner, job, variant, field)};`;
  };
  return {
    name: uncapitalize(job.derive),
    parameters: ["value"],
    body: (inner) => byVariant(inner, job.shape, (variant) => write(inner, variant)),
  };
}
