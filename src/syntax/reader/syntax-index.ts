import type * as t from "@babel/types";
import type { Owner } from "../attributes/ownership";
import { remember } from "../../collections";
import { rangeOf, type Range, type Source } from "../../source";
import {
  importedName,
  keyName,
  mappedKeyOf,
  parameterName,
  requiredBy,
  typeParametersOf,
  unparenthesized,
  unwrap,
  type VisitorKeys,
} from "./ast";
import { Declarations, type Declaration, type Import, type Space } from "./declarations";
import { DECLARATION_FILE } from "./parse";
import { Path } from "./path";
import { identifiersIn } from "./scopes";

/** What one walk over the file finds out. */
export interface SyntaxIndex {
  declarations: Declarations;
  /** What comments can belong to, outermost first. */
  owners: Owner[];
  /** Every identifier in the file, by name. */
  mentions: Map<string, Path[]>;
  /** The imports and `require`s of the macro, as import declarations and declarators. */
  macroImports: Path<t.ImportDeclaration | t.VariableDeclarator>[];
  /** Every name declared as a value, in any scope. Names imported from the macro are not among them. */
  bound: Set<string>;
  /** The blocks that declare a type. */
  blocksWithTypes: Set<t.Node>;
}

const BLOCKS = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchStatement"]);
const OWNER_KEYS: Record<string, string | undefined> = {
  SwitchCase: "consequent",
  TSTypeAliasDeclaration: "typeAnnotation",
  TSUnionType: "types",
  TSTupleType: "elementTypes",
  TSTypeLiteral: "members",
  TSInterfaceBody: "body",
  TSEnumDeclaration: "members",
  TSEnumBody: "members",
  ClassBody: "body",
  ClassMethod: "params",
  ObjectExpression: "properties",
  ArrayExpression: "elements",
};
const TYPE_DECLARATIONS: Record<string, [Declaration["kind"], ...Space[]] | undefined> = {
  TSTypeAliasDeclaration: ["alias", "type"],
  TSInterfaceDeclaration: ["interface", "type"],
  TSEnumDeclaration: ["enum", "type", "value"],
  ClassDeclaration: ["class", "type", "value"],
  TSModuleDeclaration: ["namespace", "value"],
};
const FUNCTIONS = /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const BLANK_OR_COMMENT = /(?:\s|\)|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The declaration that a statement is, looking through `export`. */
export function declaredIn(statement: t.Node): t.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

function isExportList(statement: t.Statement): boolean {
  return statement.type === "ExportNamedDeclaration" && !statement.declaration;
}

/** What the walk needs to know of a type of node, worked out once for each. */
interface Traits {
  keys: readonly string[];
  /** The key of the children that comments can belong to. */
  ownersKey: string | undefined;
  isBlock: boolean;
  isFunction: boolean;
  mayDeclare: boolean;
}

function traitsOf(type: string, keys: readonly string[] = []): Traits {
  const isBlock = BLOCKS.has(type);
  const isFunction = FUNCTIONS.test(type);
  const isDeclaration = /Declaration$|^(TSDeclareFunction|TSMappedType|ClassExpression|CatchClause)$/.test(type);
  const mayDeclare = isDeclaration || isFunction || keys.includes("typeParameters");
  return { keys, ownersKey: isBlock ? "body" : OWNER_KEYS[type], isBlock, isFunction, mayDeclare };
}

class Indexer implements SyntaxIndex {
  readonly declarations = new Declarations();
  readonly owners: Owner[] = [];
  readonly mentions = new Map<string, Path[]>();
  readonly macroImports: SyntaxIndex["macroImports"] = [];
  readonly bound = new Set<string>();
  readonly blocksWithTypes = new Set<t.Node>();
  private readonly traits = new Map<string, Traits>();
  /** For each part of a namespace, the bodies of all its parts. */
  private readonly namespaces = new Map<t.Node, Range[]>();
  private readonly listsExports = new Map<t.Node, boolean>();
  /** The blocks of the namespace that exports the declaration being noted. */
  private exporting: Range[] | undefined;

  constructor(
    private readonly source: Source,
    private readonly keys: VisitorKeys,
    private readonly isMacro: (specifier: string) => boolean,
  ) {}

