import type { NodePath } from "@babel/core";
import * as t from "@babel/types";
import type { Expansion } from "../code/expansion";
import { Writer } from "../code/writer";
import { deriveMembers } from "../derives";
import { errorWiring } from "../derives/errors/error";
import { errorClassOf } from "../derives/errors/raising";
import { formatCallCode } from "../format/call";
import { derivesError, type Subject } from "../model/subjects";
import type { FormatSite } from "../sites/site";
import { addMembers, classBodyCode } from "./class-body";
import { overwrite, rewriteHead, superCalls } from "./class-head";
import { companionCode } from "./companion";
import { Linker } from "./link";
import { placeHoisted, prepend } from "./placement";

/** A change to the file that has been checked and written out, and can no longer fail. */
export type Edit = (linker: Linker) => void;

export function planFormat(expansion: Expansion, site: FormatSite): Edit {
  const code = formatCallCode(new Writer(expansion, site), site);
  return (linker) => overwrite(site.path.node, linker.expression(code));
}

export function planDerive(expansion: Expansion, subject: Subject): Edit {
  const { site, shape } = subject;
  const writer = new Writer(expansion, site);
  const jobs = expansion.model.subjects.jobsOf(subject);
  const members = deriveMembers(writer, jobs);
  const error = derivesError(subject) ? subject : undefined;
  if (site.kind === "companion") {
    const code = companionCode(writer, site, shape, members, error && errorClassOf(writer, error));
    return (linker) => overwrite(site.path.node, linker.expression(code));
  }
  const wiring = error && errorWiring(writer, error, site);
  if (!site.decorator && !site.parent && !error) superCalls(site, expansion.module.keys);
  const body = classBodyCode(writer, subject, site.node, members);
  return (linker) => {
    rewriteHead(linker, site, expansion.module.keys, wiring);
    addMembers(linker, site.node, body);
  };
}

export function applyEdits(
  { module, output }: Expansion,
  program: NodePath<t.Program>,
  edits: Edit[],
  globalErrors: NodePath[],
): void {
  const linker = new Linker(module.survey, output.symbols, program.node.loc?.filename);
  for (const [scope, names] of output.hiding) for (const name of names) scope.rename(name, linker.freeName(`_${name}`));
  if (module.survey.bound.has("globalThis")) renameEverywhere(program, "globalThis", linker.freeName("_globalThis"));
  for (const [node, name] of output.unnamed) node.id = t.identifier(name);
  for (const { node } of globalErrors)
    if (!t.isIdentifier(node, { name: "Error" })) overwrite(node, linker.global("Error"));
  for (const edit of edits) edit(linker);
  placeHoisted(linker, output.hoisting.written);
  prepend(program.node, linker.helpers);
  // Without this, TypeScript's plugin would drop the imports that only attributes use.
  program.scope.crawl();
}

function renameEverywhere(program: NodePath<t.Program>, name: string, replacement: string): void {
  const rename = ({ scope }: NodePath): void => void (scope.hasOwnBinding(name) && scope.rename(name, replacement));
  rename(program);
  program.traverse({ Scopable: rename });
}
