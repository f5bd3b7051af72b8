// The body of a type's Debug function: a switch over its variants, inside a guard against cycles if it needs one.
import { js, type Code } from "../../code";
import { Sequences } from "../../collections";
import { computed, cyclesOf, literalCode, sourceOf, switchCode, tagCode, textCode } from "../../emit/code";
import type { Text, Writer } from "../../emit/code";
import { bareSlot, byFormat, locatedText, lower, lowerOperand, parameter } from "../../format";
import type { BoundVariant, CodeSpec } from "../../format";
import { bodyOf, mayCycle, unfold, type Shape, type Type, type Variant } from "../../types";
import { guardedCode, otherNumberCode } from "../formatting/variants";
import { annotatedImplementers, isPrintedByMembers, isSkipped } from "./plan";
import { isPrintedPlainly, printedRest, StructurePrinter } from "./structure";

export function debugBody(writer: Writer, shape: Shape, spec: CodeSpec): Code {
  const returnAs = (type: Type): Code =>
    js`return ${textCode(locatedText(writer, parameter(type, shape.span), spec))};`;
  if (isPrintedByMembers(shape)) return returnAs(unfold(shape.type));
  const statements = variantSwitch(writer, shape, spec);
  // A plain object is printed without naming the class, which may not exist yet.
  const instances = annotatedImplementers(writer.types, shape).map(
    (type) =>
      js`if (value?.constructor !== Object && value instanceof ${writer.names.declaration(type.declaration)}) ${returnAs(type)}`,
  );
  return js.join([...instances, needsGuard(writer, shape) ? guardedCode(statements) : statements], "\n");
}

function needsGuard(writer: Writer, shape: Shape): boolean {
  // A newtype is the same object as its field, whose own guard would take it for a cycle.
  if (bodyOf(shape).form === "newtype") return false;
  return shape.variants.some((variant) => {
    const links = variant.fields.filter((field) => mayCycle(field.type) && !isSkipped(field));
    return (
      (links.length > 0 && cyclesOf(writer, "Debug").mayHoldItself(variant, links)) ||
      printedRest(writer, shape, variant)
    );
  });
}

function variantSwitch(writer: Writer, shape: Shape, spec: CodeSpec): Code {
  if (shape.kind !== "union") return variantCode(writer, shape, bodyOf(shape), spec);
  const variants = shape.variants.filter(({ isAlias }) => !isAlias);
  const union = unfold(shape.type);
  const isWrittenInPlace = union.kind === "union" && union.alternatives.every(({ type }) => type.kind === "object");
  const cases = writer.problems.each(variants, (variant) => ({
    label: literalCode(writer, variant.tag!),
    body: (isWrittenInPlace ? variantCode : sharedVariantCode)(writer, shape, variant, spec),
  }));
  const tag = tagCode(shape);
  const otherNumber = otherNumberCode(shape);
  if (otherNumber) return switchCode(tag, cases, otherNumber);
  if (cases.every(({ body }) => body.equals(cases[0]!.body))) return cases[0]!.body;
  // The fields of a variant that the type lacks may be secrets, so only its tag is shown.
  const fields = variants.some(({ form }) => form !== "literal") ? " { .. }" : "";
  return js`${switchCode(tag, cases)}\nreturn ${textCode([...computed(js`String(${tag})`), fields])};`;
}

const memberLists = (): Sequences<Type> => new Sequences();

/** A variant that other unions may hold too gets a function of its own. */
function sharedVariantCode(writer: Writer, shape: Shape, variant: Variant, spec: CodeSpec): Code {
  const statements = (inner: Writer): Code => variantCode(inner, shape, variant, spec);
  const source = variant.fields.length > 0 && isPrintedPlainly(variant, spec) && sourceOf(writer, shape, variant);
  const isShared = source && (source.owner ?? source.members.every(({ kind }) => kind === "named"));
  if (!isShared || writer.types.errorInputOf(shape.type)) return statements(writer);
  const verb = spec.alternate ? "debugPretty" : "debug";
  const key = `${verb} ${shape.tagField} ${variant.name}`;
  const owner = writer.types.cached(memberLists).of(source.members.map(unfold));
  const request = { owner, key, hint: `${verb}${variant.pascal}Variant` };
  return js`return ${writer.hoistFunction(request, ["value"], statements)}(value);`;
}

function variantCode(writer: Writer, shape: Shape, variant: Variant, spec: CodeSpec): Code {
  const write = (format: BoundVariant): Code => js`return ${textCode(variantText(writer, format, spec))};`;
  return byFormat(writer, shape, variant, { derive: "Debug" }, write);
}

function variantText(writer: Writer, { shape, variant, template, structure }: BoundVariant, spec: CodeSpec): Text {
  if (structure) return lower(writer, template, new StructurePrinter(writer, shape, variant, structure, spec).text());
  const bare = bareSlot(template);
  if (!bare) return lower(writer, template);
  const type = bare.spec.type === "?" ? spec.type : bare.spec.type;
  return locatedText(writer, lowerOperand(writer, bare.operand), { ...spec, type });
}
