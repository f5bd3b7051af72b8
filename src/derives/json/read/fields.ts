import * as t from "@babel/types";
import { identifier, js, keyCode, propertyOf, type Code, type Value } from "../../../code";
import { fieldCode, type Writer } from "../../../emit/code";
import { isIdentifier, uncapitalize } from "../../../names";
import { memberKey } from "../../../types";
import { every, guardedBy, lines } from "../code";
import { delegatesOf, jsonKindsOf, mayAccept, presentPlan, readsNull, soleMemberOf } from "../plan";
import type { Body, DataSource, FieldPlan, Plan } from "../plan";
import { isNamedUnion, readCode } from ".";
import { issueCode } from "./expected";
import { failureTest, simpleTest } from "./simple-tests";
import { inside, mismatchCode, propertyCode, type Input } from "./steps";
import { fallbackCode, mayThrow, type FieldValue } from "./values";

const RESERVED =
  /^(data|issues|key|depth|mark|result|rest|state|made|thrown|given|undefined|arguments|eval|globalThis)$/;

/** Names the local variables of one function. */
export class Locals {
  private readonly taken = new Set<string>();

  constructor(private readonly writer: Writer) {}

  /** It starts in lower case, so it cannot be taken for a global or a helper. */
  add(hint: string): Code {
    const lower = uncapitalize(hint);
    const stem = /^[a-z]\w*$/.test(lower) && t.isValidIdentifier(lower) ? lower : "item";
    const name = RESERVED.test(stem) || this.taken.has(stem) ? `${stem}_${this.taken.size}_` : stem;
    this.taken.add(name);
    return this.writer.local(name);
  }
}

/** Writes the statements that read the fields of one object or tuple into local variables. */
export class FieldReader {
  /** What has been read, by `memberKey`. */
  readonly values = new Map<string, FieldValue>();
  /** The properties of `data` to destructure before the statements. */
  readonly destructured: Code[] = [];
  private readonly locals: Locals;

  constructor(
    private readonly writer: Writer,
    private readonly body: Body,
  ) {
    this.locals = new Locals(writer);
  }

  /** The variable for a field. */
  declare(field: FieldPlan, mayLack = field.optional): Code {
    const code = this.locals.add(field.label ?? field.name);
    this.values.set(memberKey(field), { code, mayLack, isExact: field.missing === "undefined" });
    return code;
  }

  /** Reads a field from under its key, or from under whichever of its aliases the data has. */
  readProperty(field: FieldPlan): Code {
    const { source } = this.body;
    const [key, ...aliases] = field.keys;
    const adjust = field.missing ? undefined : adjustmentFor(field.plan, source);
    const input = (data: Code, name: Value): Input => inside(adjust?.(data) ?? data, name);
    if (aliases.length === 0) {
      const data = indirectData(this.writer, this.body, field);
      return this.read(field, input(data ?? propertyOf(js`data`, key), key), !data && !adjust);
    }
    const used = this.locals.add(`${field.name}_key`);
    const read = this.read(field, input(js`$ownProperty(data, ${used})`, used));
    return lines(js`const ${used} = $usedKey(data, issues, ${field.keys});`, read);
  }

  /** If the input `isPlain`, it is just the property of `data` that has the field's key. */
  read(field: FieldPlan, input: Input, isPlain = false): Code {
    const { writer } = this;
    const { source } = this.body;
    const { missing } = field;
    const plan = presentPlan(field);
    const hasNoDefault = missing === undefined || (missing === "undefined" && source !== "form");
    if (hasNoDefault && !isNamedUnion(plan) && simpleTest(writer, plan)) return this.test(field, plan, input, isPlain);
    // A value in memory is not made anew, so what is read of it is not kept.
    if (source === "memory")
      return guardedBy(missing && js`${input.data} !== undefined`, js`${readCode(writer, plan, input)};`);
    if (!missing && !isCustom(plan)) return js`const ${this.declare(field)} = ${readCode(writer, plan, input)};`;
    const nonNull = missing === "null" && !isNamedUnion(plan) ? soleMemberOf(plan) : undefined;
    const isNothing = js`${input.data} ${field.nullIsMissing || nonNull ? js`== null` : js`=== undefined`}`;
    const isMissing = source === "form" && missing ? blankTest(plan, input.data) : isNothing;
    const absent = this.absentCode(field, input);
    const local = this.declare(field, field.optional || (!absent && missing !== "undefined"));
    return js`const ${local} = ${isMissing} ? ${absent ?? js`undefined`} : ${readCode(writer, nonNull ?? plan, input)};`;
  }

