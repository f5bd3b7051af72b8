import path from "node:path";
import { messages } from "../../diagnostics/catalogue";
import { inOrder, Problem } from "../../diagnostics/problems";
import type { HelperModule } from "../../emit/output/helper-imports";
import { reprintedText } from "../../emit/output/text/reprint";
import { checkTypes, type Script } from "../../lint/types";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import { MENTION, type Span } from "../../source";
import { applyPlan } from "../shared/apply-plan";
import { readText, type Input } from "./files";
import type { Failure, Report } from "./report";

const REASONS: Record<string, string | undefined> = { ENOENT: "no such file or folder", EACCES: "permission denied" };

function failureOf(error: unknown, name: string): Failure {
  const { code = "", message, loc } = error as NodeJS.ErrnoException & { loc?: { line: number; column: number } };
  const plain = message.replace(`${path.resolve(name)}: `, "");
  if (!loc) return { message: REASONS[code] ?? plain };
  const [reason, frame] = plain.replace(/ \(\d+:\d+\)/, "").split(/\n\n(.*)/s);
  return { message: `cannot be parsed: ${reason}`, at: { line: loc.line, column: loc.column + 1 }, frame };
}

function expand(script: Script, helperModule: HelperModule | undefined): Report {
  const { name, text } = script;
  const plan = analyze(text, name, nodePlatform, { attachComments: true, sharesHelpers: helperModule !== undefined });
  const { problems } = plan.expansion;
  let code: string | undefined;
  try {
    ({ code } = applyPlan(plan, () => reprintedText(plan, name, helperModule)));
  } catch (error) {
    // The exception only lists the problems, as text.
    if (problems.all.length === 0) throw error;
  }
  return { name, script, code, errors: problems.all, warnings: problems.warnings };
}

/** Undefined for a file in a folder that does not import the macro, and for an empty input that nobody named. */
export function examine({ file, name, isNamed, isImplied }: Input, helperModule?: HelperModule): Report | undefined {
  try {
    const { text, isExact } = readText(file);
    if ((!isNamed && !MENTION.test(text)) || (isImplied && !text.trim())) return undefined;
    if (!isExact) throw new Error("its encoding is neither UTF-8 nor UTF-16. Save it as UTF-8.");
    return expand({ name, text }, helperModule);
  } catch (error) {
    return { name, errors: [], warnings: [], failure: failureOf(error, name) };
  }
}

/** TypeScript's codes for a property or element that a type lacks. */
const LACKS_PROPERTY = /\(TS(2339|2551|2493|7015|7053)\)$/;

function overlap(a: Span, b: Span): boolean {
  return a.file.filename === b.file.filename && a.start < b.end && b.start < a.end;
}

function isSameMistake(error: Problem, { about, span, related }: Problem): boolean {
  if (about.code !== messages.unknownProperty.code || !LACKS_PROPERTY.test(error.about.text)) return false;
  return [span, ...related.map((each) => each.span)].some((each) => overlap(each, error.span));
}

/** TypeScript's error with the fix of our warning about the same property, and its span if that is the one to replace. */
function withOurFix(error: Problem, warnings: readonly Problem[]): Problem {
  const warning = warnings.find((each) => isSameMistake(error, each));
  if (!warning) return error;
  const { fix, replacement } = warning.about;
  return new Problem(overlap(warning.span, error.span) ? warning.span : error.span, {
    ...error.about,
    fix,
    replacement,
  });
}

/** Adds what TypeScript finds. Its error takes the place of our warning about the same property. */
export function withTypeErrors(reports: readonly Report[]): Report[] {
  const found = checkTypes(reports.flatMap(({ script }) => script ?? []));
  return reports.map((report) => {
    const { errors = [], warnings: misread = [] } = (report.script && found.get(report.script)) ?? {};
    const isNew = ({ span: { file, start } }: Problem): boolean =>
      !report.errors.some(({ span }) => span.file.filename === file.filename && span.start === start);
    const added = errors.filter(isNew).map((error) => withOurFix(error, report.warnings));
    const warnings = report.warnings.filter((each) => !errors.some((error) => isSameMistake(error, each)));
    return { ...report, errors: inOrder([...report.errors, ...added]), warnings: [...warnings, ...misread] };
  });
}
