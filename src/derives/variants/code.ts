import { identifier, js, propertyOf, type Code } from "../../code";
import { groupBy, only } from "../../collections";
import {
  byVariant,
  fieldCode,
  hasOnlyObjects,
  isVariantCode,
  literalCode,
  okCode,
  tagCode,
  unitCode,
} from "../../emit/code";
import type { DeriveContext, Member, Writer } from "../../emit/code";
import { isIdentifier } from "../../names";
import { ancestry, constructorOf, literalKey, type Invocation, type Shape, type Variant } from "../../types";
import type { Derive } from "../shared/derive";
import { asUnion, titleOf } from "../shared/requirements";
import { checkArmNames, chosenVariants } from "./checks";

function perVariant(
  prefix: string,
  write: (writer: Writer, shape: Shape, variant: Variant) => Code,
): Derive["members"] {
  return (context, given) => {
    const invocation = asUnion(context, given);
    return chosenVariants(context, invocation).map((variant) => ({
      name: prefix + variant.pascal,
      parameters: ["value"],
      body: (writer) => write(writer, invocation.shape, variant),
    }));
  };
}

/** Whether `keyof` shows a class to have members beside its fields. */
function hasMethods(context: DeriveContext, { class: info, members }: Variant): boolean {
  if (!info) return members?.some((member) => hasMethods(context, member)) ?? false;
  const { types } = context;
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

export function match(context: DeriveContext, given: Invocation): Member {
  const invocation = asUnion(context, given);
  const { shape } = invocation;
  checkArmNames(context, invocation);
  const body = (writer: Writer): Code => {
    // Several keys of an enum may have one value, and an arm for any of them serves.
    const byTag = groupBy(shape.variants, ({ tag }) => literalKey(tag!));
    const call = ({ tag }: Variant): Code =>
      js`return (${js.join(byTag.get(literalKey(tag!))!.map(armCode), " ?? ")} ?? arms._)(value);`;
    const refusal = js`$refuse(${`Expected a variant of ${titleOf(shape)}`}, ${tagCode(shape)})`;
    return byVariant(writer, shape, call, js`return arms._ ? arms._(value) : ${refusal};`);
  };
  return { name: "match", parameters: ["value", "arms"], body };
}

/** Whether a variant's one value can be made where the companion is, with no effect. Must cover the type `IsBare`. */
function isReadyUnit(context: DeriveContext, { fields, open, tag, class: info, members }: Variant): boolean {
  if (fields.length > 0 || open || members?.some((member) => member.class)) return false;
  if (info && (info.parent ?? constructorOf(info.node))) return false;
  const needed = info?.declaration ?? (tag!.member?.computed ? tag!.member.of : undefined);
  if (!needed) return true;
  const { span } = context.site;
  return needed.span.file === span.file ? needed.span.end <= span.start : !info && context.canName(needed);
}

export function variants(context: DeriveContext, invocation: Invocation): Member[] {
  const { shape } = asUnion(context, invocation);
  const constant = (name: string, body: Member["body"]): Member => ({ name, parameters: [], isConstant: true, body });
  const names = constant("variants", () => js`${shape.variants.map(({ name }) => name)}`);
  if (!shape.variants.every((variant) => isReadyUnit(context, variant))) return [names];
  return [
    names,
    constant("values", (writer) => js`${shape.variants.map((unit) => unitCode(writer, { shape }, unit))}`),
  ];
}
