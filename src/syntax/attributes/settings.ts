import type { Casing } from "../../names";
import type { Span } from "../../source";
import type { Format } from "./formats/format-string";
import type { LocatedText } from "./formats/located-text";
import type { Attribute } from "./comments/scanner";
import type { Snippet, WrittenType } from "./snippet";

export interface Argument {
  name?: string;
  value: Snippet;
  span: Span;
}

export interface FormatCall {
  format: Format;
  args: Argument[];
}

export type Style = "inner" | "names" | "lowercase" | "uppercase" | "transparent";

/** How a type or variant is turned into text. */
export type Layout = { span: Span } & (
  | { kind: "format"; call: FormatCall; overrides: boolean }
  | { kind: "function"; callee: Snippet }
  | { kind: "style"; style: Style }
);

export interface Bound {
  parameter: string;
  type: WrittenType;
  span: Span;
}

/** What all attributes of one name on one member say. */
export interface Settings {
  span: Span;
  /** Where each option was written, under its name in the schema. */
  options: Map<string, Span>;
  layout?: Layout;
  fallback?: FormatCall;
  alt?: FormatCall;
  casing?: Casing;
  separator?: string;
  aliases?: LocatedText[];
  ignoresCase?: boolean;
  regex?: RegExp;
  bounds?: Bound[];
  types?: WrittenType[];
  /** The value of `@default(…)`, or the function of `error = …`. */
  expression?: Snippet;
  owners?: Snippet[];
  integer?: { bits: number; signed: boolean };
  prose?: Attribute["prose"];
}
