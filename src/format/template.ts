// What binding makes of a format. It is plain data, which lowering turns into code and FromStr into a grammar.
import type * as t from "@babel/types";
import type { Span } from "../source";
import type { Snippet, Spec } from "../syntax/attributes";
import { primitive, type Field, type Literal, type Type, type Variant } from "../types";

/** Where the value of an operand comes from. */
export type Origin =
  /** The value that the derive was called with, or the `this` around a call of `format`. */
  | { kind: "self" | "this" }
  | { kind: "field"; variant: Variant; field: Field }
  | { kind: "literal"; literal: Literal }
  /** An error's `message`, or else the message that its constructor gave to `super`. */
  | { kind: "message" | "givenMessage" }
  /** A variable that an attribute's expression declares around a `format(…)` inside it. */
  | { kind: "local"; name: string }
  /** An argument that is evaluated beforehand, unless it is `inlined` at its only use. */
  | { kind: "argument"; index: number; inlined?: t.Node }
  /** A name that has no operand is a variable of the user's. */
  | { kind: "expression"; snippet: Snippet; operands: ReadonlyMap<t.Node, Operand | undefined> }
  /** What the function of `@display(print)` returns. */
  | { kind: "printer"; callee: Snippet }
  /** The text of a template. `args` are evaluated first, and the text is empty if `unlessAbsent` is null or undefined. */
  | { kind: "text"; template: Template; args?: ReadonlyMap<number, Operand>; unlessAbsent?: Operand }
  /** The text of the variant's `Structure`. */
  | { kind: "structure" };

/** A value to be formatted. */
export interface Operand {
  origin: Origin;
  type: Type;
  /** Set if the value is exactly this field. */
  field?: Field;
  /** Set if the value is a field of a field, as in `{at.x}`. */
  within?: FieldPath;
  /** Set if it is the value that the derive was called with. */
  isSelf?: boolean;
  span: Span;
}

/** A field, and the names that lead on from it. */
export interface FieldPath {
  field: Field;
  path: string[];
}

/** A spec whose width and precision are each a number or an operand. A width is never 0, but a precision may be. */
export type Flags = Spec<number | Operand>;

/** A placeholder, with its names resolved. */
export interface Slot {
  operand: Operand;
  spec: Flags;
  /** Set if the operand is the text of this template, as in `{_variant:>8}`. */
  inner?: Template;
  /** Set if `inner` is this field's own format. */
  formatOf?: Field;
  /** `inner` is left out where that field is absent. */
  omitsAbsent?: boolean;
}

export type Template = (string | Slot)[];

/** What a name in a format stands for: a value, or more text as `_variant` does. */
export type Meaning = Operand | Template;

/** The name and fields of a variant, for a derive that prints those where there is no format. */
export interface Structure {
  name: string;
  /** The fields that are printed, each with its value or with its own format. */
  fields: Map<Field, Meaning>;
  /** It has `#private` fields that are out of reach, so the value's own method prints it. */
  usesMethod: boolean;
}

export const PLAIN: Spec<never> = { type: "" };

const STRING = primitive("string");

export function stringOperand(origin: Origin, span: Span): Operand {
  return { origin, type: STRING, span };
}

/** A template is a string when it is used as a value. */
export function asOperand(meaning: Meaning, span: Span): Operand {
  return Array.isArray(meaning) ? stringOperand({ kind: "text", template: meaning }, span) : meaning;
}

/** The one placeholder a template consists of, if it has no flags: a caller's flags reach through it. */
export function bareSlot(template: Template): Slot | undefined {
  const [first, second] = template.filter((piece) => piece !== "");
  return typeof first === "object" && second === undefined && !hasFlags(first.spec) ? first : undefined;
}

/** The placeholders of a template, at any depth. */
export function slotsOf(template: Template): Slot[] {
  const slots = template.filter((piece) => typeof piece !== "string");
  return slots.some(({ inner }) => inner) ? slots.flatMap((slot) => (slot.inner ? slotsOf(slot.inner) : slot)) : slots;
}

/** Whether a spec asks for more than a type of format. */
export function hasFlags(spec: Spec<unknown>): boolean {
  return Boolean(spec.plus || spec.alternate || spec.zero || spec.width) || spec.precision !== undefined;
}

/** Whether no width or precision is left to run time. */
export function hasFixedCounts(spec: Spec<unknown>): spec is Spec<number> {
  return typeof spec.width !== "object" && typeof spec.precision !== "object";
}

/** Whether a spec only pads the text that `{}` gives. */
export function onlyPads(spec: Spec<unknown>): boolean {
  return spec.type === "" && !hasFlags({ ...spec, width: undefined });
}

export function withoutPadding<Count>(spec: Spec<Count>): Spec<Count> {
  return { ...spec, fill: undefined, align: undefined, width: undefined, zero: false };
}

/** Whether a spec asks for a number in another base, or with an exponent. */
export function isNotation({ type }: Spec<unknown>): boolean {
  return /^[boxXeE]$/.test(type);
}

const RADIXES: Record<string, number | undefined> = { b: 2, o: 8, x: 16, X: 16, "x?": 16, "X?": 16 };

export function radixOf({ type }: Spec<unknown>): number | undefined {
  return RADIXES[type];
}

/** The `0x` of `{:#x}`, and its like. */
export function prefixOf(spec: Spec<unknown>): string {
  return spec.alternate && radixOf(spec) ? `0${spec.type[0]!.toLowerCase()}` : "";
}

/** Equal for two specs that differ at most in where a width or precision comes from at run time. */
export function specKey({ fill, align, plus, alternate, zero, width, precision, type }: Spec<unknown>): string {
  const counts = [width, precision].map((count) => (typeof count === "object" ? "*" : count));
  return [fill, align, plus ? "+" : "", alternate ? "#" : "", zero ? "0" : "", ...counts, type].join(" ");
}
