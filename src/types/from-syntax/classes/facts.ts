import * as t from "@babel/types";
import { builtInOf } from "../../../built-ins";
import { unique } from "../../../collections";
import { freeReferences } from "../../../syntax/attributes";
import { holdsNode, keyName, memberName, pathOf, unwrap } from "../../../syntax/reader/ast";
import { identifiersIn } from "../../../syntax/reader/scopes";
import { ancestry, classesOf } from "../../model/ancestry";
import { constraintOf, type ClassInfo, type Type } from "../../model/type";
import { unfold } from "../../model/unfold";
import { constructorOf, storeOf, type Store } from "./constructors";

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
  return info.parent ? unique([info, ...classesOf(info.parent)]) : [info];
}

export function hasUnreadParent(info: ClassInfo): boolean {
  const { parent } = inheritanceChain(info).at(-1)!;
  return parent !== undefined && unfold(parent).kind === "unknown";
}

export function descendsFromError(type: Type): boolean {
  const bound = constraintOf(unfold(type));
  if (bound && unfold(bound).kind !== "unknown") return descendsFromError(bound);
  const isError = (each: Type | undefined): boolean => builtInOf(each)?.isError === true;
  return ancestry(type).some((each) => isError(each) || (each.kind === "object" && isError(each.builtIn)));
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

/** Whether all that the constructors do is store their parameters, or pass them up. */
export function onlyStores(info: ClassInfo): boolean {
  const isPlain = (statement: t.Statement): boolean => {
    if (statement.type !== "ExpressionStatement") return false;
    const { expression } = statement;
    const isSuper = t.isCallExpression(expression) && t.isSuper(expression.callee);
    const values = isSuper ? expression.arguments : [storeOf(expression)?.value];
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

/** The initialisers of the class's own fields, apart from auto-accessors. */
function initialisersOf({ node: { body } }: ClassInfo): Store[] {
  return body.body.flatMap((node): Store[] => {
    if ((node.type !== "ClassProperty" && node.type !== "ClassPrivateProperty") || node.static || !node.value)
      return [];
    const name = keyName(node.key, "computed" in node && node.computed);
    return [{ name, access: t.isPrivateName(node.key) ? "private" : "property", value: node.value, node }];
  });
}

/** Whether an expression in a constructor uses a parameter or a variable of that constructor. */
function usesLocals(value: t.Expression, constructor: t.ClassMethod): boolean {
  const whole = t.arrowFunctionExpression(constructor.params.flatMap(identifiersIn), constructor.body);
  const outer = freeReferences(whole).free;
  return freeReferences(value).free.some((each) => t.isIdentifier(each) && !outer.includes(each));
}

/** The bound fields that the class itself sets, by an initialiser or in its constructor. */
export function boundFieldsOf(owner: ClassInfo): BoundField[] {
  const constructor = constructorOf(owner.node);
  const stores: (Store | undefined)[] = initialisersOf(owner);
  t.traverseFast(constructor, (node) => void stores.push(storeOf(node)));
  return stores.flatMap((store) => {
    if (store?.name === undefined || !bindsThis(store.value)) return [];
    const { name, access, value, node } = store;
    const isClosure = t.isAssignmentExpression(node) && usesLocals(value, constructor!);
    return [{ name, isPrivate: access === "private", value, owner, isClosure }];
  });
}

/** The fields that a class works out from its parameters or other fields, and never assigns again. */
export function computedFieldsOf(info: ClassInfo): string[] {
  return inheritanceChain(info).flatMap((owner) => {
    const { params = [], body } = constructorOf(owner.node) ?? {};
    const parameters = params.flatMap(identifiersIn).map(({ name }) => name);
    const isInput = (each: t.Node): boolean => !t.isIdentifier(each) || parameters.includes(each.name);
    const isComputed = ({ value }: Store): boolean =>
      !t.isIdentifier(unwrap(value)) && !t.isFunction(value) && freeReferences(value).free.some(isInput);
    const isReassigned = ({ name, node }: Store): boolean =>
      holdsNode(owner.node, (each) => each !== node && assignedName(each) === name);
    const stores = [
      ...initialisersOf(owner).filter(({ access }) => access === "property"),
      ...(body?.body ?? []).flatMap((each) => (t.isExpressionStatement(each) && storeOf(each.expression)) || []),
    ];
    return stores.flatMap((store) => (store.name && isComputed(store) && !isReassigned(store) ? store.name : []));
  });
}

/** The `x` of `a.x = 1`, `a.x += 1` or `a.x++`. */
function assignedName(node: t.Node): string | undefined {
  if (t.isAssignmentExpression(node)) return memberName(node.left);
  return t.isUpdateExpression(node) ? memberName(node.argument) : undefined;
}

/** The public fields that hold a function from the start, which the model counts among the methods. */
export function functionFieldsOf(info: ClassInfo): string[] {
  return inheritanceChain(info)
    .flatMap(initialisersOf)
    .flatMap(({ name, access, value }) => (name && access === "property" && t.isFunction(unwrap(value)) ? name : []));
}
