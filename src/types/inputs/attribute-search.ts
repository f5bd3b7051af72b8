import * as t from "@babel/types";
import { contains } from "../../source";
import { holdsVariable } from "../../syntax/attributes";
import { LIMITS, unlessProblem } from "../../diagnostics";
import { annotationOf, forEachChild, importedModuleOf, pathOf, returnTypeOf } from "../../syntax/reader/ast";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import { commentsSay } from "../../syntax/reader/comments";
import type { Module } from "../../syntax/reader/module";
import type { Evaluator } from "../from-syntax/evaluate";
import { GLOBAL_VALUES } from "../model/globals";
import type { Model } from "./model";
import { componentsOf } from "../model/components";
import type { DeriveDependencies } from "./registry";
import type { Type } from "../model/type";
import { UTILITIES } from "../from-syntax/utility-types";

/** The nodes that describe functions or code. No value's data is made of the types that they mention. */
const SIGNATURES = new Set([
  "TSFunctionType",
  "TSConstructorType",
  "TSMethodSignature",
  "TSDeclareMethod",
  "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
  "StaticBlock",
]);
/** These, like `infer`, make data of what a function takes or gives. */
const READS_SIGNATURES = /^(ReturnType|(Constructor)?Parameters|InstanceType|ThisParameterType)$/;
const LIBRARY_TYPES = /^(Record|Extract|Exclude|Awaited|Readonly(Array|Set|Map)?|const)$/;
const FIELD_LISTS = new Set(["TSInterfaceBody", "TSTypeLiteral", "ClassBody"]);

/** Where in a file the search is. */
interface Cursor {
  evaluator: Evaluator;
  isInField: boolean;
}

/** Whether the names directly under a node are those of types or of values. */
function spaceUnder(node: t.Node): Space {
  return node.type.startsWith("TS") && node.type !== "TSTypeQuery" && !t.isExpression(node) ? "type" : "value";
}

/** The `B.C` of the `import A = B.C` that gives a name at an offset. */
function aliasAt({ syntaxIndex }: Module, name: string, offset: number): t.Node | undefined {
  const alias = syntaxIndex.aliases.findLast(
    ({ node, scope }) => node.id.name === name && contains(scope.range, offset),
  );
  return alias?.node.moduleReference;
}

/**
 * Whether an attribute or a companion of a derive can be reached from a deferred type, by following names from file to
 * file. It reads no type and needs no checker, and says yes when unsure. For most types the answer is no.
 */
export function mayAffect(model: Model, dependencies: DeriveDependencies, type: Type): boolean {
  return new AttributeSearch(model, dependencies).run(type);
}

/** A breadth-first search, so that a near attribute is found before far files are opened. */
class AttributeSearch {
  private isFound = false;
  private readonly seen = new Set<unknown>();
  private readonly pending: (() => void)[] = [];
  /** The searches of signatures, which wait until something such as `ReturnType` is met. */
  private waiting: (() => void)[] | undefined = [];

  constructor(
    private readonly model: Model,
    private readonly dependencies: DeriveDependencies,
  ) {}

  run(deferred: Type): boolean {
    this.type(deferred);
    for (const step of this.pending) if (!this.isFound) step();
    return this.isFound;
  }

  /** Queues the search of an item, unless it has been queued before. */
  private queue(item: unknown, step: () => void): void {
    if (this.seen.has(item)) return;
    this.seen.add(item);
    this.pending.push(step);
  }

  private checkComments(node: t.Node): void {
    this.isFound ||= commentsSay(node, this.dependencies.attribute);
  }

  private type(type: Type): void {
    this.queue(type, () => {
      if (type.resolve) {
        const { span, nodes, args } = type.resolve.origin;
        for (const each of args) this.type(each);
        for (const node of nodes) this.node({ evaluator: this.model.evaluatorOf(span.file), isInField: false }, node);
        return;
      }
      if (type.kind === "named") this.declaration(type.declaration, false);
      for (const part of type.kind === "named" ? type.args : componentsOf(type)) this.type(part);
      if ("members" in type)
        for (const node of type.members.flatMap((each) => each.annotated)) this.checkComments(node);
    });
  }

  private declaration(declaration: Declaration, isInField: boolean): void {
    if (declaration.kind === "parameter" || declaration.kind === "namespace") return;
    this.queue(declaration, () => {
      const evaluator = this.model.evaluatorOf(declaration.span.file);
      this.isFound ||= !isInField && this.model.inputs.isDerived(declaration, this.dependencies.derives);
      for (const node of declaration.annotated) this.checkComments(node);
      const merged = declaration.kind === "class" ? evaluator.declarations.mergedInto(declaration) : undefined;
      for (const node of [...declaration.nodes, ...(merged?.nodes ?? [])]) this.node({ evaluator, isInField }, node);
    });
  }

