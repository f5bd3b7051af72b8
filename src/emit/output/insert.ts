import * as t from "@babel/types";
import { js } from "../../code";
import type { Hoisted } from "../code/file/hoisting";
import type { Block } from "../code/file/placement";
import { groupBy } from "../../collections";
import type { Problems } from "../../diagnostics";
import type { Linker } from "./link";

export function placeHoisted(linker: Linker, written: readonly Hoisted[], problems: Problems): void {
  function link(items: readonly Hoisted[]): t.Statement[] {
    if (!items[0]) return [];
    const declarations = items.map(({ code }) => code);
    return problems.within(items[0].call, () => linker.statements(js.join(declarations, "\n"))) ?? [];
  }
  for (const [block, all] of groupBy(written, (each) => each.block)) {
    const functions = groupBy(
      all.filter((each) => !each.isConstant),
      (each) => each.statement,
    );
    block.body = block.body.flatMap((statement, index) => {
      const before = functions.get(statement);
      if (before) dropNextLineComments(block.body[index - 1]);
      return before ? [...link(before), statement] : statement;
    });
    prepend(block, link(all.filter((each) => each.isConstant)));
  }
}

/** Babel also gives the comments above a statement to the one before, and would print them ahead of what we insert. */
function dropNextLineComments(previous: t.Node | undefined): void {
  if (!previous?.trailingComments) return;
  previous.trailingComments = previous.trailingComments.filter(({ loc }) => loc?.start.line === previous.loc?.end.line);
}

export function prepend(block: Block, statements: t.Statement[]): void {
  if (statements.length === 0) return;
  const index = block.body.findIndex((statement) => statement.type !== "ImportDeclaration");
  dropNextLineComments(block.body[index - 1]);
  block.body = [...block.body.slice(0, index), ...statements, ...block.body.slice(index)];
}

/** A helper as `const name = () => …`, which minifies to less. No helper has a `this` or `arguments` of its own. */
export function asConstant(helper: t.Statement): t.Statement {
  if (helper.type !== "FunctionDeclaration") return helper;
  const [first] = helper.body.body;
  const body = (first?.type === "ReturnStatement" && first.argument) || helper.body;
  const arrow = t.arrowFunctionExpression(helper.params, body);
  return t.variableDeclaration("const", [t.variableDeclarator(helper.id!, arrow)]);
}
