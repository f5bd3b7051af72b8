import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { createMacro, MacroError, type MacroParams } from "babel-plugin-macros";
import { DERIVES } from "./derives";
import { renderProblems } from "./diagnostics/render";
import { applyEdits, planDerive, planFormat } from "./emit/rewrite";
import { Expansion } from "./expansion";
import { SiteReader } from "./sites/read";
import { checkImportForms, findReferences } from "./sites/references";
import { PACKAGE, SCRIPT, Source, spanOf, type Span } from "./source";

const EXPORTED = ["derive", "format", ...Object.keys(DERIVES)];

function expandFile({ references, source: specifier, state, babel }: MacroParams): void {
  const program = state.file.path as NodePath<t.Program>;
  const source = new Source(state.file.code, state.filename ?? "unknown", isTypeScript(state));
  const isMacro = (name: string): boolean => name === specifier || name === PACKAGE;
  const file = new Expansion(source, state.file.ast, babel.types.VISITOR_KEYS, isMacro);
  const { problems } = file;

  function forCall<T>(call: Span, work: () => T): T[] {
    file.notebook.call = call;
    const result = problems.within(call, work);
    file.hoisting.drain();
    return result === undefined ? [] : [result];
  }

  checkImportForms(program.node, isMacro, problems);
  const found = findReferences(program, references, isMacro, EXPORTED, problems);
  const { sites, globalErrors } = new SiteReader(source, found, file.survey.blocksWithTypes, problems).read();
  const subjects = sites.flatMap((site) =>
    site.kind === "format" ? [] : forCall(site.span, () => file.subjects.add(site)),
  );
  const edits = [
    ...subjects.flatMap((subject) => forCall(subject.site.span, () => planDerive(file, subject))),
    // Reversed, so that a `format()` among the arguments of another is replaced before it is moved.
    ...sites
      .flatMap((site) => (site.kind === "format" ? forCall(site.span, () => planFormat(file, site)) : []))
      .reverse(),
  ];
  file.notebook.checkPlacement(
    subjects.flatMap(({ declaration, site }) => declaration?.nodes.map(spanOf) ?? site.span),
  );
  if (problems.all.length > 0) throw new MacroError(renderProblems(source, problems.all));
  if (found.length > 0) applyEdits(file, program, edits, globalErrors);
}

function isTypeScript({ filename, file }: MacroParams["state"]): boolean {
  if (SCRIPT.test(filename ?? "")) return /tsx?$/.test(filename!);
  return (file.opts.parserOpts?.plugins ?? []).some((plugin) => [plugin].flat()[0] === "typescript");
}

export const macro = createMacro(expandFile) as (params: MacroParams) => void;