  /** Runs for every node of every file, so it allocates nothing but paths. */
  visit(path: Path, block: t.Node, scope: Range): void {
    const { node } = path;
    let traits = this.traits.get(node.type);
    if (!traits) this.traits.set(node.type, (traits = traitsOf(node.type, this.keys[node.type])));
    if (node.type === "Identifier" || node.type === "JSXIdentifier") this.noteMention(node.name, path);
    else if (traits.mayDeclare) this.noteDeclarations(path, traits, block, scope);
    if (this.takesFromMacro(node)) this.macroImports.push(path as SyntaxIndex["macroImports"][number]);
    if (traits.isBlock && node !== block) [block, scope] = [node, rangeOf(node)];
    for (const key of traits.keys) {
      const value = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>)[key];
      if (!value) continue;
      const count = Array.isArray(value) ? value.length : 1;
      for (let index = 0; index < count; index++) {
        const child = Array.isArray(value) ? value[index] : value;
        if (!child) continue;
        // Nodes that other plugins made have no position.
        if (key === traits.ownersKey && child.start != null) this.noteOwner(child, node, traits);
        this.visit(new Path(child, key, path), block, scope);
      }
    }
  }

  private noteMention(name: string, path: Path): void {
    const others = this.mentions.get(name);
    if (others) others.push(path);
    else this.mentions.set(name, [path]);
  }

  private takesFromMacro(node: t.Node): boolean {
    if (node.type === "ImportDeclaration") return this.isMacro(node.source.value);
    return node.type === "VariableDeclarator" && this.isMacro(requiredBy(node) ?? "");
  }

  private declare(kind: Declaration["kind"], name: string, node: t.Node, id: t.Node, scope: Range): Declaration {
    const blocks = kind === "parameter" ? undefined : this.exporting;
    return { kind, name, nodes: [node], annotated: [node], span: this.source.spanOf(id), scope, blocks };
  }

  /** The part of a namespace that exports a declaration. An ambient one exports all, unless it lists its exports. */
  private exporterOf(path: Path): t.Node | undefined {
    const { node, parent, parentPath } = path;
    if (parent.type === "TSModuleDeclaration") return parent;
    const isExported = parent.type === "ExportNamedDeclaration";
    const block = isExported ? parentPath!.parentPath : parentPath;
    if (block?.node.type !== "TSModuleBlock" || node.type === "ImportDeclaration") return undefined;
    let isAmbient = DECLARATION_FILE.test(this.source.filename);
    for (let outer: Path | undefined = block; outer; outer = outer.parentPath)
      isAmbient ||= Boolean(Reflect.get(outer.node, "declare"));
    return isExported ||
      (isAmbient &&
        !remember(this.listsExports, block.node, () => (block.node as t.TSModuleBlock).body.some(isExportList)))
      ? block.parent
      : undefined;
  }

  private noteOwner(child: t.Node, parent: t.Node, { isBlock }: Traits): void {
    const isStatement = isBlock || parent.type === "SwitchCase";
    const isAliased = parent.type === "TSTypeAliasDeclaration";
    if (isAliased && unparenthesized(parent.typeAnnotation).type === "TSUnionType") return;
    const node = declaredIn(child);
    const { start, end } = rangeOf(child);
    const decorators = ("decorators" in node && node.decorators) || [];
    this.owners.push({ node, parent, isStatement, start: Math.min(start, decorators[0]?.start ?? start), end });
    // A comment may also stand after `export` or after a decorator.
    const inner = decorators.map((decorator) => {
      BLANK_OR_COMMENT.lastIndex = decorator.end!;
      return decorator.end! + BLANK_OR_COMMENT.exec(this.source.text)![0].length;
    });
    if (node !== child) inner.push(node.start!);
    for (const at of inner) this.owners.push({ node, parent: node, isStatement, start: at, end });
  }

  private noteDeclarations(path: Path, traits: Traits, block: t.Node, scope: Range): void {
    const { node } = path;
    const exporter = this.namespaces.size > 0 ? this.exporterOf(path) : undefined;
    this.exporting = exporter && this.namespaces.get(exporter);
    // The `B` of `namespace A.B` is in no block.
    if (exporter === path.parent) scope = rangeOf(node);
    for (const parameter of typeParametersOf(node)) {
      this.declarations.add(
        this.declare("parameter", parameterName(parameter), parameter, parameter, rangeOf(node)),
        "type",
      );
    }
    const [kind, ...spaces] = TYPE_DECLARATIONS[node.type] ?? [];
    if (kind) {
      const id = Reflect.get(node, "id") as t.Node | null;
      const name = id ? (keyName(id) ?? "") : "default";
      const whole = this.declarations.add(this.declare(kind, name, node, id ?? node, scope), ...(spaces as Space[]));
      if (node.type === "TSModuleDeclaration") {
        this.namespaces.set(node, this.declarations.blocksOf(whole));
        this.declarations.blocksOf(whole).push(rangeOf(node.body ?? node));
      }
      this.blocksWithTypes.add(block);
      if ((spaces as Space[]).includes("value")) this.bound.add(name);
    } else if (node.type === "VariableDeclaration") {
      for (const declarator of node.declarations) this.noteVariable(declarator, node, block, scope);
    } else if (node.type === "ImportDeclaration" && !this.isMacro(node.source.value)) {
      for (const specifier of node.specifiers) this.noteImport(specifier, node, scope);
    } else if (node.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference") {
      const origin = { from: node.moduleReference.expression.value, name: "*", typeOnly: node.importKind === "type" };
      if (!this.isMacro(origin.from)) this.declareImport(node, node.id, origin, scope);
    } else if (node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction") {
      this.declarations.add(
        this.declare("function", node.id?.name ?? "default", node, node.id ?? node, scope),
        "value",
      );
    } else if (node.type === "TSMappedType") {
      this.declarations.add(this.declare("parameter", mappedKeyOf(node).name, node, node, rangeOf(node)), "type");
    } else if (node.type === "ClassExpression" && !this.declarations.byNode.has(node)) {
      this.declarations.add(
        this.declare("class", node.id?.name ?? "", node, node.id ?? node, rangeOf(node)),
        "type",
        "value",
      );
    }
    if (node.type === "CatchClause") this.bind(node.param);
    if (kind || !(traits.isFunction || node.type === "ClassExpression")) return;
    const { id, params = [] } = node as t.FunctionExpression;
    for (const pattern of [id, ...params]) this.bind(pattern);
  }

  private bind(pattern: t.Node | null | undefined): void {
    for (const { name } of identifiersIn(pattern)) this.bound.add(name);
  }

  private noteVariable(node: t.VariableDeclarator, statement: t.Node, block: t.Node, scope: Range): void {
    if (this.isMacro(requiredBy(node) ?? "")) return;
    const init = node.init && unwrap(node.init);
    this.bind(node.id);
    if (node.id.type !== "Identifier") return;
    if (init?.type === "ClassExpression") {
      const declaration = this.declare("class", node.id.name, init, node.id, scope);
      this.declarations.add({ ...declaration, annotated: [init, statement] }, "type", "value");
    } else {
      this.declarations.add(
        { ...this.declare("variable", node.id.name, node, node.id, scope), annotated: [statement] },
        "value",
      );
    }
    if (init?.type === "ClassExpression" || (node.init && node.init !== init)) this.blocksWithTypes.add(block);
  }

  private noteImport(
    specifier: t.ImportDeclaration["specifiers"][number],
    node: t.ImportDeclaration,
    scope: Range,
  ): void {
    const isNamed = specifier.type === "ImportSpecifier";
    const typeOnly = node.importKind === "type" || (isNamed && specifier.importKind === "type");
    const origin = { from: node.source.value, name: importedName(specifier), typeOnly };
    this.declareImport(specifier, specifier.local, origin, scope);
  }

  private declareImport(node: t.Node, local: t.Identifier, origin: Import, scope: Range): void {
    const declaration = this.declare("import", local.name, node, local, scope);
    this.declarations.add({ ...declaration, import: origin }, "type", "value");
    this.bound.add(local.name);
  }
}

export function indexSyntax(
  program: t.Program,
  source: Source,
  keys: VisitorKeys,
  isMacro: (specifier: string) => boolean,
): SyntaxIndex {
  const indexer = new Indexer(source, keys, isMacro);
  indexer.visit(new Path(program), program, { start: 0, end: source.text.length });
  return indexer;
}
