import * as t from "@babel/types";
import { remember } from "../../collections";
import { constantValue } from "../from-syntax/constants";
import type { LiteralValue } from "../model/type";
import { forEachChild, keyName, pathOf, typeArgumentsOf } from "../../syntax/reader/ast";
import type { Module } from "../../syntax/reader/module";
import { isInPackage, type Span } from "../../source";
import type { DeclarationSite } from "./compiler";
import type { Program } from "./program";
import { isMemberDeclaration, type SourceNode, type SyntaxMap } from "./syntax";

export interface Mention {
  /** How many came before it. */
  rank: number;
  span: Span;
  /** The member of a union or the element of an array that it is in, with no property between. */
  item?: { node: t.Node; span: Span };
}

/** Mentions by the text of a value. */
export type List = Map<string, Mention>;

interface Position {
  module: Module;
  /** How many more names may be followed from here. */
  hops: number;
  item?: Mention["item"];
  list?: List;
}

const MOST_DECLARATIONS = 3000;
const LISTS = /^(TSUnionType|TSTupleType|ArrayExpression)$/;
const BODIES = /^(TSTypeLiteral|ObjectExpression|(TSInterface|Class|TSEnum)Body|TSEnumDeclaration)$/;
/** The children that say nothing of a node's type. */
const IGNORED_KEYS = /^(id|label|decorators|typeParameter)$/;

/** The `b` of `a.b`. */
function nameIn(node: t.Node): t.Node | undefined {
  if (node.type === "TSQualifiedName") return node.right;
  return node.type === "MemberExpression" && !node.computed ? node.property : undefined;
}

/** The key under which a mention of a whole kind, such as `string` or `Date`, is listed among the literals. */
export function kindKey(name: string): string {
  return `\0${name.toLowerCase()}`;
}

/** The kind of value that a node may name: as a keyword, a global type, or a schema's function such as `z.date()`. */
function kindNamedBy(node: t.Node): string | undefined {
  if (node.type === "TSArrayType") return "array";
  const name =
    node.type === "TSTypeReference" ? node.typeName : node.type === "CallExpression" ? node.callee : undefined;
  return name ? pathOf(name)?.at(-1) : /^TS(String|Number|BigInt|Boolean)Keyword$/.exec(node.type)?.[1];
}

/** The children that say most of a node's type come first: a function's result, and a generic type's arguments. */
function childrenOf(module: Module, node: t.Node): t.Node[] {
  if (t.isFunction(node)) return [node.returnType ?? node.body, ...node.params];
  if (node.type === "TSTypeReference") return [...typeArgumentsOf(node), node.typeName];
  const children: t.Node[] = node.type === "VariableDeclarator" ? [node.id] : [];
  const isPlainKey = (key: string): boolean => key === "key" && !Reflect.get(node, "computed");
  forEachChild(node, module.keys, (child, key) => IGNORED_KEYS.test(key) || isPlainKey(key) || children.push(child));
  return children.filter(({ start }) => start != null);
}

/** The declarations and literals in some code, in source order, with each name followed to its declaration. */
export class Mentions {
  /** Members and declarations. */
  readonly nodes = new Map<t.Node, Mention>();
  readonly values: List = new Map();
  /** The literals of each union or array. */
  readonly lists: List[] = [];
  /** The keys of each object. */
  readonly keyLists: List[] = [];
  /** The first imported name that TypeScript cannot find. */
  unresolved?: SourceNode;
  /** Whether some name was not followed, because the limit was reached. */
  isCutShort = false;
  private count = 0;
  private readonly entered = new Map<t.Node, number>();

  constructor(private readonly targetsOf: (name: SourceNode) => SourceNode[] | null) {}

  enter(node: t.Node, at: Position): void {
    if ((this.entered.get(node) ?? -1) >= at.hops || this.entered.size > MOST_DECLARATIONS) return;
    this.entered.set(node, at.hops);
    this.visit(node, at);
  }

  private mention(node: t.Node, { module, item }: Position): Mention {
    return { rank: this.count++, span: module.source.spanOf(node), item };
  }

  private visit(node: t.Node, at: Position): void {
    if (isMemberDeclaration(node) || t.isDeclaration(node)) remember(this.nodes, node, () => this.mention(node, at));
    const known = t.isLiteral(node) || node.type === "UnaryExpression" ? constantValue(node) : undefined;
    const name = nameIn(node);
    const kind = kindNamedBy(node);
    if (kind) this.noteValue(kindKey(kind), node, at);
    if (known || node.type === "TSNullKeyword") this.noteValue(known?.value ?? null, node, at);
    else if (LISTS.test(node.type)) this.visitList(node, at);
    else if (!name) this.visitChildren(node, at);
    else if (!this.follow(name, at)) this.visit(childrenOf(at.module, node)[0]!, at);
  }

