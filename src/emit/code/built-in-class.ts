import type { Instance } from "../../types/model/type";
import type { Code } from "./expressions";
import type { Writer } from "./writer";

/** The class of a built-in type as a value, for the functions of its descriptor that make one. */
export function builtInClass(_writer: Writer, type: Instance): Code {
  return type.name;
}
