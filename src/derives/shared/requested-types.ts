// A caller asks for a type by its constructor or companion, as in `Shape.tryInto(value, Number, Point)`.
import type * as t from "@babel/types";
import { js, qualifiedName, TRUE, type Code } from "../../code";
import { allOf, anyOf, fieldCode, kindsOf, matchesAnyCode, patternsOf, testOf } from "../../emit/code";
import type { DeriveContext, Writer } from "../../emit/code";
import { isNullish, partsOf, primitiveOf, unfold, type Field, type Type, type Variant } from "../../types";

const WRAPPERS = { string: "String", number: "Number", bigint: "BigInt", boolean: "Boolean", symbol: "Symbol" };
const COLLECTIONS: Partial<Record<Type["kind"], string>> = { array: "Array", tuple: "Array", map: "Map", set: "Set" };

function companionVariablesOf({ types }: DeriveContext, type: Type): t.Identifier[] {
  return types.inputsOf(type).flatMap(({ site }) => (site.kind === "companion" && site.variable) || []);
}

/** The companions that stand for a type, as far as the code being written can see them. */
function companionsOf(writer: Writer, type: Type): Code[] {
  const inner = unfold(type);
  if (inner.kind === "with") return [writer.names.expression(inner.owner)];
  return companionVariablesOf(writer, type).flatMap((variable) => writer.companionVariable(variable) ?? []);
}

/** The name of the global constructor of every value of a type, if they have one. */
function globalConstructorOf(type: Type): string | undefined {
  const name = primitiveOf(type);
  if (name) return WRAPPERS[name];
  const inner = unfold(type);
  if (inner.kind === "instance") return inner.name;
  return (inner.kind === "array" && inner.typedArray) || COLLECTIONS[inner.kind];
}

export function constructorCode(writer: Writer, type: Type): Code | undefined {
  const inner = unfold(type);
  if (inner.kind === "object" && inner.class) return writer.names.declaration(inner.class.declaration);
  const name = globalConstructorOf(type);
  return name ? qualifiedName(name) : undefined;
}

/** Whether a caller has any way to ask for the type. */
export function isRequestable(context: DeriveContext, type: Type): boolean {
  const inner = unfold(type);
  if (inner.kind === "with" || (inner.kind === "object" && inner.class) || globalConstructorOf(type)) return true;
  const isInScope = ({ name, start }: t.Identifier): boolean =>
    context.types.lookUp("value", [name], context.site.span)?.span.start === start;
  return companionVariablesOf(context, type).some(isInScope);
}

/** Holds if `requested`, a constructor or companion, names the type. */
export function namesTypeCode(writer: Writer, requested: Code, type: Type): Code {
  const names = [constructorCode(writer, type) ?? [], companionsOf(writer, type)].flat();
  return anyOf(names.map((name) => js`${requested} === ${name}`));
}

function isPartCode(writer: Writer, code: Code, part: Type): Code {
  const patterns = patternsOf(part);
  return patterns
    ? matchesAnyCode(code, patterns)
    : anyOf(kindsOf(writer, part).map((kind) => testOf(writer, code, kind)));
}

/** Holds if a value of the declared type is one of the type that `requested` names. */
export function isOfRequestedTypeCode(writer: Writer, requested: Code, code: Code, type: Type): Code {
  const { kind } = unfold(type);
  const hasCompanion = (part: Type): boolean => companionsOf(writer, part).length > 0;
  const isKnownByText = kind === "union" && !hasCompanion(type) && patternsOf(type);
  if ((primitiveOf(type) && !isKnownByText) || kind === "array" || kind === "tuple")
    return namesTypeCode(writer, requested, type);
  const parts = hasCompanion(type) ? [type] : partsOf(type, hasCompanion);
  const isLone = parts.filter((part) => !isNullish(unfold(part))).length === 1;
  const byCompanion = parts.filter(hasCompanion).map((part) => {
    const isThere = parts.length === 1 ? TRUE : isLone ? js`${code} != null` : isPartCode(writer, code, part);
    return allOf([anyOf(companionsOf(writer, part).map((name) => js`${requested} === ${name}`)), isThere]);
  });
  return anyOf([...byCompanion, js`$isOf(${code}, ${requested})`]);
}

/** Holds if the member's rest parameter, `wanted`, has one entry for each item, and each passes `test`. */
export function eachRequestedCode<T>(items: readonly T[], test: (item: T, requested: Code) => Code): Code {
  return allOf([js`wanted.length === ${items.length}`, ...items.map((item, at) => test(item, js`wanted[${at}]`))]);
}

/** Holds if `wanted` names the types of these fields of `value`. */
export function fieldsRequestedCode(writer: Writer, variant: Variant, fields: readonly Field[]): Code {
  return eachRequestedCode(fields, (field, requested) =>
    isOfRequestedTypeCode(writer, requested, fieldCode(writer, variant, field), field.type),
  );
}