  /** Data that is its own value is tested in place, so that valid data costs no call. */
  private test(field: FieldPlan, plan: Plan, input: Input, isPlain: boolean): Code {
    const local = this.declare(field);
    const isWrong = every(field.missing && js`${local} !== undefined`, failureTest(this.writer, plan, local));
    const check = guardedBy(isWrong, js`${issueCode(plan, { ...input, data: local })};`);
    if (field.nullIsMissing) return lines(js`const ${local} = ${input.data} ?? undefined;`, check);
    if (isPlain) this.destructured.push(js`${keyCode(field.keys[0])}: ${local}`);
    return lines(!isPlain && js`const ${local} = ${input.data};`, check);
  }

  /** What a field is if the data lacks it. Undefined if it is then left out. */
  private absentCode(field: FieldPlan, input: Input): Code | undefined {
    const { missing } = field;
    if (missing === undefined) return mismatchCode("a value", { ...input, data: js`undefined` });
    if (typeof missing === "string") return missing === "null" ? js`null` : undefined;
    const code = fallbackCode(this.writer, this.body, field, missing);
    return code && mayThrow(field, missing) ? js`$attempted(() => (${code}), issues, ${input.key})` : code;
  }
}

function isCustom(plan: Plan): boolean {
  return plan.kind === "custom" || (plan.kind === "constrained" && isCustom(plan.inner));
}

/** Where `data` has a field with no aliases, unless that is simply the property with its key. */
export function indirectData(writer: Writer, { source, variant }: Body, field: FieldPlan): Code | undefined {
  const [key] = field.keys;
  if (source === "memory" && field.access === "private") return fieldCode(writer, variant, field, js`data`);
  if (source === "form" && !/^[^.[\]]+$/.test(key)) {
    // A field may itself be called `user.name` or `tags[]`, which decoding has split.
    const [first = "", ...rest] = key.match(/(?<=\[)[^[\]]+(?=])|[^.[\]]+/g) ?? [];
    return js.join(
      [propertyCode(first), ...rest.map((step) => (isIdentifier(step) ? identifier(step) : [step]))],
      "?.",
    );
  }
  // In memory a required field may be inherited, as a method is.
  return key in Object.prototype && (source !== "memory" || field.optional) ? propertyCode(key) : undefined;
}

/** What is done to the data of a required field before it is read, if anything. */
function adjustmentFor(plan: Plan, source: DataSource | undefined): ((data: Code) => Code) | undefined {
  if (source !== "form") return !source && readsNull(plan) ? (data) => js`(${data} ?? null)` : undefined;
  if (isFileInput(plan)) return (data) => js`($isBlank(${data}) ? undefined : ${data})`;
  // A group of unticked checkboxes sends no name at all, and is still there.
  return isGroup(plan) ? (data) => js`(${data} ?? {})` : undefined;
}

function isGroup(plan: Plan): boolean {
  if (plan.kind === "constrained" || plan.kind === "choice") return delegatesOf(plan).every(isGroup);
  if (plan.kind === "custom") return plan.ownerClass !== undefined;
  return plan.kind !== "guard" && jsonKindsOf(plan).every((kind) => kind === "object");
}

function isFileInput(plan: Plan): boolean {
  return plan.kind === "guard" || (plan.kind === "constrained" && isFileInput(plan.inner));
}

function isNumeric(plan: Plan): boolean {
  if (plan.kind === "adapted") return plan.adapter === "formNumber" || plan.adapter === "formBigInt";
  return (plan.kind === "constrained" || plan.kind === "choice") && delegatesOf(plan).some(isNumeric);
}

/** Holds if the input of a form was left alone. */
function blankTest(plan: Plan, data: Code): Code {
  if (mayAccept(plan, "object")) return js`$isBlank(${data})`;
  return isNumeric(plan) ? js`$isBlankNumber(${data})` : js`!${data}`;
}
