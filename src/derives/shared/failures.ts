import { js, NOTHING, type Code } from "../../code";
import type { Writer } from "../../emit/code";
import { detachedCode } from "../../format";
import type { Invocation } from "../../types";
import { errorMakerOf, isClass } from "./error-option";

/** A failed Result, with its error made by the type's `error = …` if it has one. */
export function failureCode(writer: Writer, invocation: Invocation, usual: Code): Code {
  const maker = errorMakerOf(invocation);
  if (!maker) return usual;
  return js`{ ok: false, error: ${isClass(writer, maker) ? js`new ` : NOTHING}(${detachedCode(writer, invocation.shape, maker)})(${usual}.error) }`;
}
