import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { MacroParams } from "babel-plugin-macros";
import { planFile } from "../../macro";
import { nodePlatform } from "../../platform/node";
import type { HostTraits } from "../../types/inputs/model";
import { applyEdits } from "../../emit/output/apply";
import { PACKAGE, SCRIPT, Source } from "../../source";
import { applyPlan } from "../shared/apply-plan";
import { packageModuleFor } from "../shared/helper-modules";
import { withoutStack } from "../shared/outcome";

type State = MacroParams["state"];

/** Asking babel-plugin-macros for the options would make it search the disk for a config file. */
function optionsOf({ opts }: State): { otherFiles?: unknown; helpers?: unknown } {
  return (opts as { derive?: object }).derive ?? {};
}

export function macro(params: MacroParams): void {
  try {
    expandFile(params);
  } catch (error) {
    const isUnderJest = params.state.file.opts.caller?.name === "babel-jest";
    throw isUnderJest && (error as Error).name === "MacroError" ? withoutStack(error as Error) : error;
  }
}

function expandFile({ source: specifier, state, babel }: MacroParams): void {
  // babel-plugin-macros calls once for each import, and the first call expands the uses of them all.
  if (state.get(`expanded ${specifier}`)) return;
  for (const each of [specifier, PACKAGE]) state.set(`expanded ${each}`, true);

  const source = new Source(state.file.code, state.filename ?? "unknown", isTypeScript(state), nodePlatform);
  const isMacro = (name: string): boolean => name === specifier || name === PACKAGE;
  const helperModule = packageModuleFor(optionsOf(state));
  const plan = planFile({
    source,
    ast: state.file.ast,
    keys: babel.types.VISITOR_KEYS,
    isMacro,
    platform: nodePlatform,
    host: { ...hostTraitsOf(state), sharesHelpers: helperModule !== undefined },
  });
  const { renamed, ...report } = applyPlan(plan, () => applyEdits(plan, { helperModule }));
  updateScopes(state.file.path as NodePath<t.Program>, renamed);
  for (const { text } of report.warnings) console.warn(text);
  Object.assign(state.file.metadata, { [PACKAGE]: report });
}

/** Without this, TypeScript's plugin would drop the imports that only attributes use. */
function updateScopes(program: NodePath<t.Program>, renamed: readonly string[]): void {
  // Older versions of Babel keep an inner scope's bindings through a crawl.
  const forget = ({ scope }: NodePath): void => renamed.forEach((name) => scope.removeOwnBinding(name));
  if (renamed.length > 0) program.traverse({ Scopable: forget });
  program.scope.crawl();
}

/** A macro cannot tell Babel's caller of a dependency, so other files are read only where nothing is cached. */
function hostTraitsOf(state: State): HostTraits {
  const caller = state.file.opts.caller?.name;
  const mayRead = caller === undefined || caller === "@babel/cli" || optionsOf(state).otherFiles === true;
  return mayRead ? { isUnbundled: caller === "babel-jest" } : { cachingCaller: caller };
}

function isTypeScript({ filename, file }: State): boolean {
  if (SCRIPT.test(filename ?? "")) return /tsx?$/.test(filename!);
  return (file.opts.parserOpts?.plugins ?? []).some((plugin) => [plugin].flat()[0] === "typescript");
}
