import * as t from "@babel/types";
import { isCommonJs } from "../../syntax/reader/common-js";
import type { Path } from "../../syntax/reader/path";
import { overwrite } from "./class-head";
import { deriveImportsOf, removeDeriveImports } from "./derive-imports";
import { importHelpers, type HelperModule } from "./helper-imports";
import { addImports } from "./imports";
import { Linker } from "./link";
import { asConstant, placeHoisted, prepend } from "./insert";
import { rename, renamesOf } from "./rename";
import type { Plan } from "./rewrite";

export interface EditOptions {
  helperModule?: HelperModule;
  /** Is shown what will change. Every edit is to one of these nodes, to a node around one, or to a deriving class. */
  beforeEditing?: (paths: Path[]) => void;
}

/** Edits the file's syntax tree, and gives the names of the variables that it renamed. */
export function applyEdits(plan: Plan, { helperModule, beforeEditing }: EditOptions = {}): { renamed: string[] } {
  const { sites, globals, edits } = plan;
  const { module, output, problems } = plan.expansion;
  const renames = renamesOf(plan.expansion);
  beforeEditing?.([
    ...sites.map(({ path }) => path),
    ...deriveImportsOf(plan),
    ...globals.map(({ path }) => path),
    ...renames.flatMap(({ paths }) => paths),
  ]);

  removeDeriveImports(plan);
  const sharesHelpers = helperModule !== undefined && !isCommonJs(module);
  const linker = new Linker(module, output.symbols, !sharesHelpers);
  for (const [{ parent }, { block }] of output.arrowBodies) Object.assign(parent, { body: block, expression: false });
  for (const [node, name] of output.unnamed) node.id = t.identifier(name);
  for (const { name, path } of globals)
    if (!t.isIdentifier(path.node, { name })) overwrite(path.node, linker.global(name));
  for (const each of renames) rename(each, linker.freeName(`_${each.name}`));
  for (const { site, apply } of edits) problems.within(site.span, () => apply(linker));
  placeHoisted(linker, output.hoisting.written, problems);
  addImports(module.ast.program, output);
  if (sharesHelpers) importHelpers(module.ast.program, linker.helperNames, helperModule);
  else prepend(module.ast.program, output.runsInOrder ? linker.inlinedHelpers.map(asConstant) : linker.inlinedHelpers);
  return { renamed: renames.map(({ name }) => name) };
}
