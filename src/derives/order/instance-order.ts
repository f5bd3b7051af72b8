import { js, NOTHING, raw, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { hasUnreadParent, inheritanceChain } from "../../types/from-syntax/class-facts";
import type { Field, Shape, Variant } from "../../types/shapes/shape";
import type { ClassInfo, Type } from "../../types/model/type";
import { unfold } from "../../types/model/unfold";
import { privateFieldsOf, refusePrivate } from "../shared/classes";
import { countedFields, hasWritten, isMethodOf, isSkipped, remainderOf, type Remainder } from "./agreement";
import { firstDifference, PARTIAL, refuse, TOTAL, type Context } from "./ordering";

/** How the parts of an object are compared. */
export interface PartOrders {
  field(field: Field): Code;
  /** For `left` and `right`. */
  item(type: Type): Code;
}

/** A call to the method that a class has written, derived or inherited, if it has one. */
export function methodOrder({ writer, ordering }: Context, type: Type, left: Code, right: Code): Code | undefined {
  for (const { derive, method, isPartial } of ordering.isPartial ? [PARTIAL, TOTAL] : [TOTAL]) {
    const call = js`${left}.${raw(method)}(${right})`;
    if (hasWritten(writer, type, method, [derive])) return js`$ownOrder(${call})`;
    if (writer.types.inherited(type, [derive])) return isPartial ? js`(${call} ?? 2)` : call;
  }
  return undefined;
}

/** The parent's order, if a method can call it. Without it, the `#private` fields of parents would be missed. */
function parentOrder(context: Context, variant: Variant, info: ClassInfo): Code | undefined {
  const { writer, ordering } = context;
  const isMethod = isMethodOf(writer, variant);
  const order = isMethod && info.parent && methodOrder(context, info.parent, js`super`, js`other`);
  if (order) return order;
  for (const parent of inheritanceChain(info).slice(1)) {
    const missed = privateFieldsOf(writer, parent).find((field) => !isSkipped(field, "ord"));
    if (missed) refusePrivate(missed, parent);
  }
  const call = js`super.${raw(ordering.method)}`;
  return isMethod && hasUnreadParent(info) ? js`(${call} ? $ownOrder(${call}(other)) : 0)` : undefined;
}

/** The fields that a parent's derived method does not compare. */
function ownFields({ writer, ordering }: Context, variant: Variant): Field[] {
  const parent = isMethodOf(writer, variant) && variant.class!.parent;
  const above = parent && writer.types.inherited(parent, [ordering.derive]);
  const inherited = above ? above.shape.variants[0]!.fields.filter(({ access }) => access !== "private") : [];
  return countedFields(variant, "ord").filter(
    (field) => !inherited.some(({ name }) => name === field.name && field.access !== "private"),
  );
}

function contentsOrder(context: Context, { contents }: Remainder, parts: PartOrders): Code {
  if (!contents || (builtInOf(contents)?.isError && !builtInOf(contents)?.takesName)) return js`0`;
  if (contents.kind === "map" || contents.kind === "set") refuse(context, contents);
  const items = contents.kind === "array" && unfold(contents.item).kind !== "unknown" && parts.item(contents.item);
  return js`$compareContents(value, other, ${context.ordering.isPartial}${items ? js`, (left, right) => ${items}` : NOTHING})`;
}

/**
 * Compares a built-in's contents, the fields, the classes, and then undeclared properties. If a parent has an order, that
 * comes first and the classes next, so that a subclass's fields are read only when both values have them.
 */
export function variantOrder(context: Context, shape: Shape, variant: Variant, parts: PartOrders): Code {
  const { writer, ordering } = context;
  if (isSkipped(variant, "ord")) return js`0`;
  if (variant.index) refuse(context, shape.type);
  const fields = writer.problems.each(ownFields(context, variant), parts.field);
  const remainder = remainderOf(writer, shape, variant, "ord", [ordering.method]);
  const parent = variant.class && parentOrder(context, variant, variant.class);
  if (!remainder && !parent) return firstDifference(fields);
  const classes = js`(value.constructor === other.constructor ? 0 : $compareClasses(value, other))`;
  const contents = remainder ? contentsOrder(context, remainder, parts) : js`0`;
  const properties = remainder?.where(
    js`$compareProperties(value, other, ${ordering.isPartial}, ${remainder.declared})`,
  );
  const known = parent ? [parent, classes, contents, ...fields] : [contents, ...fields, classes];
  return firstDifference([...known, properties ?? js`0`]);
}
