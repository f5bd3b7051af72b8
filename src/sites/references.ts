import type { NodePath } from "@babel/core";
import * as t from "@babel/types";
import { messages } from "../diagnostics/catalogue";
import type { Problems } from "../diagnostics/problems";
import { keyName, memberName, requiredBy } from "../reader/ast";
import { Source } from "../source";

/** A use of something imported from the macro, under the name it is exported by. */
export interface MacroReference {
  /** Empty if there is no such export, which has been reported. */
  name: string;
  path: NodePath;
}

type Imported = { name: string; local: t.Node };

function importedBy(statement: t.Node, isMacro: (specifier: string) => boolean): Imported[] {
  if (statement.type === "ImportDeclaration" && isMacro(statement.source.value) && statement.importKind !== "type") {
    return statement.specifiers.flatMap((each) => {
      if (each.type !== "ImportSpecifier") return [{ name: "default", local: each.local }];
      return each.importKind === "type" ? [] : [{ name: keyName(each.imported)!, local: each.local }];
    });
  }
  if (statement.type !== "VariableDeclaration") return [];
  return statement.declarations.flatMap((declarator): Imported[] => {
    if (!isMacro(requiredBy(declarator) ?? "")) return [];
    const { id } = declarator;
    if (id.type !== "ObjectPattern") return [{ name: "default", local: id }];
    return id.properties.flatMap((each) =>
      each.type === "ObjectProperty" ? [{ name: keyName(each.key) ?? "", local: each.value }] : [],
    );
  });
}

function isInType({ parent }: NodePath): boolean {
  if (parent.type === "ExportSpecifier") return parent.exportKind === "type";
  return /^TS(TypeReference|QualifiedName|TypeQuery|ExpressionWithTypeArguments|ClassImplements|InterfaceHeritage)$/.test(
    parent.type,
  );
}

/** Reports the ways of reaching the macro that babel-plugin-macros crashes on or overlooks. */
export function checkImportForms(
  source: Source,
  program: t.Program,
  isMacro: (specifier: string) => boolean,
  problems: Problems,
): void {
  for (const statement of program.body) {
    if (!("source" in statement) || !statement.source || !isMacro(statement.source.value)) continue;
    if (statement.type === "ImportDeclaration") {
      const namespace = statement.specifiers.find((each) => each.type === "ImportNamespaceSpecifier");
      if (namespace && statement.importKind !== "type")
        problems.report(source.spanOf(namespace), messages.namespaceImport());
    } else if ("exportKind" in statement && statement.exportKind !== "type") {
      const specifiers = statement.type === "ExportNamedDeclaration" ? statement.specifiers : undefined;
      const isTypeOnly = specifiers?.every((each) => each.type === "ExportSpecifier" && each.exportKind === "type");
      if (!isTypeOnly) problems.report(source.spanOf(statement), messages.reExport());
    }
  }
}

/**
 * Every use of the macro in the file, outside types. babel-plugin-macros gives us one import at a time, and drops
 * uses of a name imported twice, so what it gives only adds a `require` inside a function to what is found here.
 */
export function findReferences(
  source: Source,
  program: NodePath<t.Program>,
  given: Readonly<Record<string, NodePath[]>>,
  isMacro: (specifier: string) => boolean,
  exported: readonly string[],
  problems: Problems,
): MacroReference[] {
  const names = new Map<NodePath, string>();
  for (const [name, paths] of Object.entries(given)) for (const path of paths) names.set(path, name);
  for (const { name, local } of program.node.body.flatMap((statement) => importedBy(statement, isMacro))) {
    const paths = local.type === "Identifier" ? (program.scope.getBinding(local.name)?.referencePaths ?? []) : [];
    for (const path of paths) names.set(path, name);
  }
  return [...names].flatMap(([path, imported]): MacroReference[] => {
    const isTypeExport = t.isExportNamedDeclaration(path.parentPath?.parent, { exportKind: "type" });
    if (isInType(path) || isTypeExport) return [];
    const member = imported === "default" && path.key === "object" ? memberName(path.parent) : undefined;
    const reference = {
      name: (member ?? imported).replace(/^default$/, "derive"),
      path: member ? path.parentPath! : path,
    };
    if (exported.includes(reference.name)) return [reference];
    problems.report(source.spanOf(reference.path.node), messages.unknownExport(reference.name, [...exported]));
    return [{ ...reference, name: "" }];
  });
}
