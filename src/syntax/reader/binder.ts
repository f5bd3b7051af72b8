import * as t from "@babel/types";
import { rangeOf, type Range, type Source } from "../../source";
import { keyName, mappedKeyOf, parameterName, requiredBy, typeParametersOf, unwrap } from "./ast";
import { Declarations, type Declaration, type Import } from "./declarations";
import { DECLARATION_FILE } from "./parse";
import { Path } from "./path";
import { identifiersIn, type Scope } from "./scopes";

const STATEMENT_KINDS: Record<string, Declaration["kind"] | undefined> = {
  TSTypeAliasDeclaration: "alias",
  TSInterfaceDeclaration: "interface",
  TSEnumDeclaration: "enum",
  ClassDeclaration: "class",
  TSModuleDeclaration: "namespace",
  FunctionDeclaration: "function",
  TSDeclareFunction: "function",
};

function hasDeclareKeyword(path: Path | undefined): boolean {
  return path !== undefined && (Reflect.get(path.node, "declare") === true || hasDeclareKeyword(path.parentPath));
}

function isExportList(statement: t.Statement): boolean {
  return statement.type === "ExportNamedDeclaration" && !statement.declaration;
}

function importedName(specifier: t.ImportDeclaration["specifiers"][number]): string {
  if (specifier.type === "ImportSpecifier") return keyName(specifier.imported)!;
  return specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
}

/** Records the names that a file declares: as variables of its scopes, and as declarations that types can refer to. */
export class Binder {
  readonly declarations = new Declarations();
  /** The imports and `require`s of the macro, as import declarations and declarators. */
  readonly macroImports: Path<t.ImportDeclaration | t.VariableDeclarator>[] = [];
  /** Each `import A = B.C`. What it stands for is not known from the name, so it has no `Declaration`. */
  readonly aliases: Path<t.TSImportEqualsDeclaration>[] = [];
  /** Every name declared as a value, in any scope. Names imported from the macro are not among them. */
  readonly bound = new Set<string>();
  /** The blocks that declare a type. */
  readonly blocksWithTypes = new Set<t.Node>();
  /** For each part of a namespace, the whole. */
  private readonly namespaces = new Map<t.Node, { whole: Declaration; exportsAll: boolean }>();

  constructor(
    protected readonly source: Source,
    private readonly isMacro: (specifier: string) => boolean,
  ) {}

  /** `inner` is the scope that the node opens, if it opens one. */
  protected bindNode(path: Path, inner: Scope): void {
    const { node } = path;
    for (const each of typeParametersOf(node))
      this.declare("parameter", parameterName(each), each, each, rangeOf(node));
    if (t.isFunction(node)) for (const parameter of node.params) this.bind(inner, parameter, parameter, node);
    switch (node.type) {
      case "VariableDeclaration":
        return node.declarations.forEach((each) => this.bindVariable(each, path as Path<typeof node>));
      case "ImportDeclaration":
        return this.bindImport(path as Path<typeof node>);
      case "TSImportEqualsDeclaration":
        return this.bindImportEquals(path as Path<typeof node>);
      case "TSMappedType":
        return void this.declare("parameter", mappedKeyOf(node).name, node, node, rangeOf(node));
      case "CatchClause":
        return this.bind(inner, node.param, node, node);
      case "FunctionExpression":
        return this.bind(inner, node.id, node, node);
      case "ClassExpression":
        if (!this.declarations.byNode.has(node))
          this.declare("class", node.id?.name ?? "", node, node.id ?? node, inner.range);
        return this.bind(inner, node.id, node, node);
      default:
        return this.bindStatement(path);
    }
  }

  /** A name that `isErased` from the output, as the macro's imports are, hides no global. */
  private bind(scope: Scope, pattern: t.Node | null | undefined, node: t.Node, parent: t.Node, isErased = false): void {
    for (const identifier of identifiersIn(pattern)) {
      scope.add(identifier, { node, parent });
      if (!isErased) this.bound.add(identifier.name);
    }
  }

  private declare(
    kind: Declaration["kind"],
    name: string,
    node: t.Node,
    id: t.Node,
    scope: Range,
    { annotated = [node], namespace, import: origin }: Partial<Declaration> = {},
  ): Declaration {
    const span = this.source.spanOf(id);
    return this.declarations.add({ kind, name, nodes: [node], annotated, span, scope, namespace, import: origin });
  }

