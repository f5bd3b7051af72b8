import type { Settings } from "../../attributes/settings";
import { construct, type Part } from "../../code/construct";
import { discriminate } from "../../code/dispatch";
import { stringCode, type Code } from "../../code/expressions";
import { partsOf } from "../../code/kinds";
import type { Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { only, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe, fits } from "../../model/relate";
import { bodyOf, type Field, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { CONVENTIONAL_TAGS } from "../../model/tags";
import { primitive, unionOf, UNKNOWN, type Type } from "../../model/type";
import { primitiveOf, unfold } from "../../model/unfold";
import { readable, titleOf, unserved } from "../shared/requirements";
import { fieldsSeenByTypes, isMarked } from "../shared/selection";
import { conversion, listedType, typeOfFields, type Conversion } from "./convert";

/** One type that `from` takes, and where it goes. */
interface Input {
  type: Type;
  variant: Variant;
  /** The fields it fills. */
  fields: Field[];
  convert?: Conversion;
}

const PRIMITIVES = (["string", "number", "bigint", "boolean"] as const).map(primitive);

function receivers(variant: Variant): { fields: Field[]; settings?: Settings } {
  const [marked, second] = variant.fields.filter((field) => field.access !== "self" && field.notes.get("from"));
  if (second)
    fail(second.notes.get("from")!.span, messages.severalMarked("field marked `@from`"), {
      span: marked!.span,
      label: "the other one",
    });
  const [own, outer] = [marked?.notes.get("from"), variant.notes.get("from")];
  if (own && outer)
    fail(own.span, messages.conflictingOptions("`@from` on a field", "`@from` on what holds it"), {
      span: outer.span,
      label: "the other one",
    });
  return { fields: marked ? [marked] : variant.fields, settings: own ?? outer };
}

/** What the only field can be made from, beside its own type. */
function forwarded(writer: Writer, job: Job, field: Field, line: readonly Type[]): Type[] {
  const { declared } = field;
  if (unfold(declared).kind === "with") return [UNKNOWN];
  const maker = writer.jobFor(declared, "From");
  if (!maker && primitiveOf(declared)) return PRIMITIVES.filter((type) => conversion(writer, type, declared));
  if (!maker || line.includes(declared) || line.length > 32) {
    unserved(
      job,
      field,
      "`forward` needs a primitive, or another type that derives From. An imported one needs `@with`.",
    );
  }
  const types = inputsOf(writer, maker, [...line, declared]).map(({ type }) => type);
  const options = [
    { type: unionOf(types, field.span), choice: 0 },
    { type: declared, choice: 1 },
  ];
  return "clash" in discriminate(writer, "input", options, false) ? types : [...types, declared];
}

function variantInputs(writer: Writer, job: Job, variant: Variant, line: readonly Type[]): Input[] {
  const { fields, settings } = receivers(variant);
  const goal = variant.tag && fields.length === 1 ? fields[0]!.declared : typeOfFields(fields);
  const listed = settings?.types?.map((node) => listedType(writer, node)) ?? [];
  const forward = settings?.options.get("forward");
  if (forward) {
    const field =
      only(fields) ?? fail(forward, messages.needsOneField("`@from(forward)`", variant.name, fields.length));
    listed.push(...forwarded(writer, job, field, line).map((type) => ({ type, span: forward })));
  }
  if (listed.length === 0) return [{ type: goal, variant, fields }];
  const asIs = settings!.options.has("<bare>") ? [{ type: goal, variant, fields }] : [];
  const converted = listed.map(({ type, span }) => {
    const convert =
      conversion(writer, type, goal, line) ?? fail(span, messages.noConversion(describe(type), describe(goal)));
    return { type, variant, fields, convert };
  });
  return [...converted, ...asIs];
}

/** The type argument narrows a union's inputs, and on a record lists types as `@from(…)` would. */
function narrowed(writer: Writer, job: Job, inputs: Input[], line: readonly Type[]): Input[] {
  const [argument] = job.typeArguments;
  if (!argument) return inputs;
  const isTaken = (part: Type): boolean => inputs.some(({ type }) => fits(part, type));
  const parts = isTaken(argument) && inputs.length === 1 ? [argument] : partsOf(argument, isTaken);
  const plain = job.shape.kind === "record" && !inputs[0]!.convert ? inputs[0] : undefined;
  const added = parts
    .filter((part) => !isTaken(part))
    .map((type) => {
      const convert = plain && conversion(writer, type, plain.type, line);
      const call = `From<${unique(inputs.map((input) => describe(input.type))).join(" | ")}>`;
      return convert ? { ...plain, type, convert } : fail(job.span, messages.falseTypeArgument("From", call));
    });
  const isOpen = ({ type }: Input): boolean => unfold(type).kind === "unknown";
  const serves = (input: Input, part: Type): boolean =>
    fits(part, input.type)
      ? !isOpen(input) || !inputs.some((other) => !isOpen(other) && fits(part, other.type))
      : fits(input.type, part);
  return [...inputs.filter((input) => parts.some((part) => serves(input, part))), ...added];
}

/** A lone object with a conventional tag is a union that has one variant so far, so its tag is not asked for. */
function reread(writer: Writer, job: Job): Job {
  const { shape, subject } = readable(job);
  const mayBeTagged =
    shape.kind === "record" &&
    subject?.site.kind !== "class" &&
    bodyOf(shape).fields.some(({ name }) => CONVENTIONAL_TAGS.includes(name));
  const union = mayBeTagged ? writer.model.subjects.reread(job, "union") : shape;
  return union.kind === "union" && (!mayBeTagged || CONVENTIONAL_TAGS.includes(union.tagField!))
    ? { ...job, shape: union }
    : job;
}

export function inputsOf(writer: Writer, given: Job, line: readonly Type[] = []): Input[] {
  const job = reread(writer, given);
  const { variants, kind } = job.shape;
  const marked = variants.filter(
    (variant) => isMarked(variant, "from") || variant.fields.some((field) => isMarked(field, "from")),
  );
  const rest = variants.filter(
    ({ notes, fields }) => !notes.option("from", "skip") && (fields.length > 0 || kind === "record"),
  );
  const inputs = writer.problems
    .each(marked.length > 0 ? marked : rest, (variant) => variantInputs(writer, job, variant, line))
    .flat();
  if (inputs.length > 0) return narrowed(writer, job, inputs, line);
  fail(
    job.span,
    messages.wrongShape(
      "From",
      "a union in which no variant takes a value",
      "To make a unit variant from its tag, derive TryFrom.",
    ),
  );
}

function buildCode(writer: Writer, job: Job, { variant, fields, convert }: Input): Code {
  const converted = convert?.(writer, "input") ?? "input";
  const isReused = converted !== "input" && (fields.length > 1 || fields[0]?.optional);
  const code = isReused ? "converted" : converted;
  const made = construct(writer, job, variant, (field, index): Part => {
    if (fields.length === variant.fields.length && fields.length > 1)
      return field.access === "rest" ? `${code}.slice(${index})` : `${code}[${index}]`;
    if (field === fields[0]) return code;
    if (field.optional || field.initialised) return undefined;
    if (field === writer.expansion.errors.backtraceField(variant) && primitiveOf(field.type) === "string") return '""';
    return unserved(
      job,
      field,
      "Only the `@from` field gets a value. Make this one optional, or move `@from` to the variant.",
    );
  });
  return isReused ? `{ const converted = ${converted}; return ${made}; }` : `return ${made};`;
}

/** Whether the parameter's type admits nothing but the one input, so that testing it would be wasted. */
function isExact(writer: Writer, { shape, typeArguments }: Job, inputs: Input[]): boolean {
  const input = only(inputs);
  if (!input || shape.kind !== "record") return false;
  if (typeArguments.length > 0) return true;
  const { seen, seesMore } = fieldsSeenByTypes(writer, bodyOf(shape));
  return !input.convert && !seesMore && seen.length === 1 && only(input.fields) === seen[0];
}

function fromBody(writer: Writer, job: Job): Code {
  const inputs = inputsOf(writer, job, [job.shape.type]);
  if (isExact(writer, job, inputs)) return buildCode(writer, job, inputs[0]!);
  const choices = discriminate(
    writer,
    "input",
    inputs.map((choice) => ({ type: choice.type, choice })),
    false,
  );
  if ("clash" in choices) {
    const [one, other] = choices.clash.toSorted((a, b) => a.variant.span.start - b.variant.span.start) as [
      Input,
      Input,
    ];
    const [first, second] = [one, other].map(({ variant, type }) =>
      one.variant === other.variant ? describe(type) : variant.name,
    );
    fail(other.variant.span, messages.ambiguousFrom(first!, second!), {
      span: one.variant.span,
      label: "the other one",
    });
  }
  const cases = writer.problems.each(
    choices,
    ({ test, choice }) => (test === "true" ? "" : `if (${test}) `) + buildCode(writer, job, choice),
  );
  const takes = describe(
    unionOf(
      inputs.map(({ type }) => type),
      job.span,
    ),
    1,
  );
  const refusal = `return $refuse(${stringCode(`${titleOf(job.shape)}.from takes ${takes}`)}, input);`;
  return [...cases, ...(choices.at(-1)?.test === "true" ? [] : [refusal])].join("\n");
}

export function fromMember(job: Job): Member {
  return { name: "from", parameters: ["input"], body: (writer) => fromBody(writer, reread(writer, job)) };
}
