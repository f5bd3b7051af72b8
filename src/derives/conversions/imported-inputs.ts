import { parseLooseSnippet } from "../../syntax/attributes/snippet";
import type { Writer } from "../../emit/code/writer";
import { unlessProblem } from "../../diagnostics/problems";
import { descendsFromError } from "../../types/from-syntax/classes";
import { resolved } from "../../types/model/resolve-deferred";
import { unionOf, type Type } from "../../types/model/type";
import { leavesOf } from "../../types/model/unfold";
import type { Span } from "../../source";

/** Whether a type is an error that another file declares. That file is only looked at, which any host allows. */
export function isImportedError({ types }: Writer, type: Type): boolean {
  const isError = (read: Type): boolean => descendsFromError(read) || types.isDerivedError(read);
  return leavesOf(type).some((leaf) => leaf.resolve && types.peek(() => unlessProblem(() => isError(resolved(leaf)))));
}

/** An imported error companion is its errors' class too, if it is here as a value. */
function asOwned(writer: Writer, written: Type, read: Type, span: Span): Type | undefined {
  if (written.kind !== "unknown" || !written.import || written.import.typeOnly) return undefined;
  const site = writer.types.errorCompanionOf(read)?.site;
  const isNamesake =
    site?.kind === "companion" && read.kind === "named" && site.variable?.name === read.declaration.name;
  if (!isNamesake || site.span.file !== read.declaration.span.file) return undefined;
  return {
    kind: "with",
    owner: parseLooseSnippet(span.file, written.import.path.join("."), span.start),
    text: written.text,
  };
}

/** An input's type with what other files say of it, as far as that tells its values from others. */
export function withImportsRead(writer: Writer, type: Type, span: Span): Type {
  if (type.kind === "union")
    return unionOf(
      type.alternatives.map((each) => withImportsRead(writer, each.type, span)),
      span,
    );
  const isReadable = writer.types.peek(() => unlessProblem(() => resolved(type))) !== undefined;
  const read = isReadable ? resolved(type) : type;
  return asOwned(writer, type, read, span) ?? read;
}
