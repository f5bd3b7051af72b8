// Makes a value of the fields that have been read.
import * as t from "@babel/types";
import { js, type Code } from "../../../code";
import { only } from "../../../collections";
import { construct, fieldCode, literalCode, type Part, type Writer } from "../../../emit/code";
import { isContainer, memberKey, type Field } from "../../../types";
import { defaultCode } from "../../default/code";
import { planDefault } from "../../default/plan";
import { objectCode, returnObject, type Entry, type Test } from "../code";
import type { Body, Fallback, ObjectPlan } from "../plan";
import { instanceCode, withErrorParameters, withErrorState } from "./instances";
import { catching } from "./steps";

/** What has been read for a field. If it `mayLack` a value, the field is then left out, or left to its class. */
export interface FieldValue {
  code: Code;
  mayLack: boolean;
  /** `undefined` is a value of the field, so no default of its class may replace it. */
  isExact?: boolean;
}

type AnyBody = Body & Pick<ObjectPlan, "index" | "error">;

/** By `memberKey`. */
export type FieldValues = Map<string, FieldValue>;

/** Undefined if the field is to get no value. */
export function fallbackCode(writer: Writer, body: Body, field: Field, fallback: Fallback): Code | undefined {
  const { target, variant } = body;
  if (fallback.kind === "default") {
    const parameter = variant.class?.parameters.find((each) => each.field === memberKey(field));
    // If the class has a default for the field, that is left to it.
    const optional = field.optional || (parameter?.hasDefault ?? field.initialised);
    const invocation = { ...target, derive: "Deserialize", typeArguments: [], span: field.span };
    const plan = planDefault(writer, invocation, { ...field, optional });
    return plan && defaultCode(writer, plan);
  }
  const written = writer.names.expression(fallback.snippet);
  if (fallback.kind === "value") return written;
  return fallback.kind === "call" ? js`${written}()` : fieldCode(writer, variant, field, js`${written}()`);
}

/** Whether making a default may run code of the user's. */
export function mayThrow({ declared, attributes }: Field, fallback: Fallback): boolean {
  if (fallback.kind === "value") return !t.isLiteral(fallback.snippet.node) || fallback.snippet.references.length > 0;
  if (fallback.kind !== "default" || attributes.get("default")) return true;
  return declared.kind !== "primitive" && !isContainer(declared);
}

export function presenceTest({ code, mayLack }: FieldValue): Test {
  return mayLack ? js`${code} !== undefined` : undefined;
}

function returnPlainObject(writer: Writer, { target, variant, skipped }: Body, values: FieldValues): Code {
  const entries: Entry[] = variant.tag ? [{ key: target.shape.tagField!, code: literalCode(writer, variant.tag) }] : [];
  for (const field of variant.fields) {
    const value = values.get(memberKey(field));
    if (value) entries.push({ key: field.name, code: value.code, when: presenceTest(value) });
  }
  // A property that is added later lies outside its object and is slower. So a small object with one optional property
  // is written twice, with it and without.
  const optional = only(entries.filter(({ when }) => when));
  const isSmall = entries.length <= (optional === entries.at(-1) ? 4 : 10);
  if (!optional || !isSmall || skipped.length > 0) return returnObject(entries, js`result`);
  const [whole, short] = [entries.map(({ key, code }) => ({ key, code })), entries.filter((each) => each !== optional)];
  return js`return ${optional.when!} ? ${objectCode(whole)} : ${objectCode(short)};`;
}

/** Any value but a plain object. The variables `rest` and `state` hold the index signature's entries and the error's parts. */
function valueFromFields(writer: Writer, body: AnyBody, values: FieldValues): Code {
  const { target, variant, index, error } = body;
  const info = variant.class;
  if (info && !error && !writer.types.invocationFor(writer.types.named(info.declaration), ["Error"]))
    return instanceCode(writer, target, variant, values);
  const partFor = (field: Field): Part => {
    const value = values.get(memberKey(field));
    return value && { code: value.code, when: presenceTest(value) };
  };
  if (!error) return construct(writer, target, variant, partFor, index && js`rest`);
  const filled = error.ofClass ? withErrorParameters(variant, error, values) : variant;
  const made = construct(writer, target, { ...filled, builtIn: undefined }, partFor, index && js`rest`);
  return withErrorState(made, variant, error);
}

/** The statements that end a reader. */
export function returnValue(writer: Writer, body: AnyBody, values: FieldValues): Code {
  if (body.source === "memory") return js`return data;`;
  const { target, variant, index, error } = body;
  let runsUserCode = Boolean(variant.class ?? target.input);
  const isPlain = variant.form === "object" && !runsUserCode && !index && !error;
  writer.problems.each(body.skipped, ({ field, fallback }) => {
    const code = fallback && fallbackCode(writer, body, field, fallback);
    if (!code) return;
    values.set(memberKey(field), { code, mayLack: false });
    runsUserCode ||= mayThrow(field, fallback);
  });
  const statements = isPlain
    ? returnPlainObject(writer, body, values)
    : js`return ${valueFromFields(writer, body, values)};`;
  return runsUserCode ? catching(statements) : statements;
}
