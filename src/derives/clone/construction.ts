import { js, NOTHING, raw, TRUE, type Code } from "../../code";
import { builtInOf, isSimpleError } from "../../built-ins";
import * as t from "@babel/types";
import { freeReferences } from "../../syntax/attributes/free-references";
import { argumentsCode, parameterFields } from "../../emit/code/construct";
import { classCode, instanceRestOf, mayHaveSubclass } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import {
  boundFieldsOf,
  functionFieldsOf,
  hasPrivateMembers,
  hasUnreadParent,
  holdsNode,
  isAbstract,
  inheritanceChain,
  lockOf,
  onlyStores,
  type BoundField,
} from "../../types/from-syntax/class-facts";
import { constructorOf } from "../../types/from-syntax/classes";
import { type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { ClassInfo } from "../../types/model/type";
import { leavesOf } from "../../types/model/unfold";
import { derivesOnClass, privateFieldsOf, refusePrivate } from "../shared/classes";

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
function canRepeat(writer: Writer, { value, owner, isClosure }: BoundField): boolean {
  const needsClassScope = (node: t.Node): boolean =>
    t.isSuper(node) ||
    t.isJSX(node) ||
    t.isPrivateName(node) ||
    (t.isIdentifier(node) && writer.isMacroImport(node.name));
  return !isClosure && writer.types.isLocal(owner.declaration.span) && !holdsNode(value, needsClassScope);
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

export function constructionOf(writer: Writer, shape: Shape, variant: Variant): Construction {
  const info = variant.class!;
  const classes = inheritanceChain(info);
  const rest = instanceRestOf(writer, shape, variant);
  const bound = classes.flatMap(boundFieldsOf);
  const canConstruct = writer.canName(info.declaration) && isRebuiltByNew(shape, variant);
  const isKnown = (!rest || (rest.isAdded && classCode(writer, info))) && !isAbstract(info) && !lockOf(info);
  const isPlain = isKnown && canConstruct && bound.length === 0 && functionFieldsOf(info).length === 0;
  if (classes.some(hasPrivateMembers))
    return isPlain && !classes.slice(1).some(hasPrivateMembers) ? "constructor" : "constructedObject";
  if (bound.length > 0)
    return (canConstruct && !rest?.builtIn) || !bound.every((field) => canRepeat(writer, field))
      ? "constructedObject"
      : "object";
  if (!isKnown) return "object";
  const stored = parameterFields(shape, variant);
  return isPlain && variant.fields.every((field) => stored.includes(field)) ? "constructor" : "assignment";
}

function rebindCode(writer: Writer, { name, value, owner }: BoundField): Code {
  const { file } = owner.declaration.span;
  const { free, ...facts } = freeReferences(value);
  const references = free.map((node) => {
    return { node, name: node.type === "Identifier" ? node.name : "this", dotted: false, span: file.spanOf(node) };
  });
  const code = writer.snippet({ node: value, span: file.spanOf(value), references, ...facts }, (reference) => {
    if (reference.name === "this") return js`thisCopy`;
    // The user's own code may use any global, where an attribute may use only the known ones.
    return writer.declaresVariable(reference.name) ? undefined : writer.variable(reference.name);
  });
  return js`$rebind(thisCopy, ${name}, () => ${code});`;
}

/** What is left to do once the fields are copied: binding functions to the copy, and locking it as its original is. */
function finishCode(writer: Writer, info: ClassInfo, construction: Construction): Code | undefined {
  const classes = [
    ...(construction === "object" ? inheritanceChain(info) : []),
    ...writer.types.classes.descendantsOf(info),
  ];
  const bound = classes.flatMap(boundFieldsOf).filter((field) => !field.isPrivate && canRepeat(writer, field));
  const statements = bound.map((field) => rebindCode(writer, field));
  const lock = [info, ...classes].map(lockOf).find(Boolean);
  if (lock)
    statements.push(
      js`if (Object.${lock === "freeze" ? js`isFrozen` : js`isSealed`}(value)) Object.${raw(lock)}(thisCopy);`,
    );
  return statements.length > 0 ? js`(thisCopy) => { ${js.join(statements, "\n")} }` : undefined;
}

/** Whether the constructors can do without their arguments, in an instance whose every field is then overwritten. */
function needsNoArguments({ class: info, builtIn }: Variant): boolean {
  const readsThis = (member: t.Node): boolean =>
    (t.isClassProperty(member) || t.isClassPrivateProperty(member)) &&
    Boolean(member.value && !t.isFunction(member.value) && holdsNode(member.value, t.isThisExpression));
  const isInert = ({ node }: ClassInfo): boolean =>
    !node.body.body.some(readsThis) &&
    (constructorOf(node)?.params ?? []).every((each) => t.isIdentifier(each) || t.isTSParameterProperty(each));
  const canBeFilled = !builtIn || isSimpleError(builtInOf(builtIn));
  return canBeFilled && !hasUnreadParent(info!) && onlyStores(info!) && inheritanceChain(info!).every(isInert);
}

function requirePrivateCopiers(writer: Writer, info: ClassInfo): void {
  for (const each of inheritanceChain(info)) {
    const [field] = privateFieldsOf(writer, each);
    if (field && !derivesOnClass(writer, each, "Clone")) refusePrivate(field, each);
  }
}

/** What `$copyInstance` needs to know of a class. */
export function constructionOptions(
  writer: Writer,
  shape: Shape,
  variant: Variant,
  construction: Construction,
  argumentFor: (field: Field) => Code,
): Record<string, Code | undefined> {
  const info = variant.class!;
  requirePrivateCopiers(writer, info);
  const isConstructed = construction === "constructedObject";
  const mayNeedConstructor =
    isConstructed || hasUnreadParent(info) || variant.builtIn?.kind === "instance" || mayHaveSubclass(writer, info);
  const finish = finishCode(writer, info, construction);
  const type = classCode(writer, info) ?? (isConstructed || finish ? js`value.constructor` : undefined);
  const hasArguments =
    isConstructed || (classCode(writer, info) && mayNeedConstructor && hasKnownArguments(shape, variant));
  const isBlank = isConstructed && !parameterFields(shape, variant).every(Boolean) && needsNoArguments(variant);
  return {
    type,
    args: hasArguments
      ? js`() => [${isBlank ? NOTHING : argumentsCode(writer, shape, variant, argumentFor)}]`
      : undefined,
    isConstructed: isConstructed ? TRUE : undefined,
    finish,
  };
}
