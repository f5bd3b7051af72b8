import { js, type Code } from "../../code";
import { construct, type Member, type Part, type Writer } from "../../emit/code";
import { describe, unionOf, type Invocation } from "../../types";
import { titleOf } from "../shared/requirements";
import { planFrom, type FromPlan, type Input } from "./from-plan";

function buildCode(writer: Writer, invocation: Invocation, { variant, fields, convert }: Input): Code {
  const converted = convert?.(writer, js`input`) ?? js`input`;
  const isReused = convert !== undefined && (fields.length > 1 || fields[0]?.optional);
  const code = isReused ? js`converted` : converted;
  const made = construct(writer, invocation, variant, (field, index): Part => {
    if (fields.length > 1) return field.access === "rest" ? js`${code}.slice(${index})` : js`${code}[${index}]`;
    if (field === fields[0]) return code;
    // The only required field that the plan lets go without a value is an error's backtrace.
    return field.optional || field.initialised ? undefined : js`""`;
  });
  return isReused ? js`{ const converted = ${converted}; return ${made}; }` : js`return ${made};`;
}

function fromCode(writer: Writer, { invocation, inputs, branches, otherwise }: FromPlan): Code {
  const tested = writer.problems.each(branches, ({ test, choice }) => {
    return js`if (${test(writer, js`input`)}) ${buildCode(writer, invocation, choice)}`;
  });
  if (otherwise) return js.join([...tested, buildCode(writer, invocation, otherwise)], "\n");
  const types = inputs.map(({ type }) => type);
  const takes = `${titleOf(invocation.shape)}.from takes ${describe(unionOf(types, invocation.span), 1)}`;
  return js.join([...tested, js`return $refuse(${takes}, input);`], "\n");
}

export function fromMember(invocation: Invocation): Member {
  return { name: "from", parameters: ["input"], body: (writer) => fromCode(writer, planFrom(writer, invocation)) };
}
