import { identifier, type Code } from "../code";
import type { FormatType, Spec } from "../syntax/attributes/format-string";
import type { Field } from "../types/shapes/shape";
import type { Type } from "../types/model/type";
import type { Span } from "../source";

/** A value to be formatted. */
export interface Operand {
  code: Code;
  type: Type;
  /** Set if the value is exactly this field. */
  field?: Field;
  /** Set if the value is a field of a field, as in `{at.x}`: the outer field, and the names that lead on from it. */
  within?: { field: Field; path: string[] };
  /** Set if it is the value that the derive was called with. */
  isSelf?: boolean;
  span: Span;
}

/** A spec whose width and precision are code. */
export type Flags = Spec<Code>;

export interface Slot {
  operand: Operand;
  spec: Flags;
  /** Set if this is `{_variant}` or the like: text that is itself a template, here to be padded. */
  inner?: Template;
  /** Set if `inner` is this field's own format. */
  formatOf?: Field;
  /** `inner` is left out where that field is absent. */
  omitsAbsent?: boolean;
  /** No attribute asked for it: it is the only field, shown by default. */
  isUnformatted?: boolean;
}

/** A format with its names resolved. BoundVariant lowers it to text, and FromStr to a grammar. */
export type Template = (string | Slot)[];

/** What a name in a format stands for: a value, or more text as `_variant` does. */
export type Meaning = Operand | Template;

export const PLAIN: Flags = { type: "" };

export const FORMAT_TYPE_OF: Readonly<Record<string, FormatType>> = {
  Display: "",
  Debug: "?",
  Binary: "b",
  Octal: "o",
  LowerHex: "x",
  UpperHex: "X",
  LowerExp: "e",
  UpperExp: "E",
  Pointer: "p",
};

export function deriveOf({ type }: Flags): string {
  return type.endsWith("?") ? "Debug" : Object.keys(FORMAT_TYPE_OF).find((derive) => FORMAT_TYPE_OF[derive] === type)!;
}

/** Whether a spec asks for more than a type of format. */
export function hasFlags(spec: Flags): boolean {
  return Boolean(spec.plus || spec.alternate || spec.zero || spec.width || spec.precision);
}

export function withoutPadding(spec: Flags): Flags {
  return { ...spec, fill: undefined, align: undefined, width: undefined, zero: false };
}

/** The one placeholder a template consists of, if it has no flags: a caller's flags reach through it. */
export function bareSlot(template: Template): Slot | undefined {
  const [first, second] = template.filter((piece) => piece !== "");
  return typeof first === "object" && second === undefined && !hasFlags(first.spec) ? first : undefined;
}

/** The placeholders of a template, at any depth. */
export function slotsOf(template: Template): Slot[] {
  return template.flatMap((piece) => (typeof piece === "string" ? [] : piece.inner ? slotsOf(piece.inner) : [piece]));
}

/** Whether a spec only pads the text that `{}` gives. */
export function onlyPads(spec: Spec<unknown>): boolean {
  return spec.type === "" && !spec.plus && !spec.alternate && !spec.zero && spec.precision === undefined;
}

/** A spec for the inside of a shared function, with a width or precision known only at run time made a parameter. */
export function parameterised(spec: Flags): { spec: Flags; key: string; parameters: string[]; args: Code[] } {
  const parameters = (["width", "precision"] as const).filter((name) => spec[name] && !/^\d+$/.test(spec[name].text));
  const own: Flags = { ...spec, ...Object.fromEntries(parameters.map((name) => [name, identifier(name)])) };
  const { fill, align, plus, alternate, zero, width, precision, type } = own;
  const key = `${fill ?? ""}${align ?? ""}${plus ? "+" : ""}${alternate ? "#" : ""}${zero ? "0" : ""} ${width?.text ?? ""}.${precision?.text ?? ""} ${type}`;
  return { spec: own, key, parameters, args: parameters.map((name) => spec[name]!) };
}
