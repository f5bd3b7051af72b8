import * as t from "@babel/types";
import { groupBy, remember } from "../../collections";
import { keyName, pathOf } from "../../syntax/reader/ast";
import type { Declaration, Import } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { DECLARATION_FILE } from "../../syntax/reader/parse";
import { rangeOf, type Range } from "../../source";

/** What a name stands for: a dotted name in the same block, or among the exports of the module `from`. */
export interface Link {
  /** Empty for the module itself. Undefined for an expression, which has no name. */
  path: string[] | undefined;
  from?: string;
  node: t.Node;
}

/** The dotted name, among a module's exports, of an imported name followed by `rest`. */
export function exportPath({ name }: Import, rest: readonly string[]): string[] {
  return name === "*" ? [...rest] : [name, ...rest];
}

const keyOf = ({ start, end }: Range): string => `${start}-${end}`;

/** Modules are kept from one expansion to the next, and their blocks with them. */
const topLevels = new WeakMap<Module, Block>();

/** The names that a file or a namespace declares and exports. */
export class Block {
  readonly exports = new Map<string, Link>();
  /** Its `import a = b.c` and `import a = require("b")`. */
  private readonly aliases = new Map<string, Link>();
  /** The specifier of each `export * from`. */
  readonly stars: t.StringLiteral[] = [];
  /** Its `export =`. */
  assigned?: Link;
  /** An ambient block exports all that it declares, unless it has a list of exports. */
  exportsAll: boolean;
  readonly declarations: Map<string, Declaration[]>;
  /** By name, the `export *` that supplied it last time, which is tried first. */
  readonly lastStars = new Map<string, t.StringLiteral>();
  /** The declarations of the whole file, by the range of their scope. */
  private readonly byScope: Map<string, Declaration[]>;
  private readonly innerBlocks = new Map<t.Node, Block>();

  private constructor(
    readonly module: Module,
    node: t.Program | t.TSModuleBlock,
    readonly outer?: Block,
  ) {
    const { syntaxIndex, source } = module;
    this.byScope =
      outer?.byScope ??
      groupBy([...syntaxIndex.declarations.byNode.values()].filter(isNamedInBlock), ({ scope }) => keyOf(scope));
    const scope = outer ? rangeOf(node) : { start: 0, end: source.text.length };
    this.declarations = groupBy(this.byScope.get(keyOf(scope)) ?? [], ({ name }) => name);
    this.exportsAll = outer !== undefined || DECLARATION_FILE.test(source.filename);
    for (const statement of node.body) this.read(statement);
  }

  static of(module: Module): Block {
    return remember(topLevels, module, () => new Block(module, module.ast.program));
  }

  inner(node: t.TSModuleBlock): Block {
    return remember(this.innerBlocks, node, () => new Block(this.module, node, this));
  }

  /** What a name stands for, if an import or an `import a = b.c` gives it. */
  aliasOf(name: string): Link | undefined {
    const alias = this.aliases.get(name);
    const imported = this.declarations.get(name)?.find((each) => each.import);
    if (alias || !imported) return alias;
    return { path: exportPath(imported.import!, []), from: imported.import!.from, node: imported.nodes[0] };
  }

  /** Whether it is declared directly in this block, and is not exported under its name. */
  keepsPrivate(declaration: Declaration): boolean {
    const isDeclaredHere = this.declarations.get(declaration.name)?.includes(declaration) ?? false;
    return isDeclaredHere && !this.exportsAll && !this.exports.has(declaration.name);
  }

  private read(node: t.Statement): void {
    switch (node.type) {
      case "ExportAllDeclaration":
        this.stars.push(node.source);
        this.exportsAll = false;
        break;
      case "TSExportAssignment":
        this.assigned = { path: pathOf(node.expression), node };
        this.exportsAll = false;
        break;
      case "ExportDefaultDeclaration":
        this.readDefault(node);
        break;
      case "TSImportEqualsDeclaration":
        this.readAlias(node, node.isExport);
        break;
      case "ExportNamedDeclaration":
        if (node.declaration) this.readDeclared(node.declaration);
        else this.readList(node);
    }
  }

  private readDefault(node: t.ExportDefaultDeclaration): void {
    const declared = this.module.syntaxIndex.declarations.byNode.get(node.declaration);
    this.exports.set("default", { path: declared ? [declared.name] : pathOf(node.declaration), node });
    if (t.isExpression(node.declaration)) this.exportsAll = false;
  }

  private readAlias(node: t.TSImportEqualsDeclaration, isExported: boolean): void {
    const { id, moduleReference: target } = node;
    const isRequire = target.type === "TSExternalModuleReference";
    this.aliases.set(
      id.name,
      isRequire ? { path: [], from: target.expression.value, node } : { path: pathOf(target), node },
    );
    if (isExported) this.exports.set(id.name, { path: [id.name], node });
  }

  private readDeclared(node: t.Declaration): void {
    if (node.type === "TSImportEqualsDeclaration") return this.readAlias(node, true);
    const id = "id" in node && node.id && (pathOf(node.id)?.[0] ?? keyName(node.id));
    for (const name of id ? [id] : Object.keys(t.getBindingIdentifiers(node))) {
      this.exports.set(name, { path: [name], node });
    }
  }

  private readList({ specifiers, source }: t.ExportNamedDeclaration): void {
    this.exportsAll = false;
    for (const node of specifiers) {
      const path = node.type === "ExportSpecifier" ? [keyName(node.local)!] : [];
      this.exports.set(keyName(node.exported)!, { path, from: source?.value, node });
    }
  }
}

function isNamedInBlock({ kind, nodes: [node] }: Declaration): boolean {
  // `declare module "x"` and `declare global` add to something else.
  const isAugmentation = node.type === "TSModuleDeclaration" && (node.id.type === "StringLiteral" || node.global);
  return kind !== "parameter" && !isAugmentation;
}
