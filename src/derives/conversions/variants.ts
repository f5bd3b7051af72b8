import { identifier, js, propertyOf, valueCode, type Code } from "../../code";
import { byVariant, fieldCode, hasOnlyObjects, isVariantCode, literalCode, tagCode } from "../../emit/code/access";
import { unitCode } from "../../emit/code/construct";
import { listCode, okCode } from "../../emit/code/expressions";
import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { groupBy, only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry, constructorOf } from "../../types/from-syntax/classes";
import type { Shape, Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { literalKey } from "../../types/model/unfold";
import { isIdentifier } from "../../names";
import { asUnion, requirePascalNames, requireVisibleNames, titleOf } from "../shared/requirements";
import { namedVariants } from "../shared/selection";

type Write = (writer: Writer, shape: Shape, variant: Variant) => Code;

function perVariant(prefix: string, write: Write): (writer: Writer, invocation: Invocation) => Member[] {
  return (writer, given) => {
    const invocation = asUnion(writer, given);
    const chosen = namedVariants(writer, invocation);
    requirePascalNames(writer, invocation, chosen);
    return chosen.map((variant) => ({
      name: prefix + variant.pascal,
      parameters: ["value"],
      body: (inner) => write(inner, invocation.shape, variant),
    }));
  };
}

/** Whether `keyof` shows a class to have members beside its fields. */
function hasMethods(writer: Writer, { class: info, members }: Variant): boolean {
  if (!info) return members?.some((member) => hasMethods(writer, member)) ?? false;
  const { types } = writer;
  return ancestry(types.named(info.declaration)).some((each) => {
    if (each.kind !== "object" || !each.class || each.class.methods.length > 0) return true;
    return types
      .inputsOf(types.named(each.class.declaration))
      .some(({ site }) => site.kind === "class" && !site.decorator);
  });
}

/** Must agree with the type `Payload`. */
function payloadCode(writer: Writer, variant: Variant): Code {
  const field = only(variant.fields.filter(({ hidden, access }) => !hidden && access !== "private"));
  if (variant.form === "tuple")
    return field && !field.optional ? fieldCode(writer, variant, field) : js`value.slice(1)`;
  return field && !field.isPartial && !variant.open && !hasMethods(writer, variant)
    ? fieldCode(writer, variant, field)
    : js`value`;
}

function mismatchCode(writer: Writer, shape: Shape, variant: Variant): Code {
  const message = writer.routine(shape, "mismatch", ["value", "wanted"], () => {
    return js`return $wrongVariant(${titleOf(shape)}, wanted, ${tagCode(shape)});`;
  });
  return js`${message}(value, ${variant.name})`;
}

export const isVariant = perVariant("is", (writer, shape, variant) => {
  const test = isVariantCode(writer, shape, variant);
  if (variant.form === "literal") return js`return ${test};`;
  const isChainable = variant.tag!.value !== undefined && hasOnlyObjects(shape) && isIdentifier(shape.tagField!);
  if (!isChainable) return js`return value != null && ${test};`;
  return js`return value?.${identifier(shape.tagField!)} === ${literalCode(writer, variant.tag!)};`;
});

export const unwrap = perVariant("unwrap", (writer, shape, variant) => {
  return js`if (${isVariantCode(writer, shape, variant)}) return ${payloadCode(writer, variant)};
    throw new TypeError(${mismatchCode(writer, shape, variant)});`;
});

export const tryUnwrap = perVariant("tryUnwrap", (writer, shape, variant) => {
  return js`if (${isVariantCode(writer, shape, variant)}) return ${okCode(payloadCode(writer, variant))};
    return $failure("TryUnwrapError", ${mismatchCode(writer, shape, variant)}, value);`;
});

function armCode({ name }: Variant): Code {
  const arm = propertyOf(js`arms`, name);
  return name in Object.prototype ? js`($hasOwn(arms, ${name}) ? ${arm} : undefined)` : arm;
}

export function match(writer: Writer, given: Invocation): Member[] {
  const invocation = asUnion(writer, given);
  const { shape } = invocation;
  requireVisibleNames(writer, invocation);
  const reserved = shape.variants.find(({ name }) => name === "_");
  if (reserved) fail(reserved.span, messages.unusableName("Match", "_", "that key is for the remaining variants"));
  const byTag = groupBy(shape.variants, ({ tag }) => literalKey(tag!));
  const call = (variant: Variant): Code =>
    js`return (${js.join(byTag.get(literalKey(variant.tag!))!.map(armCode), " ?? ")} ?? arms._)(value);`;
  const otherwise = js`return arms._ ? arms._(value) : $refuse(${`Expected a variant of ${titleOf(shape)}`}, ${tagCode(shape)});`;
  return [{ name: "match", parameters: ["value", "arms"], body: (inner) => byVariant(inner, shape, call, otherwise) }];
}

/** Whether a variant's one value can be made where the companion is, with no effect. Must cover the type `IsBare`. */
function isReadyUnit(writer: Writer, { fields, open, tag, class: info, members }: Variant): boolean {
  if (members?.some((member) => member.class)) return false;
  const needed = info?.declaration ?? (tag!.member?.computed ? tag!.member.of : undefined);
  const { span } = writer.site;
  const isDeclared =
    !needed || (needed.span.file === span.file ? needed.span.end <= span.start : !info && writer.canName(needed));
  return fields.length === 0 && !open && isDeclared && !(info && (info.parent ?? constructorOf(info.node)));
}

export function variants(writer: Writer, invocation: Invocation): Member[] {
  const { shape } = asUnion(writer, invocation);
  const constant = (name: string, itemOf: (inner: Writer, variant: Variant) => Code): Member => ({
    name,
    parameters: [],
    isConstant: true,
    body: (inner) => listCode(shape.variants.map((variant) => itemOf(inner, variant))),
  });
  const names = constant("variants", (_, { name }) => valueCode(name));
  if (!shape.variants.every((variant) => isReadyUnit(writer, variant))) return [names];
  return [names, constant("values", (inner, variant) => unitCode(inner, { shape }, variant))];
}
