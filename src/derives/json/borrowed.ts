import { propertyOf, type Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { formatMember } from "../../format/members";
import { describe, fits } from "../../model/relate";
import { bodyOf, type Field } from "../../model/shape";
import type { Job, Target } from "../../model/subjects";
import type { ClassInfo, Type } from "../../model/type";
import { conversion } from "../conversions/convert";
import { fromMember, inputsOf } from "../conversions/from";
import { intoMember, outputOf } from "../conversions/into";
import { fromStr } from "../parsing/from-str";
import { defaultCode } from "../values/default";
import { hasStatic } from "./plan/classes";
import type { WireOf } from "./plan/wire";

/** The job that a type has for a derive, or would have if it listed it. */
function jobOf(writer: Writer, { shape, subject }: Target, derive: string): Job {
  return writer.jobFor(shape.type, derive) ?? { derive, typeArguments: [], span: shape.span, shape, subject };
}

function classOf({ shape }: Target): ClassInfo | undefined {
  return shape.kind === "record" ? bodyOf(shape).class : undefined;
}

function staticCall(writer: Writer, info: ClassInfo, name: string, argument: Code): Code {
  return `${propertyOf(writer.declared(info.declaration), name)}(${argument})`;
}

/** What Default would give a field. Undefined if the field is to be left out, or left to its class. */
export function defaultOf(writer: Writer, target: Target, field: Field, isLeftToClass: boolean): Code | undefined {
  const job = { ...target, derive: "Deserialize", typeArguments: [], span: field.span };
  return defaultCode(writer, job, { ...field, optional: field.optional || isLeftToClass });
}

export function displayCode(writer: Writer, target: Target, value: Code): Code {
  const { shape } = target;
  if (classOf(target)?.methods.includes("toString")) return `${value}.toString()`;
  return writer.call(
    writer.jobFor(shape.type, "Display", "Error") ?? { shape },
    formatMember(writer, shape, "Display"),
    [value],
  );
}

/** The result of reading `data` as FromStr does. It may throw. */
export function tryParseCode(writer: Writer, target: Target): Code {
  const info = classOf(target);
  if (info && hasStatic(info, "parse")) return `{ ok: true, value: ${staticCall(writer, info, "parse", "data")} }`;
  const job = jobOf(writer, target, "FromStr");
  const tryParse = fromStr(writer, job).find(({ name }) => name === "tryParse")!;
  return writer.call(job, tryParse, ["data"]);
}

function refuseConversion({ span }: WireOf<"converted">, from: Type, to: Type): never {
  fail(span, messages.noConversion(describe(from), describe(to)));
}

export function fromCode(writer: Writer, wire: WireOf<"converted">, given: Code): Code {
  const { target, type } = wire;
  const info = classOf(target);
  if (info && hasStatic(info, "from")) return staticCall(writer, info, "from", given);
  const direct = target.subject ? undefined : conversion(writer, type, target.shape.type);
  if (direct) return direct(writer, given);
  const job = jobOf(writer, target, "From");
  const isTaken = inputsOf(writer, job).some((input) => fits(type, input.type));
  return isTaken ? writer.call(job, fromMember(job), [given]) : refuseConversion(wire, type, target.shape.type);
}

export function intoCode(writer: Writer, wire: WireOf<"converted">, value: Code): Code {
  const { target, type } = wire;
  if (classOf(target)?.methods.includes("into")) return `${value}.into()`;
  const direct = conversion(writer, target.shape.type, type);
  if (direct) return direct(writer, value);
  const job = jobOf(writer, target, "Into");
  const rest = target.shape.kind === "record" ? conversion(writer, outputOf(writer, job), type) : undefined;
  if (!rest) return refuseConversion(wire, target.shape.type, type);
  return rest(writer, writer.call(job, intoMember(writer, job), [value]));
}
