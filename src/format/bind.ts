import { js, raw, valueCode, type Code } from "../code";
import { mentions } from "../syntax/attributes/format-call";
import {
  rootName,
  selectorsOf,
  type Format,
  type Placeholder,
  type Selector,
} from "../syntax/attributes/format-string";
import type { FormatCall, Layout } from "../syntax/attributes/settings";
import { parseLooseSnippet, type Reference, type Snippet } from "../syntax/attributes/snippet";
import { textCode } from "../emit/code/text";
import type { Writer } from "../emit/code/writer";
import { groupBy, remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { presentPart } from "../types/expressions/expression-type";
import { describe } from "../types/model/relate";
import { primitive, UNKNOWN } from "../types/model/type";
import { leavesOf } from "../types/model/unfold";
import type { Span } from "../source";
import type { Bindings } from "./bindings";
import { fieldTemplate, withAbsentOmitted } from "./field-formats";
import { isNumeric } from "./numbers";
import type { Scope } from "./scope";
import { lower } from "./show";
import { hasFlags, onlyPads, PLAIN, type Flags, type Meaning, type Operand, type Template } from "./template";

/** Where a format is bound. */
interface Context {
  writer: Writer;
  bindings: Bindings;
  resolve: (selector: Selector) => Meaning;
}

/** Only `check --types` can tell whether a value of unknown type is a number. */
function expectNumber({ bindings }: Context, found: Meaning, isCount: boolean): void {
  if (!Array.isArray(found) && found.type === UNKNOWN) bindings.numeric.push({ span: found.span, isCount });
}

/** A width or precision. */
function countCode(context: Context, count: number | Selector | undefined): Code | undefined {
  if (typeof count !== "object") return count === undefined ? undefined : valueCode(count);
  const found = context.resolve(count);
  const { type, code, field } = asOperand(context.writer, found, count.span);
  const isUnknown = leavesOf(type).some((leaf) => leaf.kind === "unknown");
  if (!isUnknown && !isNumeric(field ? type : presentPart(type)))
    fail(count.span, messages.wrongFormatType("A width or precision", describe(type), "Give it a number."));
  expectNumber(context, found, true);
  return js`$count(${code})`;
}

/** A template is a string when it is used as a value. */
export function asOperand(writer: Writer, meaning: Meaning, span: Span): Operand {
  return Array.isArray(meaning) ? { code: textCode(lower(writer, meaning)), type: primitive("string"), span } : meaning;
}

export function bind(context: Context, format: Format): Template {
  const { writer, resolve } = context;
  const parts = writer.problems.each(format.pieces, (piece): Template => {
    if (typeof piece === "string") return [piece];
    const width = countCode(context, piece.spec.width);
    const precision = countCode(context, piece.spec.precision);
    const spec: Flags = { ...piece.spec, width: width?.equals(js`0`) ? undefined : width, precision };
    const found = resolve(piece.selector);
    if (/^[boxXeE]$/.test(spec.type)) expectNumber(context, found, false);
    if (!Array.isArray(found)) return [{ operand: { ...found, span: piece.span }, spec }];
    return spec.type === "" && !hasFlags(spec)
      ? found
      : [{ operand: asOperand(writer, found, piece.span), spec, inner: found }];
  });
  return parts.flat();
}

/** Parses `{user.name}`. A chain that starts at `0` or `#secret` is read as one that starts at `.0` or `.secret`. */
export function chainSnippet({ text: written, span }: Selector & { kind: "chain" }): Snippet {
  // Rust reaches into a tuple with `.0`.
  const text = /^#?[\w$.]+$/.test(written) ? written.replace(/\.(\d+)(?=\.|$)/g, "[$1]") : written;
  const snippet = /^\d/.test(text)
    ? parseLooseSnippet(span.file, `.${text}`, span.start - 1)
    : parseLooseSnippet(span.file, text.replace(/^#/, "."), span.start);
  // The brackets have made the text longer than it is written.
  return text === written ? snippet : { ...snippet, span: span.file.span(snippet.span.start, span.end) };
}

export function nameSnippet(name: string, span: Span): Snippet {
  const isKeyword =
    /^(class|default|function|new|case|const|var|let|in|if|for|do|try|enum|import|export|package|static)$/;
  if (isKeyword.test(name)) fail(span, messages.unknownName(name, "Name a field or an argument."));
  return parseLooseSnippet(span.file, name.replace(/^#/, "."), span.start);
}

/** The arguments of one format. One that is used twice is still evaluated once. */
class Arguments {
  private readonly placeholders: Map<Selector, Placeholder>;
  private readonly uses: Map<number, Selector[]>;
  private readonly operands = new Map<number, Meaning>();
  private readonly shared: { name: string; code: Code }[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly call: FormatCall,
    private readonly numbersArguments: boolean,
  ) {
    const { pieces } = call.format;
    this.placeholders = new Map(
      pieces.flatMap((piece) => (typeof piece === "string" ? [] : [[piece.selector, piece]])),
    );
    this.uses = groupBy(selectorsOf(call.format), (selector) => this.indexOf(selector));
  }

  resolve(selector: Selector): Meaning {
    const { scope } = this;
    const { span } = selector;
    if (selector.kind === "chain") return scope.expression(chainSnippet(selector), (each) => this.named(each, span));
    const own = selector.kind === "next" && this.call.args.length === 0 && scope.formattedField(span);
    if (own) return own;
    const index = this.indexOf(selector);
    if (index >= 0) return this.at(index, span);
    const found = selector.kind === "name" ? scope.named(selector.name, span) : scope.fieldAt(selector.index, span);
    if (!found) return scope.expression(nameSnippet(rootName(selector)!, span));
    const spec = this.placeholders.get(selector)?.spec;
    return (
      (!Array.isArray(found) && found.field && spec && onlyPads(spec) && fieldTemplate(scope, found.field)) || found
    );
  }

  /** Puts the template where the arguments that it uses twice have names. */
  enclose(template: Template): Template {
    if (this.shared.length === 0) return template;
    const { code, ...whole } = asOperand(this.scope.writer, template, this.call.format.span);
    const [names, values] = [this.shared.map(({ name }) => name), this.shared.map((each) => each.code)];
    return [
      { operand: { ...whole, code: js`((${js.join(names.map(raw))}) => ${code})(${js.join(values)})` }, spec: PLAIN },
    ];
  }

  /** Which argument a selector stands for, or -1. */
  private indexOf(selector: Selector): number {
    const { args } = this.call;
    if (selector.kind === "name" || selector.kind === "chain")
      return args.findIndex(({ name }) => name === rootName(selector));
    const isCount = !this.placeholders.has(selector) && selector.index < args.length;
    return selector.kind === "next" || this.numbersArguments || isCount ? selector.index : -1;
  }

  private named({ name, dotted }: Reference, span: Span): Meaning | undefined {
    if (dotted) return this.numbersArguments && /^\d/.test(name) ? this.at(Number(name), span) : undefined;
    const index = this.call.args.findIndex((each) => each.name === name);
    return index >= 0 ? this.at(index, span) : undefined;
  }

  private at(index: number, span: Span): Meaning {
    const { args } = this.call;
    const { value } = args[index] ?? fail(span, messages.missingArgument(args.length));
    return remember(this.operands, index, () => {
      const found = this.scope.expression(value);
      const isRepeated = (this.uses.get(index)?.length ?? 0) > 1;
      if (Array.isArray(found) || value.node.type === "Identifier" || !isRepeated) return found;
      this.shared.push({ name: `arg${index}`, code: found.code });
      return { ...found, code: js`arg${index}` };
    });
  }
}

/** Resolves a format written in an attribute. `{0}` is a field, unless it `numbersArguments` as `format(…)` does. */
export function bindAttribute(scope: Scope, call: FormatCall, numbersArguments = false): Template {
  const args = new Arguments(scope, call, numbersArguments);
  const { writer, bindings } = scope;
  const template = bind({ writer, bindings, resolve: (selector) => args.resolve(selector) }, call.format);
  bindings.formats.push({ ...scope.owner, call, template, numbersArguments });
  return args.enclose(withAbsentOmitted(scope, template));
}

/** Whether a union's layout serves the variants that have none, as against wrapping the text of each. */
export function isDefault(layout: Layout | undefined): boolean {
  return layout !== undefined && !(layout.kind === "format" && isWrapper(layout.call));
}

export function isWrapper(call: FormatCall): boolean {
  return mentions(call, "_variant");
}
