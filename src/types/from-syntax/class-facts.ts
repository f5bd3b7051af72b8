import * as t from "@babel/types";
import { freeReferences } from "../../syntax/attributes/free-references";
import { keyName, memberName, pathOf, unwrap } from "../../syntax/reader/ast";
import { ancestry, constructorOf } from "./classes";
import type { ClassInfo } from "../model/type";

/** A field whose function holds on to the instance that it was made for. */
export interface BoundField {
  name: string;
  isPrivate: boolean;
  value: t.Expression;
  owner: ClassInfo;
  /** It uses the constructor's variables, which cannot be had again. */
  isClosure: boolean;
}

/** A class and the parents that can be read, nearest first. */
export function inheritanceChain(info: ClassInfo): ClassInfo[] {
  const parents = info.parent ? ancestry(info.parent) : [];
  return [...new Set([info, ...parents.flatMap((each) => (each.kind === "object" && each.class) || [])])];
}

export function hasUnreadParent(info: ClassInfo): boolean {
  const { parent } = inheritanceChain(info).at(-1)!;
  return parent !== undefined && ancestry(parent)[0]!.kind === "unknown";
}

export function isAbstract({ node }: ClassInfo): boolean {
  return "abstract" in node && Boolean(node.abstract);
}

/** Whether the class itself gives its instances a `#private` member or an auto-accessor, as only its constructor can. */
export function hasPrivateMembers({ node }: ClassInfo): boolean {
  return node.body.body.some(
    (member) => "key" in member && !member.static && (t.isPrivateName(member.key) || t.isClassAccessorProperty(member)),
  );
}

export function holdsNode(root: t.Node, test: (node: t.Node) => boolean): boolean {
  let isFound = false;
  t.traverseFast(root, (node) => void (isFound ||= test(node)));
  return isFound;
}

/** The calls in the constructor that are handed the instance, as `Object.assign(this, options)` is. */
function callsWithThis({ node }: ClassInfo): string[] {
  const callees: string[] = [];
  t.traverseFast(constructorOf(node), (each) => {
    if (each.type === "CallExpression" && each.arguments.some((argument) => t.isThisExpression(unwrap(argument))))
      callees.push(pathOf(each.callee)?.join(".") ?? "");
  });
  return callees.filter((callee) => !callee.endsWith(".bind"));
}

/** Whether a constructor lets other code add properties that the class does not declare. */
export function handsOutThis(info: ClassInfo): boolean {
  return inheritanceChain(info).some((each) =>
    callsWithThis(each).some((callee) => !/^Object\.(freeze|seal)$/.test(callee)),
  );
}

/** The function of `Object` by which a constructor locks the instance. */
export function lockOf(info: ClassInfo): "freeze" | "seal" | undefined {
  const callees = inheritanceChain(info).flatMap(callsWithThis);
  return (["freeze", "seal"] as const).find((name) => callees.includes(`Object.${name}`));
}

function storeIn(node: t.Node): { target: t.MemberExpression; value: t.Expression } | undefined {
  if (!t.isAssignmentExpression(node, { operator: "=" })) return undefined;
  const { left, right } = node;
  return t.isMemberExpression(left) && t.isThisExpression(left.object) ? { target: left, value: right } : undefined;
}

/** Whether all that the constructors do is store their parameters, or pass them up. */
export function onlyStores(info: ClassInfo): boolean {
  const isPlain = (statement: t.Statement): boolean => {
    if (statement.type !== "ExpressionStatement") return false;
    const { expression } = statement;
    const isSuper = t.isCallExpression(expression) && t.isSuper(expression.callee);
    const values = isSuper ? expression.arguments : [storeIn(expression)?.value];
    return values.every((value) => t.isIdentifier(value) || t.isLiteral(value));
  };
  return inheritanceChain(info).every(({ node }) => constructorOf(node)?.body.body.every(isPlain) ?? true);
}