  private node(cursor: Cursor, node: t.Node, space: Space = "type"): void {
    this.checkComments(node);
    if (this.isFound) return;
    const isMethod = t.isMethod(node) && node.kind !== "constructor" && node.kind !== "get";
    if (SIGNATURES.has(node.type) || isMethod) return this.signature(cursor, node);
    const path = pathOf(node);
    if (path) this.name(cursor, node, path, space);
    if (node.type === "TSImportType") {
      const [from, names] = [importedModuleOf(node), node.qualifier && pathOf(node.qualifier)];
      if (from !== undefined && names) this.imported(cursor, node, { from, name: "*", typeOnly: true }, names, "type");
    }
    this.children(cursor, node, path !== undefined);
  }

  private signature(cursor: Cursor, node: t.Node): void {
    const { text, isInstalled } = cursor.evaluator.source;
    if (node.type === "TSFunctionType" && /\binfer\s/.test(text.slice(node.start!, node.end!))) this.enterSignatures();
    // A library's signatures are many, and lead only to its own types.
    if (!isInstalled) (this.waiting ?? this.pending).push(() => this.children(cursor, node, false));
  }

  private enterSignatures(): void {
    for (const step of this.waiting ?? []) this.pending.push(step);
    this.waiting = undefined;
  }

  private children({ evaluator, isInField }: Cursor, node: t.Node, isPath: boolean): void {
    const inside = { evaluator, isInField: isInField || FIELD_LISTS.has(node.type) };
    const hasWrittenResult = t.isFunction(node) && returnTypeOf(node) !== undefined;
    forEachChild(node, evaluator.module.keys, (child, key) => {
      // An identifier that declares a name or a key refers to nothing, but its type annotation may.
      const isName =
        child.type === "Identifier" && (/^(id|qualifier|params|parameters)$/.test(key) || !holdsVariable(node, key));
      const next = isName ? annotationOf(child) : child;
      if (!next || (isPath && !key.startsWith("type")) || (hasWrittenResult && key === "body")) return;
      if (inside.isInField && !this.dependencies.entersFields) this.checkComments(child);
      else this.node(inside, next, spaceUnder(node));
    });
  }

  private name(cursor: Cursor, node: t.Node, path: string[], space: Space): void {
    const { declarations, source, module } = cursor.evaluator;
    const start = node.start ?? 0;
    const declaration = declarations.find(space, path, start) ?? declarations.find("value", [path[0]!], start);
    if (declaration?.import) return this.imported(cursor, node, declaration.import, path.slice(1), space);
    if (declaration) return this.declaration(declaration, cursor.isInField);
    const alias = source.isInstalled ? undefined : aliasAt(module, path[0]!, start);
    if (!alias) return this.global(cursor, path, space);
    // After `import A = B.C`, the name `A.D` means `B.C.D`. With `import A = A.B`, that would have no end.
    const target = [...pathOf(alias)!, ...path.slice(1)];
    if (target.length > LIMITS.nesting.most) return;
    this.queue([source.filename, alias.start, space, ...target].join(" "), () =>
      this.name(cursor, alias, target, space),
    );
  }

  private global(cursor: Cursor, path: string[], space: Space): void {
    const { source, module } = cursor.evaluator;
    const [first] = path as [string];
    if (READS_SIGNATURES.test(first)) return this.enterSignatures();
    const isLibrary = GLOBAL_VALUES.has(first) || UTILITIES.has(first) || LIBRARY_TYPES.test(first);
    if (isLibrary || source.isInstalled || (space === "value" && module.syntaxIndex.bound.has(first))) return;
    this.ambient(cursor, space === "type" ? path.at(-1)! : first);
  }

  private ambient({ isInField }: Cursor, name: string): void {
    this.queue(`ambient ${name}`, () => {
      for (const declaration of this.model.project.ambientNamed(name)) this.declaration(declaration, isInField);
    });
  }

  private imported(cursor: Cursor, node: t.Node, origin: Import, rest: string[], space: Space): void {
    const { source } = cursor.evaluator;
    this.queue([source.filename, space, origin.from, origin.name, ...rest].join(" "), () => {
      const find = (within: Space, path: string[]): Declaration | undefined =>
        unlessProblem(() => this.model.imported(origin, path, within, source.spanOf(node)));
      const declaration = find(space, rest) ?? find("value", origin.name === "*" ? rest.slice(0, 1) : []);
      if (declaration) this.declaration(declaration, cursor.isInField);
      else if (!origin.from.startsWith(".") && !source.isInstalled) this.ambient(cursor, rest.at(-1) ?? origin.name);
    });
  }
}
