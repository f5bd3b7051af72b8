import type { Module } from "./module";

/** Bundlers take a file with an `import` for an ES module, so a CommonJS file must not gain one. */
export function isCommonJs({ ast, source, survey }: Module): boolean {
  const readsGlobal = (name: string): boolean =>
    survey.mentions.get(name)?.some(({ key, scope }) => key === "object" && !scope.getBinding(name)) ?? false;
  return (
    /\.c[jt]s$/.test(source.filename) ||
    !survey.macroImports.some(({ node }) => node.type === "ImportDeclaration") ||
    ast.program.body.some(({ type }) => type === "TSExportAssignment") ||
    readsGlobal("module") ||
    readsGlobal("exports")
  );
}
