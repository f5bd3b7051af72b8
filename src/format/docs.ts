import { parseFormat } from "../attributes/format-string";
import type { Notes } from "../attributes/notes";
import type { FormatCall } from "../attributes/settings";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { layersOf, type Variant } from "../model/shape";
import type { Span } from "../source";

const PREFIX = "prefix_enum_doc_attributes";
const FIRST_ONLY = "ignore_extra_doc_attributes";

/** Where these notes ask for doc comments to be formats, if they do. */
export function asksForDocs(notes: Notes): Span | undefined {
  return notes.option("display", "doc_comments") ?? notes.get(PREFIX)?.span ?? notes.get(FIRST_ONLY)?.span;
}

/** The doc comment of a variant or record as its format, where doc comments are formats. */
export function docCall(variant: Variant): FormatCall | undefined {
  const layers = layersOf(variant);
  if (!layers.some(asksForDocs)) return undefined;
  const doc = variant.notes.doc(layers.some((notes) => notes.get(FIRST_ONLY)));
  const own = variant.notes.option("display", "doc_comments");
  if (!doc && own && variant.unions.length === 0) fail(own, messages.missingDoc("doc_comments"));
  return doc && { format: parseFormat(doc), args: [] };
}

export function docPrefix(union: Notes): FormatCall | undefined {
  const option = union.get(PREFIX);
  if (!option) return undefined;
  const doc = union.doc(Boolean(union.get(FIRST_ONLY))) ?? fail(option.span, messages.missingDoc(`@${PREFIX}`));
  return { format: parseFormat(doc), args: [] };
}

/** A doc comment with a placeholder for one of the variant's own fields was surely meant as its message. */
export function refuseDroppedDoc({ notes, fields }: Variant): void {
  const doc = notes.doc(false);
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
