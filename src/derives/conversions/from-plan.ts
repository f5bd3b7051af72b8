// Which types `from` takes, and which fields each of them fills.
import { js, type Code } from "../../code";
import { only, unique } from "../../collections";
import { fail, messages, type Related } from "../../diagnostics";
import { patternsOf, planDispatch, type Branch, type DeriveContext } from "../../emit/code";
import { excerptOf, type Span } from "../../source";
import type { Settings } from "../../syntax/attributes";
import {
  bodyOf,
  CONVENTIONAL_TAGS,
  describe,
  fits,
  partsOf,
  primitive,
  primitiveOf,
  UNDEFINED,
  unfold,
  unionOf,
  UNKNOWN,
} from "../../types";
import type { Field, Invocation, Type, Variant } from "../../types";
import { backtraceField } from "../errors/causes";
import { refuseField, withValidShape } from "../shared/requirements";
import { fieldsSeenByTypes, isMarked, selected } from "../shared/selection";
import { conversion, listedType, typeOfFields, type Conversion } from "./convert";
import { planBranchesOfInputs } from "./from-dispatch";

/** One type that `from` takes, and where it goes. */
export interface Input {
  type: Type;
  variant: Variant;
  /** The fields that it fills. */
  fields: Field[];
  convert?: Conversion;
  /** The attribute that asks for it. */
  origin?: Related;
}

export interface FromPlan {
  invocation: Invocation;
  inputs: Input[];
  branches: Branch<Input>[];
  /** The input that takes any argument which no branch does. */
  otherwise?: Input;
}

const PRIMITIVES = (["string", "number", "bigint", "boolean"] as const).map(primitive);

/** The fields of a variant that are marked `@from`, and the settings that hold for its input. */
function marksOf(variant: Variant): { marked: Field[]; settings?: Settings } {
  const marked = variant.fields.filter((field) => field.access !== "self" && field.attributes.get("from"));
  const all = marked.map(({ attributes }) => attributes.get("from")!);
  const [own, second] = all;
  const outer = variant.attributes.get("from");
  const label = "the other one";
  if (second && !all.every(({ options }) => options.size === 1 && options.has("forward")))
    fail(second.span, messages.severalMarked("field marked `@from`"), { span: marked[0]!.span, label });
  if (own && outer) {
    const about = messages.conflictingOptions("`@from` on a field", "`@from` on what holds it");
    fail(own.span, about, { span: outer.span, label });
  }
  return { marked, settings: own ?? outer };
}

/** What a field can be made from, if that is more than its own type. */
function sourcesOf(context: DeriveContext, { declared, span }: Field, visited: readonly Type[]): Type[] | undefined {
  if (unfold(declared).kind === "with") return [UNKNOWN];
  const derivedFrom = context.types.invocationFor(declared, ["From"]);
  if (!derivedFrom && patternsOf(declared)) return [declared];
  if (!derivedFrom && primitiveOf(declared)) return PRIMITIVES.filter((type) => conversion(context, type, declared));
  if (!derivedFrom || visited.includes(declared) || visited.length > 32) return undefined;
  const types = inputsOf(context, derivedFrom, [...visited, declared]).map(({ type }) => type);
  const options = [unionOf(types, span), declared].map((type, choice) => ({ type, choice }));
  return "clash" in planDispatch(context, options, false) ? types : [...types, declared];
}

function variantInputs(
  context: DeriveContext,
  invocation: Invocation,
  variant: Variant,
  visited: readonly Type[],
): Input[] {
  const { marked, settings } = marksOf(variant);
  const fields = marked.length === 1 ? marked : variant.fields;
  const goal = variant.tag && fields.length === 1 ? fields[0]!.declared : typeOfFields(fields);
  const converter = (from: Type, to: Type, span: Span): Conversion =>
    conversion(context, from, to, visited) ?? fail(span, messages.noConversion(describe(from), describe(to)));
  const inputFor = (type: Type, origin: Related): Input => {
    return { type, variant, fields, origin, convert: converter(type, goal, origin.span) };
  };

  /** Several fields take a list, whose items are each converted. A field that nothing converts to takes its own type. */
  function forwardedList(origin: Related): Input {
    const items = fields.map((field): Field => {
      const forwards = (marked.length === 0 || marked.includes(field)) && field.access !== "rest";
      const sources = (forwards && sourcesOf(context, field, visited)) || [];
      if (sources.length === 0) return field;
      return { ...field, type: unionOf(field.optional ? [...sources, UNDEFINED] : sources, origin.span) };
    });
    const steps = fields.map((field, index) => converter(items[index]!.type, field.type, origin.span));
    const convert: Conversion = (writer, list) => {
      const itemCode = ({ access }: Field, index: number): Code =>
        access === "rest" ? js`...${list}.slice(${index})` : steps[index]!(writer, js`${list}[${index}]`);
      return js`${fields.map(itemCode)}`;
    };
    return { type: typeOfFields(items), variant, fields, origin, convert };
  }

  function forwarded(origin: Related): Input[] {
    if (fields.length > 1) return [forwardedList(origin)];
    const field = fields[0] ?? fail(origin.span, messages.needsOneField(origin.label, variant.name, 0));
    const fix = "`forward` needs a primitive, or another type that derives From. An imported one needs `@with`.";
    const sources = sourcesOf(context, field, visited) ?? refuseField(invocation, field, fix);
    return sources.map((type) => inputFor(type, origin));
  }

  const inputs = (settings?.types ?? []).map((written) =>
    inputFor(listedType(context, written), { span: written.span, label: `\`@from(${excerptOf(written.span)})\`` }),
  );
  const forward = settings?.options.get("forward");
  if (forward) inputs.push(...forwarded({ span: forward, label: "`@from(forward)`" }));
  const bare = settings?.options.get("<bare>");
  if (bare || inputs.length === 0)
    inputs.push({ type: goal, variant, fields, origin: bare && { span: bare, label: "`@from`" } });
  return inputs;
}

