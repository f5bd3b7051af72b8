import type * as t from "@babel/types";
import type ts from "typescript";
import { once, remember, unique } from "../../collections";
import type { Literal, Member, Named, Type } from "../model/type";
import { unfold } from "../model/unfold";
import { isInPackage } from "../../source";
import { typeArgumentsOf, typeParametersOf, unparenthesized } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { builtInName, isFromLibrary } from "./built-ins";
import type { Context, Translator } from "./translator";

/** The declaration that gives a type its name. */
export interface Naming {
  declaration: Declaration;
  args: readonly ts.Type[];
  /** Whether our reader would find all of the type by reading that declaration. */
  isReadable: boolean;
}

function aliased({ nodes: [node] }: Declaration): t.TSType | undefined {
  return node.type === "TSTypeAliasDeclaration" ? unparenthesized(node.typeAnnotation) : undefined;
}

/** Whether a generic alias names data, as `Result<T>` does, rather than computing a type, as `Prettify<T>` does. */
function describesData(node: t.TSType): boolean {
  if (node.type === "TSIntersectionType")
    return node.types.some((each) => each.type === "TSTypeLiteral" && each.members.length > 0);
  return ["TSTypeLiteral", "TSUnionType", "TSTupleType", "TSArrayType"].includes(node.type);
}

/** `z.infer<typeof user>` or `typeof user.infer` */
function isInferred(node: t.TSType | undefined): boolean {
  return (
    node?.type === "TSTypeQuery" ||
    (node?.type === "TSTypeReference" && typeArgumentsOf(node).some(({ type }) => type === "TSTypeQuery"))
  );
}

/** Gives the checker's types the declarations that hold their names, comments and derives. */
export class Names {
  private readonly named = new Map<ts.Type, Named | undefined>();
  /** The checker keeps no alias for the type of a schema, so the file's own aliases are asked what they stand for. */
  private readonly inferred = once(() => this.inferredIn(this.translator.model.project.main));

  constructor(private readonly translator: Translator) {}

  of(type: ts.Type, context: Context): Named | undefined {
    return remember(this.named, type, () => {
      const naming = this.namingOf(type);
      if (!naming) return undefined;
      const { declaration, args, isReadable } = naming;
      if (isReadable) return this.read(declaration);
      const written = this.translator.startAt(declaration.span);
      const inside = { ...context, starts: [written, ...context.starts] };
      const body = once(() => this.bodyOf(type, naming, inside));
      // An argument may hold the type itself, so the name must exist before its arguments do.
      const named: Named = { kind: "named", declaration, args: [], body };
      this.named.set(type, named);
      named.args = args.map((each) => this.translator.translate(each, context));
      return named;
    });
  }

  namingOf(type: ts.Type): Naming | undefined {
    const inferred = (): Naming | undefined => {
      const declaration = this.hasIdentity(type) ? this.inferred().get(type) : undefined;
      return declaration && { declaration, args: [], isReadable: false };
    };
    return this.aliasNaming(type) ?? this.ownNaming(type) ?? inferred();
  }

  /** What a declaration means with these arguments. Only the reader knows how a class is constructed. */
  bodyOf(type: ts.Type, { declaration, args }: Naming, context: Context): Type {
    const checked = this.translator.structureOf(type, context);
    if (declaration.kind === "interface") return checked;
    // Reading an alias also adds the comment after its `=` to its attributes.
    const read = this.read(
      declaration,
      args.map((each) => this.translator.translate(each, context)),
    ).body();
    if (declaration.kind !== "class" || checked.kind !== "object") return checked;
    const instance = unfold(read);
    if (instance.kind !== "object") return checked;
    const byName = new Map(checked.members.map((member) => [member.name, member]));
    const retyped = (member: Member): Member => ({
      ...member,
      type: (member.access === "property" && byName.get(member.name)?.type) || member.type,
    });
    const isRead = new Set([...instance.members.map(({ name }) => name), ...(instance.class?.methods ?? [])]);
    const unread = checked.members.filter(
      ({ name, isMethod, type }) => !isRead.has(name) && !isMethod && type().kind !== "function",
    );
    const open = instance.open || Boolean(instance.resolve);
    return {
      ...instance,
      members: [...unread, ...instance.members.map(retyped)],
      open,
      resolve: undefined,
      problem: undefined,
    };
  }

  enumMember(type: ts.Type): Literal | undefined {
    const { compilation, syntax, model } = this.translator;
    const symbol = compilation.symbolOf(type);
    if (!symbol || !(symbol.flags & compilation.enums.SymbolFlags.EnumMember)) return undefined;
    const [written] = syntax.allWritten(symbol);
    const part = written?.around.find((node) => node.type === "TSEnumDeclaration");
    if (!written || !part) return undefined;
    const { source, syntaxIndex } = written.module;
    const declaration = syntaxIndex.declarations.find("type", [part.id.name], part.id.start!);
    return declaration && model.evaluatorOf(source).constants.membersOf(declaration)?.get(symbol.name)?.type;
  }

