import { snakeCase } from "../../names";
import type { Span } from "../../source";
import type { Call, Value } from "./parser";
import type { Settings } from "./settings";

/** What a comment can be on. An alias of one plain value is a record and its own only field at once. */
export type Position = "union" | "record" | "variant" | "field";

export const FIELD: Position[] = ["field"];
export const VARIANT: Position[] = ["variant"];
export const UNION: Position[] = ["union"];
export const TYPES: Position[] = ["union", "record"];
export const BODIES: Position[] = ["record", "variant"];
export const NOT_FIELDS: Position[] = ["union", "record", "variant"];
export const NOT_UNIONS: Position[] = ["field", "variant", "record"];
export const RECORD_OR_FIELD: Position[] = ["record", "field"];
export const ANYWHERE: Position[] = [...NOT_FIELDS, "field"];

/** Gives the settings that an option makes, or undefined if it is wrongly written. */
type Reader<Written> = (written: Written, earlier: Settings) => Partial<Settings> | undefined;

export interface OptionSpec {
  on: readonly Position[];
  /** How it is written, if its name alone is not enough: `alias = "…"`. */
  example?: string;
  /** Reads `name`. */
  word?: Reader<Span>;
  /** Reads `name = value`. */
  setting?: Reader<Value>;
  /** Reads `name(a, b)`. */
  call?: Reader<Call>;
  /** `name(A, B)` means the same as `name, A, B`, where those are types. */
  wrapsValues?: boolean;
  repeats?: boolean;
  /** `skip` excludes every other option, unless one of the two sets this. */
  combines?: boolean;
  /** In `("{}", name)` it is this flag. Any other word after a format is an argument. */
  followsFormat?: boolean;
  /** On a union inside another, it holds for each member. */
  inherited?: boolean;
  /** A better fix than to move it, for when it is on a union or variant. */
  fixOnVariants?: string;
}

/**
 * The options of an attribute. A plain flag needs only its positions. Keys in angle brackets have no name: `<bare>` is the
 * attribute alone, and `<format>`, `<function>`, `<type>`, `<expression>`, `<owner>` and `<integer>` are kinds of value.
 */
export type Schema = Readonly<Record<string, readonly Position[] | OptionSpec>>;

export interface AttributeSpec {
  options: Schema;
  /** Options of a property or element only. On a type or variant, these names are free for arguments and functions. */
  memberOptions?: Schema;
  /**
   * By default the attribute is checked in every comment of a derived type. With `on demand`, it is prose until a derive
   * asks for it. With `by the derive`, that derive also interprets it, from `Attributes.demanded`.
   */
  read?: "on demand" | "by the derive";
  /** The attribute that holds the options which the two have in common, as `@display` does for `@error("…")`. */
  synonymOf?: string;
  /** Another spelling of its name. */
  alias?: string;
  /** What people guess that it is called. A warning gives them the right name. */
  guesses?: readonly string[];
  /** JSDoc has this tag too, with its value after a space. That text is kept as `Settings.prose`. */
  isJsDoc?: boolean;
  /** Text after the bare tag that is no prose, but an argument that lacks its parentheses. */
  bareArgument?: RegExp;
}

export type AttributeSpecs = Readonly<Record<string, AttributeSpec>>;

/** An attribute as it is looked up. */
export interface KnownAttribute extends AttributeSpec {
  name: string;
  /** `options` and `memberOptions` together. */
  allOptions: Schema;
}

/** The part of a derive's descriptor that says what it reads in comments. */
export interface CommentSyntax {
  attributes?: AttributeSpecs;
  /** Tags that it reads in JSDoc's style, as in `@minimum 1`. Each ends the prose of a doc comment. */
  docTags?: readonly string[];
}

/** These say something of a field whatever is derived. */
const COMMON: AttributeSpecs = {
  with: { options: { "<owner>": { on: FIELD, repeats: true } }, bareArgument: /^[A-Z]\S*$/ },
  repr: { options: { "<integer>": ["field", "union", "record"] }, bareArgument: /./ },
};

/** The attributes that the derives declare. */
export class AttributeSchemas {
  readonly all = new Map<string, KnownAttribute>();
  /** Those that are checked in every comment. */
  readonly eager = new Map<string, KnownAttribute>();
  readonly docTags: ReadonlySet<string>;
  private readonly aliases = new Map<string, KnownAttribute>();

  constructor(derives: readonly CommentSyntax[]) {
    this.docTags = new Set(derives.flatMap(({ docTags = [] }) => docTags));
    const declared = [...derives.map(({ attributes = {} }) => attributes), COMMON];
    for (const [name, spec] of declared.flatMap((specs) => Object.entries(specs))) {
      const known = { ...spec, name, allOptions: { ...spec.options, ...spec.memberOptions } };
      this.all.set(name, known);
      if (!spec.read) this.eager.set(name, known);
      if (spec.alias) this.aliases.set(spec.alias, known);
    }
  }

  /** The eager attribute that a tag names, in any of its spellings. */
  named(written: string): KnownAttribute | undefined {
    const name = canonical(written);
    return this.eager.get(name) ?? this.aliases.get(name);
  }
}

/** The one spelling of a name that may be written in snake_case or camelCase. */
export function canonical(name: string): string {
  const snake = /^[^A-Z]+[A-Z]/.test(name) ? snakeCase(name) : name;
  return snake === "ignore" ? "skip" : snake === "bounds" ? "bound" : snake;
}

export function optionSpec(schema: Schema, option: string): OptionSpec {
  const entry = schema[option] ?? [];
  return "on" in entry ? entry : { on: entry };
}

export function namedOptions(schema: Schema): string[] {
  return Object.keys(schema).filter((option) => !option.startsWith("<"));
}