/** The type argument narrows a union's inputs, and on a record lists types as `@from(…)` would. */
function narrowed(context: DeriveContext, invocation: Invocation, inputs: Input[], visited: readonly Type[]): Input[] {
  const [argument] = invocation.typeArguments;
  if (!argument) return inputs;
  const isTaken = (part: Type): boolean => inputs.some(({ type }) => fits(part, type));
  const parts = isTaken(argument) && inputs.length === 1 ? [argument] : partsOf(argument, isTaken);
  const plain = invocation.shape.kind === "record" && !inputs[0]!.convert ? inputs[0] : undefined;
  const added = parts
    .filter((part) => !isTaken(part))
    .map((type) => {
      const convert = plain && conversion(context, type, plain.type, visited);
      if (convert) return { ...plain, type, convert };
      const call = `From<${unique(inputs.map((input) => describe(input.type))).join(" | ")}>`;
      fail(invocation.span, messages.falseTypeArgument("From", call));
    });
  const takesAnything = ({ type }: Input): boolean => unfold(type).kind === "unknown";
  // An input that takes anything is kept only for a part that no other input takes.
  const serves = (input: Input, part: Type): boolean => {
    if (!fits(part, input.type)) return fits(input.type, part);
    return !takesAnything(input) || !inputs.some((other) => !takesAnything(other) && fits(part, other.type));
  };
  return [...inputs.filter((input) => parts.some((part) => serves(input, part))), ...added];
}

/** A lone object with a conventional tag is a union that has one variant so far, so its tag is not asked for. */
function withTagRead({ types }: DeriveContext, invocation: Invocation): Invocation {
  const { shape, input } = withValidShape(invocation);
  const isTag = (name = ""): boolean => CONVENTIONAL_TAGS.includes(name);
  const isPlainRecord = shape.kind === "record" && input?.site.kind !== "class";
  if (!isPlainRecord || !bodyOf(shape).fields.some(({ name }) => isTag(name))) return invocation;
  const union = types.reread(invocation, "union");
  return union.kind === "union" && isTag(union.tagField) ? { ...invocation, shape: union } : invocation;
}

/** `visited` holds the derived types that a conversion has already passed through. */
export function inputsOf(context: DeriveContext, given: Invocation, visited: readonly Type[] = []): Input[] {
  const invocation = withTagRead(context, given);
  const { shape, span } = invocation;
  const variants = shape.variants.flatMap((variant) => variant.members ?? variant);
  const marked = variants.filter((variant) => [variant, ...variant.fields].some((each) => isMarked(each, "from")));
  const takesValue = ({ attributes, fields }: Variant): boolean =>
    !attributes.option("from", "skip") && (fields.length > 0 || shape.kind === "record");
  const chosen = marked.length > 0 ? marked : variants.filter(takesValue);
  const inputs = context.problems.each(chosen, (variant) => variantInputs(context, invocation, variant, visited));
  if (inputs.length > 0) return narrowed(context, invocation, inputs.flat(), visited);
  const fix = "To make a unit variant from its tag, derive TryFrom.";
  fail(span, messages.wrongShape("From", "a union in which no variant takes a value", fix));
}

/** A field that the input does not fill must be optional, initialised, or the backtrace of an error. */
function checkOtherFields(context: DeriveContext, invocation: Invocation, { variant, fields }: Input): void {
  if (fields.length === variant.fields.length) return;
  const fix = "Only the `@from` field gets a value. Make this one optional, or move `@from` to the variant.";
  context.problems.each(variant.fields, (field) => {
    if (field === fields[0] || field.optional || field.initialised) return;
    if (field !== backtraceField(variant) || primitiveOf(field.type) !== "string") refuseField(invocation, field, fix);
  });
}

/** Whether the parameter's type admits nothing but this input, so that testing it would be wasted. */
function isExact(context: DeriveContext, { shape, typeArguments }: Invocation, input: Input): boolean {
  if (shape.kind !== "record" || patternsOf(input.type)) return false;
  if (typeArguments.length > 0) return true;
  const { seen, seesMore } = fieldsSeenByTypes(context, bodyOf(shape));
  return !input.convert && !seesMore && seen.length === 1 && only(input.fields) === seen[0];
}

export function planFrom(context: DeriveContext, given: Invocation): FromPlan {
  const invocation = withTagRead(context, given);
  const inputs = inputsOf(context, invocation, [invocation.shape.type]);
  const lone = only(inputs);
  const dispatch =
    lone && isExact(context, invocation, lone)
      ? { branches: [], otherwise: lone }
      : planBranchesOfInputs(context, inputs);
  context.problems.each(inputs, (input) => checkOtherFields(context, invocation, input));
  return { invocation, inputs, ...dispatch };
}

/** The variants that TryFrom can make from a tag alone. */
export function unitVariantsOf({ shape, span }: Invocation): Variant[] {
  const units = selected(shape.variants, "try_from").filter(({ fields, isAlias }) => fields.length === 0 && !isAlias);
  const fix = "To make a variant from its fields, derive From.";
  return units.length > 0 ? units : fail(span, messages.wrongShape("TryFrom", "a union with no unit variant", fix));
}
