import type { Notes } from "../attributes/notes";
import type { Writer } from "../code/writer";
import { once } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { layersOf, type Field, type Shape, type Variant } from "../model/shape";
import { isContainer, type Type } from "../model/type";
import { namesOf } from "../model/unfold";
import { parameterName, typeParametersOf } from "../reader/ast";

function boundsOf(writer: Writer, shape: Shape, notes: Notes, attribute: string): [string, Type][] {
  return (notes.get(attribute)?.bounds ?? []).map(({ parameter, type, span }) => {
    const parameters = namesOf(shape.type).flatMap(({ declaration }) =>
      typeParametersOf(declaration.nodes[0]).map(parameterName),
    );
    const isInScope =
      writer.model.evaluatorOf(span.file).declarations.find("type", [parameter], span.start)?.kind === "parameter";
    if (!parameters.includes(parameter) && !isInScope) fail(span, messages.notATypeParameter(parameter, parameters));
    return [parameter, writer.model.typeOf(type)];
  });
}

/** Reports a bound on something that is not a type parameter, even where no field is printed. */
export function checkBounds(writer: Writer, shape: Shape, variant: Variant, attribute: string): void {
  for (const notes of layersOf(variant)) boundsOf(writer, shape, notes, attribute);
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
  const layers = [...variant.unions.toReversed(), variant.notes, field.notes];
  if (!layers.some((notes) => notes.get(attribute)?.bounds)) return field.type;
  const bounds = new Map(layers.flatMap((notes) => boundsOf(writer, shape, notes, attribute)));
  return substitute(field.type, bounds);
}
