import { builtInNamed } from "../../built-ins";
import { readonly } from "../model/operators/mapping";
import { casedLiterals, casedPattern, isCaseType } from "../model/operators/template-types";
import { FUNCTION, primitive, unionOf, UNKNOWN, type Type } from "../model/type";
import { collectionsFor } from "./iterables";
import { templateType } from "./operators";
import type { TypeNode } from "./type-node";
import { filteredType } from "./union-filters";
import { recordOf, UTILITIES } from "./utility-types";

/** A type whose name the file neither declares nor imports. */
export function globalType(at: TypeNode, name: string, args: Type[]): Type {
  const { span } = at;
  const [first = UNKNOWN, second = UNKNOWN] = args;
  const builtIn = builtInType(name, args);
  if (builtIn) return builtIn;
  const utility = UTILITIES.get(name);
  if (utility) return at.combined(args, ([a = UNKNOWN, b = UNKNOWN]) => utility(a, b));
  if (isCaseType(name)) {
    const pattern = ([type]: Type[]): Type => casedPattern(name, type!, span);
    return templateType(at, [first], pattern, ([type]) => casedLiterals(name, type!, span));
  }
  switch (name) {
    case "Extract":
    case "Exclude":
      return filteredType(at, first, second, name === "Extract");
    case "Record":
      return at.combined([first], ([key]) => recordOf(key!, () => second, span));
    case "Readonly":
      return readonly(first);
    case "PropertyKey":
      return unionOf([primitive("string"), primitive("number"), primitive("symbol")], span);
    default:
      return at.deferredOutside({ ...at.unknown(), collections: collectionsFor(name, first) }, () => at.askChecker());
  }
}

/** An instance of one of the runtime's classes. Undefined if `name` is not one. */
export function builtInType(name: string, [first = UNKNOWN, second = UNKNOWN]: Type[]): Type | undefined {
  const builtIn = builtInNamed(name);
  if (!builtIn) return name === "Function" ? FUNCTION : undefined;
  if (builtIn.isTypedArray) return { kind: "array", typedArray: builtIn.name, item: primitive(builtIn.elements!.type) };
  if (!builtIn.collection) return { kind: "instance", name: builtIn.name };
  const { kind, isReadonly } = builtIn.collection;
  if (kind === "map") return { kind, key: first, item: second, readonly: isReadonly };
  return { kind, item: first, readonly: isReadonly };
}
