import * as t from "@babel/types";
import { js, type Code } from "../../../code";
import { assignmentCode, construct, parameterFields, type Part } from "../../../emit/code/construct";
import { classCode, mayHaveSubclass } from "../../../emit/code/subclasses";
import type { Writer } from "../../../emit/code/writer";
import { boundFieldsOf, inheritanceChain, onlyStores } from "../../../types/from-syntax/class-facts";
import { constructorOf } from "../../../types/from-syntax/classes";
import type { Field, Variant } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import type { ClassInfo } from "../../../types/model/type";
import { keyName, memberName } from "../../../syntax/reader/ast";
import { objectCode } from "../routines";
import type { FieldValue } from "./building";

const ARITHMETIC = /^([-+*/^]|\*\*|<<|>>>?)=?$/;

function calculates(whole: t.Node): boolean {
  let isFound = false;
  t.traverseFast(whole, (node) => {
    const hasOperator = t.isBinaryExpression(node) || t.isAssignmentExpression(node) || t.isUnaryExpression(node);
    const isOnLiteral = t.isUnaryExpression(node) && t.isLiteral(node.argument);
    isFound ||= hasOperator && !isOnLiteral && ARITHMETIC.test(node.operator);
    isFound ||= t.isUpdateExpression(node) || (t.isTemplateLiteral(node) && node.expressions.length > 0);
  });
  return isFound;
}

/** Whether a constructor scales or extends what it is given for a field, and so must not do that to its own result. */
function isRecalculated(info: ClassInfo, { name }: Field): boolean {
  let isFound = false;
  for (const { node: owner } of inheritanceChain(info)) {
    t.traverseFast(constructorOf(owner)?.body, (node) => {
      const target = t.isAssignmentExpression(node)
        ? node.left
        : t.isUpdateExpression(node)
          ? node.argument
          : undefined;
      const isOnThis = t.isMemberExpression(target) && t.isThisExpression(target.object);
      isFound ||=
        (isOnThis ? memberName(target) : t.isIdentifier(target) && keyName(target)) === name && calculates(node);
    });
  }
  return isFound;
}

/** Whether an object with the same prototype and properties would be as good as an instance. */
function isCopyable(info: ClassInfo): boolean {
  return inheritanceChain(info).every(
    (each) => !each.node.body.body.some((member) => t.isPrivate(member)) && boundFieldsOf(each).length === 0,
  );
}

/** An instance whose fields are what has been read, whatever defaults its class has, and though it freezes itself. */
export function instanceCode(writer: Writer, target: Target, variant: Variant, values: Map<Field, FieldValue>): Code {
  const info = variant.class!;
  const passed = parameterFields(target.shape, variant);
  const later = variant.fields.flatMap((field) => {
    const value = values.get(field);
    if (!value) return [];
    const { code, mayLack, isExact } = value;
    const parameter = info.parameters[passed.indexOf(field)];
    const isGiven = mayLack ? js`${code} !== undefined` : undefined;
    if (!parameter) return [{ field, code, when: isExact && field.initialised ? undefined : isGiven }];
    if (isRecalculated(info, field)) return [{ field, code, when: isGiven }];
    return isExact && parameter.hasDefault ? [{ field, code, when: js`${code} === undefined` }] : [];
  });
  const argumentFor = (field: Field): Part => {
    const value = passed.includes(field) ? values.get(field) : undefined;
    return value && { code: value.code, when: undefined };
  };
  const made = construct(writer, target, variant, argumentFor);
  const isPublic = ({ field }: { field: Field }): boolean => field.access === "property" && field.name !== "__proto__";
  const stores = later.filter((each) => !isPublic(each)).map((each) => assignmentCode(writer, variant, each, js`made`));
  const stored = stores.length > 0 ? js`((made) => { ${js.join(stores, "\n")} return made; })(${made})` : made;
  const entries = later.filter(isPublic).map(({ field, code, when }) => ({ key: field.name, code, when }));
  if (entries.length === 0) return stored;
  if (onlyStores(info)) return js`Object.assign(${stored}, ${objectCode(entries)})`;
  return js`$withFields(${stored}, ${objectCode(entries)}, ${isCopyable(info) && !variant.builtIn})`;
}

/** The statement that stops a subclass which only inherits this reader from being made without its own constructor. */
export function requireMakeable(writer: Writer, info: ClassInfo): Code | undefined {
  const { receiver } = writer.position;
  const own = receiver && mayHaveSubclass(writer, info) && classCode(writer, info);
  return own ? js`$requireReadable(${receiver}, ${own});` : undefined;
}
