import { Bindings } from "./format/bindings";
import * as t from "@babel/types";
import type { Expansion } from "./emit/code/expansion";
import { OutputFile } from "./emit/code/file/output-file";
import { DERIVES } from "./derives";
import { loadDerives } from "./derives/defined/load";
import { ERROR_CODE } from "./derives/errors/raising";
import { Problems, unforeseen } from "./diagnostics";
import { Model, type HostTraits } from "./types/inputs/model";
import type { TypeChecker } from "./types/model/context";
import type { DeriveInput } from "./types";
import { finishOutput, planDerive, planFormat, type Plan } from "./emit/output/rewrite";
import type { Platform } from "./platform/platform";
import type { VisitorKeys } from "./syntax/reader/ast";
import { Module } from "./syntax/reader/module";
import { isJavaScript } from "./syntax/reader/parse";
import { parseFile } from "./syntax/reader/parse-file";
import { readSites } from "./syntax/sites/read";
import { checkImportForms } from "./syntax/sites/references";
import type { Site } from "./syntax/sites/site";
import { PACKAGE, rangeOf, Source } from "./source";
import { warn } from "./warnings";

/** A parsed file, as a host has it. */
export interface Input {
  source: Source;
  ast: t.File;
  platform: Platform;
  keys?: VisitorKeys;
  isMacro?: (specifier: string) => boolean;
  host?: HostTraits;
}

export interface AnalysisOptions extends HostTraits {
  attachComments?: boolean;
}

/**
 * Works out the expansion of a text, but neither edits nor prints. Only a syntax error is thrown: whatever else is wrong
 * is in the plan's `expansion.problems`.
 */
export function analyze(text: string, filename: string, platform: Platform, options: AnalysisOptions = {}): Plan {
  const { attachComments = false, ...host } = options;
  const source = new Source(text, platform.absolutePath(filename), !isJavaScript(filename), platform);
  return planFile({ source, ast: parseFile(source, attachComments), platform, host });
}

export function planFile(input: Input): Plan {
  const problems = new Problems();
  let expansion: Expansion | undefined;
  try {
    expansion = readFile(input, problems);
    return runPhases(expansion);
  } catch (error) {
    expansion ??= readFile({ ...input, ast: t.file(t.program([])) }, problems);
    problems.report(input.source.spanOf(expansion.module.syntaxIndex.macroImports[0]?.node ?? {}), unforeseen(error));
    return { expansion, sites: [], globals: [], inputs: [], edits: [] };
  }
}

/** Most files need no checker, and should not pay to load it. */
function createChecker(model: Model): TypeChecker {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require("./types/from-checker/checker") as typeof import("./types/from-checker/checker")).createChecker(
    model,
  );
}

function readFile(input: Input, problems: Problems): Expansion {
  const { source, ast, keys = t.VISITOR_KEYS, isMacro = (specifier) => specifier === PACKAGE, host = {} } = input;
  const module = new Module(source, ast, keys, isMacro);
  const model = new Model(module, problems, DERIVES, host, input.platform, createChecker);
  return {
    module,
    model,
    output: new OutputFile(module, model),
    problems,
    bindings: new Bindings(),
    errors: ERROR_CODE,
  };
}

function runPhases(expansion: Expansion): Plan {
  const { module, model, problems } = expansion;
  checkImportForms(module, problems);
  const { sites, globals } = readSites(module, problems, DERIVES.all);
  const { registry, calls } = loadDerives(
    model,
    problems,
    DERIVES,
    sites.filter((site) => site.kind !== "format"),
  );
  model.derives = registry;
  const formats = sites.filter((site) => site.kind === "format");

  const inputs = calls.flatMap((site) => forSite(expansion, site, () => model.inputs.add(site)));
  const derived = inputs.flatMap((each) => forSite(expansion, each.site, () => planDerive(expansion, each)));
  const formatted = formats.flatMap((site) => forSite(expansion, site, () => planFormat(expansion, site)));
  finishOutput(expansion);
  checkPlacement(expansion, inputs);
  warn(expansion, inputs, registry.all);

  // Reversed, so that a `format()` among the arguments of another is replaced before it is moved.
  return { expansion, sites, globals, inputs, edits: [...derived, ...formatted.reverse()] };
}

/** Does one call's share of a phase, and gives nothing if that failed. */
function forSite<T>({ model, output, problems }: Expansion, site: Site, work: () => T): T[] {
  model.attributeStore.call = site.span;
  output.placementOf(site);
  const result = problems.within(site.span, work);
  output.hoisting.drain();
  return result === undefined ? [] : [result];
}

function checkPlacement({ module, model }: Expansion, inputs: readonly DeriveInput[]): void {
  const derived = inputs.flatMap(({ declaration, site }) =>
    declaration?.span.file === module.source ? declaration.nodes.map(rangeOf) : site.span,
  );
  model.attributeStore.checkPlacement(module.ownerless, derived);
}
