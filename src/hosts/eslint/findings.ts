import path from "node:path";
import type { Problem } from "../../diagnostics/problems";
import { analyze } from "../../macro";
import { nodePlatform } from "../../platform/node";
import { syntaxErrorOffset } from "../../syntax/reader/parse";
import type { Range, Source } from "../../source";
import { replacementFor, type Replacement } from "../../lint/replacements";
import { usedNames } from "../../lint/used-names";

/** An error or warning, placed in the file that is being linted. */
export interface Finding extends Range {
  message: string;
  replacement?: Replacement;
}

export interface Findings {
  errors: Finding[];
  warnings: Finding[];
  uses: { name: string; offset: number }[];
}

function findingOf(problem: Problem, source: Source): Finding {
  const { span, about, related } = problem;
  const message = `${about.text} ${about.fix} [${about.code}]`;
  if (span.file === source) return { start: span.start, end: span.end, message, replacement: replacementFor(problem) };
  // It is in another file, so it is shown at what leads there.
  const { start, end } = related.find((each) => each.span.file === source)?.span ?? { start: 0, end: 0 };
  const { line, column } = span.file.position(span.start);
  const name = path.relative(path.dirname(source.filename), span.file.filename);
  return { start, end, message: `${name}:${line}:${column + 1}: ${message}` };
}

/** Undefined for a text that is no script. A linter's own parser has either reported that, or reads another language. */
export function findingsIn(text: string, filename: string): Findings | undefined {
  try {
    const plan = analyze(text, filename, nodePlatform);
    const { problems, module } = plan.expansion;
    return {
      errors: problems.all.map((each) => findingOf(each, module.source)),
      warnings: problems.warnings.map((each) => findingOf(each, module.source)),
      uses: usedNames(plan).map(({ name, span }) => ({ name, offset: span.start })),
    };
  } catch (error) {
    if (syntaxErrorOffset(error) === undefined) throw error;
    return undefined;
  }
}
