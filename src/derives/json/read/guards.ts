import { builtInOf } from "../../../built-ins";
import { literalCode } from "../../../emit/code/access";
import { builtInClass } from "../../../emit/code/built-in-class";
import { stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import type { Instance, Unfolded } from "../../../types/model/type";
import type { Guard } from "../plan/wire";

/** `instanceof` alone would refuse a value of another realm, as Node's own are under Jest. */
function instanceTest(writer: Writer, type: Instance, data: Code): Code {
  const { test, isMoment, isError, polyfills } = builtInOf(type)!;
  if (isMoment) return `$isValidDate(${data})`;
  if (isError) return type.name === "Error" ? `$isError(${data})` : `${data} instanceof ${type.name}`;
  if (test) return test(data);
  return polyfills
    ? `${data} instanceof ${builtInClass(writer, type)}`
    : `$isBuiltIn(${data}, ${stringCode(type.name)})`;
}

function typeTest(writer: Writer, type: Unfolded, data: Code): Code {
  switch (type.kind) {
    case "literal":
      return `${data} === ${literalCode(writer, type)}`;
    case "primitive":
      return `typeof ${data} === "${type.name}"`;
    case "instance":
      return instanceTest(writer, type, data);
    case "array":
      return `$isBuiltIn(${data}, ${stringCode(type.typedArray!)})`;
    case "with":
      return `$isOwnedBy(${data}, ${writer.outer(type.owner)})`;
    default:
      return `typeof ${data} === "function"`;
  }
}

export function guardTest(writer: Writer, guard: Guard, data: Code): Code {
  if (guard === "anything") return "true";
  if (guard === "present") return `${data} != null`;
  if (guard === "compound") return `Object(${data}) === ${data}`;
  if (guard === "object") return `$isJsonObject(${data})`;
  if (guard === "plain") return `(${data}?.constructor === Object || $classTag(${data}) === "Object")`;
  if (!("instanceOf" in guard)) return typeTest(writer, guard, data);
  const { insideClass, receiver } = writer.position;
  const { node, declaration } = guard.instanceOf;
  return `${data} instanceof ${(insideClass === node && receiver) || writer.declared(declaration)}`;
}
