import * as t from "@babel/types";
import { lineOf } from "../../model/class-facts";
import { constructorOf } from "../../model/classes";
import type { ClassInfo } from "../../model/type";
import { keyName, memberName, pathOf, unwrap } from "../../reader/ast";

const LOCKS = /(freeze|seal|preventExtensions)$/i;

const isThis = (node: t.Node | undefined): boolean => node !== undefined && t.isThisExpression(unwrap(node));

/** Visits what has a function's `this`, or that of a class's members. */
function walkWithThis(root: t.Node, visit: (node: t.Node) => void): void {
  t.traverseFast(root, (node) => {
    const isApart = t.isClass(node) || t.isFunctionExpression(node) || t.isFunctionDeclaration(node);
    if (isApart || t.isObjectMethod(node)) return t.traverseFast.skip;
    return visit(node);
  });
}

/** The constructor, and the methods that it calls at any remove. */
function constructingCode(node: t.Class): Set<t.Node> {
  const methods = node.body.body.filter((each) => t.isClassMethod(each) || t.isClassPrivateMethod(each));
  const nameOf = ({ key }: (typeof methods)[number]): string | undefined =>
    t.isPrivateName(key) ? key.id.name : keyName(key, false);
  const reached = new Set<t.Node>([constructorOf(node) ?? []].flat());
  for (const code of reached) {
    walkWithThis(code, (each) => {
      if (!t.isCallExpression(each) || !t.isMemberExpression(each.callee) || !isThis(each.callee.object)) return;
      const name = memberName(each.callee);
      for (const method of methods) if (!method.static && nameOf(method) === name) reached.add(method);
    });
  }
  return reached;
}

/** The calls, such as `Object.freeze(this)`, that lock an instance while it is being made. */
export function lockingCalls(node: t.Class): t.CallExpression[] {
  const calls: t.CallExpression[] = [];
  for (const code of constructingCode(node)) {
    walkWithThis(code, (each) => {
      if (t.isCallExpression(each) && isThis(each.arguments[0]) && LOCKS.test(pathOf(each.callee)?.at(-1) ?? ""))
        calls.push(each);
    });
  }
  return calls;
}

/** Whether a class or a parent may read or set the instance's stack. That of another value, as in `cause.stack`, is not it. */
export function usesStack(info: ClassInfo): boolean {
  const foreign = new Set<t.Node>();
  let isUsed = false;
  for (const { node } of lineOf(info)) {
    t.traverseFast(node.body, (each) => {
      const isAccess = t.isMemberExpression(each) || t.isOptionalMemberExpression(each);
      if (isAccess && !isThis(each.object)) foreign.add(each.property);
      const isStack = t.isIdentifier(each, { name: "stack" }) || t.isStringLiteral(each, { value: "stack" });
      isUsed ||= isStack && !foreign.has(each);
    });
  }
  return isUsed;
}
