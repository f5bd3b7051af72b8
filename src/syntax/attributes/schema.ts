import { snakeCase } from "../../names";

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

/**
 * Where each option of an attribute may stand. Keys in angle brackets are unnamed: the attribute alone (`<bare>`), or
 * what its positional values mean.
 */
export type Schema = Readonly<Record<string, readonly Position[]>>;

export interface AttributeSpec {
  options: Schema;
  /**
   * By default the attribute is checked in every comment of a derived type. With `on demand`, it is prose until a derive
   * asks for it. With `by the derive`, that derive also interprets it, from `Attributes.demanded`.
   */
  read?: "on demand" | "by the derive";
  /** The attribute that holds the options which the two have in common, as `@display` does for `@error("…")`. */
  synonymOf?: string;
  /** The options of a variant that also hold for each member of a union inside another. */
  inherited?: readonly string[];
  /** What people guess that it is called. A warning gives them the right name. */
  guesses?: readonly string[];
}

export type AttributeSpecs = Readonly<Record<string, AttributeSpec>>;

/** These say something of a field whatever is derived. */
const COMMON: AttributeSpecs = {
  with: { options: { "<owner>": FIELD } },
  repr: { options: { "<integer>": ["field", "union", "record"] } },
};

/** The attributes that the derives declare. */
export class AttributeSchemas {
  readonly all: ReadonlyMap<string, AttributeSpec>;
  /** The options of those that are checked in every comment. */
  readonly eager: ReadonlyMap<string, Schema>;

  constructor(declared: readonly AttributeSpecs[]) {
    this.all = new Map([...declared, COMMON].flatMap((specs) => Object.entries(specs)));
    this.eager = new Map([...this.all].filter(([, { read }]) => !read).map(([name, { options }]) => [name, options]));
  }

  /** `opt` is an option only on a property or element. On a type or variant it may be an argument or a function. */
  optionsOf(attribute: string, isOnMember = false): Schema {
    const options = this.all.get(attribute)?.options ?? {};
    return isOnMember && "separator" in options ? { ...options, opt: FIELD } : options;
  }
}

const SYNONYMS = new Map([
  ["ignore", "skip"],
  ["bounds", "bound"],
]);

/** The one spelling of a name that may be written in snake_case or camelCase. */
export function canonical(name: string): string {
  if (/^[A-Z]/.test(name)) return name;
  const snake = snakeCase(name).replace(/^bit(?=and|or|xor)/, "bit_");
  return SYNONYMS.get(snake) ?? snake;
}

export function namedOptions(schema: Schema): string[] {
  return Object.keys(schema).filter((option) => !option.startsWith("<"));
}
