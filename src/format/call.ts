import * as t from "@babel/types";
import { js, type Code } from "../code";
import { parseFormat, type Format, type Selector } from "../syntax/attributes/format-string";
import { decodeString } from "../syntax/attributes/located-text";
import type { Snippet } from "../syntax/attributes/snippet";
import { textCode } from "../emit/code/text";
import type { Writer } from "../emit/code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { UNKNOWN, type Type } from "../types/model/type";
import type { FormatSite } from "../syntax/sites/site";
import { bind, chainSnippet, nameSnippet } from "./bind";
import { lower } from "./show";
import type { Operand } from "./template";
import { hasImportedDebugAttributes, tracedType } from "./traced";

function operandType(writer: Writer, node: t.Node): Type {
  const { variables } = writer.types;
  const plain = variables.typeOf(node, writer.site.path);
  const type = plain === UNKNOWN ? tracedType(writer, node, variables.tracedAt(writer.site.path)) : plain;
  // An argument has nowhere to put `@with`, and narrowing may have ruled out members of a union written in place.
  const isMixed = type.kind === "union" && type.alternatives.every((each) => each.type.kind === "primitive");
  return (type.kind === "unknown" && !hasImportedDebugAttributes(writer, type)) || isMixed ? UNKNOWN : type;
}

function resolverFor(
  writer: Writer,
  args: Operand[],
  used: number[],
  snippets: Snippet[],
): (selector: Selector) => Operand {
  function argument(index: number, { span }: Selector): Operand {
    used.push(index);
    return args[index] ?? fail(span, messages.missingArgument(args.length));
  }
  function captured(snippet: Snippet, selector: Selector): Operand {
    const code = writer.snippet(snippet, ({ name, dotted, span }) => {
      if (name === "this") return js`this`;
      if (dotted && !/^\d+$/.test(name))
        fail(span, messages.unknownName(`#${name}`, `Pass \`this.#${name}\` as an argument.`));
      return dotted ? argument(Number(name), selector).code : undefined;
    });
    used.push(-1);
    snippets.push(snippet);
    return { code, type: operandType(writer, snippet.node), span: snippet.span };
  }
  return (selector) => {
    if (selector.kind === "chain") return captured(chainSnippet(selector), selector);
    if (selector.kind === "name") return captured(nameSnippet(selector.name, selector.span), selector);
    return argument(selector.index, selector);
  };
}

function formatOf(writer: Writer, { literal }: FormatSite): Format {
  const span = writer.site.span.file.spanOf(literal);
  return parseFormat(decodeString(span.file.text.slice(span.start, span.end), span, false));
}

const isInert = (node: t.Node): boolean => t.isIdentifier(node) || (t.isLiteral(node) && !t.isTemplateLiteral(node));

/** Arguments stand in the text where that keeps each evaluated once and in order. Otherwise they are passed in. */
export function formatCallCode(writer: Writer, site: FormatSite): Code {
  const { bindings } = writer;
  const format = formatOf(writer, site);
  const moved = site.args.map((node) => writer.moved(node));
  const used: number[] = [];
  const write = (codes: Code[], captured: Snippet[] = []): Code => {
    const args = site.args.map((node, index) => ({
      code: codes[index]!,
      type: operandType(writer, node),
      span: writer.site.span.file.spanOf(node),
    }));
    const resolve = resolverFor(writer, args, used, captured);
    return textCode(lower(writer, bind({ writer, bindings, resolve }, format)));
  };
  const captured: Snippet[] = [];
  bindings.calls.push({ site, captured, typeOfName: writer.types.variables.declaredAt(site.path) });
  const inline = write(moved, captured);
  const unused = site.args.find((_, index) => !used.includes(index));
  if (unused) fail(writer.site.span.file.spanOf(unused), messages.unusedArgument(false));
  const symbols = writer.symbolsIn(inline);
  const isOnceEach = moved.every((symbol) => symbols.filter((each) => each === symbol).length === 1);
  const isOrderless =
    used.length === 1 ||
    site.args.every((node) => isInert(node) || (t.isMemberExpression(node) && !node.computed && isInert(node.object)));
  const isInOrder = used
    .filter((index) => index >= 0)
    .every((index, position) => index === position || isInert(site.args[index]!));
  if (isOnceEach && isOrderless && isInOrder) return inline;
  const names = moved.map((_, index) => js`arg${index}`);
  return js`((${js.join(names)}) => ${write(names)})(${js.join(moved)})`;
}
