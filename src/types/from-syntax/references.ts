import { builtInNamed, declaredBuiltIn, exportedBuiltIn } from "../../built-ins";
import type * as t from "@babel/types";
import { once } from "../../collections";
import { raise, unlessProblem } from "../../diagnostics/problems";
import { importedModuleOf, pathOf, typeArgumentsOf, typeParametersOf } from "../../syntax/reader/ast";
import type { Declaration, Import } from "../../syntax/reader/declarations";
import { Evaluator } from "./evaluate";
import { isDeferred, memberIn, NeedsContext, surfaceOf } from "../model/deferred";
import { notingCollections } from "./iterables";
import { resolved } from "../model/resolve-deferred";
import { casedLiterals, casedPattern, isCaseType } from "../model/template-types";
import { isAnyObject, UNKNOWN, type Named, type Type, type Unknown } from "../model/type";
import { roughOf } from "./approximation";
import { extracted, globalType, recordOf, UTILITIES } from "./utility-types";
import type { Bindings } from "../model/context";

/** A name that is written as a type, with its type arguments. */
interface Reference {
  name: t.Node;
  typeArguments: t.TSType[];
  whole: t.Node;
}

function parameterType(evaluator: Evaluator, declaration: Declaration, bindings: Bindings): Type {
  const given = bindings.get(declaration) ?? UNKNOWN;
  if (given.kind !== "unknown" || given.problem || isAnyObject(given)) return given;
  const [node] = declaration.nodes;
  const bound = node.type === "TSTypeParameter" ? node.constraint : undefined;
  const constraint = once(() => (bound ? evaluator.evaluate(bound, bindings) : undefined));
  return { kind: "unknown", text: declaration.name, parameter: { name: declaration.name, constraint } };
}

function argumentsOf(evaluator: Evaluator, { typeArguments }: Reference, bindings: Bindings): Type[] {
  return typeArguments.map((each) => evaluator.evaluate(each, bindings));
}

/** The checker can be asked about a generic type only where its arguments are written, so one such use is recorded. */
function instantiated(evaluator: Evaluator, declaration: Declaration, written: Reference, bindings: Bindings): Named {
  const named = evaluator.named(declaration, argumentsOf(evaluator, written, bindings));
  if (named.asked?.isExact || typeParametersOf(declaration.nodes[0]).length === 0) return named;
  if (!evaluator.dependsOn(written.whole, bindings)) {
    named.asked = { isExact: true, type: once(() => evaluator.ask(written.whole, bindings)) };
  } else if (bindings.asked) {
    named.asked ??= { isExact: false, type: bindings.asked };
  }
  return named;
}

