import type { Rule, SourceCode } from "eslint";
import { once } from "../../collections";
import { MENTION } from "../../source";
import type { Finding, Findings } from "./findings";

// Loading the macro takes longer than linting a file, so it waits for one that imports it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const analysis = once(() => require("./findings") as typeof import("./findings"));

/** The rules share one analysis of a file. It is kept on the file's syntax tree, since `SourceCode` is frozen. */
const ANALYSIS = Symbol("analysis");
type Analysed = SourceCode["ast"] & { [ANALYSIS]?: { findings: Findings | undefined } };

function findingsOf({ sourceCode: { ast, text }, filename }: Rule.RuleContext): Findings | undefined {
  return ((ast as Analysed)[ANALYSIS] ??= { findings: analysis().findingsIn(text, filename) }).findings;
}

function ruleOver(
  meta: Rule.RuleMetaData,
  act: (findings: Findings, context: Rule.RuleContext) => void,
): Rule.RuleModule {
  return {
    meta: { type: "problem", schema: [], ...meta },
    create(context) {
      if (!MENTION.test(context.sourceCode.text)) return {};
      return {
        Program() {
          const findings = findingsOf(context);
          if (findings) act(findings, context);
        },
      };
    },
  };
}

function report(context: Rule.RuleContext, { start, end, message, replacement }: Finding): void {
  const { sourceCode } = context;
  const placeOf = (offset: number) => sourceCode.getLocFromIndex(Math.min(offset, sourceCode.text.length));
  const suggest = (replacement ? [replacement] : []).map(({ start, end, text, label }) => ({
    messageId: "write",
    data: { text: label ?? text },
    fix: (fixer: Rule.RuleFixer) => fixer.replaceTextRange([start, end], text),
  }));
  context.report({ loc: { start: placeOf(start), end: placeOf(end) }, messageId: "found", data: { message }, suggest });
}

function reporting(kind: "errors" | "warnings", description: string): Rule.RuleModule {
  const messages = { found: "{{message}}", write: "Write `{{text}}`." };
  return ruleOver({ docs: { description }, hasSuggestions: true, messages }, (findings, context) => {
    for (const finding of findings[kind]) report(context, finding);
  });
}

function markUses({ uses }: Findings, { sourceCode }: Rule.RuleContext): void {
  for (const { name, offset } of uses)
    sourceCode.markVariableAsUsed(name, sourceCode.getNodeByRangeIndex(offset) ?? sourceCode.ast);
}

export const RULES = {
  errors: reporting("errors", "Report what would fail the build"),
  warnings: reporting("warnings", "Report what builds, and is probably a mistake"),
  "uses-names": ruleOver({ docs: { description: "Count a name in an attribute or format as a use" } }, markUses),
};
