import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { createMacro, MacroError, type MacroParams } from "babel-plugin-macros";
import { Expansion } from "./code/expansion";
import { OutputFile } from "./code/output-file";
import { DERIVES } from "./derives";
import { ERROR_CODE } from "./derives/errors/raising";
import { Problems } from "./diagnostics/problems";
import { renderProblems } from "./diagnostics/render";
import type { Warning } from "./diagnostics/warning";
import { Model, type Reach } from "./model/model";
import { applyEdits, planDerive, planFormat } from "./output/rewrite";
import { Module } from "./reader/module";
import { SiteReader } from "./sites/read";
import { checkImportForms, findReferences } from "./sites/references";
import { PACKAGE, rangeOf, SCRIPT, Source, type Span } from "./source";

const EXPORTED = ["derive", "format", ...Object.keys(DERIVES)];

/** What an expansion tells its host, beside the code. */
export interface Outcome {
  dependencies: string[];
  missingDependencies: string[];
  warnings: Warning[];
}

function expandFile({ references, source: specifier, state, babel }: MacroParams): void {
  const program = state.file.path as NodePath<t.Program>;
  const source = new Source(state.file.code, state.filename ?? "unknown", isTypeScript(state));
  const isMacro = (name: string): boolean => name === specifier || name === PACKAGE;
  const problems = new Problems();
  const module = new Module(source, state.file.ast, babel.types.VISITOR_KEYS, isMacro);
  const model = new Model(module, problems, reachOf(state));
  const output = new OutputFile(module);
  const expansion: Expansion = { module, model, output, problems, errors: ERROR_CODE };

  function forCall<T>(call: Span, work: () => T): T[] {
    model.notebook.call = call;
    const result = problems.within(call, work);
    output.hoisting.drain();
    return result === undefined ? [] : [result];
  }

  checkImportForms(source, program.node, isMacro, problems);
  const found = findReferences(source, program, references, isMacro, EXPORTED, problems);
  const { sites, globalErrors } = new SiteReader(source, found, problems).read();
  for (const site of sites) output.homeOf(site);
  const subjects = sites.flatMap((site) =>
    site.kind === "format" ? [] : forCall(site.span, () => model.subjects.add(site)),
  );
  const edits = [
    ...subjects.flatMap((subject) => forCall(subject.site.span, () => planDerive(expansion, subject))),
    // Reversed, so that a `format()` among the arguments of another is replaced before it is moved.
    ...sites
      .flatMap((site) => (site.kind === "format" ? forCall(site.span, () => planFormat(expansion, site)) : []))
      .reverse(),
  ];
  const derived = subjects.flatMap(({ declaration, site }) =>
    declaration?.span.file === source ? declaration.nodes.map(rangeOf) : site.span,
  );
  model.notebook.checkPlacement(module.ownerless, derived);

  const outcome: Outcome = {
    dependencies: [...model.dependencies],
    missingDependencies: [...model.missingDependencies],
    warnings: [],
  };
  if (problems.all.length > 0) throw Object.assign(new MacroError(renderProblems(problems.all)), outcome);
  if (found.length === 0) return;
  applyEdits(expansion, program, edits, globalErrors);
  Object.assign(state.file.metadata, { [PACKAGE]: outcome });
}

/** A macro cannot tell Babel's caller of a dependency, so other files are read only where nothing is cached. */
function reachOf({ file, opts }: MacroParams["state"]): Reach {
  // Asking babel-plugin-macros for the options would make it search the disk for a config file.
  const config = (opts as { derive?: { otherFiles?: unknown } }).derive;
  const caller = file.opts.caller?.name;
  const mayRead = caller === undefined || caller === "@babel/cli" || config?.otherFiles === true;
  return mayRead ? {} : { cachingCaller: caller };
}

function isTypeScript({ filename, file }: MacroParams["state"]): boolean {
  if (SCRIPT.test(filename ?? "")) return /tsx?$/.test(filename!);
  return (file.opts.parserOpts?.plugins ?? []).some((plugin) => [plugin].flat()[0] === "typescript");
}

export const macro = createMacro(expandFile) as (params: MacroParams) => void;
