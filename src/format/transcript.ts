import type * as t from "@babel/types";
import type { FormatCall } from "../syntax/attributes/settings";
import type { Snippet } from "../syntax/attributes/snippet";
import type { Expansion } from "../emit/code/expansion";
import { remember } from "../collections";
import type { TypeOfName } from "../types/expressions/expression-type";
import type { Field, Shape, Variant } from "../types/shapes/shape";
import type { FormatSite, Site } from "../syntax/sites/site";
import type { Span } from "../source";
import type { Found } from "./scope";
import type { Template } from "./template";

/** Whose value something was resolved for, and on behalf of which call. */
export interface Occasion {
  site: Site;
  shape: Shape;
  variant: Variant;
}

/** An argument, a chain or a variable in an attribute's format. */
export interface BoundExpression extends Occasion {
  attribute: string;
  /** As it is run, with `?.` wherever a chain may break. */
  snippet: Snippet;
  /** What each reference stands for. A variable has nothing. */
  meanings: ReadonlyMap<t.Node, Found | undefined>;
  typeOfName: TypeOfName;
  /** The expressions of each `format(…)` in it. */
  inner: ReadonlyMap<t.Node, BoundExpression[]>;
  /** It is in such a call itself. */
  isInner: boolean;
}

export interface BoundFormat extends Occasion {
  attribute: string;
  call: FormatCall;
  template: Template;
  /** `{0}` is an argument, as in `format(…)`. */
  numbersArguments: boolean;
  /** The fields whose own formats it is inside. */
  formatted: readonly Field[];
}

/** The whole text of a variant, as code was written to print or parse it. */
export interface Printing extends Occasion {
  derive: string;
  template: Template;
  purpose: "print" | "alternate" | "parse";
}

export interface BoundCall {
  site: FormatSite;
  /** The names and chains in its format. */
  captured: Snippet[];
  typeOfName: TypeOfName;
}

/** What formats were resolved to while code was written. Checks read it afterwards, and so need no part in the writing. */
export class Transcript {
  readonly expressions: BoundExpression[] = [];
  readonly formats: BoundFormat[] = [];
  readonly printings: Printing[] = [];
  readonly calls: BoundCall[] = [];
  /** Expressions of unknown type that are used as a number: in another base, or as a count. */
  readonly numeric: { span: Span; isCount: boolean }[] = [];
}

const transcripts = new WeakMap<Expansion, Transcript>();

export function transcriptOf(expansion: Expansion): Transcript {
  return remember(transcripts, expansion, () => new Transcript());
}

/** The options that have changed some text, by the span that their settings hold. No two expansions share one. */
export const heeded = new WeakSet<Span>();
