import type * as t from "@babel/types";
import { remember } from "../../collections";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { Block } from "./block";

/** An interface or enum inside `declare module "from" { … }`. */
export interface Augmentation {
  from: string;
  declaration: Declaration;
}

export const AUGMENTS = /\bdeclare\s+module\s*["']/;

const byModule = new WeakMap<Module, Augmentation[]>();

function augmentationsIn(module: Module, node: t.Statement): Augmentation[] {
  if (node.type !== "TSModuleDeclaration" || node.id.type !== "StringLiteral") return [];
  if (node.body?.type !== "TSModuleBlock") return [];
  const from = node.id.value;
  return [...Block.of(module).inner(node.body).declarations.values()].flatMap((parts) => {
    const declaration = parts.find(({ kind }) => kind === "interface" || kind === "enum");
    return declaration ? { from, declaration } : [];
  });
}

export function augmentationsBy(module: Module): Augmentation[] {
  return remember(byModule, module, () => module.ast.program.body.flatMap((node) => augmentationsIn(module, node)));
}

/** The modules that a file imports for their effects alone, which is how an augmentation is usually brought in. */
export function effectsOf({ ast }: Module): string[] {
  return ast.program.body.flatMap((node) =>
    node.type === "ImportDeclaration" && node.specifiers.length === 0 ? node.source.value : [],
  );
}
