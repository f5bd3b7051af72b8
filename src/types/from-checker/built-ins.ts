import { builtInNamed, declaredBuiltIn, type Namespaced } from "../../built-ins";
import type ts from "typescript";
import type { Compilation } from "./compiler";

/** These declare a runtime's globals where the DOM library is left out. */
const RUNTIME_TYPES =
  /[\\/]node_modules[\\/](?:@types[\\/](?:node|web|deno)|bun-types|undici-types|@cloudflare[\\/]workers-types)[\\/]/;

export function isFromLibrary({ sitesOf }: Compilation, symbol: ts.Symbol): boolean {
  return sitesOf(symbol).some(({ isLibrary }) => isLibrary);
}

/** The built-in of a namespace, such as `Temporal.Instant`, that a type is an instance of. */
export function namespacedBuiltIn(compilation: Compilation, type: ts.Type): Namespaced | undefined {
  const { SymbolFlags } = compilation.enums;
  const symbol = compilation.symbolOf(type);
  if (!symbol || !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class))) return undefined;
  const [file] = compilation.sitesOf(symbol);
  return file && declaredBuiltIn(file.filename, symbol.name);
}

/** The name of the runtime's class that a type is an instance of. A namesake in the user's code has none. */
export function builtInName(compilation: Compilation, type: ts.Type): string | undefined {
  const { SymbolFlags } = compilation.enums;
  const symbol = compilation.symbolOf(type);
  if (!symbol || !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class))) return undefined;
  const { name, flags } = symbol;
  const namespaced = namespacedBuiltIn(compilation, type);
  if (namespaced) return namespaced.name;
  if (isFromLibrary(compilation, symbol)) return flags & SymbolFlags.Value || builtInNamed(name) ? name : undefined;
  const isGlobal =
    builtInNamed(name) && compilation.sitesOf(symbol).some(({ filename }) => RUNTIME_TYPES.test(filename));
  return isGlobal ? name : undefined;
}
