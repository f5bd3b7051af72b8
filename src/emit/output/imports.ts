import * as t from "@babel/types";
import type { Module } from "../../syntax/reader/module";
import type { Path } from "../../syntax/reader/path";
import { isIdentifier } from "../../names";
import type { OutputFile } from "../code/file/output-file";
import { prepend } from "./insert";

/** Imports the companions that linked code calls, and that the user did not import as values. */
export function addImports(program: t.Program, { imports, symbols }: OutputFile): void {
  const statements = [...imports].flatMap(([from, byName]) => {
    const specifiers = [...byName].flatMap(([name, symbol]) => {
      const local = symbols.linkedName(symbol);
      const imported = isIdentifier(name) ? t.identifier(name) : t.stringLiteral(name);
      return local === undefined ? [] : t.importSpecifier(t.identifier(local), imported);
    });
    return specifiers.length > 0 ? t.importDeclaration(specifiers, t.stringLiteral(from)) : [];
  });
  prepend(program, statements);
}

/** Takes out what imports or requires the macro, as babel-plugin-macros does under Babel. */
export function removeImports({ syntaxIndex }: Module): void {
  for (const path of syntaxIndex.macroImports) {
    const removed = withEmptiedParents(path);
    if (removed.isInList) remove(removed);
    else (path.node as t.VariableDeclarator).init = t.objectExpression([]);
  }
}

function withEmptiedParents(path: Path): Path {
  const { parent } = path;
  const isAlone = parent.type === "VariableDeclaration" && parent.declarations.length === 1;
  return isAlone || parent.type === "ExportNamedDeclaration" ? withEmptiedParents(path.parentPath!) : path;
}

function remove({ node, parent, key }: Path): void {
  const siblings = Reflect.get(parent, key) as t.Node[];
  const index = siblings.indexOf(node);
  moveCommentsToSiblings(node, siblings[index - 1], siblings[index + 1]);
  Reflect.set(parent, key, siblings.toSpliced(index, 1));
}

function moveCommentsToSiblings({ leadingComments, trailingComments }: t.Node, previous?: t.Node, next?: t.Node): void {
  const [leading, trailing] = [leadingComments ?? [], trailingComments ?? []];
  const beside = (own: t.Comment[] | null | undefined, given: t.Comment[]): t.Comment[] =>
    given.filter((comment) => !own?.includes(comment));
  if (previous)
    t.addComments(previous, "trailing", beside(previous.trailingComments, [...leading, ...(next ? [] : trailing)]));
  if (next) t.addComments(next, "leading", beside(next.leadingComments, [...(previous ? [] : leading), ...trailing]));
}

/** The statements that pass on the macro's types. */
export function typeReExports({ ast, isMacro }: Module): t.ExportNamedDeclaration[] {
  return ast.program.body.filter(
    (each): each is t.ExportNamedDeclaration =>
      each.type === "ExportNamedDeclaration" && each.exportKind !== "type" && isMacro(each.source?.value ?? ""),
  );
}

/** Under `verbatimModuleSyntax`, `export { type A } from` still loads its module, and `export type { A } from` does not. */
export function exportAsTypes(statement: t.ExportNamedDeclaration): void {
  statement.exportKind = "type";
  for (const specifier of statement.specifiers as t.ExportSpecifier[]) specifier.exportKind = "value";
}
