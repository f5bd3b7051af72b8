// What Debug prints of a type, as far as that is known before any code is written.
import { messages } from "../../diagnostics";
import { bindAttribute, type Meaning, type Scope, type Structure } from "../../format";
import { fieldsOf, hasPrivateMembers, inheritanceChain } from "../../types";
import type { ClassInfo, Field, Named, Shape, Type, Types, Variant } from "../../types";
import type { Span } from "../../source";

const NO_TAG = [messages.noTag, messages.ambiguousTag, messages.badVariant].map(({ code }) => code);

/** A union that has neither a tag nor a format prints as whichever member the value is. */
export function isPrintedByMembers({ problem, attributes }: Shape): boolean {
  return problem !== undefined && NO_TAG.includes(problem.about.code) && !attributes.get("debug");
}

export function isSkipped({ attributes }: Variant | Field): boolean {
  return attributes.option("debug", "skip") !== undefined;
}

/** The skip of a newtype is on its field, which is the value itself. */
export function showsOnlyName(variant: Variant): boolean {
  return isSkipped(variant) && variant.form !== "newtype";
}

export function bindStructure(scope: Scope): Structure {
  const { context, shape, variant } = scope;
  const isNullish = variant.form === "literal" && variant.tag!.value == null;
  const name = isNullish ? variant.name : (scope.casedName() ?? (variant.pascal || variant.name));
  const readable = variant.fields.filter((field) => scope.canRead(field));
  const usesMethod = readable.length < variant.fields.length && Boolean(context.types.inherited(shape.type, ["Debug"]));
  const shown = usesMethod || showsOnlyName(variant) ? [] : readable.filter((field) => !isSkipped(field));
  const fields = new Map<Field, Meaning>();
  scope.problems.each(shown, (field) => {
    const layout = field.access === "self" ? undefined : field.attributes.get("debug")?.layout;
    fields.set(field, layout?.kind === "format" ? bindAttribute(scope, layout.call) : scope.field(field));
  });
  return { name, fields, usesMethod };
}

/** The names of the fields of a type that an attribute keeps from being printed as they are. */
export function annotatedKeys(types: Types, type: Type, span: Span): string[] {
  const fields = fieldsOf(types.shapeOf(type, span));
  return fields.filter(({ attributes }) => attributes.get("debug")).map(({ name }) => name);
}

/** The file's classes that implement an interface, and that hide or format a field. */
export function annotatedImplementers(types: Types, { type, span, variants }: Shape): Named[] {
  if (variants.some((variant) => variant.class)) return [];
  return types.classes.implementersOf(type).filter((each) => annotatedKeys(types, each, span).length > 0);
}

/** Whether to print `..`, for a field that is not shown or for a parent's `#private` one. */
export function omitsFields(types: Types, { fields, class: info, span }: Variant, structure: Structure): boolean {
  const hasPrivateField = ({ declaration }: ClassInfo): boolean =>
    fieldsOf(types.shapeOf(types.named(declaration), span)).some(({ access }) => access === "private");
  const parents = info ? inheritanceChain(info).slice(1).filter(hasPrivateMembers) : [];
  return structure.fields.size < fields.length || parents.some(hasPrivateField);
}
