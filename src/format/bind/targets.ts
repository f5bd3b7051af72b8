// Which types have a format or attributes for a derive, and so must not be printed by what they are at run time.
import type * as t from "@babel/types";
import { remember } from "../../collections";
import { unlessProblem } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { snakeCase } from "../../names";
import type { Attributes } from "../../syntax/attributes";
import { expressionType, reaches, resolved, throughCollections, unfold, UNKNOWN } from "../../types";
import type { Shape, Target, Type, TypeOfName } from "../../types";
import { formatterNamed, formatterOf, isFormatter } from "../formatter";
import { PLAIN, type Operand } from "../template";

const factsByShape = (): Map<Shape, Map<string, boolean>> => new Map();

/** The answers to questions about a whole shape, which each placeholder of that type would ask again. */
export function factsOf({ types }: DeriveContext, shape: Shape): Map<string, boolean> {
  return remember(types.cached(factsByShape), shape, () => new Map());
}

/** Whether a shape, or one of its variants or fields, has an attribute that changes a derive's work. */
export function hasAttribute(context: DeriveContext, shape: Shape, name: string): boolean {
  return remember(factsOf(context, shape), name, () => {
    const [derive, attribute] = [context.derives.get(name), snakeCase(name)];
    const docs = isFormatter(derive) ? derive.docs : undefined;
    const isIn = (attributes: Attributes): boolean => {
      const options = attributes.get(attribute)?.options;
      // A separator is no format: it only changes how some other format prints the field.
      const count = options ? options.size - Number(options.has("separator")) : 0;
      return count > 0 || Boolean(docs?.isEnabled(attributes));
    };
    return (
      isIn(shape.attributes) ||
      shape.variants.some(
        ({ attributes, unions, fields }) =>
          isIn(attributes) || unions.some(isIn) || fields.some((field) => isIn(field.attributes)),
      )
    );
  });
}

/** As `hasAttribute`, for a type and all the types inside it. */
export function isAnnotated(context: DeriveContext, type: Type, derive: string): boolean {
  return reaches(type, (each) => {
    const isDeclared = each.kind === "named" || each.kind === "object";
    return isDeclared && hasAttribute(context, context.types.shapeOf(each, context.site.span), derive);
  });
}

/** The type whose format prints a value: one that has the derive, or attributes for it. */
export function formatTargetOf(
  context: DeriveContext,
  { type, span }: Pick<Operand, "type" | "span">,
  derive: string,
): Target | undefined {
  const { types } = context;
  const { derives } = context.derives.dependenciesOf(derive);
  const invocation = types.invocationFor(type, derives);
  if (invocation) return invocation;
  const { kind } = unfold(type);
  const isNamed = type.kind === "named";
  if (isNamed ? kind === "unknown" || kind === "function" : kind !== "union") return undefined;
  const inherited = types.inherited(type, derives);
  if (inherited) return inherited;
  const shape = types.shapeOf(type, span);
  const { attribute, structure } = formatterNamed(context, derive);
  const isFormatted = (isNamed || shape.kind === "union") && hasAttribute(context, shape, derive);
  const isPrintable =
    shape.kind === "untagged" ? isFormatted && shape.attributes.get(attribute) : isFormatted || (isNamed && structure);
  return isPrintable ? { shape } : undefined;
}

/** Whether another file gives a type attributes for `{:?}`, which may hide secrets. Any host allows such a look. */
export function isAnnotatedElsewhere(context: DeriveContext, type: Type): boolean {
  const look = (): boolean => isAnnotated(context, resolved(type), formatterOf(context, { type: "?" }).name);
  return type.resolve !== undefined && context.types.peek(() => unlessProblem(look) === true);
}

/** A traced type is used only where printing the value by what it is at run time would lose an attribute. */
export function annotatedOrUnknown(context: DeriveContext, type: Type): Type {
  const formatters = [formatterOf(context, { type: "?" }), formatterOf(context, PLAIN)];
  const isAnnotatedHere = formatters.some(({ name }) => isAnnotated(context, type, name));
  return isAnnotatedHere || reaches(type, (each) => isAnnotatedElsewhere(context, each)) ? type : UNKNOWN;
}

/** The type of an expression that `expressionType` has left unknown, traced through collections and callbacks. */
export function tracedType(context: DeriveContext, node: t.Node, typeOfName: TypeOfName): Type {
  return annotatedOrUnknown(context, expressionType(node, throughCollections(typeOfName)));
}
