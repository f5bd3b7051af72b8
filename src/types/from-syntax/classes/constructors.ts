import * as t from "@babel/types";
import type { Source } from "../../../source";
import { keyName, memberName, unwrap } from "../../../syntax/reader/ast";
import { memberKey } from "../../model/operators/combine";
import type { ClassInfo } from "../../model/type";

export type Parameter = t.ClassMethod["params"][number];

/** A value that a class gives a field: `name = value` in its body, or `this.name = value`. */
export interface Store {
  /** Undefined if it is computed. */
  name: string | undefined;
  access: "property" | "private";
  value: t.Expression;
  node: t.Node;
}

interface ConstructorStore extends Store {
  name: string;
  statement: t.Node;
  /** It is under no `if` or `try`. */
  always: boolean;
}

export function constructorOf(node: t.Class): t.ClassMethod | undefined {
  return node.body.body.find((member): member is t.ClassMethod => t.isClassMethod(member, { kind: "constructor" }));
}

export function storeOf(node: t.Node, operator = /^=$/): Store | undefined {
  if (node.type !== "AssignmentExpression" || !operator.test(node.operator)) return undefined;
  const { left, right: value } = node;
  if (left.type !== "MemberExpression" || left.object.type !== "ThisExpression") return undefined;
  return { name: memberName(left), access: t.isPrivateName(left.property) ? "private" : "property", value, node };
}

/** Each `this.x = …` in a constructor, outside loops and nested functions. */
export function storesIn(node: t.Node | null | undefined, always = true): ConstructorStore[] {
  if (node?.type === "BlockStatement") return node.body.flatMap((each) => storesIn(each, always));
  if (node?.type === "IfStatement") return [node.consequent, node.alternate].flatMap((each) => storesIn(each, false));
  if (node?.type === "TryStatement")
    return [node.block, node.handler?.body, node.finalizer].flatMap((each) => storesIn(each, false));
  const store = node?.type === "ExpressionStatement" ? storeOf(node.expression) : undefined;
  return store?.name === undefined ? [] : [{ ...store, name: store.name, statement: node!, always }];
}

export function parameterTarget(parameter: Parameter): { id: t.Node; init?: t.Node } {
  const plain = parameter.type === "TSParameterProperty" ? parameter.parameter : parameter;
  return plain.type === "AssignmentPattern" ? { id: plain.left, init: plain.right } : { id: plain };
}

export function isUseOf(parameter: Parameter, node: t.Node): boolean {
  const { id } = parameterTarget(parameter);
  return id.type === "Identifier" && t.isIdentifier(unwrap(node), { name: id.name });
}

/** The constructor's parameters, each with the field it ends up in. `above` are those of the parent's constructor. */
export function parametersOf(
  { params, body }: t.ClassMethod,
  above: ClassInfo["parameters"],
  fields: ReadonlySet<string>,
  source: Source,
): ClassInfo["parameters"] {
  const stores = storesIn(body).filter(({ always }) => always);
  const passedUp = body.body.flatMap((statement) => {
    const call = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    return call?.type === "CallExpression" && call.callee.type === "Super" ? call.arguments : [];
  });
  return params.map((parameter) => {
    const { id, init } = parameterTarget(parameter);
    const isIt = (node: t.Node): boolean => isUseOf(parameter, node);
    const isProperty = parameter.type === "TSParameterProperty";
    const store = isProperty ? { name: keyName(id)!, access: "property" } : stores.find(({ value }) => isIt(value));
    const field = store ? memberKey(store) : above[passedUp.findIndex(isIt)]?.field;
    // It must end up in a field: one of ours, or a parent's `#private` one. A setter does not count.
    const isKept = field !== undefined && (fields.has(field) || field.startsWith("#"));
    return { field: isKept ? field : undefined, hasDefault: Boolean(init), span: source.spanOf(parameter) };
  });
}
