import * as t from "@babel/types";
import type ts from "typescript";
import { remember } from "../../collections";
import { Problem } from "../../diagnostics";
import { isInPackage, type Range, type Span } from "../../source";
import { findChild } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import type { Project } from "../resolve/project";
import type { DeclarationSite } from "./compiler";
import type { Program } from "./program";

/** A node of Babel's, with its file. */
export interface SourceNode {
  module: Module;
  node: t.Node;
  /** The nodes around it, innermost first. */
  around: t.Node[];
}

export function isMemberDeclaration(node: t.Node): boolean {
  return (
    t.isTSTypeElement(node) ||
    t.isObjectMember(node) ||
    t.isProperty(node) ||
    t.isMethod(node) ||
    ["TSDeclareMethod", "TSParameterProperty", "TSEnumMember", "TSNamedTupleMember"].includes(node.type)
  );
}

function isDeclaring(node: t.Node): boolean {
  return (
    isMemberDeclaration(node) ||
    t.isDeclaration(node) ||
    /^(ClassExpression|VariableDeclarator|ExpressionStatement)$/.test(node.type)
  );
}

export function spanOf({ module, node }: SourceNode): Span {
  return module.source.spanOf(node);
}

/** The nodes that hold a range, innermost first. */
function nodesAround({ ast, keys }: Module, { start, end }: Range): t.Node[] {
  const holds = (node: t.Node): boolean => node.start != null && node.start <= start && end <= node.end!;
  const nodes: t.Node[] = [];
  for (let node: t.Node | undefined = ast.program; node; node = findChild(node, keys, holds)) nodes.push(node);
  return nodes.reverse();
}

/** Leads from Babel's nodes to TypeScript's and back, by their offsets. */
export class SyntaxMap {
  private readonly written = new Map<ts.Node, SourceNode | undefined>();

  constructor(
    private readonly program: Program,
    private readonly project: Project,
  ) {}

  /** What is written at a span. For the name of a declaration, that is the declaration. */
  sourceNodeAt(span: Span): SourceNode {
    const module = this.project.moduleOf(span.file);
    const nodes = nodesAround(module, span);
    const isName = nodes[1] && ["id", "key"].some((key) => Reflect.get(nodes[1]!, key) === nodes[0]);
    const [node, ...around] = nodes.slice(isName ? 1 : 0);
    return { module, node: node!, around };
  }

  /** The outermost node that fills a span, or the name that it starts with, since Babel's names include their types. */
  checkerNodeAt({ file, start, end }: Span): ts.Node | undefined {
    const isMain = file === this.project.main.source;
    const sourceFile = this.program.sourceFile(isMain ? this.project.files().checkedName : file.filename);
    const { SyntaxKind } = this.program.enums;
    let node: ts.Node | undefined = sourceFile;
    while (node) {
      const child: ts.Node | undefined = node.forEachChild((each) =>
        each.pos <= start && start < each.end ? each : undefined,
      );
      if (!child) return node.kind === SyntaxKind.Identifier ? node : undefined;
      const isWrapper =
        child.kind === SyntaxKind.ExpressionStatement || child.kind === SyntaxKind.ShorthandPropertyAssignment;
      if (!isWrapper && child.end === end && child.getStart(sourceFile) === start) return child;
      node = child;
    }
    return undefined;
  }

  /** What a name refers to, through any imports. Null if it is imported and cannot be found. */
  symbolAt(span: Span): ts.Symbol | undefined | null {
    const { checker, enums, isSymbol } = this.program;
    const node = this.checkerNodeAt({ ...span, end: -1 });
    if (!node) return undefined;
    const isShorthand = node.parent.kind === enums.SyntaxKind.ShorthandPropertyAssignment;
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    if (!symbol || !isSymbol(symbol, "Alias")) return symbol;
    const target = checker.getAliasedSymbol(symbol);
    return checker.isUnknownSymbol(target) ? null : target;
  }

  /** The member or declaration at a place. */
  sourceNodeOf(site: DeclarationSite): SourceNode | undefined {
    if (site.isLibrary || site.filename.endsWith(".json")) return undefined;
    const declared = site.node();
    return remember(this.written, declared, () => {
      const module = this.moduleAt(site.filename);
      if (!module) return undefined;
      const start = (declared.name ?? declared).getStart();
      const nodes = nodesAround(module, { start, end: start + 1 });
      const at = nodes.findIndex(isDeclaring);
      return at < 0 ? undefined : { module, node: nodes[at]!, around: nodes.slice(at + 1) };
    });
  }

  sourceNodesOf(symbol: ts.Symbol): SourceNode[] {
    return this.program.sitesOf(symbol).flatMap((site) => this.sourceNodeOf(site) ?? []);
  }

  /** The reader's declarations of a type: one for each part, of which the first in a file holds that file's others. */
  declarationsOf(symbol: ts.Symbol): Declaration[] {
    const all = this.sourceNodesOf(symbol).flatMap(({ module, node, around }) => {
      const { byNode } = module.syntaxIndex.declarations;
      const init = node.type === "VariableDeclarator" ? node.init : undefined;
      return (init && byNode.get(init)) ?? byNode.get(node) ?? byNode.get(around[0]!) ?? [];
    });
    const types = all.filter(({ kind }) => kind === "alias" || kind === "interface" || kind === "enum");
    return [...all.filter(({ kind }) => kind === "class"), ...types];
  }

  private moduleAt(filename: string): Module | undefined {
    const { project } = this;
    const mainName = project.files().checkedName;
    try {
      return filename === mainName.replaceAll("\\", "/") ? project.main : project.moduleAt(filename);
    } catch (problem) {
      // A package may use syntax that Babel has yet to learn, which its user cannot correct.
      if (problem instanceof Problem && isInPackage(filename)) return undefined;
      throw problem;
    }
  }
}
