// The code with which a companion turns the plain value of a variant into a real error.
import { js, type Code } from "../../code";
import { fieldCode, type ErrorCode, type Writer } from "../../emit/code";
import { formatMember } from "../../format";
import { isIdentifier } from "../../names";
import { lists } from "../../syntax";
import type { DeriveInput, Shape, Variant } from "../../types";
import { sourcesOf } from "./causes";
import { finishCode } from "./classes";
import { causeCode, errorName, redactedCode } from "./error";
import { planError } from "./plan";

/** Plain assignment to these would change what an error is, or would leave the field out of its JSON. */
const SPECIAL_FIELD = /^(name|message|stack|cause|__proto__)$/;

function mayHaveSpecialField({ tagField = "" }: Shape, { open, isWhole, fields }: Variant): boolean {
  return open || !isWhole || SPECIAL_FIELD.test(tagField) || fields.some(({ name }) => SPECIAL_FIELD.test(name));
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
    const made = js`$pure($errorClass(${name}, ${displayRoutine(owner, shape)}, ${displayRoutine(owner, shape, true)}))`;
    return lists(site, "Serialize") ? js`$pure($withToJson(${made}))` : made;
  });
}

/** Statements that return `value`, the plain value of a variant, as a real error whose stack starts below `caller`. */
function raiseStatements(writer: Writer, input: DeriveInput, variant: Variant, caller: Code): Code {
  const { backtrace, redactions } = planError(writer.types, input, variant);
  const cause = causeCode(writer, variant, js`value`);
  const message = js`${displayRoutine(writer, input.shape)}(value)`;
  const isSpecial = mayHaveSpecialField(input.shape, variant);
  let code = isSpecial ? js`$assignFields(error, value)` : js`Object.assign(error, value)`;
  // A field called `cause` replaces the one that the constructor has set.
  if (cause && isSpecial) code = js`$withCause(${code}, ${cause})`;
  if (backtrace) {
    const heading = js`${`${errorName(input)}: `} + ${message}`;
    code = js`$withBacktrace(${code}, ${fieldCode(writer, variant, backtrace)}, ${heading})`;
  }
  const args = [errorClassOf(writer, input), message, ...(cause ? [cause] : [])];
  return js`const error = $stackless(${js.join(args)});
    Error.captureStackTrace?.(error, ${caller});
    return ${redactedCode(redactions, code)};`;
}

/** Calls a function with those statements. Variants that need the same steps share one. */
function raiseCode(writer: Writer, input: DeriveInput, variant: Variant, plain: Code): Code {
  const { sources, backtrace, redactions } = planError(writer.types, input, variant);
  // The code for a forwarded cause depends on the field's type, so each variant has its own.
  const causes = sources.map(({ field, isForwarded, needsCheck }) => [
    field.name,
    !needsCheck,
    isForwarded && variant.name,
  ]);
  const steps = [errorName(input), mayHaveSpecialField(input.shape, variant), causes, backtrace?.name, redactions];
  const key = `${sources.length > 0 ? "wrap" : "raise"} ${JSON.stringify(steps)}`;
  const raise = writer.routine(input.shape, key, ["value", "caller"], (inner) =>
    raiseStatements(inner, input, variant, js`caller`),
  );
  return js`${raise}(${plain}, ${writer.position.caller ?? raise})`;
}

/** An error with a source is built in place. It costs more already, and a shared function would add a frame to walk. */
function returnCode(writer: Writer, input: DeriveInput, variant: Variant, plain: Code): Code {
  const { caller } = writer.position;
  if (!caller || sourcesOf(writer.types, variant).length === 0)
    return js`return ${raiseCode(writer, input, variant, plain)};`;
  return js`const value = ${plain};\n${raiseStatements(writer, input, variant, caller)}`;
}

export const ERROR_CODE: ErrorCode = {
  classOf: errorClassOf,
  raise: raiseCode,
  returnRaised: returnCode,
  finish: (writer, input, error) => js`$refinish(${error}, () => (${finishCode(writer, input, error)}))`,
};
