import * as t from "@babel/types";
import { holdsNode, inheritanceChain } from "../../types/from-syntax/class-facts";
import type { ClassInfo, Type } from "../../types/model/type";
import { unfold } from "../../types/model/unfold";
import { annotationOf, keyName, pathOf } from "../../syntax/reader/ast";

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
export function hasWrittenOperator(type: Type, name: string): boolean {
  const inner = unfold(type);
  const classes = inner.kind === "object" && inner.class ? inheritanceChain(inner.class) : [];
  return classes
    .flatMap(({ node }) => node.body.body)
    .some((member) => {
      if (!t.isClassMethod(member) && !t.isClassProperty(member)) return false;
      const method = t.isClassMethod(member) ? member : member.value;
      return (
        !member.static &&
        keyName(member.key, member.computed) === name &&
        t.isFunction(method) &&
        isBinary(method, classes)
      );
    });
}
