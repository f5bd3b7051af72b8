import {
  ANYWHERE,
  FIELD,
  NOT_FIELDS,
  NOT_UNIONS,
  UNION,
  VARIANT,
  type AttributeSpecs,
  type Schema,
} from "../../syntax/attributes/schema";

export const FORMAT_OPTIONS: Schema = {
  "<format>": NOT_FIELDS,
  "<function>": NOT_FIELDS,
  default: UNION,
  override: VARIANT,
  rename_all: NOT_FIELDS,
  bound: ANYWHERE,
};

export const DISPLAY_OPTIONS: Schema = {
  ...FORMAT_OPTIONS,
  "<format>": ANYWHERE,
  alt: NOT_FIELDS,
  doc_comments: NOT_FIELDS,
  inner: NOT_FIELDS,
  names: NOT_FIELDS,
  lowercase: NOT_FIELDS,
  uppercase: NOT_FIELDS,
  separator: FIELD,
};

export const DISPLAY_ATTRIBUTES: AttributeSpecs = {
  display: { options: DISPLAY_OPTIONS },
  displaydoc: { options: DISPLAY_OPTIONS, synonymOf: "display" },
  prefix_enum_doc_attributes: { options: { "<bare>": UNION } },
  ignore_extra_doc_attributes: { options: { "<bare>": NOT_FIELDS } },
};

export const DEBUG_ATTRIBUTES: AttributeSpecs = {
  debug: { options: { ...FORMAT_OPTIONS, "<format>": ANYWHERE, skip: NOT_UNIONS } },
};

/** The derives that print a number in another notation. */
export const NOTATIONS = ["Binary", "Octal", "LowerHex", "UpperHex", "LowerExp", "UpperExp", "Pointer"] as const;

export const FORMATTING_DERIVES = ["Display", "Debug", ...NOTATIONS] as const;
