import { js, type Code } from "../../code";
import { returning, type DeriveContext, type Member, type Writer } from "../../emit/code";
import type { Invocation } from "../../types";
import { checkErrorType, errorMakerOf } from "../shared/error-option";
import { failureCode } from "../shared/failures";
import { titleOf } from "../shared/requirements";
import type { Emit } from "./grammar/pattern";
import { requireVariants } from "./grammar/productions";
import { parserCode } from "./parsers";

/** Gives the code of a function that reads a value in memory and lists its issues, if its type has constraints. */
export type ConstraintReader = (context: DeriveContext, invocation: Invocation) => Emit | undefined;

/** The Result that `statements` return for `text`. Only code inside a class can reach its private fields. */
function resultOf(writer: Writer, { shape }: Invocation, key: string, statements: Emit): Code {
  if (writer.position.insideClass) return js`(() => { ${statements(writer)} })()`;
  return js`${writer.routine(shape, key, ["text"], statements)}(text)`;
}

/** It parses, then checks any constraints, and then turns a failure into the error of any `error = …`. */
function tryParseMember(invocation: Invocation, constraints: Emit | undefined): Member {
  const parse: Emit = (writer) => parserCode(writer, invocation);
  const check: Emit = (writer) => {
    if (!constraints) return parse(writer);
    const parsed = resultOf(writer, invocation, "attempt", parse);
    return js`return $checkedParse(${titleOf(invocation.shape)}, text, ${parsed}, ${constraints(writer)});`;
  };
  const suffix = constraints ? " checked" : "";
  const body: Emit = (writer) => {
    if (!errorMakerOf(invocation)) return check(writer);
    return js`const outcome = ${resultOf(writer, invocation, `attempt${suffix}`, check)};
      return outcome.ok ? outcome : ${failureCode(writer, invocation, js`outcome`)};`;
  };
  return { name: "tryParse", key: `tryParse${suffix}`, parameters: ["text"], body };
}

export function fromStr(context: DeriveContext, invocation: Invocation, constraints?: ConstraintReader): Member[] {
  requireVariants(invocation);
  checkErrorType(context, invocation);
  const tryParse = tryParseMember(invocation, constraints?.(context, invocation));
  const parse = returning("parse", ["text"], (writer) => {
    const { receiver } = writer.position;
    const callee = receiver ? js`${receiver}.tryParse` : writer.shared(invocation.shape, tryParse);
    return js`${errorMakerOf(invocation) ? js`$orRaise` : js`$orThrow`}(${callee}(text))`;
  });
  return [parse, tryParse];
}
