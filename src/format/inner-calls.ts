import * as t from "@babel/types";
import { parseFormat, rootName, selectorsOf } from "../syntax/attributes/format-string";
import { decodeString } from "../syntax/attributes/located-text";
import type { FormatCall } from "../syntax/attributes/settings";
import type { Reference, Snippet } from "../syntax/attributes/snippet";
import type { Writer } from "../emit/code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { contains, rangeOf } from "../source";

/** Whether a name in an attribute is the macro's `format`. Since only a comment uses it, it need not be imported. */
export function namesFormat(writer: Writer, { name, span }: Reference): boolean {
  const declaration = writer.types.lookUp("value", [name], span);
  if (!declaration) return name === "format";
  return declaration.import?.name === "format" && writer.isMacroSpecifier(declaration.import.from);
}

/** The snippet, with each outermost `format(…)` as one reference in place of those inside it. */
export function withFormatCalls(snippet: Snippet, isFormat: (reference: Reference) => boolean): Snippet {
  let { references } = snippet;
  for (const node of snippet.localsAt.keys() as Iterable<t.CallExpression>) {
    const callee = references.find((each) => each.node === node.callee);
    if (!callee || callee.dotted || !isFormat(callee)) continue;
    const span = snippet.span.file.spanOf(node);
    references = [...references.filter((each) => !contains(span, each.span.start)), { ...callee, node, span }];
  }
  return { ...snippet, references };
}

function partOf(snippet: Snippet, node: t.Expression): Snippet {
  const span = snippet.span.file.spanOf(node);
  const references = snippet.references.filter((each) => contains(rangeOf(node), each.span.start));
  return { ...snippet, node, span, references };
}

function quotedText(literal: t.Node | undefined): string | undefined {
  if (t.isStringLiteral(literal)) return literal.extra!.raw as string;
  return t.isTemplateLiteral(literal) && literal.expressions.length === 0
    ? `\`${literal.quasis[0]!.value.raw}\``
    : undefined;
}

/** Reads a `format(…)` that is written in a snippet. */
export function readInnerCall(snippet: Snippet, call: t.CallExpression): FormatCall {
  const { file } = snippet.span;
  const [literal, ...rest] = call.arguments;
  const quoted = quotedText(literal) ?? fail(file.spanOf(literal ?? call), messages.badFormatCall());
  const format = parseFormat(decodeString(quoted, file.spanOf(literal!), true));
  const used = new Set(selectorsOf(format).map((each) => ("index" in each ? String(each.index) : rootName(each))));
  const args = rest.map((node, index) => {
    const span = file.spanOf(node);
    if (!t.isExpression(node)) fail(span, messages.badFormatCall());
    if (!used.has(String(index))) fail(span, messages.unusedArgument(false));
    return { value: partOf(snippet, node), span };
  });
  return { format, args };
}
