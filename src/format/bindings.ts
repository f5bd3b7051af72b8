// The record of all that was bound in a file, which the warnings and the lint read.
import type * as t from "@babel/types";
import type { Span } from "../source";
import type { FormatCall, FormatType, Snippet } from "../syntax/attributes";
import type { FormatSite, Site } from "../syntax/sites/site";
import type { Shape, TypeOfName, Variant } from "../types";
import type { Meaning, Structure, Template } from "./template";

/** The variant that a format is for, and the call that asked for it. */
export interface Owner {
  site: Site;
  shape: Shape;
  variant: Variant;
}

/** An argument, a chain or a variable in an attribute's format. */
export interface BoundExpression extends Owner {
  attribute: string;
  /** As it is run, with `?.` wherever a chain may break. */
  snippet: Snippet;
  /** What each reference stands for. It is undefined for a variable. */
  meanings: ReadonlyMap<t.Node, Meaning | undefined>;
  typeOfName: TypeOfName;
  /** The expressions of each `format(…)` in it. */
  inner: ReadonlyMap<t.Node, BoundExpression[]>;
  /** It is in such a call itself. */
  isInner: boolean;
}

/** One format string in an attribute. */
export interface BoundFormat extends Owner {
  attribute: string;
  call: FormatCall;
  template: Template;
  /** `{0}` is an argument, as in `format(…)`. */
  numbersArguments: boolean;
}

/** The whole text of a variant, with the formats of its unions and fields put in. */
export interface BoundVariant extends Owner {
  derive: string;
  formatType: FormatType;
  template: Template;
  /** Set if the template holds the variant's structure. */
  structure?: Structure;
  purpose: "print" | "alternate" | "parse";
  /** No attribute gives it a format, or puts text around it. */
  isUnformatted: boolean;
}

/** A call of `format` in the program. */
export interface BoundCall {
  site: FormatSite;
  /** The names and chains in its format. */
  captured: Snippet[];
  typeOfName: TypeOfName;
}

export class Bindings {
  readonly variants: BoundVariant[] = [];
  readonly calls: BoundCall[] = [];
  readonly formats: BoundFormat[] = [];
  readonly expressions: BoundExpression[] = [];
  /** Expressions of unknown type that are used as a number: in another base, or as a count. */
  readonly numeric: { span: Span; isCount: boolean }[] = [];
  /** The options that changed some text, by the span that their settings hold. */
  readonly usedOptions = new Set<Span>();
}
