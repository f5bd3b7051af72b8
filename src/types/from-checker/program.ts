import type ts from "typescript";
import { builtInNamed, declaredBuiltIn, type Namespaced } from "../../built-ins";
import type { Compilation } from "./compiler";

/** These declare a runtime's globals where the DOM library is left out. */
const RUNTIME_TYPES =
  /[\\/]node_modules[\\/](?:@types[\\/](?:node|web|deno)|bun-types|undici-types|@cloudflare[\\/]workers-types)[\\/]/;

export type Program = ReturnType<typeof programOf>;

/** A compilation, with the questions that the translation asks about its types. */
export function programOf(compilation: Compilation) {
  const { checker, enums, partsOf, sitesOf, symbolOf, targetOf } = compilation;

  /** Whether a type has any of these flags. */
  function is(type: ts.Type, ...flags: (keyof typeof ts.TypeFlags)[]): boolean {
    return flags.some((flag) => type.flags & enums.TypeFlags[flag]);
  }

  function isObject(type: ts.Type, ...flags: (keyof typeof ts.ObjectFlags)[]): boolean {
    return is(type, "Object") && flags.some((flag) => (type as ts.ObjectType).objectFlags & enums.ObjectFlags[flag]);
  }

  function isSymbol(symbol: ts.Symbol | undefined, ...flags: (keyof typeof ts.SymbolFlags)[]): boolean {
    return symbol !== undefined && flags.some((flag) => symbol.flags & enums.SymbolFlags[flag]);
  }

  function isFromLibrary(symbol: ts.Symbol): boolean {
    return sitesOf(symbol).some(({ isLibrary }) => isLibrary);
  }

  function argumentsOf(type: ts.Type): readonly ts.Type[] {
    return isObject(type, "Reference") ? checker.getTypeArguments(type as ts.TypeReference) : [];
  }

  /** The runtime's class that a type is an instance of. A namesake in the user's code is none. */
  function builtInOf(type: ts.Type): Namespaced | undefined {
    const symbol = symbolOf(type);
    if (!symbol || !isSymbol(symbol, "Interface", "Class")) return undefined;
    const { name } = symbol;
    const sites = sitesOf(symbol);
    const namespaced = sites[0] && declaredBuiltIn(sites[0].filename, name);
    const isGlobal = builtInNamed(name)
      ? sites.some(({ isLibrary, filename }) => isLibrary || RUNTIME_TYPES.test(filename))
      : isSymbol(symbol, "Value") && isFromLibrary(symbol);
    return namespaced ?? (isGlobal ? { name } : undefined);
  }

  function isCallable(type: ts.Type): boolean {
    const { Call, Construct } = enums.SignatureKind;
    return [Call, Construct].some((kind) => checker.getSignaturesOfType(type, kind).length > 0);
  }

  /** `{ kind: "a" } & { kind: "b" }` stays in its union, but has no members left. */
  function isImpossible(type: ts.Type): boolean {
    const hasMembers = (each: ts.Type): boolean => checker.getPropertiesOfType(each).length > 0;
    if (!is(type, "Intersection") || hasMembers(type)) return false;
    return partsOf(type).some((part) => is(part, "Object") && hasMembers(part));
  }

  /** What a type directly extends or is an intersection of. A built-in's own parents are left out. */
  function parentsOf(type: ts.Type): readonly ts.Type[] {
    if (is(type, "Intersection")) return partsOf(type);
    const target = isObject(type, "Reference") ? targetOf(type) : type;
    const mayExtend = isObject(target, "ClassOrInterface") && !builtInOf(type);
    return mayExtend ? checker.getBaseTypes(target as ts.InterfaceType) : [];
  }

  /** The checker drops a parent that it cannot find, and its members with it. */
  function hasMissingParent(type: ts.Type): boolean {
    const symbol = symbolOf(type);
    return (symbol && isSymbol(symbol, "Interface", "Class") ? sitesOf(symbol) : [])
      .filter(({ isLibrary }) => !isLibrary)
      .flatMap((site) => [...((site.node() as ts.InterfaceDeclaration).heritageClauses ?? [])])
      .some(({ types }) => [...types].some((parent) => is(checker.getTypeAtLocation(parent), "Any")));
  }

  return {
    ...compilation,
    is,
    isObject,
    isSymbol,
    isFromLibrary,
    argumentsOf,
    builtInOf,
    isCallable,
    isImpossible,
    parentsOf,
    hasMissingParent,
  };
}
