// The code for `format(…)`, where no derive prints a value: in the program, or in an attribute such as `@default`.
import type { Code } from "../../code";
import { textCode } from "../../emit/code/text";
import type { Writer } from "../../emit/code/writer";
import type { Snippet } from "../../syntax/attributes/snippet";
import type { FormatSite } from "../../syntax/sites/site";
import { bodyOf, type Shape } from "../../types";
import { bindCall } from "../bind/call";
import { Scope } from "../bind/scope";
import { asOperand } from "../template";
import { lower, lowerOperand, withArguments } from "./template";

export function formatCallCode(writer: Writer, site: FormatSite): Code {
  const { template, passed } = bindCall(writer, site);
  const args = passed.map((node, index) => [index, writer.moved(node)] as const);
  return withArguments(args, textCode(lower(writer, template)));
}

/** An expression of a type's attribute that has no fields in reach. It may call `format(…)`. */
export function detachedCode(writer: Writer, shape: Shape, snippet: Snippet): Code {
  const isOutsideClass = writer.position.insideClass !== bodyOf(shape).class?.node;
  const scope = new Scope(
    writer,
    shape,
    { ...bodyOf(shape), fields: [] },
    { bindings: writer.bindings, isOutsideClass },
  );
  if (!snippet.references.some((each) => scope.isFormatFunction(each))) return writer.outer(snippet);
  return lowerOperand(writer, asOperand(scope.expression(snippet), snippet.span)).code;
}
