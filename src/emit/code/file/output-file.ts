import * as t from "@babel/types";
import type { Code } from "../../../code";
import { remember } from "../../../collections";
import { isIdentifier } from "../../../names";
import type { Declaration } from "../../../syntax/reader/declarations";
import { Module } from "../../../syntax/reader/module";
import type { Path } from "../../../syntax/reader/path";
import type { Binding } from "../../../syntax/reader/scopes";
import type { Site } from "../../../syntax/sites/site";
import { contains, rangeOf } from "../../../source";
import type { Model } from "../../../types/inputs/model";
import { ImportedCompanions } from "../names/companions";
import { Hoisting } from "./hoisting";
import { placementOf, type Placement } from "./placement";
import { Symbols } from "./symbols";

function isInFunction({ parentPath }: Path): boolean {
  return parentPath !== undefined && (t.isFunction(parentPath.node) || isInFunction(parentPath));
}

/** What is written into the one file being expanded. */
export class OutputFile {
  readonly symbols = new Symbols();
  readonly hoisting = new Hoisting(this.symbols);
  /** Variables that would hide a name from generated code, and so are renamed. */
  readonly shadowing = new Set<Binding>();
  /** Classes with no name that generated code must refer to. */
  readonly unnamed = new Map<t.Class, string>();
  /** The bodies that arrow functions get in place of an expression, to hold what is written for it. */
  readonly arrowBodies = new Map<Path, Placement>();
  readonly companions: ImportedCompanions;
  /** The symbols of the companions that the macro imports, by specifier and exported name. */
  readonly imports = new Map<string, Map<string, Code>>();
  /**
   * Whether every call so far stands outside any function, so that it runs after the declarations above it. A function
   * can run before them, in a circle of imports or when a test runner moves it up, and would find a `const` unset.
   */
  runsInOrder = true;
  private readonly placements = new Map<Site, Placement>();

  constructor(
    private readonly module: Module,
    model: Model,
  ) {
    this.companions = new ImportedCompanions(module, model);
  }

  addImport(from: string, name: string): Code {
    const hint = `_${isIdentifier(name) ? name : "Companion"}`;
    const byName = remember(this.imports, from, () => new Map());
    return remember(byName, name, () => this.symbols.add({ kind: "hoisted", hint }));
  }

  placementOf(site: Site): Placement {
    return remember(this.placements, site, () => {
      this.runsInOrder &&= !isInFunction(site.path);
      return placementOf(site, this.module.syntaxIndex.blocksWithTypes, this.arrowBodies);
    });
  }

  /** The dotted name by which a call site reaches a declaration. */
  pathTo(declaration: Declaration, site: Site): string[] {
    const [node] = declaration.nodes;
    if (
      (node.type === "ClassDeclaration" || node.type === "ClassExpression") &&
      /^(default)?$/.test(declaration.name)
    ) {
      const name = remember(this.unnamed, node, () => `_Class${this.unnamed.size + 1}`);
      this.module.syntaxIndex.declarations.add({ ...declaration, name, nodes: [{ ...node }] }, "value");
      return [name];
    }
    const around = this.module.namespaces().filter(({ nodes: [each] }) => {
      return contains(rangeOf(each), declaration.span.start) && !contains(rangeOf(each), site.span.start);
    });
    return [...around.map(({ name }) => name), declaration.name];
  }
}
