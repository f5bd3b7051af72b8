// What the body of an error class does that its wiring must allow for: lock the instance, or use its stack or name.
import * as t from "@babel/types";
import { constructorOf, inheritanceChain, type ClassInfo, type Variant } from "../../types";
import { keyName, memberName, pathOf, unwrap } from "../../syntax";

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

function callsIn(code: t.Node): t.CallExpression[] {
  const calls: t.CallExpression[] = [];
  walkWithThis(code, (each) => void (t.isCallExpression(each) && calls.push(each)));
  return calls;
}

/** The `this` by which a call locks the instance, as `Object.freeze(this)` does, or a call of one of these methods. */
function lockedBy({ callee, arguments: [first] }: t.CallExpression, methods: Set<string | undefined>): t.Node[] {
  if (isThis(first) && LOCKS.test(pathOf(callee)?.at(-1) ?? "")) return [unwrap(first!)];
  const isLocking = t.isMemberExpression(callee) && isThis(callee.object) && methods.has(memberName(callee));
  return isLocking ? [unwrap(callee.object)] : [];
}

/** Each `this` in the constructor that is about to be locked. */
export function lockedInstances(node: t.Class): t.Node[] {
  const constructor = constructorOf(node);
  if (!constructor) return [];
  const methods = node.body.body.filter((each) => t.isClassMethod(each) || t.isClassPrivateMethod(each));
  const locking = new Set<string | undefined>();
  const locksIn = (code: t.Node): t.Node[] => callsIn(code).flatMap((call) => lockedBy(call, locking));
  // A method may lock by calling another, so this repeats until it finds no more.
  for (let known = -1; known < locking.size;) {
    known = locking.size;
    for (const method of methods) if (locksIn(method).length > 0) locking.add(keyName(method.key, method.computed));
  }
  return locksIn(constructor);
}

/** Whether a class or a parent may read or set the instance's stack. That of another value, as in `cause.stack`, is not it. */
export function usesStack(info: ClassInfo): boolean {
  const foreign = new Set<t.Node>();
  let isUsed = false;
  for (const { node } of inheritanceChain(info)) {
    t.traverseFast(node.body, (each) => {
      const isAccess = t.isMemberExpression(each) || t.isOptionalMemberExpression(each);
      if (isAccess && !isThis(each.object)) foreign.add(each.property);
      const isStack = t.isIdentifier(each, { name: "stack" }) || t.isStringLiteral(each, { value: "stack" });
      isUsed ||= isStack && !foreign.has(each);
    });
  }
  return isUsed;
}

/** Whether the class has a `name` of its own making, beside which it can be given no accessor. */
export function declaresName({ fields, class: info }: Variant): boolean {
  const isWritten = info!.node.body.body.some((member) => "key" in member && keyName(member.key, false) === "name");
  return isWritten || fields.some(({ name, access }) => name === "name" && access === "property");
}
