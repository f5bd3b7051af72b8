import type * as t from "@babel/types";
import { keyName } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { topLevelOf, type Block } from "./block";

/** An interface or enum inside `declare module "from" { … }`. */
export interface Augmentation {
  from: string;
  /** Its name, after those of the namespaces around it. */
  path: string[];
  declaration: Declaration;
}

function augmentationsIn(outer: Block, { body }: t.TSModuleDeclaration, from: string, path: string[]): Augmentation[] {
  if (!body) return [];
  // `namespace A.B { … }`
  if (body.type === "TSModuleDeclaration") return augmentationsIn(outer, body, from, [...path, keyName(body.id)!]);
  const block = outer.inner(body);
  return [...block.declarations()].flatMap(([name, parts]) => {
    const declaration = parts.find(({ kind }) => kind === "interface" || kind === "enum");
    const namespaces = parts.flatMap(({ nodes }) => nodes).filter((node) => node.type === "TSModuleDeclaration");
    const nested = namespaces.flatMap((node) => augmentationsIn(block, node, from, [...path, name]));
    return declaration ? [{ from, path: [...path, name], declaration }, ...nested] : nested;
  });
}

export function augmentationsBy(module: Module): Augmentation[] {
  return module.ast.program.body.flatMap((node) => {
    if (node.type !== "TSModuleDeclaration" || node.id.type !== "StringLiteral") return [];
    return augmentationsIn(topLevelOf(module), node, node.id.value, []);
  });
}
