// What keeps Ord and Hash in step with Eq.
import { js, TRUE, valueCode, type Code } from "../../code";
import type { Attributes } from "../../syntax/attributes/store";
import { allOf, listCode } from "../../emit/code/expressions";
import { classCode, instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { inheritanceChain } from "../../types/from-syntax/class-facts";
import { type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import type { Type, Unfolded } from "../../types/model/type";
import { unfold } from "../../types/model/unfold";
import { titleOf } from "../shared/requirements";
import { derivesOnClass } from "../shared/classes";
import { unlistedKeys } from "../shared/value-members";

export type Attribute = "ord" | "hash";

const EQ = ["Eq", "PartialEq"];

/** A skip for Eq holds for Ord and Hash. */
export function isSkipped({ attributes }: { attributes: Attributes }, attribute: Attribute): boolean {
  return [attribute, "eq", "partial_eq"].some((each) => attributes.option(each, "skip"));
}

export function countedFields(variant: Variant, attribute: Attribute): Field[] {
  return isSkipped(variant, attribute) ? [] : variant.fields.filter((field) => !isSkipped(field, attribute));
}

/** Whether the code being written is a method of the variant's class. */
export function isMethodOf({ position }: Writer, variant: Variant): boolean {
  return variant.class !== undefined && position.insideClass === variant.class.node;
}

export function derivesEq({ types }: Writer, type: Type): boolean {
  return types.inherited(type, EQ) !== undefined;
}

/** Whether a class has a method as written by hand: its own, or the nearest parent's that none has derived since. */
export function hasWritten(writer: Writer, type: Type, method: string, derives: readonly string[]): boolean {
  const inner = unfold(type);
  const chain = inner.kind === "object" && inner.class ? inheritanceChain(inner.class) : [];
  // `usableMethods` has the inherited ones too, so a class wrote the method if it has it and its parent has not.
  const writes = chain.findLastIndex(({ usableMethods }) => usableMethods.includes(method));
  const derived = chain.findIndex((info) => derivesOnClass(writer, info, ...derives));
  return writes >= 0 && (derived < 0 || writes < derived);
}

/** With a hand-written `equals`, the fields of a class do not say which instances are equal. */
export function hasWrittenEquals(writer: Writer, type: Type): boolean {
  return hasWritten(writer, type, "equals", EQ);
}

export function requireDerivedEquality(writer: Writer, { derive, shape, span }: Invocation, method: string): void {
  if (!hasWrittenEquals(writer, shape.type)) return;
  const what = `\`${titleOf(shape)}\`, whose own \`equals\` it might disagree with`;
  const fix = `Write \`${method}\` by hand as well, or derive Eq in place of \`equals\`.`;
  fail(span, messages.wrongShape(derive, what, fix));
}

/** What Eq compares of a value besides its fields. */
export interface Remainder {
  /** The list of the keys that are handled as fields, or skipped. */
  declared: Code;
  /** The type of any other property. */
  item: Type;
  /** The built-in that the value also is, or `unknown` if it may be any. */
  contents?: Unfolded;
  /** Gives `code` if this function handles the other properties, and 0 if a subclass's method does. */
  where(code: Code): Code;
}

/** A subclass that overrides one of `methods` handles its own properties. */
export function remainderOf(
  writer: Writer,
  shape: Shape,
  variant: Variant,
  attribute: Attribute,
  methods: string[],
): Remainder | undefined {
  const rest = isSkipped(variant, attribute) ? undefined : instanceRestOf(writer, shape, variant);
  if (!rest) return undefined;
  const unlisted = unlistedKeys(writer, shape, variant, (field) => isSkipped(field, attribute));
  const own = variant.class && classCode(writer, variant.class);
  const isOverridable = isMethodOf(writer, variant) || (methods.includes("equals") && derivesEq(writer, shape.type));
  const test = allOf([
    own && rest.isAdded ? js`value.constructor !== ${own}` : TRUE,
    own && isOverridable ? js`$sharesMethods(value, ${own}, ${js.join(methods.map(valueCode))})` : TRUE,
  ]);
  return {
    declared: listCode(unique([...rest.declared, ...unlisted]).map(valueCode)),
    item: rest.item,
    contents: rest.builtIn ? unfold(rest.builtIn) : variant.isWhole || variant.index ? undefined : unfold(rest.item),
    where: (code) => (test.equals(TRUE) ? code : js`(${test} ? ${code} : 0)`),
  };
}
