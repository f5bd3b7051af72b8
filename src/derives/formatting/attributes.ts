import {
  ANYWHERE,
  FIELD,
  NOT_FIELDS,
  readBound,
  readCasing,
  readFormatCall,
  readString,
  UNION,
  VARIANT,
} from "../../syntax/attributes";
import type {
  AttributeSpec,
  AttributeSpecs,
  FormatCall,
  OptionSpec,
  Schema,
  Settings,
  Style,
} from "../../syntax/attributes";

export function styleOption(style: Style): OptionSpec {
  return { on: NOT_FIELDS, word: (span) => ({ layout: { kind: "style", style, span } }) };
}

export const RENAME_ALL: OptionSpec = {
  on: NOT_FIELDS,
  example: 'rename_all = "snake_case"',
  setting: (value) => ({ casing: readCasing(value) }),
};

export const FORMAT_OPTIONS: Schema = {
  "<format>": NOT_FIELDS,
  "<function>": NOT_FIELDS,
  default: { on: UNION, example: 'default("…")', call: (item) => ({ fallback: readFormatCall(item) }) },
  override: {
    on: VARIANT,
    example: 'override("…")',
    inherited: true,
    call: (item) => ({ layout: { kind: "format", call: readFormatCall(item), overrides: true, span: item.whole } }),
  },
  rename_all: RENAME_ALL,
  bound: {
    on: ANYWHERE,
    example: "bound(T: Type)",
    repeats: true,
    combines: true,
    call: (item, { bounds = [] }) => ({ bounds: [...bounds, ...item.items().map(readBound)] }),
  },
};

export const DISPLAY_SPEC: AttributeSpec = {
  options: {
    ...FORMAT_OPTIONS,
    "<format>": ANYWHERE,
    alt: { on: NOT_FIELDS, example: 'alt = "…"' },
    doc_comments: { on: NOT_FIELDS, followsFormat: true },
    inner: styleOption("inner"),
    names: styleOption("names"),
    lowercase: styleOption("lowercase"),
    uppercase: styleOption("uppercase"),
    separator: { on: FIELD, example: 'separator = ", "', setting: (value) => ({ separator: readString(value).text }) },
  },
  memberOptions: { opt: { on: FIELD, followsFormat: true } },
};

export const DISPLAY_ATTRIBUTES: AttributeSpecs = {
  display: { ...DISPLAY_SPEC, bareArgument: /./ },
  displaydoc: { ...DISPLAY_SPEC, synonymOf: "display" },
  prefix_enum_doc_attributes: { options: { "<bare>": UNION } },
  ignore_extra_doc_attributes: { options: { "<bare>": NOT_FIELDS } },
};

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
];

/** The format of an attribute, and its `alt`. */
export function callsIn({ layout, alt }: Partial<Settings> = {}): FormatCall[] {
  return [layout?.kind === "format" ? layout.call : undefined, alt].filter((call) => call !== undefined);
}
