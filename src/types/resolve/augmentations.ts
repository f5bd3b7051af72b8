import type * as t from "@babel/types";
import { keyName } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { Block } from "./block";

/** An interface or enum inside `declare module "from" { … }`. */
export interface Augmentation {
  from: string;
  /** Its name, after those of the namespaces around it. */
  path: string[];
  declaration: Declaration;
}

export const AUGMENTS = /\bdeclare\s+module\s*["']/;

function declaredIn(outer: Block, { body }: t.TSModuleDeclaration, from: string, path: string[]): Augmentation[] {
  if (!body) return [];
  // `namespace A.B { … }`
  if (body.type === "TSModuleDeclaration") return declaredIn(outer, body, from, [...path, keyName(body.id)!]);
  const block = outer.inner(body);
  return [...block.declarations].flatMap(([name, parts]) => {
    const declaration = parts.find(({ kind }) => kind === "interface" || kind === "enum");
    const namespaces = parts.flatMap(({ kind, nodes }) =>
      kind === "namespace" ? nodes : [],
    ) as t.TSModuleDeclaration[];
    const nested = namespaces.flatMap((node) => declaredIn(block, node, from, [...path, name]));
    return declaration ? [{ from, path: [...path, name], declaration }, ...nested] : nested;
  });
}

function augmentationsIn(module: Module, node: t.Statement): Augmentation[] {
  if (node.type !== "TSModuleDeclaration" || node.id.type !== "StringLiteral") return [];
  return declaredIn(Block.of(module), node, node.id.value, []);
}

export function augmentationsBy(module: Module): Augmentation[] {
  return module.ast.program.body.flatMap((node) => augmentationsIn(module, node));
}

/** The modules that a file imports for their effects alone, which is how an augmentation is usually brought in. */
export function sideEffectImportsOf({ ast }: Module): string[] {
  return ast.program.body.flatMap((node) =>
    node.type === "ImportDeclaration" && node.specifiers.length === 0 ? node.source.value : [],
  );
}
