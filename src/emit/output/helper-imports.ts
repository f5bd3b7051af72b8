import * as t from "@babel/types";
import { once } from "../../collections";

/** Gives the specifier of a module that exports each of these helpers as `_name`. A file that is given none holds its own copies. */
export type HelperModule = (names: readonly string[]) => string;

/** The source of each helper by name, which the build collects from every `helpers` folder. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const helperSources = once(() => require("../../../dist/helpers.json") as Record<string, string>);

/**
 * Imports the helpers, whose local names `locals` has. The import comes first: in a cycle, a later import may call back
 * into this file while it loads.
 */
export function importHelpers(program: t.Program, locals: ReadonlyMap<string, string>, from: HelperModule): void {
  if (locals.size === 0) return;
  const names = [...locals.keys()].sort();
  const specifiers = names.map((name) => t.importSpecifier(t.identifier(locals.get(name)!), t.identifier(`_${name}`)));
  const statement = t.importDeclaration(specifiers, t.stringLiteral(from(names)));
  // Tools look for a licence or a pragma at the top of the file.
  const [first] = program.body;
  if (first?.type === "ImportDeclaration")
    [statement.leadingComments, first.leadingComments] = [first.leadingComments, null];
  program.body = [statement, ...program.body];
}
