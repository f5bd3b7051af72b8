import { propertyOf, qualifiedName, type Code } from "../../../code";
import type { Instance } from "../../../types";
import type { Writer } from "../writer";

/** The class of a built-in type as a value, for the functions of its descriptor that make one. */
export function builtInClass(writer: Writer, { name, polyfill }: Instance): Code {
  if (polyfill === undefined) return qualifiedName(name);
  const [root, ...path] = name.split(".");
  return path.reduce(propertyOf, writer.names.packageExport(polyfill, root!));
}
