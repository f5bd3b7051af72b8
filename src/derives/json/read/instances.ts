// Makes an instance of a class, or an error, of the fields that have been read.
import * as t from "@babel/types";
import { js, type Code } from "../../../code";
import { assignmentCode, classCode, construct, mayHaveSubclass, parameterFields } from "../../../emit/code";
import type { Writer } from "../../../emit/code";
import { excerptOf } from "../../../source";
import { memberName } from "../../../syntax";
import { boundFieldsOf, constructorOf, inheritanceChain, memberKey, onlyStores } from "../../../types";
import type { ClassInfo, Field, Target, Variant } from "../../../types";
import { lines, objectCode } from "../code";
import { hasErrorList, hasField, type ErrorPlan } from "../plan";
import { presenceTest, type FieldValues } from "./values";

type Parameter = ClassInfo["parameters"][number];

const ARITHMETIC = /^([-+*/^]|\*\*|<<|>>>?)=?$/;

function someNode(root: t.Node | undefined, test: (node: t.Node) => boolean): boolean {
  let isFound = false;
  t.traverseFast(root, (node) => void (isFound ||= test(node)));
  return isFound;
}

function isCalculation(node: t.Node): boolean {
  if (t.isBinaryExpression(node) || t.isAssignmentExpression(node)) return ARITHMETIC.test(node.operator);
  if (t.isUnaryExpression(node)) return !t.isLiteral(node.argument) && ARITHMETIC.test(node.operator);
  return t.isUpdateExpression(node) || (t.isTemplateLiteral(node) && node.expressions.length > 0);
}

/** The variable, or the property of `this`, that a node assigns to. */
function assignedName(node: t.Node): string | undefined {
  const target = t.isAssignmentExpression(node) ? node.left : t.isUpdateExpression(node) ? node.argument : undefined;
  if (t.isMemberExpression(target) && t.isThisExpression(target.object)) return memberName(target);
  return t.isIdentifier(target) ? target.name : undefined;
}

/** Whether a constructor does as `this.cents = cents * 100` does, which must not happen to a value twice. */
function isRecalculated(info: ClassInfo, { name }: Field): boolean {
  const recalculates = (node: t.Node): boolean => assignedName(node) === name && someNode(node, isCalculation);
  return inheritanceChain(info).some(({ node }) => someNode(constructorOf(node)?.body, recalculates));
}

/** Whether an object with the same prototype and properties would be as good as an instance. */
function isCopyable(info: ClassInfo): boolean {
  return inheritanceChain(info).every(
    (each) => !each.node.body.body.some((member) => t.isPrivate(member)) && boundFieldsOf(each).length === 0,
  );
}

/**
 * Calls the constructor, and then assigns the fields that it would leave with other values than were read: those that it
 * does not take, those that it recalculates, and those where its default would replace an `undefined`.
 */
export function instanceCode(writer: Writer, target: Target, variant: Variant, values: FieldValues): Code {
  const info = variant.class!;
  const passed = parameterFields(target.shape, variant);
  const made = construct(writer, target, variant, (field) => {
    const value = passed.includes(field) ? values.get(memberKey(field)) : undefined;
    return value && { code: value.code, when: undefined };
  });
  const assigned = variant.fields.flatMap((field) => {
    const value = values.get(memberKey(field));
    if (!value) return [];
    const { code, isExact } = value;
    const parameter = info.parameters[passed.indexOf(field)];
    if (!parameter) return [{ field, code, when: isExact && field.initialised ? undefined : presenceTest(value) }];
    if (isRecalculated(info, field)) return [{ field, code, when: presenceTest(value) }];
    return isExact && parameter.hasDefault ? [{ field, code, when: js`${code} === undefined` }] : [];
  });
  const isOrdinary = ({ field }: { field: Field }): boolean =>
    field.access === "property" && field.name !== "__proto__";
  const stores = assigned
    .filter((each) => !isOrdinary(each))
    .map((each) => assignmentCode(writer, variant, each, js`made`));
  const stored = stores.length > 0 ? js`((made) => { ${lines(...stores)} return made; })(${made})` : made;
  const entries = assigned.filter(isOrdinary).map(({ field, code, when }) => ({ key: field.name, code, when }));
  if (entries.length === 0) return stored;
  if (onlyStores(info)) return js`Object.assign(${stored}, ${objectCode(entries)})`;
  return js`$withFields(${stored}, ${objectCode(entries)}, ${isCopyable(info) && !variant.builtIn})`;
}

/** A statement that throws if this reader is inherited by a subclass whose constructor takes other arguments. */
export function requireConstructible(writer: Writer, info: ClassInfo): Code | undefined {
  const { receiver } = writer.position;
  const own = receiver && mayHaveSubclass(writer, info) && classCode(writer, info);
  return own ? js`$requireReadable(${receiver}, ${own});` : undefined;
}

const TEXT_PARAMETER = /^\w+\??\s*(:\s*string(\s*\|\s*undefined)?)?\s*(=\s*["'`].*)?$/;

/** What to pass for a parameter that no field stores: the message or the cause, or nothing if it is optional. */
function argumentFor({ span, hasDefault }: Parameter, message: Code): Code | undefined {
  const written = excerptOf(span);
  if (/^cause\b/.test(written)) return js`state.cause`;
  if (TEXT_PARAMETER.test(written)) return message;
  if (hasDefault || /^\w+\?/.test(written)) return js`undefined`;
  return /^\w+\s*:\s*ErrorOptions$/.test(written) ? js`{}` : undefined;
}

/** The variant, with a made-up field for each parameter of an error's constructor that is stored in none. */
export function withErrorParameters(variant: Variant, error: ErrorPlan, values: FieldValues): Variant {
  const { class: info, attributes, span } = variant;
  const fields = [...variant.fields];
  const filled = (parameter: Parameter, code: Code | undefined): Parameter => {
    if (!code) return parameter;
    const field = { name: `parameter ${fields.length}`, access: "property", attributes, optional: false } as Field;
    fields.push(field);
    values.set(memberKey(field), { code, mayLack: false });
    return { ...parameter, field: memberKey(field) };
  };
  const message = error.texts.includes("message") ? js`state.message` : js`""`;
  const parameters = error.ofClass!.hasConstructor
    ? info!.parameters.map((each) => (each.field === undefined ? filled(each, argumentFor(each, message)) : each))
    : (hasErrorList(error) ? [js`[]`, message] : [message]).map((code) => filled({ hasDefault: false, span }, code));
  return { ...variant, fields, class: { ...info!, parameters } };
}

/** Gives a new error the name, message and cause in `state`. */
export function withErrorState(made: Code, variant: Variant, { ofClass, texts }: ErrorPlan): Code {
  if (!ofClass) return js`Object.assign(state, ${made})`;
  const hasCause = hasField(variant, "cause");
  if (!ofClass.isDerived)
    return js`$withErrorState(${made}, ${hasCause ? js`{ ...state, cause: undefined }` : js`state`})`;
  const error = texts.length > 0 ? js`$withGivenMessage(${made}, state.message)` : made;
  return hasCause ? error : js`$withErrorState(${error}, { cause: state.cause })`;
}
