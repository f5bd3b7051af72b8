import type * as t from "@babel/types";
import type ts from "typescript";
import { builtInNamed } from "../../built-ins";
import { once, only } from "../../collections";
import { messages, OTHER_FILE_MESSAGES, Problem } from "../../diagnostics";
import { excerptOf, type Span } from "../../source";
import { builtInType } from "../from-syntax/global-types";
import type { Model } from "../inputs/model";
import type { Intersection } from "../model/operators/combine";
import { intersect } from "../model/operators/intersect";
import { readonly } from "../model/operators/mapping";
import { casedPattern, isCaseType, templatePattern } from "../model/operators/template-types";
import { anonymous, ANY, ANY_OBJECT, FUNCTION, NEVER, primitive, UNDEFINED, UNKNOWN } from "../model/type";
import type { LiteralValue, Named, Type, Unknown } from "../model/type";
import { MentionFinder } from "./mentions";
import { Names } from "./names";
import { objectFrom, tupleFrom } from "./objects";
import type { Program } from "./program";
import { spanOf, SyntaxMap, type SourceNode } from "./syntax";
import { unionFrom } from "./unions";

/** Where a type was met. */
export interface Context {
  /** The nearest thing that the user wrote. */
  span: Span;
  /** Where to look for the order in which it was written, nearest first. */
  starts: readonly SourceNode[];
  /** The declarations of the members that led to it. */
  members: readonly (t.Node | undefined)[];
}

/** Types that keep making new ones are given up on. */
const MOST_TYPES = 50_000;
const DEEPEST = 100;

const PRIMITIVES = [
  ["String", "string"],
  ["Number", "number"],
  ["BigInt", "bigint"],
  ["Boolean", "boolean"],
  ["ESSymbolLike", "symbol"],
] as const;

