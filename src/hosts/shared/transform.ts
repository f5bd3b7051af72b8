import path from "node:path";
import generate from "@babel/generator";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import { applyEdits } from "../../emit/output/apply";
import type { HelperModule } from "../../emit/output/helper-imports";
import { removeImports } from "../../emit/output/imports";
import { patchedText, type PatchOptions } from "../../emit/output/text/patch";
import { MENTION } from "../../source";
import type { Reach } from "../../types/inputs/model";
import type { SourceMap } from "./options";
import { applyPlan, type Outcome } from "./apply-plan";

export interface Transformed extends Outcome {
  code: string;
  map: SourceMap;
}

export type TransformOptions = PatchOptions & Pick<Reach, "isUnbundled">;

/** Prints the whole file again, so that the layout of an expansion does not depend on that of its source. */
export function transform(source: string, filename: string, helperModule?: HelperModule): Transformed {
  const plan = analyze(source, filename, nodePlatform, {
    attachComments: true,
    sharesHelpers: helperModule !== undefined,
  });
  const { module } = plan.expansion;
  return applyPlan(plan, () => {
    applyEdits(plan, { helperModule });
    removeImports(module);
    const options = { sourceMaps: true, sourceFileName: path.basename(filename), compact: false };
    const { code, map } = generate(module.ast, options, source);
    return { code: `${code}\n`, map: map! };
  });
}

/** For bundlers, which want to hear of no change, and full paths in source maps. It leaves the rest of the text alone. */
export function transformIfUsed(
  source: string,
  filename: string,
  options: TransformOptions = {},
): Transformed | undefined {
  if (!MENTION.test(source)) return undefined;
  const { isUnbundled, helperModule } = options;
  const plan = analyze(source, filename, nodePlatform, { isUnbundled, sharesHelpers: helperModule !== undefined });
  return applyPlan(plan, () => {
    const { code, mappings } = patchedText(plan, options);
    return { code, map: { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings } };
  });
}
