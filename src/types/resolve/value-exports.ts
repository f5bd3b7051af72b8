import * as t from "@babel/types";
import { groupBy, remember } from "../../collections";
import { keyName } from "../../syntax/reader/ast";
import type { Module } from "../../syntax/reader/module";

/** Whether an import or export says `type`. `import { type A }` as a whole does not, and may still load its file. */
export function isErased(node: t.Node): boolean {
  return Reflect.get(node, "importKind") === "type" || Reflect.get(node, "exportKind") === "type";
}

/** A name of the file itself, or one that the file `from` exports. */
interface ValueExport {
  local: string;
  from?: string;
}

function valueExportsIn(statement: t.Statement): [string, ValueExport][] {
  if (statement.type === "ExportDefaultDeclaration" && statement.declaration.type === "Identifier")
    return [["default", { local: statement.declaration.name }]];
  if (statement.type !== "ExportNamedDeclaration" || isErased(statement)) return [];
  const { declaration, specifiers, source } = statement;
  if (declaration) return Object.keys(t.getOuterBindingIdentifiers(declaration)).map((local) => [local, { local }]);
  return specifiers.flatMap((each) =>
    each.type === "ExportSpecifier" && !isErased(each)
      ? [[keyName(each.exported)!, { local: keyName(each.local)!, from: source?.value }]]
      : [],
  );
}

const valueExports = new WeakMap<Module, Map<string, ValueExport>>();

export function valueExportsOf(file: Module): ReadonlyMap<string, ValueExport> {
  return remember(valueExports, file, () => new Map(file.ast.program.body.flatMap(valueExportsIn)));
}

const exportsByLocal = new WeakMap<Module, Map<string, [string, ValueExport][]>>();

/** The names under which a file exports one of its variables. */
export function exportedNamesOf(file: Module, variable: t.Identifier): string[] {
  const declaration = file.syntaxIndex.declarations.find("value", [variable.name], 0);
  if (declaration?.span.start !== variable.start) return [];
  const own = (): [string, ValueExport][] => [...valueExportsOf(file)].filter(([, { from }]) => from === undefined);
  const byLocal = remember(exportsByLocal, file, () => groupBy(own(), ([, { local }]) => local));
  return byLocal.get(variable.name)?.map(([name]) => name) ?? [];
}