  private read(declaration: Declaration, args: Type[] = []): Named {
    return this.translator.model.evaluatorOf(declaration.span.file).named(declaration, args);
  }

  private aliasNaming(type: ts.Type): Naming | undefined {
    const { compilation, syntax } = this.translator;
    const alias = compilation.aliasOf(type);
    if (!alias || isFromLibrary(compilation, alias.symbol)) return undefined;
    const [declaration] = syntax.declarationsOf(alias.symbol);
    const node = declaration && aliased(declaration);
    if (!node || (alias.args.length > 0 && !describesData(node))) return undefined;
    return { declaration, args: alias.args, isReadable: alias.args.length === 0 && !this.isGlobal(alias.symbol) };
  }

  private ownNaming(type: ts.Type): Naming | undefined {
    const { compilation, syntax } = this.translator;
    const { checker, enums } = compilation;
    const symbol = compilation.symbolOf(type);
    const objectFlags = type.flags & enums.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
    // `typeof SomeClass` and `typeof SomeEnum` have the same symbols.
    const isInstance = objectFlags & (enums.ObjectFlags.ClassOrInterface | enums.ObjectFlags.Reference);
    const isEnum = type.flags & enums.TypeFlags.EnumLike && (symbol?.flags ?? 0) & enums.SymbolFlags.Enum;
    if (!symbol || !(isInstance || isEnum) || builtInName(compilation, type) || isFromLibrary(compilation, symbol))
      return undefined;
    const parts = syntax.declarationsOf(symbol);
    const [declaration] = parts;
    if (!declaration) return undefined;
    const count = typeParametersOf(declaration.nodes[0]).length;
    const args = count > 0 ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : [];
    const isInOnePlace = unique(parts.map(({ scope }) => scope)).length === 1;
    const mayNameMerged = declaration.kind !== "enum" && this.isGlobal(symbol);
    const isReadable = count === 0 && isInOnePlace && !mayNameMerged && !this.isInGeneric(type, declaration);
    return { declaration, args, isReadable };
  }

  /** The names in a global or ambient declaration may stand for types that other files add to. */
  private isGlobal(symbol: ts.Symbol): boolean {
    const isAmbient = (node: t.Node): boolean =>
      node.type === "TSModuleDeclaration" && (Boolean(node.global) || node.id.type === "StringLiteral");
    const isModule = ({ ast }: Module): boolean => ast.program.body.some(({ type }) => /Import|Export/.test(type));
    return this.translator.syntax
      .allWritten(symbol)
      .some(({ module, around }) => around.some(isAmbient) || !isModule(module));
  }

  /** A class that a generic function declares is a new type at each call. */
  private isInGeneric(type: ts.Type, { span, scope }: Declaration): boolean {
    const { checker, enums } = this.translator.compilation;
    if (scope.start === 0 || isInPackage(span.file.filename) || !(type.flags & enums.TypeFlags.Object)) return false;
    return (
      Boolean((type as ts.ObjectType).objectFlags & enums.ObjectFlags.Reference) &&
      checker.getTypeArguments(type as ts.TypeReference).length > 1
    );
  }

  /** Two unions of the same literals are one type to the checker, whether or not they have anything to do with each other. */
  private hasIdentity(type: ts.Type): boolean {
    const { enums, partsOf } = this.translator.compilation;
    if (type.flags & (enums.TypeFlags.Union | enums.TypeFlags.Intersection))
      return partsOf(type).some((part) => this.hasIdentity(part));
    const isReference =
      (type as ts.ObjectType).objectFlags & (enums.ObjectFlags.Reference | enums.ObjectFlags.ClassOrInterface);
    return Boolean(type.flags & enums.TypeFlags.Object) && !isReference;
  }

  private inferredIn({ syntaxIndex }: Module): Map<ts.Type, Declaration> {
    const { syntax, compilation } = this.translator;
    const found = new Map<ts.Type, Declaration>();
    for (const declaration of syntaxIndex.declarations.byNode.values()) {
      const isPlain =
        declaration.scope.start === 0 &&
        isInferred(aliased(declaration)) &&
        typeParametersOf(declaration.nodes[0]).length === 0;
      const name = isPlain ? syntax.nodeAt(declaration.span) : undefined;
      if (name) remember(found, compilation.checker.getTypeAtLocation(name), () => declaration);
    }
    return found;
  }
}
