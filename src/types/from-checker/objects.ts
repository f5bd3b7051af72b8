import * as t from "@babel/types";
import type ts from "typescript";
import { once, only } from "../../collections";
import { enforce } from "../../diagnostics/limits";
import { indexOf } from "../model/index-signatures";
import { arrayEndingIn, tupleOf } from "../model/tuples";
import { isContainer, UNKNOWN, type Index, type Member, type Named, type Type } from "../model/type";
import { isInPackage } from "../../source";
import { builtInName } from "./built-ins";
import { inWrittenOrder } from "./order";
import { spanOf, type Written } from "./syntax";
import type { Context, Translator } from "./translator";

/** `type Nest<T> = { next: Nest<T[]> }` has no end, so a member that keeps turning up inside itself is given up on. */
const MOST_REPEATS = 4;
const DEEPEST = 64;

interface Property {
  symbol: ts.Symbol;
  written: Written[];
}

/** TypeScript spells a symbol key `__@name`, and a private name `__#1@#name`. */
function isSpelt({ escapedName }: ts.Symbol): boolean {
  return !/^__[@#]/.test(String(escapedName));
}

/** A type, and all that it extends or is an intersection of. A built-in's own parents are left out. */
function withBaseTypes({ compilation }: Translator, type: ts.Type): ts.Type[] {
  const { checker, enums } = compilation;
  const has = (each: ts.Type, flags: ts.ObjectFlags): boolean => Boolean((each as ts.ObjectType).objectFlags & flags);
  function parentsOf(each: ts.Type): readonly ts.Type[] {
    if (each.flags & enums.TypeFlags.Intersection) return compilation.partsOf(each);
    if (!(each.flags & enums.TypeFlags.Object) || builtInName(compilation, each)) return [];
    const target = has(each, enums.ObjectFlags.Reference) ? compilation.targetOf(each) : each;
    return has(target, enums.ObjectFlags.ClassOrInterface) ? checker.getBaseTypes(target as ts.InterfaceType) : [];
  }
  const all = new Set([type]);
  for (const each of all) for (const parent of parentsOf(each)) all.add(parent);
  return [...all];
}

function isMethod({ compilation }: Translator, { symbol, written }: Property): boolean {
  const { SymbolFlags, SyntaxKind } = compilation.enums;
  if (symbol.flags & (SymbolFlags.Method | SymbolFlags.Accessor)) return true;
  // A mapped type makes a property of a method. A schema's `get children()` is no sign of a getter in its values.
  const isInSchema = written.some(({ node }) => node.type === "ObjectMethod");
  const kinds = [SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration, SyntaxKind.GetAccessor];
  return !isInSchema && compilation.sitesOf(symbol).some(({ kind }) => kinds.includes(kind));
}

function within(outer: Context, written: readonly Written[]): Context {
  const own = written.find(({ module }) => !isInPackage(module.source.filename));
  return {
    span: own ? spanOf(own) : outer.span,
    starts: [...written, ...outer.starts.slice(0, -1).slice(0, 2), ...outer.starts.slice(-1)],
    members: [...outer.members, written[0]?.node],
  };
}

function lazily(translator: Translator, context: Context, read: () => Type): () => Type {
  const last = context.members.at(-1);
  const repeats = last ? context.members.filter((each) => each === last).length : 0;
  const isEndless = repeats > MOST_REPEATS || context.members.length > DEEPEST;
  return once(() => (isEndless ? translator.unreadable(context) : read()));
}

function memberOf(translator: Translator, property: Property, outer: Context): Member {
  const { symbol, written } = property;
  const { checker, enums, isReadonly } = translator.compilation;
  const optional = Boolean(symbol.flags & enums.SymbolFlags.Optional);
  const context = within(outer, written);
  const isNonPublic = ({ node }: Written): boolean =>
    /private|protected/.test(String(Reflect.get(node, "accessibility")));
  const declared = (): Type => {
    const type = checker.getTypeOfSymbol(symbol);
    return optional ? translator.present(type, context) : translator.translate(type, context);
  };
  return {
    name: symbol.name,
    access: "property",
    type: lazily(translator, context, declared),
    optional,
    readonly: isReadonly(symbol),
    hidden: written.some(isNonPublic),
    isMethod: isMethod(translator, property),
    annotated: written.map(({ node }) => node),
    span: context.span,
  };
}

/** A member that is declared again keeps the comments of the one it replaces, so that a parent's skip still holds. */
function propertiesOf(
  translator: Translator,
  symbols: readonly ts.Symbol[],
  parents: readonly ts.Type[],
  context: Context,
): Property[] {
  const { syntax, compilation, finder } = translator;
  const inherited = parents.flatMap((parent) => compilation.checker.getPropertiesOfType(parent));
  const properties = symbols.map((symbol) => {
    const namesakes = [symbol, ...inherited.filter(({ name }) => name === symbol.name)];
    const written = [...new Set(namesakes.flatMap((each) => syntax.allWritten(each)))];
    const index = /^\d+$/.test(symbol.name) ? Number(symbol.name) : undefined;
    return { symbol, written, marks: { nodes: written, value: symbol.name, fallback: () => index ?? symbol.name } };
  });
  const bodies = new Set(properties.map(({ written }) => only(written)?.around[0]));
  const isOneBody = bodies.size === 1 && !bodies.has(undefined);
  return inWrittenOrder(finder, isOneBody || properties.length < 2 ? [] : context.starts, properties);
}

function indexIn(translator: Translator, type: ts.Type, context: Context): (Index & { readonly: boolean }) | undefined {
  const signatures = translator.compilation.indexesOf(type);
  const read = (part: ts.Type): Type => translator.translate(part, context);
  const index = indexOf(signatures.map(({ key, item }) => ({ key: read(key), item: read(item) })));
  return index && { ...index, readonly: signatures.every(({ readonly }) => readonly) };
}

/** The arguments of a generic parent are its child's type parameters, so the items are taken from the child itself. */
function builtInParent(translator: Translator, parent: ts.Type, child: ts.Type, context: Context): Type {
  const translated = translator.translate(parent, context);
  if (translated.kind !== "tuple" && (translated.kind !== "array" || translated.typedArray)) return translated;
  const { compilation } = translator;
  const items = compilation.indexesOf(child).find(({ key }) => key.flags & compilation.enums.TypeFlags.Number);
  return { kind: "array", item: items ? translator.translate(items.item, context) : UNKNOWN };
}

/** An object type or an intersection of them, member by member. */
export function objectFrom(translator: Translator, type: ts.Type, context: Context): Type {
  const { compilation } = translator;
  const { checker, enums } = compilation;
  const line = withBaseTypes(translator, type);
  const isBuiltIn = (each: ts.Type): boolean =>
    checker.isTupleType(each) || builtInName(compilation, each) !== undefined;
  const base = line.find(isBuiltIn);
  const ofBase = new Set(base ? checker.getPropertiesOfType(base).map(({ name }) => name) : []);
  const isOwn = (symbol: ts.Symbol): boolean =>
    !ofBase.has(symbol.name) ||
    translator.syntax.allWritten(symbol).some(({ module }) => !isInPackage(module.source.filename));
  const symbols = checker.getPropertiesOfType(type).filter(isOwn);
  enforce("members", symbols.length, context.span);

  const parents = line.slice(1).filter((each) => each.flags & enums.TypeFlags.Object && !isBuiltIn(each));
  const members = propertiesOf(translator, symbols.filter(isSpelt), parents, context).map((each) =>
    memberOf(translator, each, context),
  );
  const index = base ? undefined : indexIn(translator, type, context);
  const isPartlyUnread = line.some(
    ({ flags }) => !(flags & (enums.TypeFlags.Object | enums.TypeFlags.Intersection | enums.TypeFlags.NonPrimitive)),
  );
  const isBare = symbols.length === 0 && !base && !isPartlyUnread;
  if (index && isBare) return { kind: "record", ...index };

  const builtIn = base && builtInParent(translator, base, type, context);
  const isOfClass = (each: ts.Type): boolean =>
    Boolean((compilation.symbolOf(each)?.flags ?? 0) & enums.SymbolFlags.Class);
  const operands = type.flags & enums.TypeFlags.Intersection ? compilation.partsOf(type) : [];
  const isOpen = Boolean(index ?? base) || isPartlyUnread || translator.hasFaultyParent(line);
  const unnamed = symbols.filter((symbol) => !isSpelt(symbol));
  const isOptionalSymbol = ({ flags, escapedName }: ts.Symbol): boolean =>
    Boolean(flags & enums.SymbolFlags.Optional) && String(escapedName).startsWith("__@");
  return {
    kind: "object",
    members,
    open: isOpen || unnamed.length > 0,
    lacksOnlySymbols: !isOpen && unnamed.length > 0 && unnamed.every(isOptionalSymbol),
    mayHoldMore:
      line.some(isOfClass) ||
      members.some(({ annotated }) =>
        annotated.some((node) => t.isClassProperty(node) || t.isTSParameterProperty(node)),
      ),
    index,
    builtIn: builtIn && (builtIn.kind === "instance" || isContainer(builtIn)) ? builtIn : undefined,
    parts: operands.flatMap((each): Named | [] => translator.nameOf(each, context) ?? []),
  };
}

export function tupleFrom(translator: Translator, type: ts.Type, outer: Context): Type {
  const { checker, enums, targetOf, labelsOf } = translator.compilation;
  const target = targetOf(type) as ts.TupleType;
  const items = checker.getTypeArguments(type as ts.TypeReference);
  const labels = labelsOf(target);
  const members = target.elementFlags.map((flags, index): Member => {
    const label = labels[index];
    const written = label?.kind === enums.SyntaxKind.NamedTupleMember ? translator.syntax.writtenAt(label) : undefined;
    const context = within(outer, written ? [written] : []);
    const [isRest, optional] = [
      Boolean(flags & enums.ElementFlags.Variable),
      Boolean(flags & enums.ElementFlags.Optional),
    ];
    const item = (): Type =>
      optional ? translator.present(items[index]!, context) : translator.translate(items[index]!, context);
    return {
      name: String(index),
      label: (label?.node().name as ts.Identifier | undefined)?.text,
      access: isRest ? "rest" : "element",
      type: lazily(translator, context, () =>
        flags & enums.ElementFlags.Rest ? { kind: "array", item: item() } : item(),
      ),
      optional,
      readonly: target.readonly,
      annotated: written ? [written.node] : [],
      span: context.span,
    };
  });
  const at = members.findIndex(({ access }) => access === "rest");
  if (at < 0 || at === members.length - 1) return { kind: "tuple", members };
  const [rest, ...last] = members.slice(at) as [Member, ...Member[]];
  const isVariadic = target.elementFlags.some((flags) => flags & enums.ElementFlags.Variadic);
  if (isVariadic) return translator.unreadable(outer, type);
  const ending = lazily(translator, outer, () =>
    arrayEndingIn(
      translator.translate(items[at]!, outer),
      last.map((member) => member.type()),
      rest.span,
    ),
  );
  return tupleOf(members.slice(0, at), { ...rest, type: ending });
}
