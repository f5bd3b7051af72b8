import { DERIVES } from "../derives";
import type { LintRules } from "../derives/shared/lint";
import type { Plan } from "../emit/output/rewrite";
import { lists } from "../syntax/sites/site";

/** What the descriptors say about linting: all of them, and those of the derives that the file lists. */
export function lintRulesOf({ inputs }: Plan): { all: LintRules[]; listed: LintRules[] } {
  const listed = DERIVES.all.filter(({ name }) => inputs.some(({ site }) => lists(site, name)));
  return { all: DERIVES.all.flatMap(({ lint }) => lint ?? []), listed: listed.flatMap(({ lint }) => lint ?? []) };
}
