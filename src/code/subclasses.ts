import * as t from "@babel/types";
import { holdsVariable } from "../attributes/free-references";
import { remember } from "../collections";
import { handsOutThis, isAbstract, lineOf } from "../model/class-facts";
import { declaredKeys, restOf, type Rest } from "../model/account";
import type { Shape, Variant } from "../model/shape";
import { UNKNOWN, type ClassInfo } from "../model/type";
import { isIdentifier } from "../names";
import { forEachChild } from "../reader/ast";
import type { Module } from "../reader/module";
import type { Code } from "./expressions";
import type { Writer } from "./writer";

/** The class as a value, if generated code can name it. */
export function classCode(writer: Writer, { declaration }: ClassInfo): Code | undefined {
  const hasName = isIdentifier(declaration.name) && declaration.name !== "default";
  return hasName && writer.canName(declaration) ? writer.declared(declaration) : undefined;
}

/** The places where a name can stand without its value being extended or handed on. */
const HARMLESS =
  /^(NewExpression callee|\w*MemberExpression object|BinaryExpression right|\w+ id|TS(TypeReference|TypeQuery) )/;

const escapingByModule = new WeakMap<Module, Set<string>>();

/** The names that the file exports, or uses in any way that could lead to a subclass. */
function escapingNames(module: Module): Set<string> {
  return remember(escapingByModule, module, () => {
    const names = new Set<string>();
    const pending: t.Node[] = [module.ast.program];
    for (const node of pending) {
      const exported = t.isExportNamedDeclaration(node) || t.isExportDefaultDeclaration(node) ? node.declaration : null;
      if (exported) for (const name in t.getOuterBindingIdentifiers(exported)) names.add(name);
      forEachChild(node, module.keys, (child, key) => {
        if (child.type !== "Identifier") pending.push(child);
        else if (holdsVariable(node, key) && !HARMLESS.test(`${node.type} ${key}`)) names.add(child.name);
      });
    }
    return names;
  });
}

/** False only if the file proves that nothing extends the class: it is neither exported nor handed to anything. */
export function mayHaveSubclass({ module }: Writer, info: ClassInfo): boolean {
  const { name, span, noted } = info.declaration;
  const isLoose = info.node.type === "ClassExpression" && !noted.some((node) => t.isVariableDeclaration(node));
  return (
    isLoose || isAbstract(info) || name === "default" || span.file !== module.source || escapingNames(module).has(name)
  );
}

/** What an instance may hold besides its fields, and whether only a subclass can have put it there. */
export function instanceRestOf(
  writer: Writer,
  shape: Shape,
  variant: Variant,
): (Rest & { isAdded?: boolean }) | undefined {
  const rest = restOf(shape, variant);
  const info = variant.class;
  if (rest || !info) return rest;
  const anything = { declared: declaredKeys(shape, variant), item: UNKNOWN };
  // In JavaScript any method may add a property.
  const isUndeclared =
    lineOf(info).some(({ declaration }) => !declaration.span.file.isTypeScript) || handsOutThis(info);
  if (isUndeclared) return anything;
  return mayHaveSubclass(writer, info) ? { ...anything, isAdded: true } : undefined;
}
