import type { Code } from "./js";

/** What an option takes. A list of strings allows one of them. */
export type OptionKind = "flag" | "string" | "number" | "boolean" | "expression" | readonly string[];

/** The options of each attribute, as in `{ column: { name: "string", skip: "flag" } }`. */
export type AttributeSchema = Readonly<Record<string, Readonly<Record<string, OptionKind>>>>;

type OptionValue<Kind> = Kind extends readonly (infer Choice)[]
  ? Choice
  : { flag: true; string: string; number: number; boolean: boolean; expression: Code }[Kind &
      Exclude<OptionKind, object>];

/** The attributes that are written in one comment, with the options that they were given. */
export type Attributes<Schema extends AttributeSchema = AttributeSchema> = {
  readonly [Name in keyof Schema]?: { readonly [Option in keyof Schema[Name]]?: OptionValue<Schema[Name][Option]> };
};

/** Anything that a comment can describe. */
export interface Commented<Schema extends AttributeSchema = AttributeSchema> {
  /** The prose of its doc comment, before any tag. */
  readonly doc: string | undefined;
  readonly attributes: Attributes<Schema>;
}

/** A tag such as `@minimum 1`. `value` is its number, format or pattern, or the code of an expression or function. */
export interface Constraint {
  readonly tag: string;
  readonly value: number | bigint | string | RegExp | Code | undefined;
}

export interface Field<Schema extends AttributeSchema = AttributeSchema> extends Commented<Schema> {
  /** Its key. In a tuple, that is its index. */
  readonly name: string;
  /** Without the `undefined` that `?` adds. */
  readonly type: Type<Schema>;
  readonly optional: boolean;
  /** Those on the field itself, where Validate checks them. Its type may have more. */
  readonly constraints: readonly Constraint[];
}

export interface Variant<Schema extends AttributeSchema = AttributeSchema> extends Commented<Schema> {
  /** The value of its tag. A literal or an enum's member is its own tag. */
  readonly tag: Literal;
  /** The text of its tag, or the key of an enum's member. */
  readonly name: string;
  /** Without the tag. */
  readonly fields: readonly Field<Schema>[];
  readonly settableFields: readonly Field<Schema>[];
}

export type Literal = string | number | bigint | boolean | null | undefined;

interface Described<Schema extends AttributeSchema> extends Commented<Schema> {
  /** The name of its alias, interface, class or enum. */
  readonly name: string | undefined;
  /** How a message would spell it. */
  readonly text: string;
  /** Those on its declaration, where Validate checks them. */
  readonly constraints: readonly Constraint[];
}

/** A type, whichever file declares it. Two uses of one named type are the same object. */
export type Type<Schema extends AttributeSchema = AttributeSchema> = Described<Schema> &
  (
    | { readonly kind: "number" | "bigint" | "boolean" | "symbol" | "function" | "unknown" }
    /** `pattern` is what a template literal type admits. */
    | { readonly kind: "string"; readonly pattern: RegExp | undefined }
    | { readonly kind: "literal"; readonly value: Literal }
    /** An instance of a global class, such as `Date` or `Uint8Array`. */
    | {
        readonly kind: "builtIn";
        readonly className: string;
        /** For a class of Temporal: a function that makes one from a `Date`. */
        readonly fromDate?: Code;
      }
    | { readonly kind: "array" | "set"; readonly item: Type<Schema> }
    | { readonly kind: "map" | "record"; readonly key: Type<Schema>; readonly item: Type<Schema> }
    /** `rest` is the field that `...` spreads, if there is one. */
    | { readonly kind: "tuple"; readonly fields: readonly Field<Schema>[]; readonly rest: Field<Schema> | undefined }
    /** `settableFields` are those that `create` takes: with `#private` ones that a constructor takes, and less those that it works out. */
    | {
        readonly kind: "object";
        readonly fields: readonly Field<Schema>[];
        readonly isClass: boolean;
        readonly settableFields: readonly Field<Schema>[];
      }
    /** `variants` is empty unless a tag tells the members apart. `tagField` is the property that holds it. */
    | {
        readonly kind: "union";
        readonly members: readonly Type<Schema>[];
        readonly variants: readonly Variant<Schema>[];
        readonly tagField: string | undefined;
      }
  );

/** What `expand` is given: the derived type, and the means to report on it and to write code for it. */
export interface Input<Schema extends AttributeSchema = AttributeSchema> extends Commented<Schema> {
  /** Empty for a type that is written in place. */
  readonly name: string;
  readonly type: Type<Schema>;
  /** Those of an object, class or tuple. Any other type has none. */
  readonly fields: readonly Field<Schema>[];
  /** Those of a tagged union or an enum. Any other type has none. */
  readonly variants: readonly Variant<Schema>[];

  /** Stops the build with an error at a field, variant or type. */
  fail(this: void, place: Commented<Schema>, message: string, fix?: string): never;
  warn(this: void, place: Commented<Schema>, message: string, fix?: string): void;

  /**
   * The name of a function that is written once for each type. `write` gives it as an arrow function, and runs later, so
   * it may ask for the same function again. Without a type, the function is written once in the file.
   */
  functionFor(this: void, name: string, type: Type<Schema> | undefined, write: () => Code): Code;
  /** A member that another derive would give a type, as in `memberOf(type, "Eq", "equals")`. */
  memberOf(this: void, type: Type<Schema>, derive: string, member: string): Code;
  /** A value of an object type or variant, from an object of its fields. It is a real instance of a class or error. */
  create(this: void, of: Type<Schema> | Variant<Schema>, fields: Code): Code;
}
