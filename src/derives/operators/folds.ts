import { js, NOTHING, raw, TRUE, type Code } from "../../code";
import { fieldCode } from "../../emit/code/access";
import { construct, parameterFields } from "../../emit/code/construct";
import type { Member } from "../../emit/code/member";
import { instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { bodyOf, type Field, type Shape } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { literalsOf, primitiveOf, unfold } from "../../types/model/unfold";
import { isAbstract } from "../../types/from-syntax/class-facts";
import { uncapitalize } from "../../names";
import { unlessProblem } from "../../diagnostics/problems";
import { resolved } from "../../types/model/resolve-deferred";
import { previewOf } from "../shared/needs";
import { delegate } from "../shared/nested";
import { asRecord } from "../shared/requirements";
import { defaultCode } from "../default/default";
import { mayHaveOwnOperator, numberRecordOf } from "./number-records";
import { arithmeticOf, isRecomputed, operationCode, operatorName, refuseOperand } from "./operands";
import { OPERATORS } from "./operator-table";
import { restResult } from "./operators";
import { operandRestOf, withAdded } from "./rests";
import { hasWrittenOperator } from "./written";

/** What one field adds to the loop over the items. */
interface Fold {
  start: Code;
  step: Code;
  result: Code;
  /** It reads `isEmpty`, which holds until the first item has been seen. */
  tracksFirst?: boolean;
}

/** The sum or product of no items, for a field that a hand-written operator combines. */
function identityCode(
  writer: Writer,
  invocation: Invocation,
  field: Field,
  visited: readonly Shape[] = [],
): Code | undefined {
  const kind = arithmeticOf(writer, invocation, field);
  const identity = invocation.derive === "Sum" ? js`0` : js`1`;
  if (kind === "number" || kind === "open") return identity;
  if (kind === "bigint") return js`BigInt(${identity})`;
  const shape =
    kind === "nested" &&
    !field.optional &&
    unfold(field.type).kind === "object" &&
    writer.types.shapeOf(field.type, field.span);
  if (!shape || visited.includes(shape)) return defaultCode(writer, invocation, field);
  return construct(writer, { shape }, bodyOf(shape), (each) =>
    identityCode(writer, invocation, each, [...visited, shape]),
  );
}

/** A fold by the class's own operator, which may do more than combine each field. */
function writtenFold(writer: Writer, invocation: Invocation, method: string): Code {
  const empty = construct(writer, invocation, bodyOf(invocation.shape), (field) =>
    identityCode(writer, invocation, field),
  );
  return js`let total;
    for (const item of items) total = total === undefined ? item : total.${raw(method)}(item);
    return total ?? ${empty};`;
}

function numberRecordFold(writer: Writer, invocation: Invocation, field: Field, items: Code): Code | undefined {
  const nested = numberRecordOf(writer, invocation, field);
  if (!nested) return undefined;
  const call = js`${writer.shared(nested.shape, fold(writer, nested))}(${items})`;
  if (!mayHaveOwnOperator(field)) return call;
  const method = uncapitalize(operatorName(invocation.derive));
  return js`(typeof ${items}[0]?.${raw(method)} === "function" ? ${items}.reduce((left, right) => left.${raw(method)}(right)) : ${call})`;
}

/** The result of no items, for a field whose class is imported and otherwise left to run time. */
function importedIdentity(writer: Writer, invocation: Invocation, field: Field): Code | undefined {
  const preview = previewOf(field.declared, writer.types);
  const inner = preview && unfold(preview);
  if (inner?.kind !== "object" || !inner.class) return undefined;
  const shape = unlessProblem(() => writer.types.shapeOf(resolved(field.declared), field.span));
  if (shape && writer.canName(inner.class.declaration) && isMadeOfNumbers(shape))
    return construct(writer, { shape }, bodyOf(shape), (each) => identityCode(writer, invocation, each));
  const { derive } = invocation;
  const { name } = inner.class.declaration;
  const message = `${derive} needs an item to make a ${name}, unless that is imported as a value and derives ${derive}`;
  return js`(() => { throw new RangeError(${message}); })()`;
}

function isMadeOfNumbers(shape: Shape): boolean {
  const variant = bodyOf(shape);
  const isNumber = ({ access, type }: Field): boolean =>
    access === "property" && primitiveOf(type) === "number" && !literalsOf(type);
  return (
    !isAbstract(variant.class!) && variant.fields.every(isNumber) && parameterFields(shape, variant).every(Boolean)
  );
}

function foldOf(writer: Writer, invocation: Invocation, field: Field, total: Code): Fold {
  const { derive } = invocation;
  const item = fieldCode(writer, bodyOf(invocation.shape), field, js`item`);
  const identity = derive === "Sum" ? js`0` : js`1`;
  const kind = arithmeticOf(writer, invocation, field);
  if (kind === "kept") {
    const empty = defaultCode(writer, invocation, field) ?? js`undefined`;
    return {
      start: NOTHING,
      step: js`if (isEmpty) ${total} = ${item};`,
      result: js`(isEmpty ? ${empty} : ${total})`,
      tracksFirst: true,
    };
  }
  if (kind === "open") {
    const step = js`${total} = isEmpty ? ${item} : ${operationCode(derive, kind, total, item)};`;
    const empty = importedIdentity(writer, invocation, field);
    if (empty) return { start: NOTHING, step, result: js`(isEmpty ? ${empty} : ${total})`, tracksFirst: true };
    return { start: identity, step, result: total, tracksFirst: true };
  }
  if (kind === "nested") {
    const result =
      delegate(writer, invocation, field, (nested) => fold(writer, nested), uncapitalize(derive), [total]) ??
      numberRecordFold(writer, invocation, field, total);
    if (result) return { start: js`[]`, step: js`${total}.push(${item});`, result };
    const method = uncapitalize(operatorName(derive));
    if (!hasWrittenOperator(field.type, method)) refuseOperand(invocation, field);
    const step = js`${total} = isEmpty ? ${item} : ${total}.${raw(method)}(${item});`;
    return {
      start: NOTHING,
      step,
      result: js`(isEmpty ? ${identityCode(writer, invocation, field)!} : ${total})`,
      tracksFirst: true,
    };
  }
  const start = kind === "string" ? js`""` : kind === "bigint" ? js`BigInt(${identity})` : identity;
  return { start, step: js`${total} ${raw(OPERATORS[operatorName(derive)]!.symbol)}= ${item};`, result: total };
}

/** Undeclared properties are folded too, except those that a subclass adds, which come from the first item. */
function restFold(writer: Writer, invocation: Invocation, made: Code): Fold | undefined {
  const variant = bodyOf(invocation.shape);
  const folded = restResult(writer, invocation, variant, js`rest`, js`rest`, js`item`);
  if (folded) return { start: js`{}`, step: js`${folded};`, result: js`Object.assign(${made}, rest)` };
  if (!variant.class || !instanceRestOf(writer, invocation.shape, variant)) return undefined;
  return { start: NOTHING, step: js`rest ??= item;`, result: withAdded(writer, invocation, variant, made, js`rest`) };
}

function fieldwiseFold(writer: Writer, invocation: Invocation): Code {
  const variant = bodyOf(invocation.shape);
  operandRestOf(invocation, variant);
  const fields = variant.fields.filter((field) => !isRecomputed(invocation, variant, field));
  const folds = writer.problems.each(fields, (field, index) => foldOf(writer, invocation, field, js`total${index}`));
  const made = construct(writer, invocation, variant, (field) => folds[fields.indexOf(field)]?.result);
  const rest = restFold(writer, invocation, made);
  const tracksFirst = folds.some((each) => each.tracksFirst);
  const declare = (name: string, start: Code): Code => js`let ${raw(name)}${start.isEmpty ? start : js` = ${start}`};`;
  const variables = folds.map(({ start }, index) => declare(`total${index}`, start));
  if (rest) variables.push(declare("rest", rest.start));
  if (tracksFirst) variables.push(declare("isEmpty", TRUE));
  const steps = [...folds.map(({ step }) => step), rest?.step ?? NOTHING, tracksFirst ? js`isEmpty = false;` : NOTHING];
  return js`${js.join(variables, "\n")}
    for (const item of items) { ${js.join(steps, "\n")} }
    return ${rest?.result ?? made};`;
}

/** Sum and Product, in one pass, since an iterable may give its items only once. */
export function fold(writer: Writer, given: Invocation): Member {
  const invocation = asRecord(writer, given, "The items may be different variants: derive Add, and reduce with it.");
  const method = uncapitalize(operatorName(invocation.derive));
  const body = (inner: Writer): Code =>
    hasWrittenOperator(invocation.shape.type, method)
      ? writtenFold(inner, invocation, method)
      : fieldwiseFold(inner, invocation);
  return { name: uncapitalize(invocation.derive), parameters: ["items"], body };
}
