// Decides whether the copy of an instance is made by its constructor.
import * as t from "@babel/types";
import { builtInOf, isSimpleError } from "../../built-ins";
import { canNameClass, instanceRestOf, parameterFields, type DeriveContext } from "../../emit/code";
import { holdsNode } from "../../syntax";
import {
  boundFieldsOf,
  constructorOf,
  functionFieldsOf,
  hasPrivateMembers,
  hasUnreadParent,
  inheritanceChain,
  isAbstract,
  leavesOf,
  lockOf,
  onlyStores,
} from "../../types";
import type { BoundField, ClassInfo, Field, Shape, Variant } from "../../types";

/** How the copy of an instance is made. */
export type Construction =
  /** By `new`, since the constructor only stores its parameters. */
  | "constructor"
  /** From the prototype and the fields. */
  | "assignment"
  /** By `$copyInstance`, which also finds what the class does not declare. */
  | "object"
  /** The same, on an instance that the constructor has made, for the sake of its private members or closures. */
  | "constructedObject";

/** Whether a bound field's initialiser means the same when it is written out again in generated code. */
export function canRepeat(context: DeriveContext, { value, owner, isClosure }: BoundField): boolean {
  const needsClassScope = (node: t.Node): boolean =>
    t.isSuper(node) ||
    t.isJSX(node) ||
    t.isPrivateName(node) ||
    (t.isIdentifier(node) && context.isMacroImport(node.name));
  return !isClosure && context.types.isLocal(owner.declaration.span) && !holdsNode(value, needsClassScope);
}

/** Whether each parameter of the constructor is stored in a field, from which a copy can read it back. */
export function hasKnownArguments(shape: Shape, variant: Variant): boolean {
  return !isAbstract(variant.class!) && parameterFields(shape, variant).every(Boolean);
}

/** Whether `new` with the fields as arguments gives back the same fields. A default would replace `undefined`. */
export function isRebuiltByNew(shape: Shape, variant: Variant): boolean {
  const info = variant.class!;
  const mayBeUndefined = ({ type }: Field): boolean =>
    leavesOf(type).some((leaf) => leaf.kind === "unknown" || (leaf.kind === "literal" && leaf.value === undefined));
  const keepsValues = parameterFields(shape, variant).every(
    (field, index) => field === "tag" || (field && !(info.parameters[index]!.hasDefault && mayBeUndefined(field))),
  );
  return keepsValues && !isAbstract(info) && onlyStores(info);
}

export function constructionOf(context: DeriveContext, shape: Shape, variant: Variant): Construction {
  const info = variant.class!;
  const classes = inheritanceChain(info);
  const rest = instanceRestOf(context, shape, variant);
  const bound = classes.flatMap(boundFieldsOf);
  const canConstruct = context.canName(info.declaration) && isRebuiltByNew(shape, variant);
  // An instance of the class itself holds only its declared fields, and they can be assigned.
  const isAssignable = (!rest || (rest.isAdded && canNameClass(context, info))) && !isAbstract(info) && !lockOf(info);
  const isPlain = isAssignable && canConstruct && bound.length === 0 && functionFieldsOf(info).length === 0;
  if (classes.some(hasPrivateMembers))
    return isPlain && !classes.slice(1).some(hasPrivateMembers) ? "constructor" : "constructedObject";
  if (bound.length > 0) {
    // The constructor is the best way to bind functions to the copy. The other is to repeat their initialisers.
    if (canConstruct && !rest?.builtIn) return "constructedObject";
    return bound.every((field) => canRepeat(context, field)) ? "object" : "constructedObject";
  }
  if (!isAssignable) return "object";
  const stored = parameterFields(shape, variant);
  return isPlain && variant.fields.every((field) => stored.includes(field)) ? "constructor" : "assignment";
}

/** Whether the constructors can do without their arguments, in an instance whose every field is then overwritten. */
export function needsNoArguments({ class: info, builtIn }: Variant): boolean {
  const readsThis = (member: t.Node): boolean =>
    (t.isClassProperty(member) || t.isClassPrivateProperty(member)) &&
    Boolean(member.value && !t.isFunction(member.value) && holdsNode(member.value, t.isThisExpression));
  const isInert = ({ node }: ClassInfo): boolean =>
    !node.body.body.some(readsThis) &&
    (constructorOf(node)?.params ?? []).every((each) => t.isIdentifier(each) || t.isTSParameterProperty(each));
  const canBeFilled = !builtIn || isSimpleError(builtInOf(builtIn));
  return canBeFilled && !hasUnreadParent(info!) && onlyStores(info!) && inheritanceChain(info!).every(isInert);
}
