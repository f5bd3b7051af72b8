import type { Code } from "../../code";
import type { Writer } from "../../emit/code/writer";
import type { Field, Invocation } from "../../types";
import { defaultCode as codeOf } from "./code";
import { planDefault } from "./plan";

/** Undefined if the field is to be left out. */
export function defaultCode(writer: Writer, invocation: Invocation, field: Field): Code | undefined {
  const plan = planDefault(writer, invocation, field);
  return plan && codeOf(writer, plan);
}
