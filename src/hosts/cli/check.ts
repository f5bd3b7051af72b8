import path from "node:path";
import { messages } from "../../diagnostics/catalogue";
import { Problem } from "../../diagnostics/problems";
import type { HelperModule } from "../../emit/output/helper-imports";
import type { Failure, Report } from "../../lint/report";
import { checkTypes, type Script } from "../../lint/types";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import { MENTION, type Span } from "../../source";
import { readText } from "./files";
import { transform } from "../shared/transform";

export interface Input {
  file: string;
  name: string;
  /** It was asked for by name, not found in a folder. */
  isNamed: boolean;
  /** It is standard input, read only because no path was given. */
  isImplied?: boolean;
}

export interface Examined extends Report {
  script?: Script;
  /** The expansion, if it has no errors. */
  code?: string;
}

const REASONS: Record<string, string | undefined> = { ENOENT: "no such file or folder", EACCES: "permission denied" };

function failureOf(error: unknown, name: string): Failure {
  const { code = "", message, loc } = error as NodeJS.ErrnoException & { loc?: { line: number; column: number } };
  const plain = message.replace(`${path.resolve(name)}: `, "");
  if (!loc) return { message: REASONS[code] ?? plain };
  const [reason, frame] = plain.replace(/ \(\d+:\d+\)/, "").split(/\n\n(.*)/s);
  return { message: `cannot be parsed: ${reason}`, at: { line: loc.line, column: loc.column + 1 }, frame };
}

/** A host is told of problems as text. Their parts take a second look, which only a file that has some needs. */
function problemsIn(script: Script): Examined {
  const { all: errors, warnings } = analyze(script.text, script.name, nodePlatform).expansion.problems;
  return { name: script.name, script, errors, warnings };
}

function expanded(script: Script, helperModule?: HelperModule): Examined {
  try {
    const { code, warnings } = transform(script.text, script.name, helperModule);
    return warnings.length > 0
      ? { ...problemsIn(script), code }
      : { name: script.name, script, code, errors: [], warnings: [] };
  } catch (error) {
    const found = (error as Error).name === "MacroError" && problemsIn(script);
    // What goes wrong only while the file is edited is not found again.
    if (!found || found.errors.length === 0) throw error;
    return found;
  }
}

/** Undefined for a file in a folder that does not import the macro, and for an empty input that nobody named. */
export function examine({ file, name, isNamed, isImplied }: Input, helperModule?: HelperModule): Examined | undefined {
  const failed = (failure: Failure): Examined => ({ name, errors: [], warnings: [], failure });
  try {
    const { text, isExact } = readText(file);
    if ((!isNamed && !MENTION.test(text)) || (isImplied && !text.trim())) return undefined;
    return isExact
      ? expanded({ name, text }, helperModule)
      : failed({ message: "its encoding is neither UTF-8 nor UTF-16. Save it as UTF-8." });
  } catch (error) {
    return failed(failureOf(error, name));
  }
}

function byPosition({ span: a }: Problem, { span: b }: Problem): number {
  return a.file.filename.localeCompare(b.file.filename) || a.start - b.start;
}

function sharesPosition({ span }: Problem, others: readonly Problem[]): boolean {
  return others.some((other) => other.span.file.filename === span.file.filename && other.span.start === span.start);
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

/** TypeScript's error with our fix, and with our span if that is the one to replace. */
function withFixOf(error: Problem, { about: { fix, replacement }, span }: Problem): Problem {
  return new Problem(overlap(span, error.span) ? span : error.span, { ...error.about, fix, replacement });
}

/** Adds what TypeScript finds. Its error takes the place of our warning about the same property. */
export function withTypeErrors(reports: readonly Examined[]): Examined[] {
  const found = checkTypes(reports.flatMap(({ script }) => script ?? []));
  return reports.map((report) => {
    const { errors = [], warnings: misread = [] } = (report.script && found.get(report.script)) ?? {};
    const added = errors
      .filter((each) => !sharesPosition(each, report.errors))
      .map((error) => {
        const warning = report.warnings.find((each) => isSameMistake(error, each));
        return warning ? withFixOf(error, warning) : error;
      });
    const warnings = report.warnings.filter((each) => !errors.some((error) => isSameMistake(error, each)));
    return { ...report, errors: [...report.errors, ...added].sort(byPosition), warnings: [...warnings, ...misread] };
  });
}
