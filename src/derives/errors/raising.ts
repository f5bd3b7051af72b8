import { fieldCode } from "../../code/access";
import type { ErrorCode } from "../../code/expansion";
import { listCode, stringCode, type Code } from "../../code/expressions";
import { Writer } from "../../code/writer";
import { formatMember } from "../../format/members";
import { bodyOf, type Shape, type Variant } from "../../model/shape";
import type { Subject } from "../../model/subjects";
import { isIdentifier } from "../../names";
import { keyName } from "../../reader/ast";
import { contains, rangeOf } from "../../source";
import { needsGivenMessage } from "../formatting/given-message";
import { backtraceField, causeCode, sourcesOf } from "./causes";
import { veiledCode } from "./veiling";

/** Plain assignment to these would change what an error is, or would leave the field out of its JSON. */
const SPECIAL_FIELDS = new Set(["name", "message", "stack", "cause", "__proto__"]);

export function errorName({ shape, site }: Subject): string {
  return shape.name.replace(/^default$/, "") || (site.kind === "companion" && site.variable?.name) || "Error";
}

function displayRoutine(writer: Writer, shape: Shape, alternate?: boolean): Code {
  return writer.shared(shape, formatMember(writer, shape, "Display", alternate));
}

/** The class of the errors a companion builds. It stands beside the call that derives it, where that is in sight. */
export function errorClassOf(writer: Writer, subject: Subject): Code {
  const { site, shape } = subject;
  const { block } = writer.output.homeOf(site);
  const isInSight = block.type === "Program" || contains(rangeOf(block), writer.site.span.start);
  const owner = new Writer(writer.expansion, isInSight ? site : writer.site);
  const name = errorName(subject);
  return owner.hoist(subject.declaration ?? subject, "class", `_${isIdentifier(name) ? name : "Error"}`, (constant) => {
    const args = [stringCode(name), displayRoutine(owner, shape), displayRoutine(owner, shape, true)];
    const made = `$pure($errorClass(${args.join(", ")}))`;
    const isSerialized = site.derives.some((each) => each.name === "Serialize");
    return `const ${constant} = ${isSerialized ? `$pure($withToJson(${made}))` : made};`;
  });
}

/** Statements that return `value`, the plain value of a variant, as a real error whose stack starts below `caller`. */
function raiseStatements(writer: Writer, subject: Subject, variant: Variant, caller: Code): Code {
  const { shape } = subject;
  const backtrace = backtraceField(variant);
  const cause = causeCode(writer, variant, "value");
  const names = [shape.tagField ?? "", ...variant.fields.map(({ name }) => name)];
  const copy =
    variant.open || !variant.isWhole || names.some((name) => SPECIAL_FIELDS.has(name)) ? "$carry" : "Object.assign";
  const message = `${displayRoutine(writer, shape)}(value)`;
  let code = `${copy}(error, value)`;
  // The constructor has set the cause already, unless the engine is too old to, or a field has replaced it.
  if (cause) code = `$withCause(${code}, ${cause})`;
  if (backtrace) {
    const heading = `${stringCode(`${errorName(subject)}: `)} + ${message}`;
    code = `$withBacktrace(${code}, ${fieldCode(writer, variant, backtrace)}, ${heading})`;
  }
  code = veiledCode(writer, subject, variant, code);
  const args = [errorClassOf(writer, subject), message, ...(cause ? [cause] : [])];
  return `const error = $stackless(${args.join(", ")});
    Error.captureStackTrace?.(error, ${caller});
    return ${code};`;
}

/** Turns the plain value of a variant into a real error, whose stack starts where the user's code called. */
function raiseCode(writer: Writer, subject: Subject, variant: Variant, plain: Code): Code {
  const body = raiseStatements(writer, subject, variant, "caller");
  const key = `${sourcesOf(writer, variant).length > 0 ? "wrap" : "raise"} ${body}`;
  const raise = writer.routine(subject.shape, key, ["value", "caller"], () => body);
  return `${raise}(${plain}, ${writer.position.caller ?? raise})`;
}

/** With a source to veil, the frame of a shared function is more than the stack's capture can afford to walk. */
function returnCode(writer: Writer, subject: Subject, variant: Variant, plain: Code): Code {
  const { caller } = writer.position;
  if (!caller || sourcesOf(writer, variant).length === 0)
    return `return ${raiseCode(writer, subject, variant, plain)};`;
  return `const value = ${plain};\n${raiseStatements(writer, subject, variant, caller)}`;
}

/**
 * Completes an instance of a class that derives Error, once its fields are set. One that `isLocking` is about to be
 * frozen, which leaves a subclass no later chance, so it is completed as that subclass would.
 */
export function finishCode(writer: Writer, subject: Subject, error: Code, isLocking = false): Code {
  const veiled = veiledCode(writer, subject, bodyOf(subject.shape), error);
  return [describeCode(writer, subject, error, isLocking), ...(veiled === error ? [] : [veiled])].join(", ");
}

/** Whether the class has a `name` of its own making, beside which it can be given no accessor. */
export function declaresName({ shape }: Subject): boolean {
  const { fields, class: info } = bodyOf(shape);
  const isWritten = info!.node.body.body.some((member) => "key" in member && keyName(member.key, false) === "name");
  return isWritten || fields.some(({ name, access }) => name === "name" && access === "property");
}

function describeCode(writer: Writer, subject: Subject, error: Code, isLocking: boolean): Code {
  const body = bodyOf(subject.shape);
  const kept = body.fields.filter(({ name, access }) => access === "property" && /^(name|message)$/.test(name));
  const backtrace = backtraceField(body);
  const own = writer.declared(subject.declaration!);
  const isTold = needsGivenMessage(writer, body) || (isLocking && !kept.some(({ name }) => name === "message"));
  const teller = isTold ? ["$tell"] : [];
  const type = isLocking ? `${error}.constructor` : own;
  // Capturing in the constructor itself leaves the engine one frame fewer to walk, which is most of the cost.
  if (kept.length === 0 && !backtrace && !declaresName(subject))
    return `$describeError(${[error, type, ...teller].join(", ")}) && Error.captureStackTrace?.(${error}, ${error}.constructor)`;
  const frames = backtrace ? [fieldCode(writer, body, backtrace, error)] : teller.map(() => "undefined");
  const keys = listCode(kept.map(({ name }) => stringCode(name)));
  return `$finishError(${[error, own, stringCode(errorName(subject)), keys, ...frames, ...teller].join(", ")})`;
}

export const ERROR_CODE: ErrorCode = {
  classOf: errorClassOf,
  raise: raiseCode,
  returnRaised: returnCode,
  backtraceField,
  finish: (writer, subject, error) => `$refinish(${error}, () => (${finishCode(writer, subject, error)}))`,
};
