// Whether generated code can make a value of a variant, and with which arguments.
import { fail, messages } from "../../../diagnostics";
import { describe, memberKey, type Field, type Shape, type Variant } from "../../../types";

/** The field that each parameter of a variant's constructor is stored in, or its tag. Undefined if one is neither. */
export function parameterFields({ tagField }: Shape, variant: Variant): (Field | "tag" | undefined)[] {
  const byKey = new Map(variant.fields.map((field) => [memberKey(field), field]));
  const isTag = (key?: string): boolean => variant.tag !== undefined && key === `.${tagField}`;
  return variant.class!.parameters.map(({ field }) => (isTag(field) ? "tag" : byKey.get(field ?? "")));
}

/** As `parameterFields`, but it refuses a parameter that is neither. */
export function requireParameterFields(shape: Shape, variant: Variant): (Field | "tag")[] {
  const { parameters, declaration } = variant.class!;
  return parameterFields(shape, variant).map(
    (field, index) => field ?? fail(parameters[index]!.span, messages.cannotConstruct(declaration.name)),
  );
}

/** An object literal cannot be a value of a type that extends a built-in class. */
export function requirePlainObject(shape: Shape, { builtIn, name, span }: Variant): void {
  if (builtIn) fail(span, messages.cannotMake(name || describe(shape.type), describe(builtIn)));
}
