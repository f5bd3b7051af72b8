import path from "node:path";
import { Problem } from "../../diagnostics/problems";
import { renderProblem, renderProblems } from "../../diagnostics/render";
import type { Span } from "../../source";
import { replacementFor } from "../../lint/replacements";
import type { Script } from "../../lint/types";

/** Why a file could not be checked at all. */
export interface Failure {
  message: string;
  /** Set for a syntax error, counted from 1. Without it, the file could not be read. */
  at?: { line: number; column: number };
  /** The lines around it. */
  frame?: string;
}

/** What was found in one file. */
export interface Report {
  name: string;
  errors: Problem[];
  warnings: Problem[];
  failure?: Failure;
  /** Its text, if it could be read and parsed. */
  script?: Script;
  /** Its expansion, if it has no errors. */
  code?: string;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function hasFailed({ errors, failure }: Report): boolean {
  return errors.length > 0 || failure !== undefined;
}

export function statusOf(reports: readonly Report[], isStrict: boolean): number {
  if (reports.some(({ failure }) => failure && !failure.at)) return 2;
  return reports.some((report) => hasFailed(report) || (isStrict && report.warnings.length > 0)) ? 1 : 0;
}

function failureText(name: string, { message, at, frame }: Failure): string {
  return at ? `${name}:${at.line}:${at.column}: ${message}\n\n${frame}` : `${name}: ${message}`;
}

function warningText({ span, about, related }: Problem): string {
  return renderProblem(new Problem(span, { ...about, text: `warning: ${about.text}` }, related));
}

/** The paragraphs to print for a file. */
export function textsOf({ name, errors, warnings, failure }: Report): string[] {
  if (failure) return [failureText(name, failure)];
  return [...(errors.length > 0 ? [renderProblems(errors)] : []), ...warnings.map(warningText)];
}

export function summaryOf(reports: readonly Report[]): string {
  if (reports.length === 0)
    return "Checked 0 files. Name files or folders that import the macro, as in: derive-macro check src";
  const failed = reports.filter(hasFailed).length;
  const warnings = reports.flatMap((report) => report.warnings).length;
  const parts = [...(failed ? [`problems in ${failed}`] : []), ...(warnings ? [counted(warnings, "warning")] : [])];
  return `Checked ${counted(reports.length, "file")}: ${parts.join(", ") || "no problems"}.`;
}

const nameOf = (filename: string): string => path.relative(process.cwd(), filename).replaceAll(path.sep, "/");

function rangeOf({ file, start, end }: Span): object {
  const [from, to] = [file.position(start), file.position(end)];
  return { line: from.line, column: from.column + 1, endLine: to.line, endColumn: to.column + 1 };
}

function placeOf(span: Span): object {
  return { file: nameOf(span.file.filename), ...rangeOf(span) };
}

function entryOf(problem: Problem, severity: "error" | "warning"): object {
  const { span, about, related } = problem;
  const edit = replacementFor(problem);
  return {
    ...placeOf(span),
    severity,
    code: about.code,
    message: about.text,
    fix: about.fix,
    replacement: edit && { ...rangeOf(span.file.span(edit.start, edit.end)), text: edit.text },
    related: related.map((each) => ({ ...placeOf(each.span), message: each.label })),
  };
}

/** What `--format json` prints. Other tools read it, so a key keeps its name and meaning. */
export function jsonOf(reports: readonly Report[]): string {
  const problems = reports.flatMap(({ name, errors, warnings, failure }) => [
    ...(failure
      ? [{ file: nameOf(name), ...failure.at, severity: "error", code: null, message: failure.message }]
      : []),
    ...errors.map((each) => entryOf(each, "error")),
    ...warnings.map((each) => entryOf(each, "warning")),
  ]);
  return JSON.stringify({ files: reports.length, problems }, undefined, 2);
}
