import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { isCommonJs } from "../../syntax/reader/common-js";
import type { Instance } from "../../types/model/type";
import { propertyOf, type Code } from "./expressions";
import { resolveOuter } from "./outer-names";
import type { Writer } from "./writer";

/** What a polyfill exports as `name`: the file's own import of it, or else one that is added. */
function polyfillExport({ module, expansion, site, output }: Writer, from: string, name: string): Code {
  const local = [...module.survey.declarations.byNode.values()].find(
    ({ import: origin }) => origin?.from === from && origin.name === name && !origin.typeOnly,
  );
  if (local) {
    resolveOuter(expansion, site, local.name, module.source.span(0, 0));
    return output.symbols.name(local.name);
  }
  return isCommonJs(module) ? fail(site.span, messages.typeOnlyName(name)) : output.addImport(from, name);
}

/** The class of a built-in type as a value, for the functions of its descriptor that make one. */
export function builtInClass(writer: Writer, { name, polyfill }: Instance): Code {
  if (polyfill === undefined) return name;
  const [root, ...path] = name.split(".");
  return path.reduce(propertyOf, polyfillExport(writer, polyfill, root!));
}
