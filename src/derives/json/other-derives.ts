import { js, propertyOf, type Code } from "../../code";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { formatMember } from "../../format";
import { describe, fits } from "../../types/model/relate";
import { bodyOf, type Field } from "../../types/shapes/shape";
import type { Invocation, Target } from "../../types/inputs/derive-inputs";
import type { ClassInfo, Type } from "../../types/model/type";
import { conversion } from "../conversions/convert";
import { fromMember } from "../conversions/from";
import { inputsOf } from "../conversions/from-plan";
import { intoMember } from "../conversions/into";
import { outputOf } from "../conversions/into-plan";
import { fromStr } from "../parsing/from-str";
import { defaultCode } from "../default/default";
import { hasStatic } from "./plan/classes";
import type { WireOf } from "./plan/wire";

/** The invocation that a type has for a derive, or would have if it listed it. */
function invocationOf(writer: Writer, { shape, input }: Target, derive: string): Invocation {
  return (
    writer.types.invocationFor(shape.type, [derive]) ?? { derive, typeArguments: [], span: shape.span, shape, input }
  );
}

function classOf({ shape }: Target): ClassInfo | undefined {
  return shape.kind === "record" ? bodyOf(shape).class : undefined;
}

function staticCall(writer: Writer, info: ClassInfo, name: string, argument: Code): Code {
  return js`${propertyOf(writer.declared(info.declaration), name)}(${argument})`;
}

/** What Default would give a field. Undefined if the field is to be left out, or left to its class. */
export function defaultOf(writer: Writer, target: Target, field: Field, isLeftToClass: boolean): Code | undefined {
  const invocation = { ...target, derive: "Deserialize", typeArguments: [], span: field.span };
  return defaultCode(writer, invocation, { ...field, optional: field.optional || isLeftToClass });
}

export function displayCode(writer: Writer, target: Target, value: Code): Code {
  const { shape } = target;
  if (classOf(target)?.methods.includes("toString")) return js`${value}.toString()`;
  return writer.call(
    writer.types.invocationFor(shape.type, ["Display", "Error"]) ?? { shape },
    formatMember(writer, shape, "Display"),
    [value],
  );
}

/** The result of reading `data` as FromStr does. It may throw. */
export function tryParseCode(writer: Writer, target: Target): Code {
  const info = classOf(target);
  if (info && hasStatic(info, "parse")) return js`{ ok: true, value: ${staticCall(writer, info, "parse", js`data`)} }`;
  const invocation = invocationOf(writer, target, "FromStr");
  const tryParse = fromStr(writer, invocation).find(({ name }) => name === "tryParse")!;
  return writer.call(invocation, tryParse, [js`data`]);
}

function refuseConversion({ span }: WireOf<"converted">, from: Type, to: Type): never {
  fail(span, messages.noConversion(describe(from), describe(to)));
}

export function fromCode(writer: Writer, wire: WireOf<"converted">, given: Code): Code {
  const { target, type } = wire;
  const info = classOf(target);
  if (info && hasStatic(info, "from")) return staticCall(writer, info, "from", given);
  const direct = target.input ? undefined : conversion(writer, type, target.shape.type);
  if (direct) return direct(writer, given);
  const invocation = invocationOf(writer, target, "From");
  const isTaken = inputsOf(writer, invocation).some((input) => fits(type, input.type));
  return isTaken
    ? writer.call(invocation, fromMember(invocation), [given])
    : refuseConversion(wire, type, target.shape.type);
}

export function intoCode(writer: Writer, wire: WireOf<"converted">, value: Code): Code {
  const { target, type } = wire;
  if (classOf(target)?.methods.includes("into")) return js`${value}.into()`;
  const direct = conversion(writer, target.shape.type, type);
  if (direct) return direct(writer, value);
  const invocation = invocationOf(writer, target, "Into");
  const rest = target.shape.kind === "record" ? conversion(writer, outputOf(writer, invocation), type) : undefined;
  if (!rest) return refuseConversion(wire, target.shape.type, type);
  return rest(writer, writer.call(invocation, intoMember(writer, invocation), [value]));
}
