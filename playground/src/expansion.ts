import babel from "prettier/plugins/babel";
import estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import { minify } from "terser";
import ts from "typescript";
import { messages } from "../../src/diagnostics/catalogue";
import { unforeseen, type Problem } from "../../src/diagnostics/problems";
import { reprintedText } from "../../src/emit/output/text/reprint";
import { replacementFor, type Replacement } from "../../src/lint/replacements";
import { analyze } from "../../src/macro";
import { syntaxErrorOffset } from "../../src/syntax/reader/parse";
import { browserPlatform, FILENAME } from "./platform";

/** An error or a warning, at offsets into the source. */
export interface Finding {
  severity: "error" | "warning";
  from: number;
  to: number;
  text: string;
  fix?: string;
  /** The edit that carries out the fix, if one does. */
  replacement?: Replacement;
}

export interface Output {
  code: string;
  minifiedBytes: number;
}

export interface Expansion {
  findings: Finding[];
  /** Absent if there is an error. */
  built?: {
    /** As a bundler gets it, with the helpers imported. */
    shared: Output;
    inline: Output;
    /** CommonJS, for running. */
    script: string;
  };
}

/** The macro's advice for these is to install something, which cannot be done here. */
const FIXES_HERE: Record<string, string | undefined> = {
  [messages.moduleNotFound.code]: "The playground has only this file. Declare the type here.",
  [messages.needsChecker.code]: "Write the type out. In a project, your own TypeScript is asked.",
};

function findingOf(severity: Finding["severity"], problem: Problem): Finding {
  const {
    span,
    about: { code, text, fix },
  } = problem;
  const replacement = replacementFor(problem);
  return {
    severity,
    from: span.start,
    to: span.end,
    text: `${text} [${code}]`,
    fix: FIXES_HERE[code] ?? fix,
    replacement,
  };
}

function findingOfThrown(error: unknown, source: string): Finding {
  const offset = syntaxErrorOffset(error);
  if (offset === undefined) return { severity: "error", from: 0, to: 0, text: unforeseen(error).text };
  const [line = ""] = (error as Error).message.split("\n");
  const text = line.replace(`${FILENAME}: `, "").replace(/\.? \(\d+:\d+\)$/, ".");
  return { severity: "error", from: offset, to: Math.min(offset + 1, source.length), text };
}

function withoutTypes(code: string, module: ts.ModuleKind): string {
  const compilerOptions = { module, target: ts.ScriptTarget.ES2022, removeComments: true };
  return ts.transpileModule(code, { compilerOptions }).outputText;
}

/** The JavaScript that an expansion compiles to, laid out for half a screen. */
async function outputOf(expanded: string): Promise<Output> {
  const script = withoutTypes(expanded, ts.ModuleKind.ESNext);
  const formatted = await format(script, { parser: "babel", plugins: [babel, estree], printWidth: 72 });
  const spaced = formatted.replace(
    /^([})\]].*[;}]|[})]|import .*;)\n(?=\w)(?!import )|\n(?=function |class )/gm,
    "$1\n\n",
  );
  const { code: minified = "" } = await minify(script, { module: true });
  return { code: spaced, minifiedBytes: new TextEncoder().encode(minified).length };
}

function expandOnce(source: string, sharesHelpers: boolean): { findings: Finding[]; code?: string } {
  const plan = analyze(source, FILENAME, browserPlatform, { attachComments: true, sharesHelpers });
  const { problems } = plan.expansion;
  const helperModule = sharesHelpers ? () => "derive.macro/helpers" : undefined;
  const code = problems.all.length === 0 ? reprintedText(plan, FILENAME, helperModule).code : undefined;
  const errors = problems.all.map((each) => findingOf("error", each));
  const warnings = problems.warnings.map((each) => findingOf("warning", each));
  // Printing can find errors too.
  return { findings: [...errors, ...warnings], code: errors.length === 0 ? code : undefined };
}

export async function expand(source: string): Promise<Expansion> {
  try {
    const { findings, code } = expandOnce(source, false);
    if (code === undefined) return { findings };
    const shared = await outputOf(expandOnce(source, true).code ?? code);
    return {
      findings,
      built: { shared, inline: await outputOf(code), script: withoutTypes(code, ts.ModuleKind.CommonJS) },
    };
  } catch (error) {
    return { findings: [findingOfThrown(error, source)] };
  }
}
