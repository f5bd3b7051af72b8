import type * as t from "@babel/types";
import { importedName, keyName } from "../../reader/ast";
import { declaredIn } from "../../reader/survey";
import { moduleAt, type OtherModule } from "./modules";

/** A type as declared in another file: the top-level statements that declare its name there. */
export interface Origin {
  module: OtherModule;
  name: string;
  statements: t.Statement[];
}

function namesDeclaredBy(statement: t.Statement): (string | undefined)[] {
  const node = declaredIn(statement);
  if (node.type === "VariableDeclaration") return node.declarations.map(({ id }) => keyName(id));
  return "id" in node && node.id
    ? [keyName(node.id)]
    : statement.type === "ExportDefaultDeclaration"
      ? ["default"]
      : [];
}

/** The dotted name in the module that an import comes from. A namespace is that module itself. */
export function exportPath(imported: string, rest: readonly string[]): readonly string[] {
  return imported === "*" ? rest : [imported, ...rest];
}

/** What a dotted name means at the top of a module. */
export function localOrigin(
  module: OtherModule,
  [name, ...rest]: readonly string[],
  seen = new Set<string>(),
): Origin | undefined {
  const { body } = module.file.program;
  const statements = body.filter((statement) => namesDeclaredBy(statement).includes(name));
  if (statements.length > 0) return rest.length > 0 ? undefined : { module, name: name!, statements };
  for (const statement of body) {
    const specifier =
      statement.type === "ImportDeclaration" && statement.specifiers.find(({ local }) => local.name === name);
    if (!specifier) continue;
    return exportedOrigin(statement.source.value, module.filename, exportPath(importedName(specifier), rest), seen);
  }
  return undefined;
}

/** Follows an exported name, through any re-exports, to its declaration. */
export function exportedOrigin(
  specifier: string,
  importer: string,
  path: readonly string[],
  seen = new Set<string>(),
): Origin | undefined {
  const module = moduleAt(specifier, importer);
  const visit = `${module?.filename} ${path.join(".")}`;
  if (!module || seen.has(visit) || seen.size > 500) return undefined;
  seen.add(visit);
  const [name, ...rest] = path;
  const { body } = module.file.program;
  for (const statement of body) {
    if (statement.type === "ExportDefaultDeclaration" && name === "default") {
      return localOrigin(module, [keyName(statement.declaration) ?? namesDeclaredBy(statement)[0]!], seen);
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    if (namesDeclaredBy(statement).includes(name)) return localOrigin(module, path, seen);
    const found = statement.specifiers.find(({ exported }) => keyName(exported) === name);
    if (!found) continue;
    const inner = found.type === "ExportSpecifier" ? [keyName(found.local)!, ...rest] : rest;
    return statement.source
      ? exportedOrigin(statement.source.value, module.filename, inner, seen)
      : localOrigin(module, inner, seen);
  }
  for (const statement of body) {
    const found =
      statement.type === "ExportAllDeclaration" && exportedOrigin(statement.source.value, module.filename, path, seen);
    if (found) return found;
  }
  return undefined;
}
