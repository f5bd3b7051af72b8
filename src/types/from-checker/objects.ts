import * as t from "@babel/types";
import type ts from "typescript";
import { groupBy, once, only, unique } from "../../collections";
import { enforce } from "../../diagnostics";
import { isHidden } from "../../syntax/reader/ast";
import { indexOf } from "../model/operators/index-signatures";
import { arrayEndingIn, tupleOf } from "../model/operators/tuples";
import { isContainer, UNKNOWN, type Member, type Named, type Type } from "../model/type";
import { inWrittenOrder } from "./order";
import { spanOf, type SourceNode } from "./syntax";
import type { Context, Translator } from "./translator";
import { memberTypeFrom } from "./unions";

/** `type Nest<T> = { next: Nest<T[]> }` has no end, so a member that keeps turning up inside itself is given up on. */
const MOST_REPEATS = 4;
const DEEPEST = 64;

/** TypeScript spells a symbol key `__@name`, and a private name `__#1@#name`. */
function hasStringKey({ escapedName }: ts.Symbol): boolean {
  return !/^__[@#]/.test(String(escapedName));
}

const isUsersOwn = ({ module }: SourceNode): boolean => !module.source.isInstalled;

function isMethod({ program }: Translator, symbol: ts.Symbol, written: readonly SourceNode[]): boolean {
  if (program.isSymbol(symbol, "Method", "Accessor")) return true;
  // A mapped type makes a property of a method. A schema's `get children()` is no sign of a getter in its values.
  const isInSchema = written.some(({ node }) => node.type === "ObjectMethod");
  const { MethodSignature, MethodDeclaration, GetAccessor } = program.enums.SyntaxKind;
  const kinds = [MethodSignature, MethodDeclaration, GetAccessor];
  return !isInSchema && program.sitesOf(symbol).some(({ kind }) => kinds.includes(kind));
}

/** The context inside a member. Its order is sought from the member, the two members around it, and the outermost type. */
function within(outer: Context, written: readonly SourceNode[]): Context {
  const own = written.find(isUsersOwn);
  return {
    span: own ? spanOf(own) : outer.span,
    starts: [...written, ...outer.starts.slice(0, -1).slice(0, 2), ...outer.starts.slice(-1)],
    members: [...outer.members, written[0]?.node],
  };
}

/** A member's type, read on demand, unless the members that led to it seem to have no end. */
function lazily(translator: Translator, context: Context, read: () => Type): () => Type {
  const last = context.members.at(-1);
  const repeats = last ? context.members.filter((each) => each === last).length : 0;
  const isEndless = repeats > MOST_REPEATS || context.members.length > DEEPEST;
  return once(() => (isEndless ? translator.unreadable(context) : read()));
}

function memberOf(translator: Translator, symbol: ts.Symbol, written: SourceNode[], outer: Context): Member {
  const { checker, isSymbol, isReadonly } = translator.program;
  const optional = isSymbol(symbol, "Optional");
  const context = within(outer, written);
  const read = (): Type => memberTypeFrom(translator, checker.getTypeOfSymbol(symbol), optional, context);
  const annotated = written.map(({ node }) => node);
  return {
    name: symbol.name,
    access: "property",
    type: lazily(translator, context, read),
    optional,
    readonly: isReadonly(symbol),
    hidden: annotated.some(isHidden),
    isMethod: isMethod(translator, symbol, written),
    annotated,
    span: context.span,
  };
}

/** A member that is declared again keeps the comments of the one it replaces, so that a parent's skip still holds. */
function membersOf(translator: Translator, symbols: ts.Symbol[], parents: ts.Type[], context: Context): Member[] {
  const { syntax, program, finder } = translator;
  const ofParents = parents.flatMap((parent) => program.checker.getPropertiesOfType(parent));
  const inherited = groupBy(ofParents, ({ name }) => name);
  const clues = symbols.map((symbol) => {
    const { name } = symbol;
    const nodes = unique([symbol, ...(inherited.get(name) ?? [])].flatMap((each) => syntax.sourceNodesOf(each)));
    return { nodes, value: name, fallback: () => (/^\d+$/.test(name) ? Number(name) : name) };
  });
  // Members that are all declared in one body are in the order of their positions, with no search.
  const isOneBody = only(unique(clues.map(({ nodes }) => only(nodes)?.around[0]))) !== undefined;
  const order = inWrittenOrder(finder, isOneBody || symbols.length < 2 ? [] : context.starts, clues);
  return order.map(({ index }) => memberOf(translator, symbols[index]!, clues[index]!.nodes, context));
}

/** The arguments of a generic parent are its child's type parameters, so the items are taken from the child itself. */
function builtInParent(translator: Translator, parent: ts.Type, child: ts.Type, context: Context): Type | undefined {
  const type = translator.translate(parent, context);
  const isList = type.kind === "tuple" || (type.kind === "array" && !type.typedArray);
  if (!isList) return type.kind === "instance" || isContainer(type) ? type : undefined;
  const { is, indexesOf } = translator.program;
  const items = indexesOf(child).find(({ key }) => is(key, "Number"));
  return { kind: "array", item: items ? translator.translate(items.item, context) : UNKNOWN };
}

/** An object type or an intersection of them, member by member. */
export function objectFrom(translator: Translator, type: ts.Type, context: Context): Type {
  const { program, syntax } = translator;
  const { checker, is, isSymbol } = program;
  const reached = new Set([type]);
  for (const each of reached) for (const parent of program.parentsOf(each)) reached.add(parent);
  const ancestry = [...reached];
  const isBuiltIn = (each: ts.Type): boolean => checker.isTupleType(each) || program.builtInOf(each) !== undefined;
  const base = ancestry.find(isBuiltIn);
  const ofBase = new Set(base ? checker.getPropertiesOfType(base).map(({ name }) => name) : []);
  const isOwn = (symbol: ts.Symbol): boolean =>
    !ofBase.has(symbol.name) || syntax.sourceNodesOf(symbol).some(isUsersOwn);
  const symbols = checker.getPropertiesOfType(type).filter(isOwn);
  enforce("members", symbols.length, context.span);

  const parents = ancestry.slice(1).filter((each) => is(each, "Object") && !isBuiltIn(each));
  const members = membersOf(translator, symbols.filter(hasStringKey), parents, context);
  const signatures = base ? [] : program.indexesOf(type);
  const read = (part: ts.Type): Type => translator.translate(part, context);
  const pooled = indexOf(signatures.map(({ key, item }) => ({ key: read(key), item: read(item) })));
  const index = pooled && { ...pooled, readonly: signatures.every(({ readonly }) => readonly) };
  const isPartlyUnread = ancestry.some((each) => !is(each, "Object", "Intersection", "NonPrimitive"));
  if (index && symbols.length === 0 && !isPartlyUnread) return { kind: "record", ...index };

  const isOpen = Boolean(index ?? base) || isPartlyUnread || ancestry.some(program.hasMissingParent);
  const unnamed = symbols.filter((symbol) => !hasStringKey(symbol));
  const isOptionalSymbol = (symbol: ts.Symbol): boolean =>
    isSymbol(symbol, "Optional") && String(symbol.escapedName).startsWith("__@");
  const isClassField = (node: t.Node): boolean => t.isClassProperty(node) || t.isTSParameterProperty(node);
  const operands = is(type, "Intersection") ? program.partsOf(type) : [];
  return {
    kind: "object",
    members,
    open: isOpen || unnamed.length > 0,
    lacksOnlySymbols: !isOpen && unnamed.length > 0 && unnamed.every(isOptionalSymbol),
    mayHoldMore:
      ancestry.some((each) => isSymbol(program.symbolOf(each), "Class")) ||
      members.some(({ annotated }) => annotated.some(isClassField)),
    index,
    builtIn: base && builtInParent(translator, base, type, context),
    parts: operands.flatMap((each): Named | [] => translator.nameOf(each, context) ?? []),
  };
}

export function tupleFrom(translator: Translator, type: ts.Type, outer: Context): Type {
  const { enums, argumentsOf, targetOf, labelsOf } = translator.program;
  const { Optional, Rest, Variable, Variadic } = enums.ElementFlags;
  const target = targetOf(type) as ts.TupleType;
  const [items, labels] = [argumentsOf(type), labelsOf(target)];
  const members = target.elementFlags.map((flags, index): Member => {
    const label = labels[index];
    const written =
      label?.kind === enums.SyntaxKind.NamedTupleMember ? translator.syntax.sourceNodeOf(label) : undefined;
    const context = within(outer, written ? [written] : []);
    const optional = Boolean(flags & Optional);
    const item = (): Type => memberTypeFrom(translator, items[index]!, optional, context);
    return {
      name: String(index),
      label: (label?.node().name as ts.Identifier | undefined)?.text,
      access: flags & Variable ? "rest" : "element",
      type: lazily(translator, context, () => (flags & Rest ? { kind: "array", item: item() } : item())),
      optional,
      readonly: target.readonly,
      annotated: written ? [written.node] : [],
      span: context.span,
    };
  });
  const at = members.findIndex(({ access }) => access === "rest");
  if (at < 0 || at === members.length - 1) return { kind: "tuple", members };
  if (target.elementFlags.some((flags) => flags & Variadic)) return translator.unreadable(outer, type);
  // The elements after a rest become part of that rest.
  const rest = members[at]!;
  const last = (): Type[] => members.slice(at + 1).map((member) => member.type());
  const ending = (): Type => arrayEndingIn(translator.translate(items[at]!, outer), last(), rest.span);
  return tupleOf(members.slice(0, at), { ...rest, type: lazily(translator, outer, ending) });
}
