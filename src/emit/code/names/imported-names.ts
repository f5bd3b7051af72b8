import type { Reference } from "../../../syntax/attributes";
import { fail, messages, Problem, unlessProblem } from "../../../diagnostics";
import { GLOBAL_VALUES, surfaceOf } from "../../../types";
import type { Declaration } from "../../../syntax/reader/declarations";
import type { Site } from "../../../syntax/sites/site";
import type { Span } from "../../../source";
import type { Expansion } from "../expansion";

/** The dotted name by which the file being expanded has a declaration of another file as a value, if it has one. */
export function importPathTo({ module, model }: Expansion, target: Declaration): string[] | undefined {
  for (const local of module.syntaxIndex.declarations.byNode.values()) {
    const origin = local.import;
    if (!origin || origin.typeOnly) continue;
    // Only an import that could be it is resolved, so that the output depends on no more files than it must.
    const rest = origin.name === "*" ? [target.name] : [];
    const isLikely =
      origin.name === "*" || origin.name === "default" || [origin.name, local.name].includes(target.name);
    const isUsedAsType = (): boolean => model.hasImported(origin, target);
    if (!isLikely && !isUsedAsType()) continue;
    if (unlessProblem(() => model.imported(origin, rest, "value", local.span)) === target) return [local.name, ...rest];
  }
  return undefined;
}

/** What to report of a name of another file that generated code would need, at the field that leads there. */
export function missingName({ model }: Expansion, site: Site, name: string, span: Span, what: string): Problem {
  const use = model.resolutionPolicy.useOf(span);
  const related = [{ span, label: "needed here" }, ...model.project.importChainTo(span.file)];
  if (!use) return new Problem(site.span, messages.missingWith(name, what, ""), related);
  const [named] = surfaceOf(use.type).filter(
    (part) => part.kind === "named" && part.declaration.span.file !== site.span.file,
  );
  const variables = (named ? model.inputs.of(named) : []).flatMap(({ input }) =>
    input.site.kind === "companion" && input.site.span.file !== site.span.file ? (input.site.variable?.name ?? []) : [],
  );
  const declaration = named?.kind === "named" ? named.declaration : undefined;
  const isImportEnough = declaration?.kind === "class" && declaration.name === name;
  const companion = variables[0] ?? (isImportEnough ? "" : (declaration?.name ?? ""));
  return new Problem(use.span, messages.missingWith(name, what, companion), related);
}

/** The code for a name in an attribute of another file: a global, or something that this file imports too. */
export function nameFromOtherFile(
  expansion: Expansion,
  site: Site,
  { name, span }: Reference,
): string[] | "global" | Problem {
  const { model } = expansion;
  const evaluator = model.evaluatorOf(span.file);
  const written = evaluator.declarations.find("value", [name], span.start);
  if (!evaluator.module.syntaxIndex.bound.has(name)) {
    if (GLOBAL_VALUES.has(name)) return "global";
    fail(span, messages.unknownName(name, `Name a field, or write \`globalThis.${name}\` for a global.`));
  }
  const origin = written?.import;
  const declaration = origin ? unlessProblem(() => model.imported(origin, [], "value", span)) : written;
  const path =
    declaration?.span.file === site.span.file
      ? [declaration.name]
      : declaration && importPathTo(expansion, declaration);
  return path ?? missingName(expansion, site, name, span, "An attribute of this type");
}
