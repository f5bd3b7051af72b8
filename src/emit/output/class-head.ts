import * as t from "@babel/types";
import { js, type Code } from "../../code";
import type { ErrorWiring } from "../../derives/errors/classes";
import { fail, messages } from "../../diagnostics";
import { constructorOf } from "../../types";
import { clearSuperTypeArguments, forEachChild, type VisitorKeys } from "../../syntax/reader/ast";
import type { ClassSite } from "../../syntax/sites/site";
import type { Linker } from "./link";

type Visit = (node: t.Node, parent: t.Node) => void;

/** Visits what shares a function's `super`: arrow functions do, other functions and classes do not. */
function walkSameSuper(node: t.Node, keys: VisitorKeys, visit: Visit, entersArrows: boolean): void {
  forEachChild(node, keys, (child) => {
    const isApart = t.isClass(child) || (t.isFunction(child) && !(entersArrows && t.isArrowFunctionExpression(child)));
    if (isApart) return;
    walkSameSuper(child, keys, visit, entersArrows);
    visit(child, node);
  });
}

/** The `super()` calls of a class that is about to lose its `extends`. */
export function superCalls({ node, span }: ClassSite, keys: VisitorKeys): t.CallExpression[] {
  const calls: t.CallExpression[] = [];
  const constructor = constructorOf(node);
  const visit: Visit = (child, parent) => {
    if (child.type !== "Super" || parent.type !== "CallExpression") return;
    if (parent.arguments.length > 0) fail(span.file.spanOf(parent), messages.superWithoutParent());
    calls.push(parent);
  };
  if (constructor) walkSameSuper(constructor, keys, visit, true);
  return calls;
}

export function overwrite(node: t.Node, replacement: t.Node): void {
  const { leadingComments, trailingComments, loc } = node;
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  const leading = [...(leadingComments ?? []), ...(replacement.leadingComments ?? [])];
  Object.assign(node, replacement, { loc, trailingComments, leadingComments: leading.length ? leading : undefined });
}

function removeParent(site: ClassSite, keys: VisitorKeys): void {
  const { node } = site;
  const calls = new Set<t.Node>(superCalls(site, keys));
  const body = constructorOf(node)?.body;
  if (body)
    body.body = body.body.filter((each) => !(each.type === "ExpressionStatement" && calls.delete(each.expression)));
  for (const call of calls) overwrite(call, t.thisExpression());
  node.superClass = null;
}

function finishConstructor(linker: Linker, node: t.Class, keys: VisitorKeys, finish: Code): void {
  const constructor = constructorOf(node);
  if (!constructor) {
    const holder = linker.expression(js`class extends Error { constructor(...args) { super(...args); ${finish}; } }`);
    node.body.body.push(...(holder as t.ClassExpression).body.body);
    return;
  }
  const visit: Visit = (child) => {
    if (child.type === "ReturnStatement" && (!child.argument || child.argument.type === "ThisExpression")) {
      child.argument = linker.expression(js`(${finish}, this)`);
    }
  };
  walkSameSuper(constructor, keys, visit, false);
  constructor.body.body.push(...linker.statements(js`${finish};`));
}

function wireError(linker: Linker, node: t.Class, keys: VisitorKeys, { finish, locks, members }: ErrorWiring): void {
  finishConstructor(linker, node, keys, finish);
  for (const place of locks?.places ?? []) overwrite(place, linker.expression(js`(${locks!.finish}, this)`));
  if (members) node.body.body.push(...(linker.expression(js`class { ${members} }`) as t.ClassExpression).body.body);
}

/** Takes the macro call out of a class's head. */
export function rewriteHead(linker: Linker, site: ClassSite, keys: VisitorKeys, error: ErrorWiring | undefined): void {
  const { node, decorator, parent } = site;
  if (decorator) {
    const others = node.decorators!.filter((each) => each !== decorator);
    node.decorators = others.length > 0 ? others : null;
  } else if (parent?.type === "TSInstantiationExpression") {
    node.superClass = parent.expression;
  } else if (parent) {
    node.superClass = parent;
  } else if (!error) {
    removeParent(site, keys);
  }
  if (!decorator && !parent) clearSuperTypeArguments(node);
  if (error?.parent) node.superClass = linker.expression(error.parent);
  if (error) wireError(linker, node, keys, error);
}
