import { js, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { literalCode } from "../../emit/code/access";
import { builtInClass } from "../../emit/code/built-in-class";
import { construct } from "../../emit/code/construct";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import type { Invocation } from "../../types";
import { planDefaultBody, type DefaultPlan } from "./plan";

export function defaultCode(writer: Writer, plan: DefaultPlan): Code {
  switch (plan.by) {
    case "constant":
      return plan.code;
    case "literal":
      return literalCode(writer, plan.literal);
    case "snippet":
      return writer.outer(plan.snippet);
    case "owner":
      return js`$callDerived(${writer.outer(plan.owner)}, "default")`;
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
