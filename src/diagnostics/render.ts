import type { Span } from "../source";
import type { Problem } from "./problems";
import type { Warning } from "./warning";

const FRAME_WIDTH = 140;

function place({ file: source, start }: Span): string {
  const { line, column } = source.position(start);
  const byteOrderMark = line === 1 && source.text.startsWith("\uFEFF") ? 1 : 0;
  return `${source.shortName}:${line}:${column + 1 - byteOrderMark}`;
}

export function frame(span: Span): string[] {
  const source = span.file;
  const { line, column } = source.position(span.start);
  const from = column < FRAME_WIDTH - 20 ? 0 : column - FRAME_WIDTH / 2;
  const digits = String(line + 1).length;
  return [line - 1, line, line + 1].flatMap((number) => {
    const text = source.lineText(number)?.slice(from, from + FRAME_WIDTH);
    if (text === undefined || (number !== line && !text.trim())) return [];
    const row = `${number === line ? ">" : " "} ${String(number).padStart(digits)} | ${text.replace("\uFEFF", "")}`;
    if (number !== line) return [row];
    const indent = text.slice(0, column - from).replace(/[^\t]/gu, (each) => (each === "\uFEFF" ? "" : " "));
    const carets = "^".repeat(Math.max(1, Math.min(span.end - span.start, text.length - column + from)));
    return [row, `  ${" ".repeat(digits)} | ${indent}${carets}`];
  });
}

export function renderProblem({ span, about, related }: Problem): string {
  return [
    `${place(span)}: ${about.text} [${about.code}]`,
    ...frame(span),
    ...related
      .filter((other) => other.span.start !== span.start || other.span.file !== span.file)
      .map((other) => `  ${place(other.span)}: ${other.label}`),
    `  Fix: ${about.fix}`,
  ].join("\n");
}

export function renderProblems(problems: readonly Problem[]): string {
  const count = problems.length === 1 ? "1 problem" : `${problems.length} problems`;
  return [`derive.macro found ${count}.`, ...problems.map((each) => renderProblem(each))].join("\n\n");
}

export function warningOf(problem: Problem): Warning {
  const { span, about } = problem;
  const { line, column } = span.file.position(span.start);
  const message = `${about.text} ${about.fix}`;
  return {
    code: about.code,
    message,
    file: span.file.filename,
    line,
    column: column + 1,
    text: renderProblem(problem),
  };
}
