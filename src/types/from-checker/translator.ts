import { builtInNamed } from "../../built-ins";
import type * as t from "@babel/types";
import type ts from "typescript";
import { once, only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import type { Intersection } from "../model/combine";
import { intersect } from "../model/intersect";
import { OTHER_FILE_MESSAGES } from "../../diagnostics/messages/other-files";
import { Problem } from "../../diagnostics/problems";
import { readonly } from "../model/mapping";
import type { Model } from "../inputs/model";
import { casedPattern, isCaseType, templatePattern } from "../model/template-types";
import {
  anonymous,
  ANY,
  ANY_OBJECT,
  FUNCTION,
  NEVER,
  primitive,
  UNDEFINED,
  UNKNOWN,
  type LiteralValue,
  type Named,
  type Primitive,
  type Type,
  type Unknown,
} from "../model/type";
import { builtInType } from "../from-syntax/global-types";
import { excerptOf, type Span } from "../../source";
import { builtInName, isFromLibrary, namespacedBuiltIn } from "./built-ins";
import type { Compilation } from "./compiler";
import { MentionFinder } from "./walk";
import { Names } from "./names";
import { objectFrom, tupleFrom } from "./objects";
import { nodesAround, spanOf, Syntax, type Written } from "./syntax";
import { isImpossible, unionFrom } from "./unions";

/** Where a type was met. */
export interface Context {
  /** The nearest thing that the user wrote. */
  span: Span;
  /** Where to look for the order in which it was written, nearest first. */
  starts: readonly Written[];
  /** The declarations of the members that led to it. */
  members: readonly (t.Node | undefined)[];
}

/** Types that keep making new ones are given up on. */
const MOST_TYPES = 50_000;

/** Turns the checker's types into the model's. */
export class Translator {
  readonly syntax: Syntax;
  readonly finder: MentionFinder;
  readonly names = new Names(this);
  /** Kept so that a recursive type comes back to itself. Unions and collections are not: each has its own order. */
  private readonly structures = new Map<ts.Type, Type>();
  private readonly open = new Map<ts.Type, { result?: Type }>();

  constructor(
    readonly compilation: Compilation,
    readonly model: Model,
    private readonly options = { usesNames: true },
  ) {
    this.syntax = new Syntax(compilation, model.project);
    this.finder = new MentionFinder(compilation, this.syntax);
  }

  /** What is written at a span. For the name of a declaration, that is the declaration. */
  startAt(span: Span): Written {
    const module = this.model.project.moduleOf(span.file);
    const nodes = nodesAround(module, span);
    const isName = nodes[1] && ["id", "key"].some((key) => Reflect.get(nodes[1]!, key) === nodes[0]);
    const [node, ...around] = nodes.slice(isName ? 1 : 0);
    return { module, node: node!, around };
  }

  translate(type: ts.Type, context: Context): Type {
    return this.plain(type, context) ?? this.nameOf(type, context) ?? this.structureOf(type, context);
  }

  nameOf(type: ts.Type, context: Context): Named | undefined {
    return this.options.usesNames ? this.names.of(type, context) : undefined;
  }

  /** The type of an optional member, less the `undefined` that being optional adds. */
  present(type: ts.Type, context: Context): Type {
    const { checker, enums, partsOf } = this.compilation;
    if (!(type.flags & enums.TypeFlags.Union)) return this.translate(type, context);
    const nulls = partsOf(type).filter(({ flags }) => flags & enums.TypeFlags.Null);
    const isGeneric = partsOf(type).some(({ flags }) => flags & enums.TypeFlags.Instantiable);
    if (nulls.length === 0 && !isGeneric) return this.translate(checker.getNonNullableType(type), context);
    return unionFrom(
      this,
      this.writtenParts(type).filter(({ flags }) => !(flags & enums.TypeFlags.Undefined)),
      context,
    );
  }

  /** A type by what it is made of, whatever it is called. */
  structureOf(type: ts.Type, context: Context): Type {
    const known = this.plain(type, context) ?? this.structures.get(type);
    if (known) return known;
    const outer = this.open.get(type);
    if (outer) return anonymous(() => outer.result ?? UNKNOWN, context.span);
    if (this.structures.size > MOST_TYPES || this.open.size > 100) return this.unreadable(context, type);
    const reading: { result?: Type } = {};
    this.open.set(type, reading);
    try {
      const result = (reading.result = this.composite(type, context));
      if ("members" in result) this.structures.set(type, result);
      return result;
    } finally {
      this.open.delete(type);
    }
  }

  unreadable({ span }: Context, type?: ts.Type): Unknown {
    const text = type ? this.compilation.checker.typeToString(type).slice(0, 80) : excerptOf(span);
    return { kind: "unknown", text, problem: new Problem(span, messages.unreadableType(text)) };
  }

  /** The checker drops a parent that it cannot find, and its members with it. */
  hasFaultyParent(lineage: readonly ts.Type[]): boolean {
    const { checker, enums, symbolOf, sitesOf } = this.compilation;
    const symbols = lineage
      .flatMap((each) => symbolOf(each) ?? [])
      .filter(({ flags }) => flags & (enums.SymbolFlags.Interface | enums.SymbolFlags.Class));
    return symbols
      .flatMap((symbol) => sitesOf(symbol).filter(({ isLibrary }) => !isLibrary))
      .flatMap((site) => [...((site.node() as ts.InterfaceDeclaration).heritageClauses ?? [])])
      .flatMap(({ types }) => [...types])
      .some((parent) => checker.getTypeAtLocation(parent).flags & enums.TypeFlags.Any);
  }

  private plain(type: ts.Type, context: Context): Type | undefined {
    const { TypeFlags: Is } = this.compilation.enums;
    const { flags } = type;
    if (flags & (Is.Any | Is.Unknown)) return this.anything(type, context);
    if (flags & Is.Never) return NEVER;
    if (flags & (Is.Undefined | Is.Void)) return UNDEFINED;
    if (flags & Is.Null) return { kind: "literal", value: null };
    if (flags & Is.NonPrimitive) return ANY_OBJECT;
    const member = flags & Is.EnumLike ? this.names.enumMember(type) : undefined;
    if (member) return member;
    if (flags & Is.Literal && !(flags & Is.Union)) return { kind: "literal", value: this.valueOf(type) };
    const names: [number, Primitive][] = [
      [Is.String, "string"],
      [Is.Number, "number"],
      [Is.BigInt, "bigint"],
      [Is.Boolean, "boolean"],
      [Is.ESSymbolLike, "symbol"],
    ];
    const name = names.find(([flag]) => flags & flag)?.[1];
    return name && primitive(name);
  }

  private valueOf(type: ts.Type): LiteralValue {
    const { value, intrinsicName } = type as { value?: LiteralValue | ts.PseudoBigInt; intrinsicName?: string };
    if (value === undefined) return intrinsicName === "true";
    return typeof value === "object" && value ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`) : value;
  }

  /** `any` or `unknown`, unless it results from an error such as a missing import, which the checker also turns into `any`. */
  private anything(type: ts.Type, { span, starts }: Context): Type {
    const isError = /^(?:error|unresolved)$/.test(String(Reflect.get(type, "intrinsicName")));
    const [start] = starts;
    const isOwn = start && spanOf(start).file === span.file;
    const readings = isOwn && !/\b(?:any|unknown)\b/.test(excerptOf(span)) ? [...this.finder.from(start)] : [];
    const problem =
      this.unfound(readings.at(-1)?.unresolved) ??
      (isError ? new Problem(span, OTHER_FILE_MESSAGES.faultyType(excerptOf(span))) : undefined);
    if (problem) return { kind: "unknown", text: excerptOf(span), problem };
    return type.flags & this.compilation.enums.TypeFlags.Any ? ANY : UNKNOWN;
  }

  private unfound(name: Written | undefined): Problem | undefined {
    if (name?.node.type !== "Identifier") return undefined;
    const { module, node } = name;
    const from = module.syntaxIndex.declarations.find("value", [node.name], node.start!)?.import?.from;
    if (from === undefined) return undefined;
    const isFound = this.model.project.resolve(from, module.source) !== undefined;
    return new Problem(
      spanOf(name),
      isFound ? OTHER_FILE_MESSAGES.faultyType(node.name) : OTHER_FILE_MESSAGES.moduleNotFound(from),
    );
  }

  private writtenParts(union: ts.Type): readonly ts.Type[] {
    const { enums, originOf, partsOf } = this.compilation;
    const origin = originOf(union);
    return partsOf(origin && origin.flags & enums.TypeFlags.Union ? origin : union);
  }

  private composite(type: ts.Type, context: Context): Type {
    const { TypeFlags: Is } = this.compilation.enums;
    const { flags } = type;
    if (flags & Is.Union) return unionFrom(this, this.writtenParts(type), context);
    if (flags & Is.Intersection) return this.intersection(type, context);
    if (flags & Is.Substitution) return this.translate(this.compilation.baseOf(type), context);
    if (flags & Is.Object) return this.object(type, context);
    if (flags & (Is.TemplateLiteral | Is.StringMapping)) return this.pattern(type, context);
    return flags & Is.TypeParameter ? this.parameter(type, context) : this.unreadable(context, type);
  }

  private pattern(type: ts.Type, context: Context): Type {
    const { checker, symbolOf, partsOf } = this.compilation;
    const text = checker.typeToString(type);
    const { texts } = type as Partial<ts.TemplateLiteralType>;
    if (texts)
      return templatePattern(
        texts,
        partsOf(type).map((part) => this.translate(part, context)),
        text,
      );
    const name = symbolOf(type)?.name ?? "";
    const cased = isCaseType(name) ? casedPattern(name, primitive("string"), context.span) : primitive("string");
    return cased.kind === "primitive" && cased.pattern ? { ...cased, pattern: { ...cased.pattern, text } } : cased;
  }

  private parameter(type: ts.Type, context: Context): Type {
    const { checker } = this.compilation;
    const name = checker.typeToString(type);
    const constraint = once(() => {
      const bound = checker.getBaseConstraintOfType(type);
      return bound && this.translate(bound, context);
    });
    return { kind: "unknown", text: name, parameter: { name, constraint } };
  }

  private intersection(type: ts.Type, context: Context): Type {
    if (isImpossible(this, type)) return NEVER;
    const { checker, enums, partsOf } = this.compilation;
    const { StringLike, NumberLike, BigIntLike, BooleanLike, ESSymbolLike } = enums.TypeFlags;
    const parts = partsOf(type);
    const operands = once(() => parts.map((each) => this.translate(each, context)));
    const isPrimitive = ({ flags }: ts.Type): boolean =>
      Boolean(flags & (StringLike | NumberLike | BigIntLike | BooleanLike | ESSymbolLike));
    const isCollection = (part: ts.Type): boolean =>
      builtInNamed(builtInName(this.compilation, part) ?? "")?.collection !== undefined;
    // The checker does not simplify these, so `A[] & B[]` is no array to it.
    const isOurs =
      parts.some((part) => isPrimitive(part) || checker.isTupleType(part)) || parts.filter(isCollection).length > 1;
    if (isOurs) return intersect(operands(), context.span);
    if (this.isCallable(type)) return FUNCTION;
    const isBrand = (part: ts.Type): boolean =>
      Boolean(part.flags & enums.TypeFlags.Object) &&
      this.compilation.indexesOf(part).length === 0 &&
      checker.getPropertiesOfType(part).every(({ name }) => /^__|brand$/i.test(name));
    const lone = only(parts.filter((part) => !isBrand(part)));
    const isBranded = lone && builtInName(this.compilation, lone);
    if (isBranded) return this.translate(lone, context);
    const object = objectFrom(this, type, context);
    return parts.some(isBrand) ? ({ ...object, operands: operands() } as Intersection) : object;
  }

  private isCallable(type: ts.Type): boolean {
    const { checker, enums } = this.compilation;
    const { Call, Construct } = enums.SignatureKind;
    return [Call, Construct].some((kind) => checker.getSignaturesOfType(type, kind).length > 0);
  }

  private object(type: ts.Type, context: Context): Type {
    const { checker, enums, aliasOf } = this.compilation;
    if (checker.isTupleType(type)) return tupleFrom(this, type, context);
    const namespaced = namespacedBuiltIn(this.compilation, type);
    if (namespaced) return { kind: "instance", ...namespaced };
    const name = builtInName(this.compilation, type);
    if (name !== undefined) {
      const collection = builtInNamed(name)?.collection;
      const isGeneric = collection && (type as ts.ObjectType).objectFlags & enums.ObjectFlags.Reference;
      const args = isGeneric
        ? checker.getTypeArguments(type as ts.TypeReference).slice(0, collection.kind === "map" ? 2 : 1)
        : [];
      return (
        builtInType(
          name,
          args.map((each) => this.translate(each, context)),
        ) ?? this.unreadable(context, type)
      );
    }
    const alias = aliasOf(type);
    if (alias?.symbol.name === "Readonly" && isFromLibrary(this.compilation, alias.symbol))
      return readonly(this.translate(alias.args[0]!, context));
    return this.isCallable(type) ? FUNCTION : objectFrom(this, type, context);
  }
}
