import { groupBy } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { Problems, unlessProblem, type Problem } from "../../diagnostics/problems";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import { NodeFileSystem } from "../../platform/node/file-system";
import { tsconfigFor } from "../../platform/node/tsconfig";
import { compilerAt, typescriptFor, type Complaint } from "./compilers";
import type { Probed } from "./draft";
import { probe } from "./probe";

export class MissingCompiler extends Error {
  constructor(why: string) {
    super(
      `--types needs TypeScript, and ${why}.\nInstall version 5, 6, or 7.1 or later: npm install --save-dev typescript`,
    );
  }
}

export interface Script {
  name: string;
  text: string;
}

interface Prepared {
  script: Script;
  filename: string;
  manifest: string | undefined;
  config: string | undefined;
  probed: Probed | undefined;
}

/** A callback's parameter has no type where we had none for the value that it is passed to. */
const IMPLICIT_PARAMETER = new Set([7006, 7031]);

function prepare(script: Script): Prepared {
  const plan = analyze(script.text, script.name, nodePlatform);
  const { model, module } = plan.expansion;
  const { disk, checkedName: filename } = new NodeFileSystem(module.source, model.project);
  const config = unlessProblem(() => tsconfigFor(disk, disk.main))?.filename;
  return { script, filename, manifest: typescriptFor(filename), config, probed: probe(plan) };
}

function problemsOf({ locate }: Probed, complaints: readonly Complaint[]): Problem[] {
  const problems = new Problems();
  for (const complaint of complaints.filter(({ code }) => !IMPLICIT_PARAMETER.has(code))) {
    const span = locate(complaint);
    if (span && !span.file.isInstalled)
      problems.report(span, messages.typeError(complaint.text.replace(/\s*\n\s*/g, " "), complaint.code));
  }
  return problems.all;
}

/** The type errors in the attributes and `format()` calls of each script. Those under one tsconfig share a program. */
export function typeErrorsIn(scripts: readonly Script[]): Map<Script, Problem[]> {
  const found = new Map<Script, Problem[]>();
  for (const group of groupBy(scripts.map(prepare), ({ manifest, config }) => `${manifest}\0${config}`).values()) {
    const compile = compilerAt(group[0].manifest);
    if (typeof compile === "string") throw new MissingCompiler(compile);
    const texts = new Map(group.flatMap(({ filename, probed }) => (probed ? [[filename, probed.text] as const] : [])));
    if (texts.size === 0) continue;
    const complaints = groupBy(compile(texts, group[0].config), ({ filename }) => filename);
    for (const { script, filename, probed } of group)
      if (probed) found.set(script, problemsOf(probed, complaints.get(filename) ?? []));
  }
  return found;
}
