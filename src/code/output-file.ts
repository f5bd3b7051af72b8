import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { remember } from "../collections";
import type { Declaration } from "../reader/declarations";
import { Module } from "../reader/module";
import type { Site } from "../sites/site";
import { contains, rangeOf } from "../source";
import { Hoisting } from "./hoisting";
import { homeOf, type Home } from "./homes";
import { Symbols } from "./symbols";

/** What is written into the one file being expanded. */
export class OutputFile {
  readonly symbols = new Symbols();
  readonly hoisting = new Hoisting(this.symbols);
  /** Variables that would hide a name from generated code, and so are renamed. */
  readonly hiding: Map<NodePath["scope"], Set<string>> = new Map();
  /** Classes with no name that generated code must refer to. */
  readonly unnamed = new Map<t.Class, string>();
  private readonly homes = new Map<Site, Home>();

  constructor(private readonly module: Module) {}

  homeOf(site: Site): Home {
    return remember(this.homes, site, () => homeOf(site, this.module.survey.blocksWithTypes));
  }

  hidden(scope: NodePath["scope"], name: string): void {
    remember(this.hiding, scope, () => new Set()).add(name);
  }

  /** The dotted name by which a call site reaches a declaration. */
  pathTo(declaration: Declaration, site: Site): string[] {
    const [node] = declaration.nodes;
    if (
      (node.type === "ClassDeclaration" || node.type === "ClassExpression") &&
      /^(default)?$/.test(declaration.name)
    ) {
      const name = remember(this.unnamed, node, () => `_Class${this.unnamed.size + 1}`);
      this.module.survey.declarations.add({ ...declaration, name, nodes: [{ ...node }] }, "value");
      return [name];
    }
    const around = this.module.namespaces().filter(({ nodes: [each] }) => {
      return contains(rangeOf(each), declaration.span.start) && !contains(rangeOf(each), site.span.start);
    });
    return [...around.map(({ name }) => name), declaration.name];
  }
}
