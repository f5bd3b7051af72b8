// `bound(T: X)` prints the fields of a type parameter as if it were declared `T extends X`.
import { once } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { Bound } from "../../syntax/attributes";
import { parameterName, typeParametersOf } from "../../syntax";
import { isContainer, namesOf, type Shape, type Type, type Types } from "../../types";

export type Bounds = ReadonlyMap<string, Type>;

/** Adds the bounds of one attribute to those from further out, which they replace. */
export function resolveBounds(types: Types, shape: Shape, bounds: readonly Bound[], outer: Bounds | undefined): Bounds {
  const parameters = namesOf(shape.type).flatMap(({ declaration }) =>
    typeParametersOf(declaration.nodes[0]).map(parameterName),
  );
  const entries = bounds.map(({ parameter, type, span }): [string, Type] => {
    const isInScope = types.lookUp("type", [parameter], span)?.kind === "parameter";
    if (!parameters.includes(parameter) && !isInScope) fail(span, messages.notATypeParameter(parameter, parameters));
    return [parameter, types.typeOf(type)];
  });
  return new Map([...(outer ?? []), ...entries]);
}

/** A recursive type has no end, so parameters are replaced only this many levels down. */
const DEEPEST = 16;

export function substitute(type: Type, bounds: Bounds, depth = 0): Type {
  const inner = (each: Type): Type => (depth < DEEPEST ? substitute(each, bounds, depth + 1) : each);
  if (type.kind === "unknown" && type.parameter) return bounds.get(type.parameter.name) ?? type;
  if (isContainer(type)) return { ...type, item: inner(type.item) };
  if (type.kind === "union")
    return { ...type, alternatives: type.alternatives.map((each) => ({ ...each, type: inner(each.type) })) };
  if (type.kind !== "tuple") return type;
  return { ...type, members: type.members.map((member) => ({ ...member, type: once(() => inner(member.type())) })) };
}
