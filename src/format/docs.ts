import { parseFormat } from "../syntax/attributes/format-string";
import type { Attributes } from "../syntax/attributes/store";
import type { FormatCall } from "../syntax/attributes/settings";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { layersOf, type Variant } from "../types/shapes/shape";
import type { Span } from "../source";

const PREFIX = "prefix_enum_doc_attributes";
const FIRST_ONLY = "ignore_extra_doc_attributes";

/** Where these notes ask for doc comments to be formats, if they do. */
export function asksForDocs(attributes: Attributes): Span | undefined {
  return (
    attributes.option("display", "doc_comments") ?? attributes.get(PREFIX)?.span ?? attributes.get(FIRST_ONLY)?.span
  );
}

/** The doc comment of a variant or record as its format, where doc comments are formats. */
export function docCall(variant: Variant): FormatCall | undefined {
  const layers = layersOf(variant);
  if (!layers.some(asksForDocs)) return undefined;
  const doc = variant.attributes.doc(layers.some((attributes) => attributes.get(FIRST_ONLY)));
  const own = variant.attributes.option("display", "doc_comments");
  if (!doc && own && variant.unions.length === 0) fail(own, messages.missingDoc("doc_comments"));
  return doc && { format: parseFormat(doc), args: [] };
}

export function docPrefix(union: Attributes): FormatCall | undefined {
  const option = union.get(PREFIX);
  if (!option) return undefined;
  const doc = union.doc(Boolean(union.get(FIRST_ONLY))) ?? fail(option.span, messages.missingDoc(`@${PREFIX}`));
  return { format: parseFormat(doc), args: [] };
}

/** A doc comment with a placeholder for one of the variant's own fields was surely meant as its message. */
export function refuseDroppedDoc({ attributes, fields }: Variant): void {
  const doc = attributes.doc(false);
  for (const { 0: placeholder, 1: name, index } of doc?.text.matchAll(
    /(?<![{$])\{_?(\d+|[\p{ID_Continue}$]+)(?:[:.][^{}]{0,40})?\}/gu,
  ) ?? []) {
    const written = placeholder.startsWith("{_") ? `_${name}` : name;
    const isField = /^\d+$/.test(name!)
      ? Number(name) < fields.length
      : fields.some((field) => (field.label ?? field.name) === written);
    if (isField) fail(doc!.spanOf(index, index + placeholder.length), messages.droppedDoc(placeholder));
  }
}
