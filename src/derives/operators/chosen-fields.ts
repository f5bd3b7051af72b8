import type { Writer } from "../../code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { displayName, layersOf, type Field, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { keysIn, leavesOf } from "../../model/unfold";
import { snakeCase } from "../../names";
import type { Span } from "../../source";
import { titleOf } from "../shared/requirements";
import { attributeFor, fieldsSeenByTypes, namesCall, requireTypeArgument, selected } from "../shared/selection";

function byComments(job: Job, { fields }: Variant): Field[] {
  return selected(fields, attributeFor(job.derive, fields));
}

/** The call whose type argument names what the comments choose. */
export function callFor(job: Job, ...rest: string[]): string {
  const isSingle = !job.derive.startsWith("As");
  const fields = job.shape.variants.flatMap((variant) => byComments(job, variant).slice(0, isSingle ? 1 : undefined));
  return namesCall(job.derive, fields.map(displayName), ...rest);
}

/** Whether a field is the same to the typings with `forward` as without: it has no fields, and no Deref of its own. */
export function isOwnTarget(writer: Writer, { derive }: Job, { type }: Field): boolean {
  const hasFields = leavesOf(type).some(({ kind }) => ["object", "tuple", "with", "unknown"].includes(kind));
  return !hasFields && !writer.jobFor(type, derive);
}

/** The second type argument of Deref that says what the comments do, if they ask for `forward` anywhere. */
export function forwardModeOf(writer: Writer, job: Job): string | undefined {
  if (!job.derive.startsWith("Deref")) return undefined;
  const chosen = job.shape.variants.flatMap((variant) => byComments(job, variant).map((field) => ({ variant, field })));
  const kept = chosen.filter(({ variant, field }) => !forwardOf(job, variant, field));
  if (kept.length === chosen.length) return undefined;
  return kept.every(({ field }) => isOwnTarget(writer, job, field)) ? '"forward"' : '"forward" | "keep"';
}

function fullCall(writer: Writer, job: Job): string {
  const mode = forwardModeOf(writer, job);
  return mode ? callFor(job, mode) : callFor(job);
}

/** The fields an access derive works on: those the comments choose, narrowed by the type argument. */
export function chosenFields(writer: Writer, job: Job, variant: Variant): Field[] {
  const fields = byComments(job, variant);
  if (!job.typeArguments[0]) {
    const { seen } = fieldsSeenByTypes(writer, variant);
    if (fields.some((field) => !seen.includes(field)))
      requireTypeArgument(writer, job, "private fields, nor tell a function from a method", fullCall(writer, job));
    return fields;
  }
  const names = keysIn(job.typeArguments[0]);
  const kept = fields.filter((field) => names?.includes(displayName(field)));
  const isTrue = job.shape.kind === "union" ? kept.length > 0 : kept.length === names?.length;
  return isTrue ? kept : fail(job.span, messages.falseTypeArgument(job.derive, fullCall(writer, job)));
}

export function chosenField(writer: Writer, job: Job, variant: Variant): Field {
  const isLone = byComments(job, variant).length === 1 || job.typeArguments.length > 0;
  const field = isLone ? only(chosenFields(writer, job, variant)) : undefined;
  if (field) return field;
  const about = messages.chooseField(
    job.derive,
    variant.tag ? variant.name : titleOf(job.shape),
    snakeCase(job.derive),
  );
  fail(variant.tag ? variant.span : job.span, about, { span: variant.span, label: "declared here" });
}

/** Where `forward` is asked for a field, if it is. */
export function forwardOf(job: Job, variant: Variant, field: Field): Span | undefined {
  const layers = [field.notes, ...layersOf(variant)];
  const attribute = attributeFor(job.derive, [...variant.fields, ...layers.map((notes) => ({ notes }))]);
  return layers.map((notes) => notes.option(attribute, "forward")).find(Boolean);
}
