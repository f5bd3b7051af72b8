import { builtInNamed, type JsonForm } from "../../../built-ins";
import type { Constraint, ValueKind } from "../../../constraints/constraint";
import type { Snippet } from "../../../syntax/attributes/snippet";
import type { Field, Shape, Variant } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import type { ClassInfo, Instance, Literal, TextPattern, Type, Unfolded } from "../../../types/model/type";
import type { Declaration } from "../../../syntax/reader/declarations";
import type { Span } from "../../../source";
import type { JsonKind } from "./graph";

/** A type may be carried one way out and another way in. A schema describes the way in, but builds nothing. */
export type Purpose = "Serialize" | "Deserialize" | "JsonSchema" | "FromForm" | "Validate";

/** What is read, where that is not JSON: a decoded form, or a value in memory. */
export type Source = "form" | "memory";

export interface Repr {
  bits: number;
  signed: boolean;
}

/** What a field gets when the data does not give it. `whole` makes a whole value, to take the field from. */
export type Fallback = { kind: "default" } | { kind: "call" | "value" | "whole"; snippet: Snippet };

/** A field that is carried. */
export interface Slot {
  field: Field;
  wire: Wire;
  /** The name that is written, then the others that are read. */
  keys: [string, ...string[]];
  /** What it is read as when the data lacks it, if that is allowed. */
  missing?: "null" | "undefined" | Fallback;
  /** `null` is read as if the data lacked it. */
  nullIsMissing: boolean;
  mayBeUndefined: boolean;
  skipIf?: Snippet;
  /** Where `flatten` is written, if its entries stand among those of its holder. */
  flatten?: Span;
  doc?: string;
}

/** The fields of a record or variant, and what is needed to make a value of them. */
export interface Body {
  target: Target;
  variant: Variant;
  slots: Slot[];
  /** The fields that are not carried. One with no fallback is left out. */
  skipped: { field: Field; fallback?: Fallback }[];
  /** Where a type that it has fields from says `deny_unknown_fields`. */
  inheritsClosed?: Span;
  source?: Source;
}

export interface ObjectWire extends Body {
  kind: "object";
  /** The tag that stands before the fields. Whoever chose the variant has checked it. */
  tag?: { key: string; name: Literal };
  /** A key that is known, but not read. */
  ignoredKey?: string;
  /** Where `deny_unknown_fields` is written, if it holds. */
  closed?: Span;
  /** The entries of its index signature. */
  index?: Wire;
  /** The name, message and cause that it has from being an error. */
  error?: ErrorWire;
  /** In memory, what the value must be apart from its fields, such as an instance of its class. */
  base?: Wire;
}

export interface TupleWire extends Body {
  kind: "tuple";
  /** The tag that stands before the elements. Whoever chose the variant has checked it. */
  tag?: Literal;
}

/** What is read as a variant with no fields, besides `null`. An `object` may have unknown keys. */
export type EmptyForm = "array" | "object" | "closed object";

export interface ErrorWire {
  kind: "error";
  class: string;
  /** Which of its name and message are carried. Those of a derived error mostly follow from its fields. */
  texts: string[];
  /** Set if it is only the part that the instance of a class has from being an error. */
  ofClass?: { isDerived: boolean; hasConstructor: boolean };
}

export interface NumberWire {
  kind: "number" | "bigint";
  repr?: Repr;
  /** The magnitude from which a float of its width is infinite. */
  overflow?: number;
  /** What to call it when it cannot be written. */
  label: string;
}

export interface ListWire {
  kind: "list";
  /** `Array`, `Set`, `Buffer` or a typed array. */
  class: string;
  item: Wire;
  /** Set for `[...before[], ...last]`, whose `item` is the union of them all. */
  ending?: { before: Wire; last: Wire[] };
}

/** A record or Map as an object, or a Map as an array of pairs. */
export interface EntriesWire {
  kind: "dictionary" | "pairs";
  isMap: boolean;
  key: Wire;
  item: Wire;
  /** Set for several index signatures, whose `item` is the union of them all. The first that matches a key holds. */
  signatures?: { pattern?: TextPattern; item: Wire }[];
}

export type CollectionWire = Wire & (ListWire | EntriesWire);

/** A union that is read by trying its members. */
export interface ChoiceWire {
  kind: "choice";
  /** It is read as the first member that fits, and not as the one that keeps the most of the data. */
  takesFirst?: boolean;
  members: { wire: Wire; type: Type; span?: Span }[];
}

export type Tagging = "own" | "internal" | "adjacent" | "external" | "untagged";

export interface Case {
  variant: Variant;
  /** The name that is written, then the others that are read. */
  names: [Literal, ...Literal[]];
  content: Wire;
  doc?: string;
}

export interface TaggedWire {
  kind: "tagged";
  tagging: Tagging;
  shape: Shape;
  cases: Case[];
  /** The variants that are never carried. */
  skipped: Variant[];
  /** The case for a name that no case has. */
  other?: Case;
  tagKey: string;
  contentKey: string;
  closed: boolean;
}

/** Left to a function of the user's, to an object that an attribute names, or to a class or companion of another file. */
export interface CustomWire {
  kind: "custom";
  by: { function: Snippet } | { owner: Snippet } | { named: Declaration };
  /** The form of the data, if the code of another file reads it. It is planned only when a union has to compare it. */
  form?: () => Wire;
  /** The tag of the variant that it makes, which the function may leave out. */
  tag?: { key: string; name: Literal };
}

