import type * as t from "@babel/types";
import { messages, type Problems } from "../../diagnostics";
import { keyName, memberName } from "../reader/ast";
import type { Module } from "../reader/module";
import type { Path } from "../reader/path";
import { usesOf } from "../reader/variables";

/** A use of something imported from the macro, under the name it is exported by. */
export interface MacroReference {
  /** Empty if there is no such export, which has been reported. */
  name: string;
  path: Path;
}

type Imported = { name: string; local: t.Node };

function importedBy(node: t.ImportDeclaration | t.VariableDeclarator): Imported[] {
  if (node.type === "VariableDeclarator") {
    if (node.id.type !== "ObjectPattern") return [{ name: "default", local: node.id }];
    return node.id.properties.flatMap((each) =>
      each.type === "ObjectProperty" ? [{ name: keyName(each.key) ?? "", local: each.value }] : [],
    );
  }
  if (node.importKind === "type") return [];
  return node.specifiers.flatMap((each) => {
    if (each.type === "ImportDefaultSpecifier") return [{ name: "default", local: each.local }];
    const isValue = each.type === "ImportSpecifier" && each.importKind !== "type";
    return isValue ? [{ name: keyName(each.imported)!, local: each.local }] : [];
  });
}

/** Reports the ways of reaching the macro that babel-plugin-macros crashes on or overlooks. */
export function checkImportForms({ source, ast, isMacro }: Module, problems: Problems): void {
  for (const statement of ast.program.body) {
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

function referenceAt(path: Path, imported: string): MacroReference {
  const member = imported === "default" && path.key === "object" ? memberName(path.parent) : undefined;
  return { name: (member ?? imported).replace(/^default$/, "derive"), path: member ? path.parentPath! : path };
}

/** Every use of the macro in the file, outside types. With no list of `derives`, any name is taken for one. */
export function findReferences(
  { source, syntaxIndex }: Module,
  problems: Problems,
  derives?: readonly string[],
): MacroReference[] {
  const references = syntaxIndex.macroImports.flatMap(({ node, scope }) =>
    importedBy(node).flatMap(({ name, local }) => {
      const binding = local.type === "Identifier" && scope.getBinding(local.name);
      return binding ? usesOf(syntaxIndex, binding).map((path) => referenceAt(path, name)) : [];
    }),
  );
  const exported = derives && ["derive", "format", ...derives];
  return references.map(({ name, path }) => {
    if (!exported || exported.includes(name)) return { name, path };
    problems.report(source.spanOf(path.node), messages.unknownExport(name, exported));
    return { name: "", path };
  });
}
