import { js, NOTHING, type Code } from "../../code";
import type { Snippet } from "../../syntax/attributes/snippet";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { detachedCode } from "../../format/scope";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { snakeCase } from "../../names";
import { pathOf } from "../../syntax/reader/ast";
import { requireTypeArgument } from "./selection";

/** The function of `error = …`, if the type gives the derive one. */
export function errorMakerOf({ shape, derive }: Invocation): Snippet | undefined {
  return shape.attributes.get(snakeCase(derive))?.expression;
}

function isClass(writer: Writer, { node, span }: Snippet): boolean {
  const path = pathOf(node);
  return path !== undefined && writer.types.lookUp("value", path, span)?.kind === "class";
}

/** The type of what a maker gives, as far as its text shows. */
function madeType(writer: Writer, maker: Snippet): string {
  const { node, span } = maker;
  const name = pathOf(node)?.join(".");
  if (name) return isClass(writer, maker) ? name : `ReturnType<typeof ${name}>`;
  if (node.type !== "ArrowFunctionExpression") return "{}";
  if (node.returnType?.type === "TSTypeAnnotation")
    return span.file.excerpt(span.file.spanOf(node.returnType.typeAnnotation));
  return (node.body.type === "NewExpression" && pathOf(node.body.callee)?.join(".")) || "{}";
}

/** The type argument and `error = …` must both be there, or neither. */
export function checkErrorType(writer: Writer, invocation: Invocation): void {
  const { derive, span, typeArguments } = invocation;
  const maker = errorMakerOf(invocation);
  if (maker) requireTypeArgument(writer, invocation, "`error` in a comment", `${derive}<${madeType(writer, maker)}>`);
  else if (typeArguments.length > 0) fail(span, messages.falseTypeArgument(derive, derive));
}

/** A failed Result, with its error made by the type's `error = …` if it has one. */
export function failureCode(writer: Writer, invocation: Invocation, usual: Code): Code {
  const maker = errorMakerOf(invocation);
  if (!maker) return usual;
  return js`{ ok: false, error: ${isClass(writer, maker) ? js`new ` : NOTHING}(${detachedCode(writer, invocation.shape, maker)})(${usual}.error) }`;
}
