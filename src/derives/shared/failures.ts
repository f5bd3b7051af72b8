import type { Snippet } from "../../attributes/snippet";
import type { Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { detachedCode } from "../../format/scope";
import type { Job } from "../../model/subjects";
import { snakeCase } from "../../names";
import { pathOf } from "../../reader/ast";
import { requireTypeArgument } from "./selection";

/** The function of `error = …`, if the type gives the derive one. */
export function errorMakerOf({ shape, derive }: Job): Snippet | undefined {
  return shape.notes.get(snakeCase(derive))?.expression;
}

function isClass(writer: Writer, { node, span }: Snippet): boolean {
  const path = pathOf(node);
  const { declarations } = writer.model.evaluatorOf(span.file);
  return path !== undefined && declarations.find("value", path, span.start)?.kind === "class";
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
export function checkErrorType(writer: Writer, job: Job): void {
  const { derive, span, typeArguments } = job;
  const maker = errorMakerOf(job);
  if (maker) requireTypeArgument(writer, job, "`error` in a comment", `${derive}<${madeType(writer, maker)}>`);
  else if (typeArguments.length > 0) fail(span, messages.falseTypeArgument(derive, derive));
}

/** A failed Result, with its error made by the type's `error = …` if it has one. */
export function failureCode(writer: Writer, job: Job, usual: Code): Code {
  const maker = errorMakerOf(job);
  if (!maker) return usual;
  return `{ ok: false, error: ${isClass(writer, maker) ? "new " : ""}(${detachedCode(writer, job.shape, maker)})(${usual}.error) }`;
}
