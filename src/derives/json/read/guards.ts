import { js, raw, TRUE, type Code } from "../../../code";
import { builtInOf } from "../../../built-ins";
import { literalCode } from "../../../emit/code/access";
import { builtInClass } from "../../../emit/code/built-in-class";
import type { Writer } from "../../../emit/code/writer";
import type { Instance, Unfolded } from "../../../types/model/type";
import type { Guard } from "../plan/wire";

/** `instanceof` alone would refuse a value of another realm, as Node's own are under Jest. */
function instanceTest(writer: Writer, type: Instance, data: Code): Code {
  const { test, isMoment, isError, polyfills } = builtInOf(type)!;
  if (isMoment) return js`$isValidDate(${data})`;
  if (isError) return type.name === "Error" ? js`$isError(${data})` : js`${data} instanceof ${raw(type.name)}`;
  if (test) return test(data);
  return polyfills ? js`${data} instanceof ${builtInClass(writer, type)}` : js`$isBuiltIn(${data}, ${type.name})`;
}

function typeTest(writer: Writer, type: Unfolded, data: Code): Code {
  switch (type.kind) {
    case "literal":
      return js`${data} === ${literalCode(writer, type)}`;
    case "primitive":
      return js`typeof ${data} === ${type.name}`;
    case "instance":
      return instanceTest(writer, type, data);
    case "array":
      return js`$isBuiltIn(${data}, ${type.typedArray!})`;
    case "with":
      return js`$isOwnedBy(${data}, ${writer.outer(type.owner)})`;
    default:
      return js`typeof ${data} === "function"`;
  }
}

export function guardTest(writer: Writer, guard: Guard, data: Code): Code {
  if (guard === "anything") return TRUE;
  if (guard === "present") return js`${data} != null`;
  if (guard === "compound") return js`Object(${data}) === ${data}`;
  if (guard === "object") return js`$isJsonObject(${data})`;
  if (guard === "plain") return js`(${data}?.constructor === Object || $classTag(${data}) === "Object")`;
  if (!("instanceOf" in guard)) return typeTest(writer, guard, data);
  const { insideClass, receiver } = writer.position;
  const { node, declaration } = guard.instanceOf;
  return js`${data} instanceof ${(insideClass === node && receiver) || writer.declared(declaration)}`;
}
