import type { Writer } from "../../code/writer";
import { firstClash } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe } from "../../model/relate";
import { displayName, type Field, type Shape, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";

export function titleOf(shape: Shape): string {
  return shape.name || describe(shape.type);
}

export function labelOf(shape: Shape, field: Field): string {
  return field.access === "self" ? titleOf(shape) : (field.label ?? displayName(field));
}

/** The job, for a derive that serves records and tagged unions alike. */
export function readable(job: Job): Job {
  if (job.shape.problem) throw job.shape.problem;
  return job;
}

/** The job with its type read as a tagged union. */
export function asUnion(writer: Writer, job: Job): Job {
  if (readable(job).shape.kind === "union") return job;
  const shape = job.subject?.site.kind === "class" ? job.shape : writer.model.subjects.reread(job, "union");
  if (shape.kind === "union") return { ...job, shape };
  const fix = "Derive it for a tagged union or an enum, with `.for<Union>()`.";
  fail(job.span, messages.wrongShape(job.derive, `\`${titleOf(job.shape)}\`, which has no variants`, fix));
}

/** The job with its type read as a record. `instead` is the way out for a union. */
export function asRecord(writer: Writer, job: Job, instead: string): Job {
  const shape =
    job.shape.kind === "union" && job.shape.variants.length === 1
      ? writer.model.subjects.reread(job, "record")
      : job.shape;
  if (shape.kind === "record") return { ...job, shape };
  fail(job.span, messages.wrongShape(job.derive, `the union \`${titleOf(shape)}\``, instead), {
    span: shape.span,
    label: "the union",
  });
}

export function requireVisibleNames(writer: Writer, { derive, shape, span }: Job): void {
  const hidden = shape.variants.find((variant) => variant.nameIsHidden);
  if (!hidden || !writer.module.source.isTypeScript) return;
  const owner = hidden.tag!.member!.of.name;
  const call = shape.name === owner ? `.for(${owner})` : `.for<${titleOf(shape)}, typeof ${owner}>()`;
  fail(span, messages.hiddenNames(derive, call));
}

/** For a derive that makes a member per variant. */
export function requirePascalNames(writer: Writer, job: Job, variants: readonly Variant[]): void {
  requireVisibleNames(writer, job);
  const nameless = variants.find(({ pascal }) => !pascal);
  if (nameless) fail(nameless.span, messages.unusableName(job.derive, nameless.name, "its name is only punctuation"));
  const [first, second] = firstClash(variants, ({ pascal }) => pascal) ?? [];
  if (!first || !second) return;
  const why = `\`${first.name}\` has the Pascal name \`${first.pascal}\` too`;
  fail(second.span, messages.unusableName(job.derive, second.name, why), {
    span: first.span,
    label: "the other variant",
  });
}

export function requireWritable({ derive, shape, span }: Job, field: Field, instead: string): void {
  if (field.access === "self" || field.access === "rest") {
    const what = field.access === "self" ? `\`${titleOf(shape)}\`, which has no field to change` : "a rest element";
    fail(span, messages.wrongShape(derive, what, `Wrap the value in an object, or derive ${instead} instead.`));
  }
  if (field.readonly) fail(field.span, messages.readonlyField(derive, labelOf(shape, field), instead));
}

export function unserved({ derive, shape }: Job, field: Field, fix: string): never {
  fail(field.span, messages.unservedField(derive, labelOf(shape, field), describe(field.type), fix));
}
