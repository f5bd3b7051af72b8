import type { Module } from "./module";

/** Bundlers take a file with an `import` for an ES module, so a CommonJS file must not gain one. */
export function isCommonJs({ ast, source, syntaxIndex }: Module): boolean {
  const readsGlobal = (name: string): boolean =>
    syntaxIndex.mentions.get(name)?.some(({ key, scope }) => key === "object" && !scope.getBinding(name)) ?? false;
  return (
    /\.c[jt]s$/.test(source.filename) ||
    !syntaxIndex.macroImports.some(({ node }) => node.type === "ImportDeclaration") ||
    ast.program.body.some(({ type }) => type === "TSExportAssignment") ||
    readsGlobal("module") ||
    readsGlobal("exports")
  );
}
