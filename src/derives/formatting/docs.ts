// Doc comments as formats, as the Rust crate displaydoc has them.
import { fail, messages } from "../../diagnostics";
import type { Formatter } from "../../format";
import { parseFormat, type Attributes, type FormatCall } from "../../syntax/attributes";
import { layersOf, type Variant } from "../../types";

const PREFIX = "prefix_enum_doc_attributes";
const FIRST_ONLY = "ignore_extra_doc_attributes";
const PLACEHOLDER = /(?<![{$])\{(_?(\d+)|[\p{ID_Continue}$]+)(?:[:.][^{}]{0,40})?\}/gu;

function isEnabled(attributes: Attributes): boolean {
  return Boolean(attributes.option("display", "doc_comments") ?? attributes.get(PREFIX) ?? attributes.get(FIRST_ONLY));
}

/** The doc comment of a variant or record as its format, where doc comments are formats. */
export function docCall(variant: Variant): FormatCall | undefined {
  const layers = layersOf(variant);
  if (!layers.some(isEnabled)) return undefined;
  const doc = variant.attributes.doc(layers.some((attributes) => attributes.get(FIRST_ONLY)));
  const own = variant.attributes.option("display", "doc_comments");
  if (!doc && own && variant.unions.length === 0) fail(own, messages.missingDoc("doc_comments"));
  return doc && { format: parseFormat(doc), args: [] };
}

function prefixOf(union: Attributes): FormatCall | undefined {
  const option = union.get(PREFIX);
  if (!option) return undefined;
  const doc = union.doc(Boolean(union.get(FIRST_ONLY))) ?? fail(option.span, messages.missingDoc(`@${PREFIX}`));
  return { format: parseFormat(doc), args: [] };
}

/** A doc comment with a placeholder for one of the variant's own fields was surely meant as its message. */
function checkUnused({ attributes, fields }: Variant): void {
  const doc = attributes.doc(false);
  if (!doc) return;
  for (const { 0: placeholder, 1: name, 2: position, index } of doc.text.matchAll(PLACEHOLDER)) {
    const field = position ? fields[Number(position)] : fields.find((each) => (each.label ?? each.name) === name);
    if (field) fail(doc.spanOf(index, index + placeholder.length), messages.droppedDoc(placeholder));
  }
}

export const DOC_FORMATS: Formatter["docs"] = { isEnabled, formatOf: docCall, prefixOf, checkUnused };
