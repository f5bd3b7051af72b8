import { js, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { builtInClass, construct, literalCode, returning, type Member, type Writer } from "../../emit/code";
import type { Invocation } from "../../types";
import { planDefaultBody, type DefaultPlan } from "./plan";

export function defaultCode(writer: Writer, plan: DefaultPlan): Code {
  switch (plan.by) {
    case "constant":
      return plan.code;
    case "literal":
      return literalCode(writer, plan.literal);
    case "snippet":
      return writer.names.expression(plan.snippet);
    case "owner":
      return js`$callDerived(${writer.names.expression(plan.owner)}, "default")`;
    case "builtIn":
      return builtInOf(plan.type)!.default!(builtInClass(writer, plan.type));
    case "call":
      return writer.call(plan.target, defaultMember(plan.target), []);
    case "assign":
      return js`Object.assign(${defaultCode(writer, plan.base)}, ${defaultCode(writer, plan.extras)})`;
  }
}

export function defaultMember(target: Invocation): Member {
  return returning("default", [], (writer) => {
    const { variant, fields, extras } = planDefaultBody(writer, target);
    const made = construct(writer, target, variant, (_, index) => {
      const plan = fields[index];
      return plan && { code: defaultCode(writer, plan), when: undefined };
    });
    return extras ? js`Object.assign(${made}, ${defaultCode(writer, extras)})` : made;
  });
}
