import type { Code } from "../code";
import type { DeriveContext, DeriveGenerator, Text, Writer } from "../emit/code";
import type { Attributes, FormatCall, FormatType } from "../syntax/attributes";
import type { Field, Shape, Variant } from "../types";
import type { Scope } from "./bind/scope";
import type { CodeSpec, Printed } from "./lower/printed";
import type { Structure } from "./template";

/** What a member is called on a companion, and on a class. */
export interface MemberNames {
  name: string;
  method: string;
}

/** The part of a derive's descriptor that serves one type of placeholder, such as `{:x}`. */
export interface Formatter extends DeriveGenerator {
  formatType: FormatType;
  /** The attribute that holds its formats. */
  attribute: string;
  member: MemberNames;
  /** A second member, for `#`. Where it does not differ, it is the same function as the first. */
  alternate?: MemberNames & { differs(context: DeriveContext, shape: Shape): boolean };

  /** `{field}` uses the field's own format. */
  usesFieldFormats?: boolean;
  /** Set if doc comments can be its formats. */
  docs?: {
    isEnabled: (attributes: Attributes) => boolean;
    formatOf(variant: Variant): FormatCall | undefined;
    /** The text that a union puts before that of each variant. */
    prefixOf(union: Attributes): FormatCall | undefined;
    /** Refuses a comment that was meant as a format, on a variant that ends up with none. */
    checkUnused(variant: Variant): void;
  };
  /** Set if it prints the name and fields of a variant that has no format. Other derives print its only field. */
  structure?: {
    bind(scope: Scope): Structure;
    isWithheld(variant: Variant, field: Field): boolean;
  };

  /** Statements that return the text of `value`. */
  body(writer: Writer, shape: Shape, spec: CodeSpec): Code;
  /** Whether that code keeps track of cycles in a helper's variable. */
  usesState?(shape: Shape): boolean;
  /** The flags of a placeholder that `body` must apply to the fields, if there are any. */
  fieldSpec(context: DeriveContext, shape: Shape, spec: CodeSpec): CodeSpec | undefined;
  /** The unpadded text of an object whose type has no format. Without this, such a placeholder is an error. */
  objectText?(writer: Writer, value: Printed, spec: CodeSpec): Text;
  /** The unpadded text of a value whose type is known only at run time. */
  runTimeText(value: Printed, spec: CodeSpec): Text;
}

export function isFormatter(derive: DeriveGenerator | undefined): derive is Formatter {
  return derive !== undefined && "formatType" in derive;
}

export function formatterNamed({ derives }: DeriveContext, name: string): Formatter {
  return derives.get(name) as Formatter;
}

/** The derive that serves a placeholder. That of `{:?}` serves `{:x?}` too. */
export function formatterOf({ derives }: DeriveContext, { type }: { type: FormatType }): Formatter {
  const served = type.endsWith("?") ? "?" : type;
  return derives.all.find((derive): derive is Formatter => isFormatter(derive) && derive.formatType === served)!;
}

export function memberNamesOf(formatter: Formatter, isAlternate: boolean | undefined): MemberNames {
  return (isAlternate && formatter.alternate) || formatter.member;
}
