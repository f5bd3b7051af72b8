import { isWrapper } from "../../format";
import { snakeCase } from "../../names";
import { excerptOf } from "../../source";
import { layersOf } from "../../types";
import { expectType, SELF, type LintRules } from "../shared/lint";
import { FORMATTING_DERIVES } from "./attributes";

/** Checks the function of `@display(print)` and the like, if that is what prints the variant. */
export function printerLint(derive: string): LintRules {
  return {
    expectedTypes({ bindings }, _, variant) {
      const layouts = layersOf(variant).flatMap((attributes) => attributes.get(snakeCase(derive))?.layout ?? []);
      const layout = layouts.find((each) => each.kind !== "format" || !isWrapper(each.call));
      if (layout?.kind !== "function" || !bindings.usedOptions.has(layout.span)) return [];
      const isDerive = FORMATTING_DERIVES.some((name) => name === excerptOf(layout.callee.span));
      return isDerive ? [] : expectType(layout.callee, `(value: typeof ${SELF}) => unknown`);
    },
  };
}
