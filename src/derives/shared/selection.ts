import { unique } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { snakeCase } from "../../names";
import type { Attributes } from "../../syntax/attributes";
import { ancestry, leavesOf, type Field, type Invocation, type Variant } from "../../types";

/** The attribute that a derive obeys: its own, or else the plain derive's, as IndexMut obeys `@index`. */
export function attributeFor(derive: string, all: readonly { attributes: Attributes }[]): string {
  const own = snakeCase(derive);
  return all.some(({ attributes }) => attributes.get(own))
    ? own
    : own.replace(/^as_mut$/, "as_ref").replace(/_mut$/, "");
}

export function isMarked({ attributes }: { attributes: Attributes }, attribute: string): boolean {
  return attributes.get(attribute) !== undefined && !attributes.option(attribute, "skip");
}

/** Those marked with the attribute, or if none is, those that do not say `skip`. */
export function selected<T extends { attributes: Attributes }>(all: readonly T[], attribute: string): T[] {
  const marked = all.filter((each) => isMarked(each, attribute));
  return marked.length > 0 ? marked : all.filter(({ attributes }) => !attributes.option(attribute, "skip"));
}

/** A derive with names as its type argument, such as `Unwrap<"a" | "b">`. */
export function namesCall(derive: string, names: readonly string[], second?: string): string {
  const literals = unique(names).map((name) => JSON.stringify(name));
  return `${derive}<${literals.join(" | ") || "never"}${second ? `, ${second}` : ""}>`;
}

/** The typings cannot see comments. So in TypeScript, an attribute that changes a member's type needs a type argument too. */
export function requireTypeArgument(context: DeriveContext, invocation: Invocation, why: string, call: string): void {
  if (context.isTypeScript && invocation.typeArguments.length === 0)
    fail(invocation.span, messages.needsTypeArgument(why, call));
}

/** The fields that the typings take for a value's data, and whether they take anything else for data too. */
export function fieldsSeenByTypes(
  context: DeriveContext,
  { fields, open, class: info }: Variant,
): { seen: Field[]; seesMore: boolean } {
  const isFunction = ({ declared }: Field): boolean => leavesOf(declared).every(({ kind }) => kind === "function");
  const seen = fields.filter(
    (field) => field.access === "self" || (field.access !== "private" && !field.hidden && !isFunction(field)),
  );
  if (!info) return { seen, seesMore: open };
  const type = context.types.named(info.declaration);
  const hasForeignParent = ancestry(type).at(-1)!.kind !== "object" || context.types.isErrorClass(type);
  return { seen, seesMore: info.hasAccessors || hasForeignParent };
}