  private visitChildren(node: t.Node, at: Position): void {
    const children = childrenOf(at.module, node);
    if (node.type === "Identifier" && children.length === 0) this.follow(node, at);
    if (BODIES.test(node.type)) this.noteKeys(children, at);
    // The `"b"` of `"a" | { x: "b" }` or `"a" | "b"[]` is not one of that union's literals.
    const leavesList = isMemberDeclaration(node) || (node.type === "TSArrayType" && at.list);
    const inside = leavesList ? { module: at.module, hops: at.hops } : at;
    for (const child of children) this.visit(child, inside);
  }

  private visitList(node: t.Node, at: Position): void {
    const list: List = new Map();
    this.lists.push(list);
    for (const child of childrenOf(at.module, node)) {
      this.visit(child, { ...at, list, item: { node: child, span: at.module.source.spanOf(child) } });
    }
  }

  private noteValue(value: LiteralValue, node: t.Node, at: Position): void {
    const mention = this.mention(node, at);
    for (const list of [this.values, at.list]) if (list) remember(list, String(value), () => mention);
  }

  private noteKeys(members: readonly t.Node[], { module, hops }: Position): void {
    const list: List = new Map();
    for (const member of members) {
      const key = Reflect.get(member, member.type === "TSEnumMember" ? "id" : "key") as t.Node | undefined;
      const name = key && keyName(key, Reflect.get(member, "computed") as boolean);
      if (name !== undefined) list.set(name, this.mention(member, { module, hops }));
    }
    this.keyLists.push(list);
  }

  /** Whether the name leads anywhere. */
  private follow(node: t.Node, at: Position): boolean {
    this.isCutShort ||= at.hops === 0;
    if (at.hops === 0) return false;
    const name = { module: at.module, node, around: [] };
    const targets = this.targetsOf(name);
    if (!targets) this.unresolved ??= name;
    for (const { module, node } of targets ?? []) this.enter(node, { ...at, module, hops: at.hops - 1 });
    return Boolean(targets?.length);
  }
}

/** Searches the source for what the checker does not keep: the order in which things were written, and their comments. */
export class MentionFinder {
  private readonly searches = new Map<t.Node, Map<number, Mentions>>();
  private readonly targets = new Map<t.Node, SourceNode[] | null>();

  constructor(
    private readonly program: Program,
    private readonly syntax: SyntaxMap,
  ) {}

  /** Searches from a node, each of which follows names further than the last. */
  *from({ module, node }: SourceNode): Generator<Mentions> {
    const byHops = remember(this.searches, node, () => new Map());
    for (const hops of [0, 1, 2, 4, 8, 16]) {
      const mentions = remember(byHops, hops, () => {
        const found = new Mentions((name) => remember(this.targets, name.node, () => this.targetsOf(name)));
        found.enter(node, { module, hops });
        return found;
      });
      yield mentions;
      if (!mentions.isCutShort) return;
    }
  }

  /** The declarations that a name refers to. Null if it is imported and cannot be found. */
  private targetsOf({ module, node }: SourceNode): SourceNode[] | null {
    const symbol = this.syntax.symbolAt(module.source.spanOf(node));
    if (!symbol) return symbol === null ? null : [];
    const sites = this.program.sitesOf(symbol).filter((site) => this.isWorthReading(site));
    return sites.flatMap((site) => this.syntax.sourceNodeOf(site) ?? []);
  }

  /** A package's functions and generic types, such as zod's, say nothing about the order in which the user wrote things. */
  private isWorthReading({ isLibrary, filename, kind, node }: DeclarationSite): boolean {
    if (isLibrary) return false;
    const Kind = this.program.enums.SyntaxKind;
    const isType = [Kind.TypeAliasDeclaration, Kind.InterfaceDeclaration, Kind.EnumDeclaration].includes(kind);
    const isConstant = kind === Kind.EnumMember || kind === Kind.VariableDeclaration;
    if (isInPackage(filename)) return (isType || isConstant) && !Reflect.get(node(), "typeParameters");
    const isModule = kind === Kind.SourceFile || kind === Kind.ModuleDeclaration;
    return !isModule && ![Kind.TypeParameter, Kind.Parameter, Kind.BindingElement].includes(kind);
  }
}
