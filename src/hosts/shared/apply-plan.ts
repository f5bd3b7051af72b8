import type { Expansion } from "../../emit/code/expansion";
import { unforeseen } from "../../diagnostics/problems";
import { renderProblems, warningOf } from "../../diagnostics/render";
import type { Plan } from "../../emit/output/rewrite";
import type { HostReport } from "./outcome";

function hostReportOf({ model, problems }: Expansion): HostReport {
  return {
    dependencies: [...model.project.dependencies],
    missingDependencies: [...model.project.missingDependencies],
    links: [...model.project.links],
    warnings: problems.warnings.map(warningOf),
  };
}

function throwProblems(expansion: Expansion): void {
  const problems = expansion.problems.all;
  if (problems.length === 0) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { MacroError } = require("babel-plugin-macros") as typeof import("babel-plugin-macros");
  const error = Object.assign(new MacroError(renderProblems(problems)), hostReportOf(expansion));
  // The message says where the fault is. Our own frames would only bury it.
  error.stack = `${error.name}: ${error.message}`;
  throw error;
}

/** Runs `work`, which applies the plan. Throws one `MacroError` that lists the problems found before or during it. */
export function applyPlan<Result extends object>({ expansion, sites }: Plan, work: () => Result): Result & HostReport {
  throwProblems(expansion);
  let result: Result | undefined;
  try {
    result = work();
  } catch (error) {
    expansion.problems.report(sites[0]?.span ?? expansion.module.source.span(0, 0), unforeseen(error));
  }
  throwProblems(expansion);
  return { ...result!, ...hostReportOf(expansion) };
}
