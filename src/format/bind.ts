import { mentions } from "../attributes/format-call";
import { selectorsOf, type Format, type Selector } from "../attributes/format-string";
import type { FormatCall } from "../attributes/settings";
import { parseLooseSnippet, type Reference, type Snippet } from "../attributes/snippet";
import type { Code } from "../code/expressions";
import { textCode } from "../code/text";
import type { Writer } from "../code/writer";
import { groupBy, remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { describe } from "../model/relate";
import { primitive } from "../model/type";
import { leavesOf, primitiveOf } from "../model/unfold";
import type { Span } from "../source";
import type { Scope } from "./scope";
import { lower } from "./show";
import { hasFlags, PLAIN, type Flags, type Operand, type Template } from "./template";

/** What the selectors of a format mean. */
export type Resolve = (selector: Selector, isCount: boolean) => Operand | Template;

function countCode(writer: Writer, count: number | Selector | undefined, resolve: Resolve): Code | undefined {
  if (typeof count !== "object") return count === undefined ? undefined : String(count);
  const found = resolve(count, true);
  const { type, code } = Array.isArray(found) ? operandOf(writer, found, count.span) : found;
  const isUnknown = leavesOf(type).some((leaf) => leaf.kind === "unknown");
  if (!isUnknown && !/number|bigint/.test(primitiveOf(type) ?? "")) {
    fail(count.span, messages.wrongFormatType("A width or precision", describe(type), "Give it a number."));
  }
  return `$count(${code})`;
}

export function operandOf(writer: Writer, template: Template, span: Span): Operand {
  return { code: textCode(lower(writer, template)), type: primitive("string"), span };
}

export function bind(writer: Writer, format: Format, resolve: Resolve): Template {
  const parts = writer.problems.each(format.pieces, (piece): Template => {
    if (typeof piece === "string") return [piece];
    const [width, precision] = [piece.spec.width, piece.spec.precision].map((count) =>
      countCode(writer, count, resolve),
    );
    const spec: Flags = { ...piece.spec, width: width === "0" ? undefined : width, precision };
    const found = resolve(piece.selector, false);
    if (!Array.isArray(found)) return [{ operand: { ...found, span: piece.span }, spec }];
    return spec.type === "" && !hasFlags(spec)
      ? found
      : [{ operand: operandOf(writer, found, piece.span), spec, inner: found }];
  });
  return parts.flat();
}

/** Parses `{user.name}`. A chain that starts at `0` or `#secret` is read as one that starts at `.0` or `.secret`. */
export function chainSnippet({ text, span }: Selector & { kind: "chain" }): Snippet {
  if (/^\d/.test(text)) return parseLooseSnippet(span.file, `.${text}`, span.start - 1);
  return parseLooseSnippet(span.file, text.replace(/^#/, "."), span.start);
}

export function nameSnippet(name: string, span: Span): Snippet {
  const isKeyword =
    /^(class|default|function|new|case|const|var|let|in|if|for|do|try|enum|import|export|package|static)$/;
  if (isKeyword.test(name)) fail(span, messages.unknownName(name, "Name a field or an argument."));
  return parseLooseSnippet(span.file, name.replace(/^#/, "."), span.start);
}

/** Resolves a format written in an attribute. An argument that is used twice is still evaluated once. */
export function bindAttribute(scope: Scope, call: FormatCall): Template {
  const { writer } = scope;
  const { format, args } = call;
  const values = new Set(format.pieces.map((piece) => typeof piece !== "string" && piece.selector));
  const named = (name: string): number => args.findIndex((each) => each.name === name);
  const argumentOf = (selector: Selector): number => {
    if (selector.kind === "name" || selector.kind === "chain")
      return named(selector.kind === "name" ? selector.name : selector.root);
    return selector.kind === "next" || (!values.has(selector) && selector.index < args.length) ? selector.index : -1;
  };
  const uses = groupBy(selectorsOf(format), argumentOf);
  const bound: { name: string; code: Code }[] = [];
  const operands = new Map<number, Operand | Template>();

  function argument(index: number, span: Span): Operand | Template {
    const { value } = args[index] ?? fail(span, messages.missingArgument(args.length));
    return remember(operands, index, () => {
      const found = scope.expression(value);
      if (Array.isArray(found) || value.node.type === "Identifier" || (uses.get(index)?.length ?? 0) < 2) return found;
      bound.push({ name: `arg${index}`, code: found.code });
      return { ...found, code: `arg${index}` };
    });
  }

  const template = bind(writer, format, (selector) => {
    const { span } = selector;
    const index = argumentOf(selector);
    if (selector.kind === "chain") {
      const inner = ({ name, dotted }: Reference): Operand | Template | undefined =>
        !dotted && named(name) >= 0 ? argument(named(name), span) : undefined;
      return scope.expression(chainSnippet(selector), inner);
    }
    if (index >= 0) return argument(index, span);
    if (selector.kind !== "name") return scope.fieldAt(selector.index, span);
    return scope.named(selector.name, span) ?? scope.expression(nameSnippet(selector.name, span));
  });
  if (bound.length === 0) return template;
  const { code, ...whole } = operandOf(writer, template, format.span);
  const applied = `((${bound.map(({ name }) => name).join(", ")}) => ${code})(${bound.map((each) => each.code).join(", ")})`;
  return [{ operand: { ...whole, code: applied }, spec: PLAIN }];
}

export function isWrapper(call: FormatCall): boolean {
  return mentions(call, "_variant");
}
