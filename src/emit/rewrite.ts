import type { NodePath } from "@babel/core";
import * as t from "@babel/types";
import { deriveMembers } from "../derives";
import { errorWiring } from "../derives/error";
import type { Expansion } from "../expansion";
import { formatCallCode } from "../format/call";
import type { Subject } from "../model/subjects";
import type { FormatSite } from "../sites/site";
import { addMembers, classBodyCode } from "./class-body";
import { overwrite, rewriteHead, superCalls } from "./class-head";
import { companionCode } from "./companion";
import { derivesError, errorClassOf } from "./errors";
import { prepend } from "./hoisting";
import { Linker } from "./link";
import { Writer } from "./writer";

/** A change to the file that has been checked and written out, and can no longer fail. */
export type Edit = (linker: Linker) => void;

export function planFormat(file: Expansion, site: FormatSite): Edit {
  const code = formatCallCode(new Writer(file, site), site);
  return (linker) => overwrite(site.path.node, linker.expression(code));
}

export function planDerive(file: Expansion, subject: Subject): Edit {
  const { site, shape } = subject;
  const writer = new Writer(file, site);
  const jobs = file.subjects.jobsOf(subject);
  const members = deriveMembers(writer, jobs);
  const error = derivesError(subject) ? subject : undefined;
  if (site.kind === "companion") {
    const code = companionCode(writer, site, shape, members, error && errorClassOf(writer, error));
    return (linker) => overwrite(site.path.node, linker.expression(code));
  }
  const wiring = error && errorWiring(writer, error, site);
  if (!site.decorator && !site.parent && !error) superCalls(site.node, file.keys);
  const body = classBodyCode(writer, subject, site.node, members);
  return (linker) => {
    rewriteHead(linker, site, file.keys, wiring);
    addMembers(linker, site.node, body);
  };
}

export function applyEdits(
  file: Expansion,
  program: NodePath<t.Program>,
  edits: Edit[],
  globalErrors: NodePath[],
): void {
  const linker = new Linker(file.source, file.survey, file.symbols, program.node.loc?.filename);
  for (const [scope, names] of file.hiding) for (const name of names) scope.rename(name, linker.freeName(`_${name}`));
  if (file.survey.bound.has("globalThis")) renameEverywhere(program, "globalThis", linker.freeName("_globalThis"));
  for (const [node, name] of file.unnamed) node.id = t.identifier(name);
  for (const { node } of globalErrors)
    if (!t.isIdentifier(node, { name: "Error" })) overwrite(node, linker.global("Error"));
  for (const edit of edits) edit(linker);
  file.hoisting.place(linker);
  prepend(program.node, linker.helpers);
  // Without this, TypeScript's plugin would drop the imports that only attributes use.
  program.scope.crawl();
}

function renameEverywhere(program: NodePath<t.Program>, name: string, replacement: string): void {
  const rename = ({ scope }: NodePath): void => void (scope.hasOwnBinding(name) && scope.rename(name, replacement));
  rename(program);
  program.traverse({ Scopable: rename });
}
