// The formats in attributes are parsed with their comments. This parses the rest: the expressions inside placeholders,
// and the formats in calls of `format`.
import * as t from "@babel/types";
import { fail, messages } from "../diagnostics";
import { contains, sourceTextOf, rangeOf } from "../source";
import { decodeString, parseFormat, parseLooseSnippet, rootName, selectorsOf } from "../syntax/attributes";
import type { Format, FormatCall, Reference, Selector, Snippet } from "../syntax/attributes";
import type { FormatSite } from "../syntax";

const KEYWORD = /^(class|default|function|new|case|const|var|let|in|if|for|do|try|enum|import|export|package|static)$/;

/** Parses `{user}` or `{user.name}`. One that starts at `0` or `#secret` is read as if it started at `.0` or `.secret`. */
export function parseSelector(selector: Selector & { kind: "name" | "chain" }): Snippet {
  const { span } = selector;
  const written = selector.kind === "name" ? selector.name : selector.text;
  if (KEYWORD.test(written)) fail(span, messages.unknownName(written, "Name a field or an argument."));
  // Rust reaches into a tuple with `.0`.
  const text = /^#?[\w$.]+$/.test(written) ? written.replace(/\.(\d+)(?=\.|$)/g, "[$1]") : written;
  const snippet = /^\d/.test(text)
    ? parseLooseSnippet(span.file, `.${text}`, span.start - 1)
    : parseLooseSnippet(span.file, text.replace(/^#/, "."), span.start);
  // The brackets have made the text longer than it is written.
  return text === written ? snippet : { ...snippet, span: span.file.span(snippet.span.start, span.end) };
}

/** The format of a call in the program. */
export function parseSiteFormat(site: FormatSite): Format {
  const span = site.span.file.spanOf(site.literal);
  return parseFormat(decodeString(sourceTextOf(span), span, false));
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

function quotedText(literal: t.Node | undefined): string | undefined {
  if (t.isStringLiteral(literal)) return literal.extra!.raw as string;
  const isPlainTemplate = t.isTemplateLiteral(literal) && literal.expressions.length === 0;
  return isPlainTemplate ? `\`${literal.quasis[0]!.value.raw}\`` : undefined;
}

/** Parses a `format(…)` that is written in an attribute's expression. */
export function parseInnerCall(snippet: Snippet, call: t.CallExpression): FormatCall {
  const { file } = snippet.span;
  const [literal, ...rest] = call.arguments;
  const quoted = quotedText(literal) ?? fail(file.spanOf(literal ?? call), messages.badFormatCall());
  const format = parseFormat(decodeString(quoted, file.spanOf(literal!), true));
  const used = new Set(selectorsOf(format).map((each) => ("index" in each ? String(each.index) : rootName(each))));
  const args = rest.map((node, index) => {
    const span = file.spanOf(node);
    if (!t.isExpression(node)) fail(span, messages.badFormatCall());
    if (!used.has(String(index))) fail(span, messages.unusedArgument(false));
    const references = snippet.references.filter((each) => contains(rangeOf(node), each.span.start));
    return { value: { ...snippet, node, span, references }, span };
  });
  return { format, args };
}