function literalValue(type: ts.Type): LiteralValue {
  const { value, intrinsicName } = type as { value?: LiteralValue | ts.PseudoBigInt; intrinsicName?: string };
  if (value === undefined) return intrinsicName === "true";
  return typeof value === "object" && value ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`) : value;
}

/** Turns the checker's types into the model's. */
export class Translator {
  readonly syntax: SyntaxMap;
  readonly finder: MentionFinder;
  readonly names = new Names(this);
  /** Kept so that a recursive type comes back to itself. Unions and collections are not: each has its own order. */
  private readonly structures = new Map<ts.Type, Type>();
  /** The types that are being translated at this moment. */
  private readonly inProgress = new Map<ts.Type, { result?: Type }>();

  constructor(
    readonly program: Program,
    readonly model: Model,
    private readonly options = { usesNames: true },
  ) {
    this.syntax = new SyntaxMap(program, model.project);
    this.finder = new MentionFinder(program, this.syntax);
  }

  translate(type: ts.Type, context: Context): Type {
    return this.plain(type, context) ?? this.nameOf(type, context) ?? this.structureOf(type, context);
  }

  nameOf(type: ts.Type, context: Context): Named | undefined {
    return this.options.usesNames ? this.names.of(type, context) : undefined;
  }

  translateAll(types: readonly ts.Type[], context: Context): Type[] {
    return types.map((each) => this.translate(each, context));
  }

  /** A type by what it is made of, whatever it is called. */
  structureOf(type: ts.Type, context: Context): Type {
    const known = this.plain(type, context) ?? this.structures.get(type);
    if (known) return known;
    const outer = this.inProgress.get(type);
    if (outer) return anonymous(() => outer.result ?? UNKNOWN, context.span);
    if (this.structures.size > MOST_TYPES || this.inProgress.size > DEEPEST) return this.unreadable(context, type);
    const reading: { result?: Type } = {};
    this.inProgress.set(type, reading);
    try {
      const result = (reading.result = this.composite(type, context));
      if ("members" in result) this.structures.set(type, result);
      return result;
    } finally {
      this.inProgress.delete(type);
    }
  }

  unreadable({ span }: Context, type?: ts.Type): Unknown {
    const text = type ? this.program.checker.typeToString(type).slice(0, 80) : excerptOf(span);
    return { kind: "unknown", text, problem: new Problem(span, messages.unreadableType(text)) };
  }

  /** A type that has no parts. */
  private plain(type: ts.Type, context: Context): Type | undefined {
    const { is } = this.program;
    if (is(type, "Any", "Unknown")) return this.anyOrError(type, context);
    if (is(type, "Never")) return NEVER;
    if (is(type, "Undefined", "Void")) return UNDEFINED;
    if (is(type, "Null")) return { kind: "literal", value: null };
    if (is(type, "NonPrimitive")) return ANY_OBJECT;
    const member = is(type, "EnumLike") && this.names.enumMember(type);
    if (member) return member;
    if (is(type, "Literal") && !is(type, "Union")) return { kind: "literal", value: literalValue(type) };
    const name = PRIMITIVES.find(([flag]) => is(type, flag))?.[1];
    return name && primitive(name);
  }

  /** `any` or `unknown`, unless it results from an error such as a missing import, which the checker also turns into `any`. */
  private anyOrError(type: ts.Type, { span, starts }: Context): Type {
    const isError = /^(?:error|unresolved)$/.test(String(Reflect.get(type, "intrinsicName")));
    const [start] = starts;
    const isOwn = start && spanOf(start).file === span.file;
    const searches = isOwn && !/\b(?:any|unknown)\b/.test(excerptOf(span)) ? [...this.finder.from(start)] : [];
    const problem =
      this.importProblem(searches.at(-1)?.unresolved) ??
      (isError ? new Problem(span, OTHER_FILE_MESSAGES.faultyType(excerptOf(span))) : undefined);
    if (problem) return { kind: "unknown", text: excerptOf(span), problem };
    return this.program.is(type, "Any") ? ANY : UNKNOWN;
  }

  private importProblem(name: SourceNode | undefined): Problem | undefined {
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

  private composite(type: ts.Type, context: Context): Type {
    const { is, baseOf } = this.program;
    if (is(type, "Union")) return unionFrom(this, type, context);
    if (is(type, "Intersection")) return this.intersection(type, context);
    if (is(type, "Substitution")) return this.translate(baseOf(type), context);
    if (is(type, "Object")) return this.object(type, context);
    if (is(type, "TemplateLiteral", "StringMapping")) return this.pattern(type, context);
    return is(type, "TypeParameter") ? this.parameter(type, context) : this.unreadable(context, type);
  }

  private pattern(type: ts.Type, context: Context): Type {
    const { checker, symbolOf, partsOf } = this.program;
    const text = checker.typeToString(type);
    const { texts } = type as Partial<ts.TemplateLiteralType>;
    if (texts) return templatePattern(texts, this.translateAll(partsOf(type), context), text);
    const name = symbolOf(type)?.name ?? "";
    const cased = isCaseType(name) ? casedPattern(name, primitive("string"), context.span) : primitive("string");
    return cased.kind === "primitive" && cased.pattern ? { ...cased, pattern: { ...cased.pattern, text } } : cased;
  }

  private parameter(type: ts.Type, context: Context): Type {
    const { checker } = this.program;
    const name = checker.typeToString(type);
    const constraint = once(() => {
      const bound = checker.getBaseConstraintOfType(type);
      return bound && this.translate(bound, context);
    });
    return { kind: "unknown", text: name, parameter: { name, constraint } };
  }

  private intersection(type: ts.Type, context: Context): Type {
    const { checker, is, isCallable, isImpossible, builtInOf, indexesOf, partsOf } = this.program;
    if (isImpossible(type)) return NEVER;
    const parts = partsOf(type);
    const isPrimitive = (part: ts.Type): boolean =>
      is(part, "StringLike", "NumberLike", "BigIntLike", "BooleanLike", "ESSymbolLike");
    const collections = parts.filter((part) => builtInNamed(builtInOf(part)?.name ?? "")?.collection);
    // The checker does not simplify these, so `A[] & B[]` is no array to it.
    if (parts.some((part) => isPrimitive(part) || checker.isTupleType(part)) || collections.length > 1)
      return intersect(this.translateAll(parts, context), context.span);
    if (isCallable(type)) return FUNCTION;
    const isBrand = (part: ts.Type): boolean =>
      is(part, "Object") &&
      indexesOf(part).length === 0 &&
      checker.getPropertiesOfType(part).every(({ name }) => /^__|brand$/i.test(name));
    const branded = only(parts.filter((part) => !isBrand(part)));
    if (branded && builtInOf(branded)) return this.translate(branded, context);
    const object = objectFrom(this, type, context);
    return parts.some(isBrand) ? ({ ...object, operands: this.translateAll(parts, context) } as Intersection) : object;
  }

  private object(type: ts.Type, context: Context): Type {
    const { checker, aliasOf, argumentsOf, builtInOf, isCallable, isFromLibrary } = this.program;
    if (checker.isTupleType(type)) return tupleFrom(this, type, context);
    const builtIn = builtInOf(type);
    if (builtIn?.polyfill) return { kind: "instance", ...builtIn };
    if (builtIn) {
      const kind = builtInNamed(builtIn.name)?.collection?.kind;
      const args = kind ? argumentsOf(type).slice(0, kind === "map" ? 2 : 1) : [];
      return builtInType(builtIn.name, this.translateAll(args, context)) ?? this.unreadable(context, type);
    }
    const alias = aliasOf(type);
    if (alias?.symbol.name === "Readonly" && isFromLibrary(alias.symbol))
      return readonly(this.translate(alias.args[0]!, context));
    return isCallable(type) ? FUNCTION : objectFrom(this, type, context);
  }
}
