import * as t from "@babel/types";
import { holdsVariable } from "../../syntax/attributes/free-references";
import { unlessProblem } from "../../diagnostics/problems";
import { annotationOf, forEachChild, importedModuleOf, pathOf, returnTypeOf } from "../../syntax/reader/ast";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import { declaredIn } from "../../syntax/reader/syntax-index";
import type { Span } from "../../source";
import type { Evaluator } from "../from-syntax/evaluate";
import { GLOBAL_VALUES } from "../model/globals";
import type { Model } from "./model";
import { componentsOf } from "../model/components";
import { hasAttributeFor, type DeriveDependencies } from "./registry";
import type { Type } from "../model/type";
import { UTILITIES } from "../from-syntax/utility-types";

/** What no value is made of: the types that functions take and give, and the code that runs. */
const BEHAVIOUR = new Set([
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

/**
 * A search through syntax alone, across files, for anything that affects a derive. It needs no checker, and says yes
 * when unsure. Most types affect no derive, and this finds that out without reading them.
 */
export class AttributeSearch {
  private readonly seen = new Set<unknown>();
  private readonly pending: (() => boolean)[] = [];
  /** The searches of signatures, which wait until something is met that reads one. */
  private waiting: (() => boolean)[] | undefined = [];

  constructor(
    private readonly model: Model,
    private readonly dependencies: DeriveDependencies,
    private readonly countsCompanions = true,
  ) {}

  search(deferred: Type): boolean {
    this.type(deferred, false);
    for (const step of this.pending) if (step()) return true;
    return false;
  }

  private later(item: unknown, step: () => boolean): void {
    if (this.seen.has(item)) return;
    this.seen.add(item);
    this.pending.push(step);
  }

  private enterSignatures(): void {
    for (const step of this.waiting ?? []) this.pending.push(step);
    this.waiting = undefined;
  }

  private type(type: Type, isInField: boolean): void {
    this.later(type, () => {
      if (type.resolve) {
        const { span, nodes, args } = type.resolve.origin;
        for (const each of args) this.type(each, isInField);
        return nodes.some((node) => this.node({ evaluator: this.model.evaluatorOf(span.file), isInField }, node));
      }
      if (type.kind === "named") this.declaration(type.declaration, isInField);
      for (const part of type.kind === "named" ? type.args : componentsOf(type)) this.type(part, isInField);
      return (
        "members" in type &&
        type.members.some(({ annotated }) => annotated.some((each) => hasAttributeFor(this.dependencies, each)))
      );
    });
  }

  private declaration(declaration: Declaration, isInField: boolean): void {
    if (declaration.kind === "parameter" || declaration.kind === "namespace") return;
    this.later(declaration, () => {
      const evaluator = this.model.evaluatorOf(declaration.span.file);
      const mayHaveCompanion = this.countsCompanions && !isInField;
      if (mayHaveCompanion && this.model.inputs.isDerived(declaration, this.dependencies.derives)) return true;
      const merged = declaration.kind === "class" ? evaluator.declarations.mergedInto(declaration) : undefined;
      const nodes = [...declaration.nodes, ...(merged?.nodes ?? [])];
      return (
        declaration.annotated.some((node) => hasAttributeFor(this.dependencies, node)) ||
        nodes.some((node) => this.node({ evaluator, isInField }, node))
      );
    });
  }

  private node(cursor: Cursor, node: t.Node, space: Space = "type"): boolean {
    if (hasAttributeFor(this.dependencies, node)) return true;
    const isMethod = t.isMethod(node) && node.kind !== "constructor" && node.kind !== "get";
    if (BEHAVIOUR.has(node.type) || isMethod) return this.signature(cursor, node);
    const path = pathOf(node);
    if (path) this.name(cursor, node, path, space);
    if (node.type === "TSImportType") this.importType(cursor, node);
    return this.children(cursor, node, path !== undefined);
  }

  private signature(cursor: Cursor, node: t.Node): false {
    if (node.type === "TSFunctionType" && /\binfer\s/.test(cursor.evaluator.source.text.slice(node.start!, node.end!)))
      this.enterSignatures();
    // A library's signatures are many, and lead only to its own types.
    if (!cursor.evaluator.source.isInstalled)
      (this.waiting ?? this.pending).push(() => this.children(cursor, node, false));
    return false;
  }

  private children({ evaluator, isInField }: Cursor, node: t.Node, isPath: boolean): boolean {
    const inside = { evaluator, isInField: isInField || FIELD_LISTS.has(node.type) };
    const isOutOfReach = inside.isInField && !this.dependencies.entersFields;
    const hasWrittenResult = t.isFunction(node) && returnTypeOf(node) !== undefined;
    let isFound = false;
    forEachChild(node, evaluator.module.keys, (child, key) => {
      const isName =
        child.type === "Identifier" && (/^(id|qualifier|params|parameters)$/.test(key) || !holdsVariable(node, key));
      const next = isName ? annotationOf(child) : child;
      if (isFound || !next || (isPath && !key.startsWith("type")) || (hasWrittenResult && key === "body")) return;
      isFound = isOutOfReach ? hasAttributeFor(this.dependencies, child) : this.node(inside, next, spaceUnder(node));
    });
    return isFound;
  }

  private importType({ evaluator, isInField }: Cursor, node: t.TSImportType): void {
    const [from, path] = [importedModuleOf(node), node.qualifier && pathOf(node.qualifier)];
    if (from !== undefined && path)
      this.imported({ from, name: "*", typeOnly: true }, path, "type", evaluator.source.spanOf(node), isInField);
  }

  private name(cursor: Cursor, node: t.Node, path: string[], space: Space): void {
    const { declarations, source } = cursor.evaluator;
    const start = node.start ?? 0;
    const declaration = declarations.find(space, path, start) ?? declarations.find("value", [path[0]!], start);
    if (!declaration) this.undeclared(cursor, path, space);
    else if (!declaration.import) this.declaration(declaration, cursor.isInField);
    else this.imported(declaration.import, path.slice(1), space, source.spanOf(node), cursor.isInField);
  }

  /** A global, or the name that `import A = B.C` gives. */
  private undeclared({ evaluator, isInField }: Cursor, path: string[], space: Space): void {
    const { source, module } = evaluator;
    const [first] = path as [string];
    if (READS_SIGNATURES.test(first)) return this.enterSignatures();
    const isLibrary = GLOBAL_VALUES.has(first) || UTILITIES.has(first) || LIBRARY_TYPES.test(first);
    if (isLibrary || source.isInstalled || (space === "value" && module.syntaxIndex.bound.has(first))) return;
    for (const node of module.ast.program.body.map(declaredIn)) {
      if (node.type === "TSImportEqualsDeclaration" && node.id.name === first)
        this.later(node, () => this.node({ evaluator, isInField }, node.moduleReference));
    }
    this.ambient(space === "type" ? path.at(-1)! : first, isInField);
  }

  private ambient(name: string, isInField: boolean): void {
    this.later(`ambient ${name}`, () => {
      for (const declaration of this.model.project.ambientNamed(name)) this.declaration(declaration, isInField);
      return false;
    });
  }

  private imported(origin: Import, rest: string[], space: Space, usedAt: Span, isInField: boolean): void {
    this.later([usedAt.file.filename, space, origin.from, origin.name, ...rest].join(" "), () => {
      const find = (within: Space, path: string[]): Declaration | undefined =>
        unlessProblem(() => this.model.imported(origin, path, within, usedAt));
      const declaration = find(space, rest) ?? find("value", origin.name === "*" ? rest.slice(0, 1) : []);
      if (declaration) this.declaration(declaration, isInField);
      else if (!origin.from.startsWith(".") && !usedAt.file.isInstalled)
        this.ambient(rest.at(-1) ?? origin.name, isInField);
      return false;
    });
  }
}