/** A wire whose values must also meet constraints. */
export interface CheckedWire {
  kind: "checked";
  wire: Wire;
  constraints: Constraint[];
  /** What its values may be. */
  kinds: ReadonlySet<ValueKind>;
  /** Checks in memory a value that code without the constraints has made. */
  whole?: Wire;
  source?: Source;
}

/** A helper that converts the data and passes it to the reader of a wire, as `$formNumber` turns `"2"` into `2`. */
export type Adapter =
  `$form${"Number" | "BigInt" | "Boolean" | "Date" | "Nullable" | "List" | "Files" | "Tuple"}` | "$inSet" | "$inMap";

/** What a value must be, where one test settles it. A `plain` object is no instance of a built-in. */
export type Guard = Unfolded | { instanceOf: ClassInfo } | "object" | "plain" | "compound" | "present" | "anything";

export type Form =
  | { kind: "string"; pattern?: TextPattern }
  | { kind: "boolean" }
  /** A built-in class that is carried as a string, such as `Date`. */
  | { kind: "builtIn"; type: Instance; form: JsonForm }
  /** Passed through. `{}` admits anything that is `present`, and `object` only what is `compound`. */
  | { kind: "any"; only?: "present" | "compound" }
  | { kind: "literal"; literal: Literal }
  | NumberWire
  | ErrorWire
  | ListWire
  | EntriesWire
  | ObjectWire
  | TupleWire
  /** A `unit` has no slot and is `null`. A `wrapper` has one, and is whatever that is. */
  | (Body & { kind: "unit"; empty?: EmptyForm })
  | (Body & { kind: "wrapper" })
  | ChoiceWire
  | TaggedWire
  | CustomWire
  | CheckedWire
  | { kind: "adapted"; adapter: Adapter; wire: Wire }
  | { kind: "guard"; test: Guard; wanted: string; kinds: readonly JsonKind[] }
  /** If it `isChecked`, the parser may refuse a value for its constraints. */
  | { kind: "text"; target: Target; isChecked?: boolean }
  | { kind: "converted"; target: Target; type: Type; span: Span; wire: Wire }
  /** Not worked out yet, or not at all because of a problem that has been reported. */
  | { kind: "pending" };

/**
 * The wire format of a type: how its values are read from, or written as, JSON or another `Source`. A type or field that
 * is read or written is said to be carried. Recursive types make the wires a graph.
 */
export type Wire = Form & {
  /** The declared type it stands for, if it stands for one. */
  title?: string;
  /** Set if nothing at the place of use changes how the type is carried, so that its companion can do the work. */
  declared?: Shape;
  /** The field that first had it, to name the code of a type that has no title. */
  usedAs?: string;
  doc?: string;
  /** What it accepts, in the user's words. */
  expecting?: string;
  declaredAt?: Span;
  /** The class of this file whose generated members carry it. */
  host?: Declaration;
  source?: Source;
};

export type WireOf<Kind extends Wire["kind"]> = Wire & { kind: Kind };

/** Puts another wire around that of a declared type. The outer one then stands for the type. */
export function wrapped(wire: Wire, wrap: (inner: Wire) => Wire): Wire {
  const { declared, declaredAt, host, doc, ...inner } = wire;
  const outer = wrap(inner);
  const { title, usedAs, source } = inner;
  return outer === inner ? wire : { ...outer, title, usedAs, source, declared, declaredAt, host, doc };
}

export function wholeError(name: string): ErrorWire {
  return { kind: "error", class: name, texts: ["name", "message"] };
}

export function textLiteral(value: string): Literal {
  return { kind: "literal", value };
}

/** What stands in JSON for a literal. */
export function jsonLiteral(literal: Literal): Literal {
  if (typeof literal.value === "bigint") return textLiteral(String(literal.value));
  return literal.value === undefined && !literal.member?.computed ? { kind: "literal", value: null } : literal;
}

export function isNullWire(wire: Wire): wire is WireOf<"literal"> {
  return wire.kind === "literal" && wire.literal.value == null && !wire.literal.member;
}

export function isBigInt(wire: Wire): boolean {
  return wire.kind === "bigint" || (wire.kind === "literal" && typeof wire.literal.value === "bigint");
}

/** A tag of `undefined` is written as `null`, and may also be missing. */
export function isUndefinedTag({ tag }: Variant, name: Literal): boolean {
  return tag !== undefined && tag.value === undefined && !tag.member && name.value == null;
}

/** Whether an object has nothing to carry but its tag. */
export function isEmpty({ slots, index, error, closed }: ObjectWire): boolean {
  return slots.length === 0 && !index && !error && !closed;
}

/** The least integer of a representation, and the first that is too large. */
export function boundsOf({ bits, signed }: Repr): [bigint, bigint] {
  const half = 1n << BigInt(bits - 1);
  return signed ? [-half, half] : [0n, half * 2n];
}

/** The least and the greatest integer that is read. `JSON.parse` may have rounded a number beyond the safe ones. */
export function readableRange(kind: NumberWire["kind"], repr: Repr): [bigint, bigint] {
  const [least, beyond] = boundsOf(repr);
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  return kind === "number" && beyond > safe ? [repr.signed ? -safe : 0n, safe] : [least, beyond - 1n];
}

export function reprName({ bits, signed }: Repr): string {
  return `${signed ? "i" : "u"}${bits}`;
}

/** Whether an object has `errors` from being an AggregateError, and no field that stands for them. */
export function hasInheritedErrors({ error, variant }: ObjectWire): boolean {
  return (
    builtInNamed(error?.class ?? "")?.hasErrorList === true && !variant.fields.some(({ name }) => name === "errors")
  );
}
