import type * as t from "@babel/types";
import type ts from "typescript";
import { once, remember } from "../../collections";
import type { Literal, Member, Named, ObjectType, Type } from "../model/type";
import { unfold } from "../model/unfold";
import { typeArgumentsOf, typeParametersOf, unparenthesized } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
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

/** The reader's class, which knows how it is constructed, with the checker's fields and their types. */
function withCheckedFields(instance: ObjectType, checked: ObjectType): ObjectType {
  const byName = new Map(checked.members.map((member) => [member.name, member]));
  const retyped = (member: Member): Member => ({
    ...member,
    type: (member.access === "property" && byName.get(member.name)?.type) || member.type,
  });
  const isRead = new Set([...instance.members.map(({ name }) => name), ...(instance.class?.methods ?? [])]);
  const isField = ({ isMethod, type }: Member): boolean => !isMethod && type().kind !== "function";
  const unread = checked.members.filter((member) => !isRead.has(member.name) && isField(member));
  const members = [...unread, ...instance.members.map(retyped)];
  const open = instance.open || Boolean(instance.resolve);
  return { ...instance, members, open, resolve: undefined, problem: undefined };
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
      const { model, syntax } = this.translator;
      if (isReadable) return model.evaluator.named(declaration);
      const inside = { ...context, starts: [syntax.sourceNodeAt(declaration.span), ...context.starts] };
      const body = once(() => this.bodyOf(type, naming, inside));
      // An argument may hold the type itself, so the name must exist before its arguments do.
      const named: Named = { kind: "named", declaration, args: [], body };
      this.named.set(type, named);
      named.args = this.translator.translateAll(args, context);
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

  /** What a declaration means with these arguments. */
  bodyOf(type: ts.Type, { declaration, args }: Naming, context: Context): Type {
    const { translator } = this;
    const checked = translator.structureOf(type, context);
    if (declaration.kind === "interface") return checked;
    // Reading an alias also adds the comment after its `=` to its attributes.
    const read = translator.model.evaluator.named(declaration, translator.translateAll(args, context)).body();
    if (declaration.kind !== "class" || checked.kind !== "object") return checked;
    const instance = unfold(read);
    return instance.kind === "object" ? withCheckedFields(instance, checked) : checked;
  }

  enumMember(type: ts.Type): Literal | undefined {
    const { program, syntax, model } = this.translator;
    const symbol = program.symbolOf(type);
    if (!symbol || !program.isSymbol(symbol, "EnumMember")) return undefined;
    const [written] = syntax.sourceNodesOf(symbol);
    const part = written?.around.find((node) => node.type === "TSEnumDeclaration");
    if (!written || !part) return undefined;
    const declaration = written.module.syntaxIndex.declarations.find("type", [part.id.name], part.id.start!);
    return declaration && model.evaluator.constantsOf(declaration).membersOf(declaration)?.get(symbol.name)?.type;
  }

  private aliasNaming(type: ts.Type): Naming | undefined {
    const { program, syntax } = this.translator;
    const alias = program.aliasOf(type);
    if (!alias || program.isFromLibrary(alias.symbol)) return undefined;
    const [declaration] = syntax.declarationsOf(alias.symbol);
    const node = declaration && aliased(declaration);
    if (!node || (alias.args.length > 0 && !describesData(node))) return undefined;
    return { declaration, args: alias.args, isReadable: alias.args.length === 0 && !this.isGlobal(alias.symbol) };
  }

  /** The class, interface or enum that a type is an instance of. */
  private ownNaming(type: ts.Type): Naming | undefined {
    const { is, isObject, isSymbol, isFromLibrary, argumentsOf, builtInOf, symbolOf } = this.translator.program;
    const symbol = symbolOf(type);
    // `typeof SomeClass` and `typeof SomeEnum` have the same symbols.
    const isInstance =
      isObject(type, "ClassOrInterface", "Reference") || (is(type, "EnumLike") && isSymbol(symbol, "Enum"));
    if (!symbol || !isInstance || builtInOf(type) || isFromLibrary(symbol)) return undefined;
    const parts = this.translator.syntax.declarationsOf(symbol);
    const [declaration] = parts;
    if (!declaration) return undefined;
    const { kind, nodes, scope, span } = declaration;
    const count = typeParametersOf(nodes[0]).length;
    if (count > 0) return { declaration, args: argumentsOf(type).slice(0, count), isReadable: false };
    const isInOnePlace = parts.every((part) => part.scope === scope);
    const mayNameMerged = kind !== "enum" && this.isGlobal(symbol);
    // A class that a generic function declares is a new type at each call. One argument is always `this`.
    const isInGeneric = scope.start > 0 && !span.file.isInstalled && argumentsOf(type).length > 1;
    return { declaration, args: [], isReadable: isInOnePlace && !mayNameMerged && !isInGeneric };
  }

  /** The names in a global or ambient declaration may stand for types that other files add to. */
  private isGlobal(symbol: ts.Symbol): boolean {
    const isAmbient = (node: t.Node): boolean =>
      node.type === "TSModuleDeclaration" && (Boolean(node.global) || node.id.type === "StringLiteral");
    const isModule = ({ ast }: Module): boolean => ast.program.body.some(({ type }) => /Import|Export/.test(type));
    return this.translator.syntax
      .sourceNodesOf(symbol)
      .some(({ module, around }) => around.some(isAmbient) || !isModule(module));
  }

  /** Whether a type can come from only one alias. Any two unions of the same literals are one type to the checker. */
  private hasIdentity(type: ts.Type): boolean {
    const { is, isObject, partsOf } = this.translator.program;
    if (is(type, "Union", "Intersection")) return partsOf(type).some((part) => this.hasIdentity(part));
    return is(type, "Object") && !isObject(type, "Reference", "ClassOrInterface");
  }

  private inferredIn({ syntaxIndex }: Module): Map<ts.Type, Declaration> {
    const { syntax, program } = this.translator;
    const found = new Map<ts.Type, Declaration>();
    for (const declaration of syntaxIndex.declarations.byNode.values()) {
      const isPlain =
        declaration.scope.start === 0 &&
        isInferred(aliased(declaration)) &&
        typeParametersOf(declaration.nodes[0]).length === 0;
      const name = isPlain ? syntax.checkerNodeAt(declaration.span) : undefined;
      if (name) remember(found, program.checker.getTypeAtLocation(name), () => declaration);
    }
    return found;
  }
}