/** An arrow function that uses `this`, a `.bind(this)`, or a call that wraps one, such as `debounce(() => this.save())`. */
function bindsThis(value: t.Node): boolean {
  const node = unwrap(value);
  if (node.type === "ArrowFunctionExpression")
    return freeReferences(node).free.some((each) => t.isThisExpression(each)) || holdsNode(node, t.isSuper);
  if (node.type !== "CallExpression") return false;
  return memberName(node.callee) === "bind" ? t.isThisExpression(node.arguments[0]) : node.arguments.some(bindsThis);
}

/** The bound fields that the class itself sets, by an initialiser or in its constructor. */
export function boundFieldsOf(owner: ClassInfo): BoundField[] {
  const fields = owner.node.body.body.flatMap((member): BoundField[] => {
    if (!t.isClassProperty(member) && !t.isClassPrivateProperty(member)) return [];
    const name = keyName(member.key, "computed" in member && member.computed);
    if (member.static || name === undefined || !member.value || !bindsThis(member.value)) return [];
    return [{ name, isPrivate: t.isPrivateName(member.key), value: member.value, owner, isClosure: false }];
  });
  const constructor = constructorOf(owner.node);
  const variables = new Set<string>();
  t.traverseFast(constructor, (node) => {
    const declared = node === constructor ? constructor.params : t.isDeclaration(node) ? [node] : [];
    for (const each of declared)
      for (const name in t.getOuterBindingIdentifiers(t.isTSParameterProperty(each) ? each.parameter : each))
        variables.add(name);
    const { target, value } = storeIn(node) ?? {};
    const name = target && memberName(target);
    if (name === undefined || !bindsThis(value!)) return;
    const isClosure = freeReferences(value!).free.some((each) => t.isIdentifier(each) && variables.has(each.name));
    fields.push({ name, isPrivate: t.isPrivateName(target!.property), value: value!, owner, isClosure });
  });
  return fields;
}

/** The fields that a class works out from its parameters or other fields, and never assigns again. */
export function computedFieldsOf(info: ClassInfo): string[] {
  return inheritanceChain(info).flatMap(({ node }) => {
    const constructor = constructorOf(node);
    const parameters = (constructor?.params ?? []).flatMap((each) =>
      Object.keys(t.getBindingIdentifiers(t.isTSParameterProperty(each) ? each.parameter : each)),
    );
    const isInput = (each: t.Node): boolean => !t.isIdentifier(each) || parameters.includes(each.name);
    const isComputed = (value: t.Expression): boolean =>
      !t.isIdentifier(unwrap(value)) && !t.isFunction(value) && freeReferences(value).free.some(isInput);
    const first = [
      ...node.body.body.flatMap((member) => {
        const name = t.isClassProperty(member) && !member.static && keyName(member.key, member.computed);
        return name && member.value ? { name, value: member.value, node: member as t.Node } : [];
      }),
      ...(constructor?.body.body ?? []).flatMap((statement) => {
        const store = t.isExpressionStatement(statement) ? storeIn(statement.expression) : undefined;
        const name = store && memberName(store.target);
        return name ? { name, value: store.value, node: (statement as t.ExpressionStatement).expression } : [];
      }),
    ];
    const changes = (each: t.Node, name: string): boolean => {
      const target = t.isAssignmentExpression(each) ? each.left : t.isUpdateExpression(each) && each.argument;
      return Boolean(target) && memberName(target as t.Node) === name;
    };
    return first
      .filter(({ value }) => isComputed(value))
      .filter((field) => !holdsNode(node, (each) => each !== field.node && changes(each, field.name)))
      .map(({ name }) => name);
  });
}

/** The public fields that hold a function from the start, which the model counts among the methods. */
export function functionFieldsOf(info: ClassInfo): string[] {
  return inheritanceChain(info).flatMap(({ node }) =>
    node.body.body.flatMap((member) => {
      const isOne = t.isClassProperty(member) && !member.static && member.value && t.isFunction(unwrap(member.value));
      return (isOne && keyName(member.key, member.computed)) || [];
    }),
  );
}
