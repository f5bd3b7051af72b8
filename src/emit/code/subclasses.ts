import * as t from "@babel/types";
import { holdsVariable } from "../../syntax/attributes/free-references";
import { commentsOf } from "../../syntax/attributes/ownership";
import { remember } from "../../collections";
import { handsOutThis, isAbstract, inheritanceChain } from "../../types/from-syntax/class-facts";
import { constructorOf } from "../../types/from-syntax/classes";
import { declaredKeys, restOf, type Rest } from "../../types/shapes/traversal";
import type { Shape, Variant } from "../../types/shapes/shape";
import { UNKNOWN, type ClassInfo } from "../../types/model/type";
import { isIdentifier } from "../../names";
import { forEachChild } from "../../syntax/reader/ast";
import type { Module } from "../../syntax/reader/module";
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

/** The names that the file exports, and those that it uses in any other way that could lead to a subclass. */
type Uses = Record<"exported" | "escaping", Set<string>>;

const usesByModule = new WeakMap<Module, Uses>();

function usesOf(module: Module): Uses {
  return remember(usesByModule, module, () => {
    const uses: Uses = { exported: new Set(["default"]), escaping: new Set() };
    const pending: t.Node[] = [module.ast.program];
    for (const node of pending) {
      const declared = t.isExportNamedDeclaration(node) || t.isExportDefaultDeclaration(node) ? node.declaration : null;
      if (declared) for (const name in t.getOuterBindingIdentifiers(declared)) uses.exported.add(name);
      const names = t.isExportSpecifier(node) || t.isExportDefaultDeclaration(node) ? uses.exported : uses.escaping;
      forEachChild(node, module.keys, (child, key) => {
        if (child.type !== "Identifier") pending.push(child);
        else if (holdsVariable(node, key) && !HARMLESS.test(`${node.type} ${key}`)) names.add(child.name);
      });
    }
    return uses;
  });
}

/** Whether a class says that it is not to be extended. */
function isFinal({ node, declaration }: ClassInfo): boolean {
  const comments = declaration.annotated.flatMap((each) => commentsOf(each) ?? []);
  return (
    constructorOf(node)?.accessibility === "private" ||
    comments.some(({ file, start, end }) => /(?<![\w`])@(final|sealed)\b/.test(file.text.slice(start, end)))
  );
}

/** `remote` is for a class that shows no sign of a subclass, but is exported. */
function subclassesOf({ module }: Writer, info: ClassInfo): "none" | "remote" | "likely" {
  const { name, span, annotated } = info.declaration;
  const { exported, escaping } = usesOf(module);
  const isLoose = info.node.type === "ClassExpression" && !annotated.some((node) => t.isVariableDeclaration(node));
  if (isLoose || isAbstract(info) || span.file !== module.source || escaping.has(name)) return "likely";
  return exported.has(name) && !isFinal(info) ? "remote" : "none";
}

/** False only if the file shows that nothing extends the class. */
export function mayHaveSubclass(writer: Writer, info: ClassInfo): boolean {
  return subclassesOf(writer, info) !== "none";
}

/**
 * Whether Eq and Clone treat what a subclass adds as ordinary data, which takes little code. That is so for a class that
 * is merely exported. One that has an order needs the whole run-time comparison, with which its Eq must agree.
 */
export function addsOnlyData(writer: Writer, { type }: Shape, info: ClassInfo): boolean {
  return subclassesOf(writer, info) === "remote" && !writer.model.inputs.inherited(type, ["Ord", "PartialOrd"]);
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
    inheritanceChain(info).some(({ declaration }) => !declaration.span.file.isTypeScript) || handsOutThis(info);
  if (isUndeclared) return anything;
  return mayHaveSubclass(writer, info) ? { ...anything, isAdded: true } : undefined;
}
