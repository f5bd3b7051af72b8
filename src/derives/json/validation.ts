// The members of Validate and FromForm.
import { identifier, js, raw, type Code } from "../../code";
import { lambda, okCode } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isClass, readerStatic, rootReader, titleCode, wireOf } from "./members";
import { hasConstraints, reachedFrom } from "./plan/graph";
import type { Wire } from "./plan/wire";
import { readerOf } from "./read";
import { predicateBody, predicateOf, predicateParameters, TEST_STATIC } from "./read/predicates";

function rootPredicate(writer: Writer, wire: Wire): Code {
  const { receiver } = writer.position;
  return receiver ? js`${receiver}[${TEST_STATIC}]` : predicateOf(writer, wire);
}

/** One member, as another of the same type calls it. */
function calleeOf(writer: Writer, { shape }: Invocation, member: Member): Code {
  const { receiver } = writer.position;
  return receiver ? js`${receiver}.${raw(member.name)}` : writer.shared(shape, member);
}

/** Valid values cost only the predicate. The reader runs to say what is wrong with the others. */
export function validate(writer: Writer, invocation: Invocation): Member[] {
  const wire = wireOf(writer, invocation, "Validate");
  const isValid = (inner: Writer): Code => js`${rootPredicate(inner, wire)}(data)`;
  const reader = (inner: Writer): Code => rootReader(inner, wire);
  const failure = (inner: Writer): Code =>
    js`$triedReading("ValidateError", ${titleCode(invocation)}, ${reader(inner)}, data)`;
  const attempt = returning(
    "tryValidate",
    ["data"],
    (inner) => js`${isValid(inner)} ? ${okCode(js`data`)} : ${failure(inner)}`,
  );
  const checked = (inner: Writer): Code => js`${isValid(inner)} ? data : $valueOrThrow(${failure(inner)})`;
  const attemptOf = (inner: Writer): Code => calleeOf(inner, invocation, attempt);
  const validator = (inner: Writer): Code =>
    js`$pure($validatorOf(${lambda([js`data`], js`${attemptOf(inner)}(data)`)}))`;
  const members: Member[] = [
    { ...returning("validate", ["data"], checked), inner: reader },
    { ...attempt, key: attempt.name },
    {
      ...returning("is", ["data"], isValid),
      inner: predicateParameters(wire).length > 1 ? (inner) => predicateOf(inner, wire) : undefined,
    },
    { name: "validator", parameters: [], isConstant: true, body: validator },
  ];
  if (!isClass(invocation)) return members;
  const test: Member = {
    name: TEST_STATIC,
    parameters: predicateParameters(wire),
    body: (inner) => predicateBody(inner, wire),
  };
  return [...members, test, readerStatic(invocation, wire)];
}

export function fromForm(writer: Writer, invocation: Invocation): Member[] {
  const wire = wireOf(writer, invocation, "FromForm");
  // A class of another file may have dates that cannot be seen from here.
  const hasDates = [...reachedFrom([wire])].some(
    (each) => (each.kind === "adapted" && each.adapter === "$formDate") || (each.kind === "custom" && each.host),
  );
  const parameters = hasDates ? ["source", "options"] : ["source"];
  const result = (inner: Writer): Code => {
    const reader = js`$formReader(${rootReader(inner, wire)})`;
    const zoned = hasDates ? js`$inTimeZone(${reader}, options)` : reader;
    return js`$triedReading("FromFormError", ${titleCode(invocation)}, ${zoned}, source)`;
  };
  const attempt: Member = returning("tryFromForm", parameters, result);
  const call = (inner: Writer): Code =>
    js`${calleeOf(inner, invocation, attempt)}(${js.join(parameters.map(identifier))})`;
  const members: Member[] = [
    {
      ...returning("fromForm", parameters, (inner) => js`$valueOrThrow(${call(inner)})`),
      inner: (inner) => rootReader(inner, wire),
    },
    { ...attempt, key: attempt.name },
  ];
  return isClass(invocation) ? [...members, readerStatic(invocation, wire)] : members;
}

export function constraintReader(writer: Writer, invocation: Invocation): ((writer: Writer) => Code) | undefined {
  const wire = wireOf(writer, invocation, "Validate");
  return hasConstraints(wire) ? (inner) => readerOf(inner, wire) : undefined;
}
