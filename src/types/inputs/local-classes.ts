import * as t from "@babel/types";
import { groupBy, once } from "../../collections";
import { holdsVariable } from "../../syntax/attributes";
import { forEachChild, pathOf } from "../../syntax/reader/ast";
import type { Module } from "../../syntax/reader/module";
import { declaredIn } from "../../syntax/reader/syntax-index";
import { inheritanceChain, isAbstract } from "../from-syntax/classes/facts";
import { constructorOf } from "../from-syntax/classes/constructors";
import { classesOf } from "../model/ancestry";
import type { Evaluator } from "../from-syntax/evaluate";
import type { ClassInfo, Named, Type } from "../model/type";
import { namesOf } from "../model/unfold";
import { commentsSay } from "../../syntax/reader/comments";

/** Where a name can stand without its value being extended or handed on, as a parent node's type and its key. */
const HARMLESS =
  /^(NewExpression callee|\w*MemberExpression object|BinaryExpression right|\w+ id|TS(TypeReference|TypeQuery) )/;

/** The names that a file exports, and those that it uses in any other way that could lead to a subclass. */
function nameUsesIn({ ast, keys }: Module): Record<"exported" | "escaping", Set<string>> {
  const [exported, escaping] = [new Set(["default"]), new Set<string>()];
  const pending: t.Node[] = [ast.program];
  for (const node of pending) {
    const declared = t.isExportNamedDeclaration(node) || t.isExportDefaultDeclaration(node) ? node.declaration : null;
    if (declared) for (const name in t.getOuterBindingIdentifiers(declared)) exported.add(name);
    const names = t.isExportSpecifier(node) || t.isExportDefaultDeclaration(node) ? exported : escaping;
    forEachChild(node, keys, (child, key) => {
      if (child.type !== "Identifier") pending.push(child);
      else if (holdsVariable(node, key) && !HARMLESS.test(`${node.type} ${key}`)) names.add(child.name);
    });
  }
  return { exported, escaping };
}

/** Whether a class says that it is not to be extended. */
function isFinal({ node, declaration }: ClassInfo): boolean {
  return (
    constructorOf(node)?.accessibility === "private" ||
    declaration.annotated.some((each) => commentsSay(each, /(?<![\w`])@(final|sealed)\b/))
  );
}

function classesByParent(evaluator: Evaluator): Map<unknown, ClassInfo[]> {
  const classes = [...evaluator.declarations.byNode.values()].filter(({ kind }) => kind === "class");
  const infos = classes.flatMap((declaration) => classesOf(evaluator.named(declaration))[0] ?? []);
  return groupBy(infos, (info) => inheritanceChain(info)[1]?.node);
}

function implementingClassesIn({ ast }: Module): t.ClassDeclaration[] {
  return ast.program.body
    .map((statement) => declaredIn(statement))
    .filter((node) => t.isClassDeclaration(node))
    .filter(({ id, declare, implements: contracts }) => id && !declare && contracts?.length);
}

/** What the file being expanded shows of which classes extend or implement a type. */
export class LocalClasses {
  private readonly children = once(() => classesByParent(this.evaluator));
  private readonly nameUses = once(() => nameUsesIn(this.evaluator.module));
  private readonly implementing = once(() => implementingClassesIn(this.evaluator.module));

  constructor(private readonly evaluator: Evaluator) {}

  /** The subclasses, at any depth. */
  descendantsOf({ node }: ClassInfo): ClassInfo[] {
    const found = new Set(this.children().get(node));
    for (const each of found) for (const child of this.children().get(each.node) ?? []) found.add(child);
    return [...found];
  }

  /** `remote` is for a class that shows no sign of a subclass, but is exported. */
  chanceOfSubclass(info: ClassInfo): "none" | "remote" | "likely" {
    const { name, span, annotated } = info.declaration;
    const { exported, escaping } = this.nameUses();
    const isUnbound = info.node.type === "ClassExpression" && !annotated.some((node) => t.isVariableDeclaration(node));
    if (isUnbound || isAbstract(info) || span.file !== this.evaluator.source || escaping.has(name)) return "likely";
    return exported.has(name) && !isFinal(info) ? "remote" : "none";
  }

  /** The top-level classes that say they implement a type. */
  implementersOf(type: Type): Named[] {
    const names = namesOf(type).map(({ declaration }) => declaration.name);
    const isImplementer = (node: t.ClassDeclaration): boolean =>
      node.implements!.some((each) => "expression" in each && names.includes(pathOf(each.expression)?.at(-1) ?? ""));
    return this.implementing()
      .filter(isImplementer)
      .map((node) => this.evaluator.named(this.evaluator.declarations.byNode.get(node)!));
  }
}
