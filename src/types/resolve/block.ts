import * as t from "@babel/types";
import { groupBy, once, remember } from "../../collections";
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
  /** It is gone at run time, as `export type { A }` is. */
  isErased?: boolean;
}

/** The dotted name, among a module's exports, of an imported name followed by `rest`. */
export function exportPath({ name }: Import, rest: readonly string[]): string[] {
  return name === "*" ? [...rest] : [name, ...rest];
}

/** Whether an import or export says `type`. `import { type A }` as a whole does not, and may still load its file. */
export function isErased(node: t.Node): boolean {
  return Reflect.get(node, "importKind") === "type" || Reflect.get(node, "exportKind") === "type";
}

export function topLevelOf(module: Module): Block {
  return module.cached(readTopLevel);
}

const readTopLevel = (module: Module): Block => new Block(module, module.ast.program);

/** The names under which a file exports one of its variables. */
export function exportedNamesOf(module: Module, variable: t.Identifier): string[] {
  const declaration = module.syntaxIndex.declarations.find("value", [variable.name], 0);
  if (declaration?.span.start !== variable.start) return [];
  return (topLevelOf(module).exportsByLocal().get(variable.name) ?? []).map(({ name }) => name);
}

/** The names that a file or a namespace declares and exports. */
export class Block {
  /** The latest first. A name has several links if it is exported as a type and as a value. */
  readonly exports = new Map<string, Link[]>();
  readonly stars: t.ExportAllDeclaration[] = [];
  /** Its `export =`. */
  assigned?: Link;
  /** An ambient block exports all that it declares, unless it has a list of exports. */
  exportsAll: boolean;
  /** By name, the `export *` that supplied it last time, which is tried first. */
  readonly lastStars = new Map<string, t.ExportAllDeclaration>();
  /** Its `import a = b.c` and `import a = require("b")`. */
  private readonly aliases = new Map<string, Link>();
  private readonly innerBlocks = new Map<t.Node, Block>();

  readonly declarations = once(() => {
    const scope = this.outer ? rangeOf(this.node) : { start: 0, end: this.module.source.text.length };
    return groupBy(this.module.cached(declarationsByScope).get(keyOf(scope)) ?? [], ({ name }) => name);
  });

  /** The exports that exist at run time, by the name of the variable that they stand for. */
  readonly exportsByLocal = once(() => {
    const all = [...this.exports.keys()].map((name) => ({ name, link: this.valueExport(name) }));
    return groupBy(all, ({ link }) => (link?.from === undefined ? link?.path![0] : undefined));
  });

  constructor(
    readonly module: Module,
    private readonly node: t.Program | t.TSModuleBlock,
    readonly outer?: Block,
  ) {
    this.exportsAll = outer !== undefined || DECLARATION_FILE.test(module.source.filename);
    for (const statement of node.body) this.read(statement);
  }

  inner(node: t.TSModuleBlock): Block {
    return remember(this.innerBlocks, node, () => new Block(this.module, node, this));
  }

  /** What a name stands for, if an import or an `import a = b.c` gives it. */
  aliasOf(name: string): Link | undefined {
    const alias = this.aliases.get(name);
    const imported = this.declarations()
      .get(name)
      ?.find((each) => each.import);
    if (alias || !imported) return alias;
    return { path: exportPath(imported.import!, []), from: imported.import!.from, node: imported.nodes[0] };
  }

  /** The export of this name that exists at run time, if it stands for one undotted name. */
  valueExport(name: string): Link | undefined {
    return this.exports.get(name)?.find((link) => !link.isErased && link.path?.length === 1);
  }

  /** Whether it is declared directly in this block, and is not exported under its name. */
  keepsPrivate(declaration: Declaration): boolean {
    const isDeclaredHere = this.declarations().get(declaration.name)?.includes(declaration) ?? false;
    return isDeclaredHere && !this.exportsAll && !this.exports.has(declaration.name);
  }

  private addExport(name: string, link: Link): void {
    remember(this.exports, name, () => []).unshift(link);
  }

  private read(node: t.Statement): void {
    switch (node.type) {
      case "ExportAllDeclaration":
        this.stars.push(node);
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
        if (node.declaration) this.readDeclared(node.declaration, isErased(node));
        else this.readList(node);
    }
  }

  private readDefault(node: t.ExportDefaultDeclaration): void {
    const declared = this.module.syntaxIndex.declarations.byNode.get(node.declaration);
    const path = declared ? [declared.name] : pathOf(node.declaration);
    this.addExport("default", { path, node, isErased: declared?.kind === "interface" });
    if (t.isExpression(node.declaration)) this.exportsAll = false;
  }

  private readAlias(node: t.TSImportEqualsDeclaration, isExported: boolean): void {
    const { id, moduleReference: target } = node;
    const isRequire = target.type === "TSExternalModuleReference";
    const link = isRequire ? { path: [], from: target.expression.value, node } : { path: pathOf(target), node };
    this.aliases.set(id.name, link);
    if (isExported) this.addExport(id.name, { path: [id.name], node });
  }

  private readDeclared(node: t.Declaration, isErased: boolean): void {
    if (node.type === "TSImportEqualsDeclaration") return this.readAlias(node, true);
    const id = "id" in node && node.id && (pathOf(node.id)?.[0] ?? keyName(node.id));
    for (const name of id ? [id] : Object.keys(t.getBindingIdentifiers(node)))
      this.addExport(name, { path: [name], node, isErased });
  }

  private readList(list: t.ExportNamedDeclaration): void {
    this.exportsAll = false;
    for (const node of list.specifiers) {
      const path = node.type === "ExportSpecifier" ? [keyName(node.local)!] : [];
      const link = { path, from: list.source?.value, node, isErased: isErased(list) || isErased(node) };
      this.addExport(keyName(node.exported)!, link);
    }
  }
}

const keyOf = ({ start, end }: Range): string => `${start}-${end}`;

function declarationsByScope({ syntaxIndex }: Module): Map<string, Declaration[]> {
  return groupBy([...syntaxIndex.declarations.byNode.values()].filter(isNamedInBlock), ({ scope }) => keyOf(scope));
}

function isNamedInBlock({ kind, nodes: [node] }: Declaration): boolean {
  // `declare module "x"` and `declare global` add to something else.
  const isAugmentation = node.type === "TSModuleDeclaration" && (node.id.type === "StringLiteral" || node.global);
  return kind !== "parameter" && !isAugmentation;
}
