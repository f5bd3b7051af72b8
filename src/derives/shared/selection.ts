import type { Attributes } from "../../syntax/attributes/store";
import type { Writer } from "../../emit/code/writer";
import { unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry } from "../../types/from-syntax/classes";
import type { Field, Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import type { Type } from "../../types/model/type";
import { keysIn, leavesOf } from "../../types/model/unfold";
import { snakeCase } from "../../names";
import type { Span } from "../../source";

/** The attribute that a derive obeys: its own, or if nothing here has that, the one of the derive it extends. */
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

export function namesCall(derive: string, names: readonly string[], ...rest: string[]): string {
  const union =
    unique(names)
      .map((name) => JSON.stringify(name))
      .join(" | ") || "never";
  return `${derive}<${[union, ...rest].join(", ")}>`;
}

/** The typings cannot see comments. So in TypeScript, an attribute that changes a member's type needs a type argument too. */
export function requireTypeArgument(writer: Writer, invocation: Invocation, why: string, call: string): void {
  if (writer.isTypeScript && invocation.typeArguments.length === 0)
    fail(invocation.span, messages.needsTypeArgument(why, call));
}

/** Whether a derive forwards, by its type argument `mode` or because a comment asks. `call` is the call that says so. */
export function isForwarding(
  writer: Writer,
  invocation: Invocation,
  mode: Type | undefined,
  asked: Span | undefined,
  call: () => string,
): boolean {
  if (mode && keysIn(mode)?.join() !== "forward")
    fail(invocation.span, messages.falseTypeArgument(invocation.derive, call()));
  if (asked && !mode && writer.isTypeScript)
    fail(invocation.span, messages.needsTypeArgument("`forward` in a comment", call()));
  return Boolean(mode ?? asked);
}

/** The variants that get a member of their own. */
export function namedVariants(writer: Writer, invocation: Invocation): Variant[] {
  const { derive, shape, span } = invocation;
  const chosen = selected(shape.variants, snakeCase(derive));
  const call = (): string =>
    namesCall(
      derive,
      chosen.map(({ name }) => name),
    );
  if (chosen.length < shape.variants.length)
    requireTypeArgument(writer, invocation, "which variants the comments leave out", call());
  if (!invocation.typeArguments[0]) return chosen;
  const names = keysIn(invocation.typeArguments[0]);
  const wanted = new Set(names);
  const kept = chosen.filter(({ name }) => wanted.has(name));
  return names && kept.length === wanted.size ? kept : fail(span, messages.falseTypeArgument(derive, call()));
}

/** The fields that the typings take for a value's data, and whether they take anything else for data too. */
export function fieldsSeenByTypes(
  writer: Writer,
  { fields, open, class: info }: Variant,
): { seen: Field[]; seesMore: boolean } {
  const isFunction = ({ declared }: Field): boolean => leavesOf(declared).every(({ kind }) => kind === "function");
  const seen = fields.filter(
    (field) => field.access === "self" || (field.access !== "private" && !field.hidden && !isFunction(field)),
  );
  if (!info) return { seen, seesMore: open };
  const type = writer.types.named(info.declaration);
  const hasForeignParent = ancestry(type).at(-1)!.kind !== "object" || writer.types.isErrorClass(type);
  return { seen, seesMore: info.hasAccessors || hasForeignParent };
}
