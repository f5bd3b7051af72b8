import path from "node:path";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import type { HelperModule } from "../../emit/output/helper-imports";
import { patchedText, type PatchOptions } from "../../emit/output/text/patch";
import { reprintedText } from "../../emit/output/text/reprint";
import { MENTION } from "../../source";
import type { HostTraits } from "../../types/inputs/model";
import { applyPlan } from "./apply-plan";
import type { HostReport, Output } from "./outcome";

type Transformed = Output & HostReport;

export type TransformOptions = PatchOptions & Pick<HostTraits, "isUnbundled" | "knowsAliases">;

/** Prints the whole file again, so that the layout of an expansion does not depend on that of its source. */
export function transform(source: string, filename: string, helperModule?: HelperModule): Transformed {
  const sharesHelpers = helperModule !== undefined;
  const plan = analyze(source, filename, nodePlatform, { attachComments: true, sharesHelpers });
  return applyPlan(plan, () => reprintedText(plan, path.basename(filename), helperModule));
}

/** For bundlers and runtimes: changes only the text that it must, and gives nothing for a file without the macro. */
export function transformIfUsed(
  source: string,
  filename: string,
  options: TransformOptions = {},
): Transformed | undefined {
  if (!MENTION.test(source)) return undefined;
  const sharesHelpers = options.helperModule !== undefined;
  const plan = analyze(source, filename, nodePlatform, { ...options, sharesHelpers });
  return applyPlan(plan, () => {
    const { code, mappings } = patchedText(plan, options);
    const sourcesContent = [options.component ?? source];
    return { code, map: { version: 3, sources: [filename], sourcesContent, names: [], mappings } };
  });
}
