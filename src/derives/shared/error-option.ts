import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { snakeCase } from "../../names";
import type { OptionSpec, Position } from "../../syntax/attributes/schema";
import { isData, parseSnippet } from "../../syntax/attributes/snippet";
import { expectType, type LintRules } from "./lint";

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

/** The function or class of `error = …` must make what the derive's type argument says. */
export function errorOptionLint(derive: string): LintRules {
  return {
    expectedTypes({ inputs, source }, shape, variant) {
      const maker = variant === shape.variants[0] && shape.attributes.get(snakeCase(derive))?.expression;
      if (!maker) return [];
      const listed = inputs.filter(({ type }) => type === shape.type).flatMap(({ site }) => site.derives);
      const [written] = listed.find(({ name }) => name === derive)?.typeArguments ?? [];
      const made = written ? source.text.slice(written.start!, written.end!) : "unknown";
      const signature = `(failure: { name: any; message: string; input: any; cause?: unknown }) => (${made})`;
      return expectType(maker, `(${signature}) | (new ${signature})`);
    },
  };
}
