// `from = T` and `into = T` convert as From and Into do. They are checked only when their code is needed.
import { js } from "../../../code";
import { fail, messages } from "../../../diagnostics";
import type { DeriveContext } from "../../../emit/code";
import { bodyOf, describe, fits, type ClassInfo, type Invocation, type Target } from "../../../types";
import { conversion, type Conversion } from "../../conversions/convert";
import { fromMember } from "../../conversions/from";
import { inputsOf } from "../../conversions/from-plan";
import { intoMember } from "../../conversions/into";
import { outputOf } from "../../conversions/into-plan";
import type { PlanOf } from "../plan";
import { hasStatic } from "./classes";

/** The invocation that a type has for a derive, or would have if it listed it. */
export function invocationOf({ types }: DeriveContext, { shape, input }: Target, derive: string): Invocation {
  return types.invocationFor(shape.type, [derive]) ?? { derive, typeArguments: [], span: shape.span, shape, input };
}

export function classOfTarget({ shape }: Target): ClassInfo | undefined {
  return shape.kind === "record" ? bodyOf(shape).class : undefined;
}

export function conversionFrom(context: DeriveContext, { target, type, span }: PlanOf<"converted">): Conversion {
  const info = classOfTarget(target);
  if (info && hasStatic(info, "from"))
    return (writer, given) => js`${writer.names.declaration(info.declaration)}.from(${given})`;
  const direct = !target.input && conversion(context, type, target.shape.type);
  if (direct) return direct;
  const invocation = invocationOf(context, target, "From");
  if (!inputsOf(context, invocation).some((input) => fits(type, input.type)))
    fail(span, messages.noConversion(describe(type), describe(target.shape.type)));
  return (writer, given) => writer.call(invocation, fromMember(invocation), [given]);
}

export function conversionInto(context: DeriveContext, { target, type, span }: PlanOf<"converted">): Conversion {
  if (classOfTarget(target)?.methods.includes("into")) return (_, value) => js`${value}.into()`;
  const direct = conversion(context, target.shape.type, type);
  if (direct) return direct;
  const invocation = invocationOf(context, target, "Into");
  const rest = target.shape.kind === "record" && conversion(context, outputOf(context, invocation), type);
  if (!rest) fail(span, messages.noConversion(describe(target.shape.type), describe(type)));
  return (writer, value) => rest(writer, writer.call(invocation, intoMember(writer, invocation), [value]));
}
