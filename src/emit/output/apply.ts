import * as t from "@babel/types";
import type { Path } from "../../syntax/reader/path";
import { overwrite } from "./class-head";
import { Linker } from "./link";
import { placeHoisted, prepend } from "./placement";
import { rename, renamesOf } from "./rename";
import type { Plan } from "./rewrite";

/**
 * Edits the file's syntax tree. `beforeEditing` is first shown what will change: every edit is to one of those nodes,
 * to a node around one, or to the class that a call stands on. Gives the names of the variables that were renamed.
 */
export function applyEdits(plan: Plan, beforeEditing?: (paths: Path[]) => void): { renamed: string[] } {
  const { sites, globalErrors, edits } = plan;
  const { module, output, problems } = plan.expansion;
  const renames = renamesOf(plan.expansion);
  beforeEditing?.([...sites.map(({ path }) => path), ...globalErrors, ...renames.flatMap(({ paths }) => paths)]);

  const linker = new Linker(module, output.symbols);
  for (const [{ parent }, { block }] of output.arrowBodies) Object.assign(parent, { body: block, expression: false });
  for (const [node, name] of output.unnamed) node.id = t.identifier(name);
  for (const { node } of globalErrors)
    if (!t.isIdentifier(node, { name: "Error" })) overwrite(node, linker.global("Error"));
  for (const each of renames) rename(each, linker.freeName(`_${each.name}`));
  for (const { site, apply } of edits) problems.within(site.span, () => apply(linker));
  placeHoisted(linker, output.hoisting.written, problems);
  prepend(module.ast.program, linker.helpers);
  return { renamed: renames.map(({ name }) => name) };
}
