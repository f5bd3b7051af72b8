import type * as t from "@babel/types";
import { builtInNamed, declaredBuiltIn, exportedBuiltIn } from "../../built-ins";
import { once } from "../../collections";
import { unlessProblem } from "../../diagnostics";
import { importedModuleOf, pathOf, typeArgumentsOf, typeParametersOf } from "../../syntax/reader/ast";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import { isAnyObject, UNKNOWN, type Named, type Type } from "../model/type";
import { globalType } from "./global-types";
import type { TypeNode } from "./type-node";

/** What a name written as a type, or after `extends` or `new`, refers to. `at` spans the name and its arguments. */
export function referencedType(at: TypeNode, name: t.Node, typeArguments: t.TSType[]): Type {
  const { declarations, constants } = at.evaluator;
  const path = pathOf(name);
  if (!path) return at.deferredIfUnsure(undefined);
  const args = (): Type[] => typeArguments.map((each) => at.evaluate(each));
  const declaration = declarations.find("type", path, name.start!);
  if (declaration?.kind === "parameter") return parameterType(at, declaration);
  if (declaration?.import) return foreignType(at, name, { ...declaration.import, path }, args);
  if (declaration) return instantiated(at, declaration, args());
  if (path.length === 1 || builtInNamed(path.join("."))) return globalType(at, path.join("."), args());
  return at.deferredIfUnsure(constants.literalAt(name, name.start!));
}

/** `import("./file").Name` */
export function importedType(at: TypeNode, node: t.TSImportType): Type | undefined {
  const [from, path] = [importedModuleOf(node), node.qualifier && pathOf(node.qualifier)];
  if (from === undefined || !path) return undefined;
  const args = (): Type[] => typeArgumentsOf(node).map((each) => at.evaluate(each));
  return foreignType(at, node, { from, name: path[0]!, typeOnly: true, path }, args);
}

function parameterType(at: TypeNode, declaration: Declaration): Type {
  const given = at.bindings.get(declaration) ?? UNKNOWN;
  if (given.kind !== "unknown" || given.problem || isAnyObject(given)) return given;
  const bound = boundOf(declaration);
  const constraint = once(() => bound && at.evaluate(bound));
  return { kind: "unknown", text: declaration.name, parameter: { name: declaration.name, constraint } };
}

/** What a type parameter is declared to extend. */
export function boundOf({ nodes: [node] }: Declaration): t.TSType | undefined {
  return (node.type === "TSTypeParameter" && node.constraint) || undefined;
}

/** The checker can be asked about a generic type only where its arguments are written, so one such use is recorded. */
function instantiated(at: TypeNode, declaration: Declaration, args: Type[]): Named {
  const named = at.evaluator.named(declaration, args);
  if (named.fromChecker?.isExact || typeParametersOf(declaration.nodes[0]).length === 0) return named;
  if (!at.usesArguments()) named.fromChecker = { isExact: true, type: once(() => at.askChecker()) };
  else if (at.bindings.fromChecker) named.fromChecker ??= { isExact: false, type: at.bindings.fromChecker };
  return named;
}

/** A type of another file, which is not opened until the type is resolved. */
function foreignType(at: TypeNode, name: t.Node, origin: Import & { path: string[] }, args: () => Type[]): Type {
  const { evaluator, span } = at;
  const rest = origin.path.slice(1);
  const exported = exportedBuiltIn(origin.from, [origin.name, ...rest].join("."));
  if (exported) return { kind: "instance", ...exported };
  const find = (space: Space): Declaration => evaluator.context.imported(origin, rest, space, span);
  return at.deferredOutside({ ...at.unknown(), import: origin }, () => {
    const declaration = unlessProblem(() => find("type"));
    const builtIn = declaration && declaredBuiltIn(declaration.span.file.filename, declaration.name);
    if (builtIn) return { kind: "instance", ...builtIn };
    if (declaration) return instantiated(at, declaration, args());
    const member = unlessProblem(() => evaluator.constantNamed(name, true));
    if (member?.kind === "literal") return member;
    // A parent may be any expression, and a package may be declared by `declare module` in any file.
    if (unlessProblem(() => find("value"))) return at.askChecker();
    const ambient = /^[./#]/.test(origin.from) ? undefined : unlessProblem(() => at.askChecker());
    return ambient ?? evaluator.named(find("type"));
  });
}