function followImport(
  evaluator: Evaluator,
  origin: Import,
  rest: string[],
  written: Reference,
  bindings: Bindings,
): Type {
  const { context } = evaluator;
  const span = evaluator.source.spanOf(written.whole);
  const find = (): Declaration => context.imported(origin, rest, "type", span);
  const declaration = unlessProblem(find);
  const builtIn = declaration && declaredBuiltIn(declaration.span.file.filename, declaration.name);
  if (builtIn) return { kind: "instance", ...builtIn };
  if (declaration) return instantiated(evaluator, declaration, written, bindings);
  const member = unlessProblem(() => evaluator.constantNamed(written.name, true));
  if (member?.kind === "literal") return member;
  // A parent may be any expression, and a package may be declared by `declare module` in any file.
  const isValue = unlessProblem(() => context.imported(origin, rest, "value", span));
  if (isValue) return evaluator.ask(written.whole, bindings);
  const ambient = /^[./#]/.test(origin.from) ? undefined : unlessProblem(() => evaluator.ask(written.whole, bindings));
  return ambient ?? evaluator.named(find());
}

function foreignType(
  evaluator: Evaluator,
  origin: Import,
  path: string[],
  written: Reference,
  bindings: Bindings,
): Type {
  const builtIn = exportedBuiltIn(origin.from, [origin.name, ...path.slice(1)].join("."));
  if (builtIn) return { kind: "instance", ...builtIn };
  const type: Unknown = { ...evaluator.unknown(written.whole), import: { ...origin, path } };
  const read = (): Type => followImport(evaluator, origin, path.slice(1), written, bindings);
  return evaluator.deferredOutside(type, written.whole, bindings, read);
}

/** `Extract` and `Exclude` compare members, whose types may be deferred where the operands themselves are not. */
function filteredType(
  evaluator: Evaluator,
  name: string,
  [all = UNKNOWN, filter = UNKNOWN]: Type[],
  whole: t.Node,
  bindings: Bindings,
): Type {
  let hasDeferredPart = isDeferred(all) || isDeferred(filter);
  const note = (part: Type): Type => ((hasDeferredPart ||= isDeferred(part)), part);
  const made = extracted(all, filter, name === "Extract", note);
  if (!hasDeferredPart) return evaluator.deferredIfUnsure(made, whole, bindings);
  const read = (): Type =>
    evaluator.exactOrAsked(extracted(resolved(all), resolved(filter), name === "Extract", resolved), whole, bindings);
  // Whatever is left out, `Exclude` admits no more than was kept.
  const rough = name === "Exclude" && roughOf(made);
  return evaluator.deferred(rough || evaluator.unknown(whole), whole, bindings, read);
}

function builtInType(evaluator: Evaluator, name: string, written: Reference, bindings: Bindings): Type {
  const { whole } = written;
  const span = evaluator.source.spanOf(whole);
  const args = argumentsOf(evaluator, written, bindings);
  const [first = UNKNOWN, second = UNKNOWN] = args;
  if (name === "Extract" || name === "Exclude") return filteredType(evaluator, name, args, whole, bindings);
  if (isCaseType(name)) {
    const pattern = ([type]: Type[]): Type => casedPattern(name, type!, span);
    return evaluator.templateType(whole, bindings, [first], pattern, ([type]) => casedLiterals(name, type!, span));
  }
  if (name === "Record")
    return evaluator.combined(whole, bindings, [first], ([key]) => recordOf(key!, () => second, span));
  const utility = UTILITIES.get(name);
  if (utility) return evaluator.combined(whole, bindings, args, ([a = UNKNOWN, b = UNKNOWN]) => utility(a, b));
  return globalType(name, args, span) ?? notingCollections(name, first, evaluator.unreadable(whole, bindings));
}

export function referencedType(evaluator: Evaluator, written: Reference, bindings: Bindings): Type {
  const { name, whole } = written;
  const path = pathOf(name);
  if (!path) return evaluator.unreadable(whole, bindings);
  const declaration = evaluator.declarations.find("type", path, name.start!);
  if (declaration?.kind === "parameter") return parameterType(evaluator, declaration, bindings);
  if (declaration?.import) return foreignType(evaluator, declaration.import, path, written, bindings);
  if (declaration) return instantiated(evaluator, declaration, written, bindings);
  if (path.length === 1 || builtInNamed(path.join(".")))
    return builtInType(evaluator, path.join("."), written, bindings);
  return evaluator.constants.literalAt(name, name.start!) ?? evaluator.unreadable(whole, bindings);
}

/** `import("./file").Name` */
export function importedType(evaluator: Evaluator, node: t.TSImportType, bindings: Bindings): Type | undefined {
  const [from, path] = [importedModuleOf(node), node.qualifier && pathOf(node.qualifier)];
  if (from === undefined || !path) return undefined;
  const written = { name: node, typeArguments: typeArgumentsOf(node), whole: node };
  return foreignType(evaluator, { from, name: path[0]!, typeOnly: true }, path, written, bindings);
}

/** The type of a member of a generic type. If it needs the checker, it is looked up in the checker's reading of the whole. */
export function genericMemberType(
  evaluator: Evaluator,
  { name, node, original }: { name: string; node: t.Node; original: t.Node },
  bindings: Bindings,
  read: (bindings: Bindings) => Type,
): Type {
  const lost = (): never => {
    const { span, about } = evaluator.unreadableProblem(node);
    return raise(new NeedsContext(span, about));
  };
  const asked = once(() => memberIn(bindings.asked!(), name, original)?.type() ?? lost());
  const type = read(Object.assign(new Map(bindings), { asked }));
  const isGeneric = (part: Type): boolean => part.kind !== "named" || part.args.length > 0;
  const parts = surfaceOf(type, (part) => (isGeneric(part) ? part : UNKNOWN));
  const pending = parts.filter(({ resolve }) => resolve?.origin.args.length);
  if (pending.length === 0) return type;
  const whole = evaluator.deferred(type, node, bindings, () => {
    try {
      surfaceOf(type, (part) => (isGeneric(part) ? resolved(part) : UNKNOWN));
      return type;
    } catch (problem) {
      if (problem instanceof NeedsContext) return asked();
      throw problem;
    }
  });
  Object.assign(whole.resolve!.origin, pending[0]!.resolve!.origin);
  return whole;
}
