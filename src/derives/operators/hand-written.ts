import * as t from "@babel/types";
import { annotationOf, holdsNode, keyName, pathOf } from "../../syntax";
import { classesOf, type ClassInfo, type Type } from "../../types";

/** Whether a method takes another instance and gives a result, unlike a collection's `add(item)`. */
function isBinary(method: t.Function, classes: readonly ClassInfo[]): boolean {
  const isOwnType = (type: t.Node | undefined): boolean =>
    !type ||
    t.isTSThisType(type) ||
    (t.isTSTypeReference(type) &&
      classes.some(({ declaration }) => declaration.name === pathOf(type.typeName)?.at(-1)));
  const givesValue =
    !t.isBlockStatement(method.body) ||
    holdsNode(
      method.body,
      (node) => t.isReturnStatement(node) && Boolean(node.argument) && !t.isThisExpression(node.argument),
    );
  const result = t.isTSTypeAnnotation(method.returnType) ? method.returnType.typeAnnotation : undefined;
  return method.params.length === 1 && isOwnType(annotationOf(method.params[0]!)) && isOwnType(result) && givesValue;
}

/** Whether a type is a class that has a hand-written operator of this name on two of its instances. */
export function hasHandWrittenOperator(type: Type, name: string): boolean {
  const classes = classesOf(type);
  const isOperator = (member: t.ClassBody["body"][number]): boolean => {
    if (!t.isClassMethod(member) && !t.isClassProperty(member)) return false;
    if (member.static || keyName(member.key, member.computed) !== name) return false;
    const method = t.isClassMethod(member) ? member : member.value;
    return t.isFunction(method) && isBinary(method, classes);
  };
  return classes.some(({ node }) => node.body.body.some(isOperator));
}
