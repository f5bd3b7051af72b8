import { js, valueCode, type Code } from "../../code";
import { fieldCode } from "../../emit/code/access";
import type { ErrorCode } from "../../emit/code/expansion";
import { listCode } from "../../emit/code/expressions";
import type { Writer } from "../../emit/code/writer";
import { formatMember } from "../../format/members";
import { bodyOf, type Shape, type Variant } from "../../types/shapes/shape";
import type { DeriveInput } from "../../types/inputs/derive-inputs";
import { isIdentifier } from "../../names";
import { keyName } from "../../syntax/reader/ast";
import { needsGivenMessage } from "../formatting/given-message";
import { backtraceField, causeCode, sourcesOf } from "./causes";
import { redactedCode, redactionsOf } from "./redaction";
import { lists } from "../../syntax/sites/site";

/** Plain assignment to these would change what an error is, or would leave the field out of its JSON. */
const SPECIAL_FIELDS = new Set(["name", "message", "stack", "cause", "__proto__"]);

export function errorName({ shape, site }: DeriveInput): string {
  return shape.name.replace(/^default$/, "") || (site.kind === "companion" && site.variable?.name) || "Error";
}

function displayRoutine(writer: Writer, shape: Shape, alternate?: boolean): Code {
  return writer.shared(shape, formatMember(writer, shape, "Display", alternate));
}

/** The class of the errors a companion builds. It stands beside the call that derives it, where that is in sight. */
export function errorClassOf(writer: Writer, input: DeriveInput): Code {
  const { site, shape } = input;
  const owner = writer.beside(site);
  const name = errorName(input);
  return owner.constant(input.declaration ?? input, "class", `_${isIdentifier(name) ? name : "Error"}`, () => {
    const args = [valueCode(name), displayRoutine(owner, shape), displayRoutine(owner, shape, true)];
    const made = js`$pure($errorClass(${js.join(args)}))`;
    return lists(site, "Serialize") ? js`$pure($withToJson(${made}))` : made;
  });
}

/** Statements that return `value`, the plain value of a variant, as a real error whose stack starts below `caller`. */
function raiseStatements(writer: Writer, input: DeriveInput, variant: Variant, caller: Code): Code {
  const { shape } = input;
  const backtrace = backtraceField(variant);
  const cause = causeCode(writer, variant, js`value`);
  const names = [shape.tagField ?? "", ...variant.fields.map(({ name }) => name)];
  const mayHaveSpecialField = variant.open || !variant.isWhole || names.some((name) => SPECIAL_FIELDS.has(name));
  const message = js`${displayRoutine(writer, shape)}(value)`;
  let code = js`${mayHaveSpecialField ? js`$assignFields` : js`Object.assign`}(error, value)`;
  // A field called `cause` replaces the one that the constructor has set.
  if (cause && mayHaveSpecialField) code = js`$withCause(${code}, ${cause})`;
  if (backtrace) {
    const heading = js`${`${errorName(input)}: `} + ${message}`;
    code = js`$withBacktrace(${code}, ${fieldCode(writer, variant, backtrace)}, ${heading})`;
  }
  code = redactedCode(redactionsOf(writer, input, variant), code);
  const args = [errorClassOf(writer, input), message, ...(cause ? [cause] : [])];
  return js`const error = $stackless(${js.join(args)});
    Error.captureStackTrace?.(error, ${caller});
    return ${code};`;
}

/** Turns the plain value of a variant into a real error, whose stack starts where the user's code called. */
function raiseCode(writer: Writer, input: DeriveInput, variant: Variant, plain: Code): Code {
  const body = raiseStatements(writer, input, variant, js`caller`);
  const key = `${sourcesOf(writer, variant).length > 0 ? "wrap" : "raise"} ${body.text}`;
  const raise = writer.routine(input.shape, key, ["value", "caller"], () => body);
  return js`${raise}(${plain}, ${writer.position.caller ?? raise})`;
}

/** An error with a source is built in place. It costs more already, and a shared function would add a frame to walk. */
function returnCode(writer: Writer, input: DeriveInput, variant: Variant, plain: Code): Code {
  const { caller } = writer.position;
  if (!caller || sourcesOf(writer, variant).length === 0)
    return js`return ${raiseCode(writer, input, variant, plain)};`;
  return js`const value = ${plain};\n${raiseStatements(writer, input, variant, caller)}`;
}

/**
 * Completes an instance of a class that derives Error, once its fields are set. One that `isLocking` is about to be
 * frozen, which leaves a subclass no later chance, so it is completed as that subclass would.
 */
export function finishCode(writer: Writer, input: DeriveInput, error: Code, isLocking = false): Code {
  const redactions = redactionsOf(writer, input, bodyOf(input.shape));
  const described = describeCode(writer, input, error, isLocking);
  return redactions.length === 0 ? described : js`${described}, ${redactedCode(redactions, error)}`;
}

/** Whether the class has a `name` of its own making, beside which it can be given no accessor. */
export function declaresName({ shape }: DeriveInput): boolean {
  const { fields, class: info } = bodyOf(shape);
  const isWritten = info!.node.body.body.some((member) => "key" in member && keyName(member.key, false) === "name");
  return isWritten || fields.some(({ name, access }) => name === "name" && access === "property");
}

function describeCode(writer: Writer, input: DeriveInput, error: Code, isLocking: boolean): Code {
  const body = bodyOf(input.shape);
  const kept = body.fields.filter(({ name, access }) => access === "property" && /^(name|message)$/.test(name));
  const backtrace = backtraceField(body);
  const own = writer.declared(input.declaration!);
  const usesGivenMessage =
    needsGivenMessage(writer, body) || (isLocking && !kept.some(({ name }) => name === "message"));
  const setter = usesGivenMessage ? [js`$applyGivenMessage`] : [];
  const type = isLocking ? js`${error}.constructor` : own;
  // Capturing in the constructor itself leaves the engine one frame fewer to walk, which is most of the cost.
  if (kept.length === 0 && !backtrace && !declaresName(input))
    return js`$describeError(${js.join([error, type, ...setter])}) && Error.captureStackTrace?.(${error}, ${error}.constructor)`;
  const frames = backtrace ? [fieldCode(writer, body, backtrace, error)] : setter.map(() => js`undefined`);
  const keys = listCode(kept.map(({ name }) => valueCode(name)));
  return js`$finishError(${js.join([error, own, valueCode(errorName(input)), keys, ...frames, ...setter])})`;
}

export const ERROR_CODE: ErrorCode = {
  classOf: errorClassOf,
  raise: raiseCode,
  returnRaised: returnCode,
  backtraceField,
  finish: (writer, input, error) => js`$refinish(${error}, () => (${finishCode(writer, input, error)}))`,
};
