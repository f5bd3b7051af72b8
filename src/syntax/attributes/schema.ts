import { snakeCase } from "../../names";

/** What a comment can be on. A newtype is a record and its own only field at once. */
export type Place = "union" | "record" | "variant" | "field";

/**
 * Where each option of an attribute may stand. Keys in angle brackets are unnamed: the attribute alone (`<bare>`), or
 * what its positional values mean.
 */
export type Schema = Readonly<Record<string, readonly Place[]>>;

const FIELD: Place[] = ["field"];
const VARIANT: Place[] = ["variant"];
const TYPES: Place[] = ["union", "record"];
const BODIES: Place[] = ["record", "variant"];
const NOT_FIELDS: Place[] = ["union", "record", "variant"];
const RECORD_OR_FIELD: Place[] = ["record", "field"];
const ANYWHERE: Place[] = [...NOT_FIELDS, "field"];

export const FORMATTING_DERIVES = [
  "Display",
  "Debug",
  "Binary",
  "Octal",
  "LowerHex",
  "UpperHex",
  "LowerExp",
  "UpperExp",
  "Pointer",
] as const;

const formatting: Schema = {
  "<format>": NOT_FIELDS,
  "<function>": NOT_FIELDS,
  default: ["union"],
  override: VARIANT,
  rename_all: NOT_FIELDS,
  bound: ANYWHERE,
};

const display: Schema = {
  ...formatting,
  "<format>": ANYWHERE,
  alt: NOT_FIELDS,
  doc_comments: NOT_FIELDS,
  inner: NOT_FIELDS,
  names: NOT_FIELDS,
  lowercase: NOT_FIELDS,
  uppercase: NOT_FIELDS,
  separator: FIELD,
};

export const ERROR_OPTIONS: Schema = {
  source: FIELD,
  backtrace: FIELD,
  not: FIELD,
  skip: ["field", "variant", "record"],
  transparent: NOT_FIELDS,
};

const into: Schema = {
  "<bare>": RECORD_OR_FIELD,
  "<type>": RECORD_OR_FIELD,
  skip: FIELD,
  owned: RECORD_OR_FIELD,
  ref: RECORD_OR_FIELD,
  ref_mut: RECORD_OR_FIELD,
};
const fromStr: Schema = {
  rename_all: NOT_FIELDS,
  ignore_case: ANYWHERE,
  alias: BODIES,
  skip: VARIANT,
  regex: FIELD,
  error: TYPES,
};
const oneField: Schema = { "<bare>": FIELD, skip: FIELD };
const someVariants: Schema = { "<bare>": VARIANT, skip: VARIANT };
// Every JavaScript value is both owned and a reference, so these two Rust options hold as they are.
const byReference: Schema = { owned: ANYWHERE, ref: ANYWHERE };
const skippable: Schema = { skip: FIELD };

function family(names: readonly string[], schema: Schema): [string, Schema][] {
  return names.map((name) => [snakeCase(name), schema]);
}

function withAssignForms(names: string[]): string[] {
  return names.flatMap((name) => [name, `${name}_assign`]);
}

export const SCHEMAS: ReadonlyMap<string, Schema> = new Map([
  ...family(FORMATTING_DERIVES, formatting),
  ...family(["display", "displaydoc"], display),
  ["debug", { ...formatting, "<format>": ANYWHERE, skip: ["field", "variant", "record"] }],
  ["error", { ...display, ...ERROR_OPTIONS }],
  ...family(["source", "backtrace"], { "<bare>": FIELD }),
  ...family(["prefix_enum_doc_attributes"], { "<bare>": ["union"] }),
  ...family(["ignore_extra_doc_attributes"], { "<bare>": NOT_FIELDS }),
  ["with", { "<owner>": FIELD }],
  ["repr", { "<integer>": ["field", "union", "record"] }],
  [
    "from",
    { "<bare>": [...BODIES, "field"], "<type>": [...BODIES, "field"], skip: VARIANT, forward: [...BODIES, "field"] },
  ],
  ...family(["into", "into_mut"], into),
  ["from_str", fromStr],
  ["try_from", { repr: ["union"], skip: VARIANT }],
  ["is_variant", someVariants],
  ["try_into", { ...someVariants, ...byReference, skip: ["variant", "field"], error: ["union"] }],
  ...family(["unwrap", "try_unwrap"], { ...someVariants, ...byReference }),
  ...family(withAssignForms(["add", "sub", "bit_and", "bit_or", "bit_xor"]), skippable),
  ...family(withAssignForms(["mul", "div", "rem", "shl", "shr"]), { ...skippable, forward: TYPES }),
  ...family(["not", "neg", "sum", "product"], skippable),
  ...family(["as_ref", "as_mut"], { ...oneField, forward: RECORD_OR_FIELD }),
  ...family(["deref", "deref_mut"], { ...oneField, forward: ANYWHERE }),
  ...family(["index", "index_mut"], oneField),
  ["into_iterator", { ...oneField, ...byReference }],
  ...family(["partial_eq", "eq"], { skip: ["field", "variant", "record"] }),
  ["default", { "<bare>": ["variant", "field"], "<expression>": FIELD }],
]);

/**
 * These are read only by a derive that asks for them, so that in any other comment they stay prose. Those with no schema
 * here are interpreted by whoever asks.
 */
export const ON_DEMAND: ReadonlyMap<string, Schema> = new Map<string, Schema>([
  ["ord", { skip: ["field", "variant", "record"], reverse: FIELD }],
  ["hash", { skip: ["field", "variant", "record"] }],
]);

/** `opt` is an option only on a property or element. On a type or variant it may be an argument or a function. */
export function schemaOf(attribute: string, isOnMember = false): Schema {
  const schema = SCHEMAS.get(attribute) ?? ON_DEMAND.get(attribute)!;
  return isOnMember && "separator" in schema ? { ...schema, opt: FIELD } : schema;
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
