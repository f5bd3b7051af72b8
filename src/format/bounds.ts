import type { Attributes } from "../syntax/attributes/store";
import type { Writer } from "../emit/code/writer";
import { once } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { layersOf, type Field, type Shape, type Variant } from "../types/shapes/shape";
import { isContainer, type Type } from "../types/model/type";
import { namesOf } from "../types/model/unfold";
import { parameterName, typeParametersOf } from "../syntax/reader/ast";

function boundsOf(writer: Writer, shape: Shape, attributes: Attributes, attribute: string): [string, Type][] {
  return (attributes.get(attribute)?.bounds ?? []).map(({ parameter, type, span }) => {
    const parameters = namesOf(shape.type).flatMap(({ declaration }) =>
      typeParametersOf(declaration.nodes[0]).map(parameterName),
    );
    const isInScope = writer.types.lookUp("type", [parameter], span)?.kind === "parameter";
    if (!parameters.includes(parameter) && !isInScope) fail(span, messages.notATypeParameter(parameter, parameters));
    return [parameter, writer.types.typeOf(type)];
  });
}

/** Reports a bound on something that is not a type parameter, even where no field is printed. */
export function checkBounds(writer: Writer, shape: Shape, variant: Variant, attribute: string): void {
  for (const attributes of layersOf(variant)) boundsOf(writer, shape, attributes, attribute);
}

function substitute(type: Type, bounds: ReadonlyMap<string, Type>, depth = 0): Type {
  const inner = (each: Type): Type => (depth < 16 ? substitute(each, bounds, depth + 1) : each);
  if (type.kind === "unknown" && type.parameter) return bounds.get(type.parameter.name) ?? type;
  if (isContainer(type)) return { ...type, item: inner(type.item) };
  if (type.kind === "union")
    return { ...type, alternatives: type.alternatives.map((each) => ({ ...each, type: inner(each.type) })) };
  if (type.kind !== "tuple") return type;
  return { ...type, members: type.members.map((member) => ({ ...member, type: once(() => inner(member.type())) })) };
}

/** A field's type, with each `bound(T: X)` that applies to it put in place of `T`. */
export function withBounds(writer: Writer, shape: Shape, variant: Variant, field: Field, attribute: string): Type {
  const layers = [...variant.unions.toReversed(), variant.attributes, field.attributes];
  if (!layers.some((attributes) => attributes.get(attribute)?.bounds)) return field.type;
  const bounds = new Map(layers.flatMap((attributes) => boundsOf(writer, shape, attributes, attribute)));
  return substitute(field.type, bounds);
}
