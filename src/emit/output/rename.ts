import * as t from "@babel/types";
import type { Expansion } from "../code/expansion";
import type { Path } from "../../syntax/reader/path";
import type { Binding } from "../../syntax/reader/scopes";
import { spellingsOf } from "../../syntax/reader/variables";

/** A variable of the user's that would hide a name from generated code. */
export interface Rename {
  name: string;
  /** Every place where it is written. */
  paths: Path[];
  /** The statement that declares and exports it, if one does. */
  exporter?: Path<t.ExportNamedDeclaration>;
}

export function renamesOf({ module: { syntaxIndex }, output }: Expansion): Rename[] {
  const mentions = (syntaxIndex.bound.has("globalThis") && syntaxIndex.mentions.get("globalThis")) || [];
  const shadows = mentions.flatMap(({ scope }) => scope.getBinding("globalThis") ?? []);
  return [...new Set([...output.shadowing, ...shadows])].flatMap((binding): Rename[] => {
    const paths = spellingsOf(syntaxIndex, binding);
    const exporter = exporterOf(binding, paths);
    // The name of a parameter property, or of a namespace's export, is also the name of a member.
    const isMember = binding.path.node.type === "TSParameterProperty" || exporter?.parent.type === "TSModuleBlock";
    return isMember ? [] : [{ name: binding.identifier.name, paths, exporter }];
  });
}

function exporterOf({ identifier, scope }: Binding, paths: readonly Path[]): Rename["exporter"] {
  const statement = paths.find(({ node }) => node === identifier)?.getStatementParent();
  const isExport = statement?.node.type === "ExportNamedDeclaration" && statement.parent === scope.block;
  return isExport ? (statement as Path<t.ExportNamedDeclaration>) : undefined;
}

export function rename({ paths, exporter }: Rename, name: string): void {
  const exported = exporter ? Object.values(t.getOuterBindingIdentifiers(exporter.node)) : [];
  const specifiers = exported.map((local) => t.exportSpecifier(local, t.identifier(local.name)));
  for (const { node, parent, parentPath } of paths) {
    (node as t.Identifier).name = name;
    const holder = parent.type === "AssignmentPattern" && parent.left === node ? parentPath!.parent : parent;
    if (holder.type === "ObjectProperty") holder.shorthand = false;
  }
  if (!exporter) return;
  for (const specifier of specifiers) specifier.local = t.identifier(specifier.local.name);
  const program = exporter.parent as t.Program;
  const apart = [
    t.inheritsComments(exporter.node.declaration!, exporter.node),
    t.exportNamedDeclaration(null, specifiers),
  ];
  program.body = program.body.flatMap((statement) => (statement === exporter.node ? apart : statement));
}
