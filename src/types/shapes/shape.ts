import type * as t from "@babel/types";
import type { Attributes } from "../../syntax/attributes";
import type { Problem } from "../../diagnostics";
import type { Span } from "../../source";
import type { Constant } from "../from-syntax/constants";
import type { ClassInfo, Literal, Member, ObjectType, Type } from "../model/type";

export interface Field extends Pick<Member, "name" | "label" | "optional" | "readonly" | "isMethod" | "madeOptional"> {
  /** `self` is the only field of a newtype (an alias of a primitive or collection): the value itself. */
  access: Member["access"] | "self";
  /** Includes `undefined` if the field is optional. */
  type: Type;
  /** The type as written, without that `undefined`. */
  declared: Type;
  hidden: boolean;
  /** Only some of the members that share the variant's tag have it. It is then optional too. */
  isPartial?: boolean;
  initialised: boolean;
  /** The property or element that it is made from. */
  member?: Member;
  attributes: Attributes;
  span: Span;
}

/** One variant of a union, or the whole of a record. */
export interface Variant {
  name: string;
  pascal: string;
  form: "object" | "tuple" | "literal" | "newtype";
  /** Absent for a record. */
  tag?: Literal;
  fields: Field[];
  /** Values may have properties beyond `fields`. */
  open: boolean;
  /** It is proved that `fields` are all there is to a value. Otherwise the rest is found at run time. */
  isWhole: boolean;
  /** The type that an object variant is made from. With `members`, that of the first. */
  object?: ObjectType;
  index?: ObjectType["index"];
  builtIn?: Type;
  /** The properties that a tuple has beside its elements. */
  extras?: ObjectType;
  /** The members of the union that share its tag, if several do. `fields` then has the fields of them all. */
  members?: Variant[];
  class?: ClassInfo;
  /** Its name is a key that TypeScript cannot see from the type alone: `Done`, of `enum State { Done = "finished" }`. */
  nameIsHidden?: boolean;
  /** An earlier member of the enum has the same value, so a value always counts as that one. */
  isAlias?: boolean;
  attributes: Attributes;
  /** The attributes of the unions it is in, innermost first. The last is the shape's own. */
  unions: Attributes[];
  span: Span;
}

export interface Shape {
  /** An `untagged` union has one variant, which holds the fields its members have in common. */
  kind: "union" | "record" | "untagged";
  /** Empty for a type written in place. */
  name: string;
  type: Type;
  /** The field that tags the object variants. */
  tagField?: string;
  variants: Variant[];
  /** The forms that its variants have, which decide how a value's tag is found. */
  forms: ReadonlySet<Variant["form"] | "nullish">;
  attributes: Attributes;
  span: Span;
  /** Why an untagged union has no variants. */
  problem?: Problem;
}

/** What a call site may say about a type beyond naming it. */
export interface ShapeOptions {
  tag?: string;
  /** The enum or constant whose keys name the variants, as in `.for<T, typeof Kind>()` and `.for(Kind)`. */
  keys?: readonly Constant[];
  /** A lone object or literal is read as a union of one variant, or a union of one variant as a record. */
  as?: "union" | "record";
  /** A constant's value, or an enum's string, is named by its text though it has a key. */
  namesByText?: boolean;
  /** More comments for the type itself. */
  annotated?: t.Node[];
}

export function formsOf(variants: readonly Variant[]): Shape["forms"] {
  return new Set(variants.map(({ form, tag }) => (form === "literal" && tag!.value == null ? "nullish" : form)));
}

export function displayName(field: Pick<Field, "name" | "access">): string {
  return field.access === "private" ? `#${field.name}` : field.name;
}

export function fieldsOf(shape: Shape): Field[] {
  // `flatMap` is several times slower, and this is asked often.
  const fields: Field[] = [];
  for (const variant of shape.variants) for (const field of variant.fields) fields.push(field);
  return fields;
}

/** The variant that is the whole of a record. */
export function bodyOf(shape: Shape): Variant {
  return shape.variants[0]!;
}

/** The attributes that bear on a variant, nearest first. */
export function layersOf(variant: Variant): Attributes[] {
  return [variant.attributes, ...variant.unions];
}
