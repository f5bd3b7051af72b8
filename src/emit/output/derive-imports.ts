import type * as t from "@babel/types";
import { unique } from "../../collections";
import { contains } from "../../source";
import { Path } from "../../syntax/reader/path";
import { usesOf } from "../../syntax/reader/variables";
import type { Plan } from "./rewrite";

/** The imports that bring in users' derives. */
export function deriveImportsOf({ sites, expansion }: Plan): Path<t.ImportDeclaration>[] {
  const listed = sites.flatMap((site) => (site.kind === "format" ? [] : site.derives));
  const program = new Path(expansion.module.ast.program);
  return unique(listed.flatMap(({ origin }) => origin?.statement ?? [])).map((node) => new Path(node, "body", program));
}

/** A derive runs at build time, so its import goes. What else the statement imports stays if the program uses it. */
export function removeDeriveImports(plan: Plan): void {
  const { module, output } = plan.expansion;
  const { program } = module.ast;
  const lists = plan.sites.flatMap((site) => (site.kind === "format" ? [] : site.derives.map(({ span }) => span)));
  for (const { node } of deriveImportsOf(plan)) {
    const isUsed = ({ local }: t.ImportDeclaration["specifiers"][number]): boolean => {
      const binding = plan.sites[0]!.path.scope.chain.at(-1)!.getBinding(local.name);
      const uses = binding ? usesOf(module.syntaxIndex, binding) : [];
      return (
        output.symbols.userNames.has(local.name) ||
        uses.some((use) => !lists.some((span) => contains(span, use.node.start ?? -1)))
      );
    };
    const kept = node.specifiers.filter(isUsed);
    if (kept.length > 0) node.specifiers = kept;
    else program.body = program.body.filter((statement) => statement !== node);
  }
}
