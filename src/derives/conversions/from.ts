import { js, NOTHING, TRUE, type Code } from "../../code";
import type { Settings } from "../../syntax/attributes/settings";
import { construct, type Part } from "../../emit/code/construct";
import { discriminate, type Choice } from "../../emit/code/dispatch";
import { listCode } from "../../emit/code/expressions";
import { partsOf } from "../../emit/code/kinds";
import type { Member } from "../../emit/code/member";
import { matchesAnyCode, patternsOf } from "../../emit/code/regex";
import type { Writer } from "../../emit/code/writer";
import { firstClash, only, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail, type Related } from "../../diagnostics/problems";
import { describe, fits } from "../../types/model/relate";
import { bodyOf, type Field, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { CONVENTIONAL_TAGS } from "../../types/shapes/tags";
import { primitive, UNDEFINED, unionOf, UNKNOWN, type Type } from "../../types/model/type";
import { leavesOf, literalsOf, primitiveOf, unfold } from "../../types/model/unfold";
import { excerptOf, type Span } from "../../source";
import { withValidShape, titleOf, refuseField } from "../shared/requirements";
import { fieldsSeenByTypes, isMarked } from "../shared/selection";
import { conversion, listedType, typeOfFields, type Conversion, type ListedType } from "./convert";
import { isImportedError, withImportsRead } from "./imported-inputs";

/** One type that `from` takes, and where it goes. */
interface Input {
  type: Type;
  variant: Variant;
  /** The fields it fills. */
  fields: Field[];
  convert?: Conversion;
  /** The attribute that asks for it. */
  origin?: Related;
}

const PRIMITIVES = (["string", "number", "bigint", "boolean"] as const).map(primitive);

interface Receivers {
  fields: Field[];
  settings?: Settings;
  /** Those of the fields that are made from whatever their types are made from. */
  forwarding: Field[];
}

function receivers(variant: Variant): Receivers {
  const marked = variant.fields.filter((field) => field.access !== "self" && field.attributes.get("from"));
  const [first, second] = marked;
  const onlyForwards = ({ attributes }: Field): boolean =>
    [...attributes.get("from")!.options.keys()].join() === "forward";
  if (second && !marked.every(onlyForwards))
    fail(second.attributes.get("from")!.span, messages.severalMarked("field marked `@from`"), {
      span: first!.span,
      label: "the other one",
    });
  const [own, outer] = [first?.attributes.get("from"), variant.attributes.get("from")];
  if (own && outer)
    fail(own.span, messages.conflictingOptions("`@from` on a field", "`@from` on what holds it"), {
      span: outer.span,
      label: "the other one",
    });
  const fields = marked.length === 1 ? marked : variant.fields;
  return { fields, settings: own ?? outer, forwarding: second ? marked : fields };
}

/** What a field can be made from, if that is more than its own type. */
function sourcesOf(writer: Writer, { declared, span }: Field, visited: readonly Type[]): Type[] | undefined {
  if (unfold(declared).kind === "with") return [UNKNOWN];
  const maker = writer.types.invocationFor(declared, ["From"]);
  if (!maker && patternsOf(declared)) return [declared];
  if (!maker && primitiveOf(declared)) return PRIMITIVES.filter((type) => conversion(writer, type, declared));
  if (!maker || visited.includes(declared) || visited.length > 32) return undefined;
  const types = inputsOf(writer, maker, [...visited, declared]).map(({ type }) => type);
  const options = [
    { type: unionOf(types, span), choice: 0 },
    { type: declared, choice: 1 },
  ];
  return "clash" in discriminate(writer, js`input`, options, false) ? types : [...types, declared];
}

function convertedFrom(writer: Writer, { type, span }: ListedType, goal: Type, visited: readonly Type[]): Conversion {
  return conversion(writer, type, goal, visited) ?? fail(span, messages.noConversion(describe(type), describe(goal)));
}

/** Several fields take a list, whose items are each converted. A field that nothing converts to takes its own type. */
function forwardedList(
  writer: Writer,
  { fields, forwarding }: Receivers,
  span: Span,
  visited: readonly Type[],
): Pick<Input, "type" | "convert"> {
  const taken = fields.map((field): Field => {
    const sources =
      forwarding.includes(field) && field.access !== "rest" ? sourcesOf(writer, field, visited) : undefined;
    return sources?.length
      ? { ...field, type: unionOf([...sources, ...(field.optional ? [UNDEFINED] : [])], span) }
      : field;
  });
  const steps = fields.map((field, index) =>
    convertedFrom(writer, { type: taken[index]!.type, span }, field.type, visited),
  );
  const item = (inner: Writer, code: Code, index: number): Code =>
    fields[index]!.access === "rest" ? js`...${code}.slice(${index})` : steps[index]!(inner, js`${code}[${index}]`);
  return {
    type: typeOfFields(taken),
    convert: (inner, code) => listCode(fields.map((_, index) => item(inner, code, index))),
  };
}

function variantInputs(writer: Writer, invocation: Invocation, variant: Variant, visited: readonly Type[]): Input[] {
  const receiving = receivers(variant);
  const { fields, settings } = receiving;
  const goal = variant.tag && fields.length === 1 ? fields[0]!.declared : typeOfFields(fields);
  const inputFor = (listed: ListedType, label: string): Input => {
    const origin = { span: listed.span, label };
    return { type: listed.type, variant, fields, convert: convertedFrom(writer, listed, goal, visited), origin };
  };
  const forwarded = (span: Span): Input[] => {
    const label = "`@from(forward)`";
    if (fields.length > 1)
      return [{ ...forwardedList(writer, receiving, span, visited), variant, fields, origin: { span, label } }];
    const field = fields[0] ?? fail(span, messages.needsOneField(label, variant.name, 0));
    const fix = "`forward` needs a primitive, or another type that derives From. An imported one needs `@with`.";
    return (sourcesOf(writer, field, visited) ?? refuseField(invocation, field, fix)).map((type) =>
      inputFor({ type, span }, label),
    );
  };
  const listed = settings?.types?.map((node) => listedType(writer, node)) ?? [];
  const [forward, bare] = ["forward", "<bare>"].map((option) => settings?.options.get(option));
  const converted = [
    ...listed.map((each) => inputFor(each, `\`@from(${excerptOf(each.span)})\``)),
    ...(forward ? forwarded(forward) : []),
  ];
  const asIs: Input = { type: goal, variant, fields, origin: bare && { span: bare, label: "`@from`" } };
  return converted.length === 0 || bare ? [...converted, asIs] : converted;
}

/** The type argument narrows a union's inputs, and on a record lists types as `@from(…)` would. */
function narrowed(writer: Writer, invocation: Invocation, inputs: Input[], visited: readonly Type[]): Input[] {
  const [argument] = invocation.typeArguments;
  if (!argument) return inputs;
  const isTaken = (part: Type): boolean => inputs.some(({ type }) => fits(part, type));
  const parts = isTaken(argument) && inputs.length === 1 ? [argument] : partsOf(argument, isTaken);
  const plain = invocation.shape.kind === "record" && !inputs[0]!.convert ? inputs[0] : undefined;
  const added = parts
    .filter((part) => !isTaken(part))
    .map((type) => {
      const convert = plain && conversion(writer, type, plain.type, visited);
      const call = `From<${unique(inputs.map((input) => describe(input.type))).join(" | ")}>`;
      return convert ? { ...plain, type, convert } : fail(invocation.span, messages.falseTypeArgument("From", call));
    });
  const isOpen = ({ type }: Input): boolean => unfold(type).kind === "unknown";
  const serves = (input: Input, part: Type): boolean =>
    fits(part, input.type)
      ? !isOpen(input) || !inputs.some((other) => !isOpen(other) && fits(part, other.type))
      : fits(input.type, part);
  return [...inputs.filter((input) => parts.some((part) => serves(input, part))), ...added];
}

/** A lone object with a conventional tag is a union that has one variant so far, so its tag is not asked for. */
function reread(writer: Writer, invocation: Invocation): Invocation {
  const { shape, input } = withValidShape(invocation);
  const mayBeTagged =
    shape.kind === "record" &&
    input?.site.kind !== "class" &&
    bodyOf(shape).fields.some(({ name }) => CONVENTIONAL_TAGS.includes(name));
  const union = mayBeTagged ? writer.types.reread(invocation, "union") : shape;
  return union.kind === "union" && (!mayBeTagged || CONVENTIONAL_TAGS.includes(union.tagField!))
    ? { ...invocation, shape: union }
    : invocation;
}

export function inputsOf(writer: Writer, given: Invocation, visited: readonly Type[] = []): Input[] {
  const invocation = reread(writer, given);
  const { kind } = invocation.shape;
  const variants = invocation.shape.variants.flatMap((variant) => variant.members ?? variant);
  const marked = variants.filter(
    (variant) => isMarked(variant, "from") || variant.fields.some((field) => isMarked(field, "from")),
  );
  const rest = variants.filter(
    ({ attributes, fields }) => !attributes.option("from", "skip") && (fields.length > 0 || kind === "record"),
  );
  const inputs = writer.problems
    .each(marked.length > 0 ? marked : rest, (variant) => variantInputs(writer, invocation, variant, visited))
    .flat();
  if (inputs.length > 0) return narrowed(writer, invocation, inputs, visited);
  fail(
    invocation.span,
    messages.wrongShape(
      "From",
      "a union in which no variant takes a value",
      "To make a unit variant from its tag, derive TryFrom.",
    ),
  );
}

function buildCode(writer: Writer, invocation: Invocation, { variant, fields, convert }: Input): Code {
  const converted = convert?.(writer, js`input`) ?? js`input`;
  const isReused = convert !== undefined && (fields.length > 1 || fields[0]?.optional);
  const code = isReused ? js`converted` : converted;
  const made = construct(writer, invocation, variant, (field, index): Part => {
    if (fields.length === variant.fields.length && fields.length > 1)
      return field.access === "rest" ? js`${code}.slice(${index})` : js`${code}[${index}]`;
    if (field === fields[0]) return code;
    if (field.optional || field.initialised) return undefined;
    if (field === writer.errors.backtraceField(variant) && primitiveOf(field.type) === "string") return js`""`;
    return refuseField(
      invocation,
      field,
      "Only the `@from` field gets a value. Make this one optional, or move `@from` to the variant.",
    );
  });
  return isReused ? js`{ const converted = ${converted}; return ${made}; }` : js`return ${made};`;
}

/** Whether the parameter's type admits nothing but the one input, so that testing it would be wasted. */
function isExact(writer: Writer, { shape, typeArguments }: Invocation, inputs: Input[]): boolean {
  const input = only(inputs);
  if (!input || shape.kind !== "record" || patternsOf(input.type)) return false;
  if (typeArguments.length > 0) return true;
  const { seen, seesMore } = fieldsSeenByTypes(writer, bodyOf(shape));
  return !input.convert && !seesMore && seen.length === 1 && only(input.fields) === seen[0];
}

function refuseClash(clash: [Input, Input]): never {
  const start = ({ variant, origin }: Input): number => (origin ?? variant).span.start;
  const [one, other] = clash.toSorted((a, b) => start(a) - start(b)) as [Input, Input];
  if (one.variant === other.variant && one.origin && other.origin && one.origin.span !== other.origin.span) {
    const about = messages.conflictingOptions(other.origin.label, one.origin.label);
    fail(other.origin.span, about, { span: one.origin.span, label: "the other one" });
  }
  const [first, second] = [one, other].map(({ variant, type }) =>
    one.variant.name === other.variant.name ? describe(type) : variant.name,
  );
  fail(other.variant.span, messages.ambiguousFrom(first!, second!), { span: one.variant.span, label: "the other one" });
}

/**
 * An imported type can take whatever fits no other input, without its file being read. It is read only if that leaves
 * two inputs alike, or if it is an error that an input of type `Error` would take first.
 */
function choicesByKind(
  writer: Writer,
  options: { type: Type; choice: Input }[],
): ReturnType<typeof discriminate<Input>> {
  const unread = discriminate(writer, js`input`, options, false);
  const losesErrors =
    options.some(({ choice }) => takesAnyError(choice)) && options.some(({ type }) => isImportedError(writer, type));
  if (!("clash" in unread) && !losesErrors) return unread;
  const read = options.map(({ type, choice }) => ({
    type: withImportsRead(writer, type, choice.variant.span),
    choice,
  }));
  const found = discriminate(writer, js`input`, read, false);
  if ("clash" in found) return found;
  // With only its type imported, an error union is told by its tags, which must come before a test for any error.
  const byTags = read.filter(({ type }) => writer.types.errorCompanionOf(type)?.shape.kind === "union");
  const rival = found.findIndex(({ choice }) => takesAnyError(choice));
  const isEarly = ({ choice }: Choice<Input>, index: number): boolean =>
    index < rival || byTags.some((each) => each.choice === choice);
  return rival < 0 ? found : [...found.filter(isEarly), ...found.filter((each, index) => !isEarly(each, index))];
}

function takesAnyError({ type }: Input): boolean {
  return leavesOf(type).some((leaf) => leaf.kind === "instance" && leaf.name === "Error");
}

/** Strings of a template literal type are told by their text, and before any other string. */
function choicesAmong(writer: Writer, inputs: Input[]): Choice<Input>[] {
  const patterned = inputs.filter(({ type }) => patternsOf(type));
  const byText = patterned.map((choice) => ({ test: matchesAnyCode(js`input`, patternsOf(choice.type)!), choice }));
  const sameText = firstClash(byText, ({ test }) => test);
  if (sameText) refuseClash([sameText[0].choice, sameText[1].choice]);
  const others = inputs.filter((input) => !patterned.includes(input)).map((choice) => ({ type: choice.type, choice }));
  const byKind = choicesByKind(writer, others);
  if ("clash" in byKind) refuseClash(byKind.clash);
  const isLiteral = ({ choice }: Choice<Input>): boolean => literalsOf(choice.type) !== undefined;
  const first = byText.length > 0 ? byKind.filter(isLiteral) : [];
  return [...first, ...byText, ...byKind.filter((each) => !first.includes(each))];
}

function fromBody(writer: Writer, invocation: Invocation): Code {
  const inputs = inputsOf(writer, invocation, [invocation.shape.type]);
  if (isExact(writer, invocation, inputs)) return buildCode(writer, invocation, inputs[0]!);
  const choices = choicesAmong(writer, inputs);
  const cases = writer.problems.each(
    choices,
    ({ test, choice }) =>
      js`${test.equals(TRUE) ? NOTHING : js`if (${test}) `}${buildCode(writer, invocation, choice)}`,
  );
  const takes = describe(
    unionOf(
      inputs.map(({ type }) => type),
      invocation.span,
    ),
    1,
  );
  const refusal = js`return $refuse(${`${titleOf(invocation.shape)}.from takes ${takes}`}, input);`;
  return js.join([...cases, ...(choices.at(-1)?.test.equals(TRUE) ? [] : [refusal])], "\n");
}

export function fromMember(invocation: Invocation): Member {
  return { name: "from", parameters: ["input"], body: (writer) => fromBody(writer, reread(writer, invocation)) };
}
