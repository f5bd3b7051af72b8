import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { snakeCase } from "../../names";
import { isData, parseSnippet, type OptionSpec, type Position, type Snippet } from "../../syntax/attributes";
import { pathOf } from "../../syntax";
import type { Invocation } from "../../types";
import { expectType, type LintRules } from "./lint";
import { requireTypeArgument } from "./selection";

/** `error = …`, which turns the usual failure of a derive into the user's own error. */
export function errorOption(on: readonly Position[]): OptionSpec {
  return {
    on,
    example: "error = (failure) => …",
    setting(value) {
      const expression = parseSnippet(value, "a function");
      const expected = "a function, such as `(failure) => new Error(failure.message)`";
      return isData(expression) ? fail(value, messages.badValue(expected, "")) : { expression };
    },
  };
}

/** The function of `error = …`, if the type gives the derive one. */
export function errorMakerOf({ shape, derive }: Pick<Invocation, "shape" | "derive">): Snippet | undefined {
  return shape.attributes.get(snakeCase(derive))?.expression;
}

export function isClass(context: DeriveContext, { node, span }: Snippet): boolean {
  const path = pathOf(node);
  return path !== undefined && context.types.lookUp("value", path, span)?.kind === "class";
}

/** The type of what a maker gives, as far as its text shows. */
function madeType(context: DeriveContext, maker: Snippet): string {
  const { node, span } = maker;
  const name = pathOf(node)?.join(".");
  if (name) return isClass(context, maker) ? name : `ReturnType<typeof ${name}>`;
  if (node.type !== "ArrowFunctionExpression") return "{}";
  if (node.returnType?.type === "TSTypeAnnotation")
    return span.file.excerpt(span.file.spanOf(node.returnType.typeAnnotation));
  return (node.body.type === "NewExpression" && pathOf(node.body.callee)?.join(".")) || "{}";
}

/** The type argument and `error = …` must both be there, or neither. */
export function checkErrorType(context: DeriveContext, invocation: Invocation): void {
  const { derive, span, typeArguments } = invocation;
  const maker = errorMakerOf(invocation);
  if (maker) requireTypeArgument(context, invocation, "`error` in a comment", `${derive}<${madeType(context, maker)}>`);
  else if (typeArguments.length > 0) fail(span, messages.falseTypeArgument(derive, derive));
}

/** The function or class of `error = …` must make what the derive's type argument says. */
export function errorOptionLint(derive: string): LintRules {
  return {
    expectedTypes({ inputs, source }, shape, variant) {
      const maker = variant === shape.variants[0] && errorMakerOf({ shape, derive });
      if (!maker) return [];
      const listed = inputs.filter(({ type }) => type === shape.type).flatMap(({ site }) => site.derives);
      const [written] = listed.find(({ name }) => name === derive)?.typeArguments ?? [];
      const made = written ? source.text.slice(written.start!, written.end!) : "unknown";
      const signature = `(failure: { name: any; message: string; input: any; cause?: unknown }) => (${made})`;
      return expectType(maker, `(${signature}) | (new ${signature})`);
    },
  };
}