  /** The namespace that exports a statement. */
  private exporterOf({ parent, parentPath }: Path): Declaration | undefined {
    if (parent.type === "TSModuleDeclaration") return this.namespaces.get(parent)!.whole;
    const isExported = parent.type === "ExportNamedDeclaration";
    const block = isExported ? parentPath!.parentPath! : parentPath!;
    const part = this.namespaces.get(block.parent);
    return isExported || part?.exportsAll ? part?.whole : undefined;
  }

  private bindStatement(path: Path): void {
    const { node, parent, scope } = path;
    const kind = STATEMENT_KINDS[node.type];
    if (!kind) return;
    const { id } = node as t.ClassDeclaration;
    const name = id ? (keyName(id) ?? "") : "default";
    // The `B` of `namespace A.B` is in no block, and is in scope only inside itself.
    const isDotted = parent.type === "TSModuleDeclaration";
    const { block, range } = scope.blockScope;
    const namespace = this.exporterOf(path);
    const whole = this.declare(kind, name, node, id ?? node, isDotted ? rangeOf(node) : range, { namespace });
    if (kind !== "function") this.blocksWithTypes.add(block);
    if (isDotted) this.bound.add(name);
    else if (kind !== "alias" && kind !== "interface") this.bind(scope, id, node, parent, t.isTSDeclareFunction(node));
    if (node.type !== "TSModuleDeclaration") return;
    // An ambient namespace exports all that it declares, unless it lists its exports.
    const isAmbient = DECLARATION_FILE.test(this.source.filename) || hasDeclareKeyword(path);
    const exportsAll = isAmbient && t.isTSModuleBlock(node.body) && !node.body.body.some(isExportList);
    this.namespaces.set(node, { whole, exportsAll });
  }

  private bindVariable(node: t.VariableDeclarator, path: Path<t.VariableDeclaration>): void {
    const { node: statement, scope } = path;
    const { id } = node;
    const isMacro = this.isMacro(requiredBy(node) ?? "");
    this.bind(statement.kind === "var" ? scope.varScope : scope, id, node, statement, isMacro);
    if (isMacro) this.macroImports.push(new Path(node, "declarations", path));
    if (isMacro || id.type !== "Identifier") return;
    const init = node.init && unwrap(node.init);
    const isClass = init?.type === "ClassExpression";
    const { block, range } = scope.blockScope;
    const namespace = this.exporterOf(path);
    if (isClass) this.declare("class", id.name, init, id, range, { annotated: [init, statement], namespace });
    else this.declare("variable", id.name, node, id, range, { annotated: [statement], namespace });
    // A constant such as `["a", "b"] as const` can be derived for.
    if (isClass || init !== node.init) this.blocksWithTypes.add(block);
  }

  private bindImport(path: Path<t.ImportDeclaration>): void {
    const { node, scope } = path;
    const from = node.source.value;
    const isMacro = this.isMacro(from);
    if (isMacro) this.macroImports.push(path);
    for (const specifier of node.specifiers) {
      const { local } = specifier;
      const typeOnly = node.importKind === "type" || Reflect.get(specifier, "importKind") === "type";
      const origin: Import = { from, name: importedName(specifier), typeOnly };
      this.bind(scope, local, specifier, node, isMacro);
      if (!isMacro) this.declare("import", local.name, specifier, local, scope.range, { import: origin });
    }
  }

  private bindImportEquals(path: Path<t.TSImportEqualsDeclaration>): void {
    const { node, parent, scope } = path;
    const { id, moduleReference: target } = node;
    const from = target.type === "TSExternalModuleReference" ? target.expression.value : undefined;
    const isMacro = this.isMacro(from ?? "");
    this.bind(scope, id, node, parent, isMacro);
    if (from === undefined) this.aliases.push(path);
    if (from === undefined || isMacro) return;
    const origin: Import = { from, name: "*", typeOnly: node.importKind === "type" };
    this.declare("import", id.name, node, id, scope.range, { import: origin, namespace: this.exporterOf(path) });
  }
}
