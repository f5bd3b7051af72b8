import { groupBy } from "../../collections";
import { messages, Problems, type Problem } from "../../diagnostics";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import type { TypeDiagnostic } from "../../platform/node/typescript/request";
import type { Session } from "../../platform/node/typescript/session";
import type { Instrumented } from "./instrumented";
import { instrument } from "./instrument";
import { misreadTypesIn } from "./readings";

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

export interface TypeFindings {
  errors: Problem[];
  warnings: Problem[];
}

interface Prepared {
  script: Script;
  filename: string;
  typescript: Session;
  config: string | undefined;
  instrumented: Instrumented | undefined;
  warnings: Problem[];
}

const WITHOUT_CONFIG = {
  compilerOptions: {
    strict: true,
    target: "esnext",
    module: "esnext",
    moduleResolution: "bundler",
    jsx: "preserve",
    types: ["node"],
  },
  files: [],
};

/** Added code leaves names unused, and a project may leave all checking to another tool. */
const OVERRIDES = { noUnusedLocals: false, noUnusedParameters: false, noCheck: false, noEmit: true, allowJs: true };

/** TypeScript's codes for an implicit `any` parameter. Our checks cause these where they pass a value as `any`. */
const IMPLICIT_PARAMETER = [7006, 7031];

function prepare(script: Script): Prepared {
  const plan = analyze(script.text, script.name, nodePlatform);
  const files = nodePlatform.filesAround(plan.expansion.module.source);
  const typescript = files.typescript();
  if (typeof typescript === "string") throw new MissingCompiler(typescript);
  const [filename, config] = [files.checkedName, files.tsconfig()];
  return { script, filename, typescript, config, instrumented: instrument(plan), warnings: misreadTypesIn(plan) };
}

function errorsOf({ locate }: Instrumented, diagnostics: readonly TypeDiagnostic[]): Problem[] {
  const problems = new Problems();
  for (const diagnostic of diagnostics.filter(({ code }) => !IMPLICIT_PARAMETER.includes(code))) {
    const { span, message } = locate(diagnostic);
    const text = diagnostic.text.replace(/\s*\n\s*/g, " ");
    if (span && !span.file.isInstalled) problems.report(span, message ?? messages.typeError(text, diagnostic.code));
  }
  return problems.all;
}

/**
 * The type errors in the attributes and `format()` calls of each script, and the types that the macro reads otherwise
 * than TypeScript does. The scripts under one tsconfig share a program.
 */
export function checkTypes(scripts: readonly Script[]): Map<Script, TypeFindings> {
  const found = new Map<Script, TypeFindings>();
  const byInstallation = groupBy(scripts.map(prepare), ({ typescript }) => typescript);
  const programs = [...byInstallation.values()].flatMap((all) => [...groupBy(all, ({ config }) => config).values()]);
  for (const group of programs) {
    const [{ typescript, config }] = group;
    const texts = new Map(
      group.flatMap(({ filename, instrumented }) => (instrumented ? [[filename, instrumented.text] as const] : [])),
    );
    const all =
      texts.size > 0
        ? typescript.compiler.check({ texts, config, fallback: WITHOUT_CONFIG, overrides: OVERRIDES })
        : [];
    const byFile = groupBy(all, ({ filename }) => filename);
    for (const { script, filename, instrumented, warnings } of group)
      found.set(script, { errors: instrumented ? errorsOf(instrumented, byFile.get(filename) ?? []) : [], warnings });
  }
  return found;
}
