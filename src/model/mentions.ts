import * as t from "@babel/types";
import { holdsVariable } from "../attributes/free-references";
import { unlessProblem } from "../diagnostics/problems";
import { annotationOf, forEachChild, importedModuleOf, pathOf, returnTypeOf } from "../reader/ast";
import type { Declaration, Import, Space } from "../reader/declarations";
import { declaredIn } from "../reader/survey";
import type { Span } from "../source";
import { Evaluator } from "./evaluate";
import { Model } from "./model";
import { componentsOf } from "./reach";
import { isSteeredBy, type Steering } from "./steering";
import type { Type } from "./type";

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
const FIELD_LISTS = new Set(["TSInterfaceBody", "TSTypeLiteral", "ClassBody"]);

/**
 * A search through syntax alone, across files, for anything that steers a derive. It needs no checker, and errs towards
 * yes, so it spares us reading the many types that nothing could steer.
 */
export class Mentions {
  private readonly seen = new Set<unknown>();
  private readonly pending: (() => boolean)[] = [];

  constructor(
    private readonly model: Model,
    private readonly steering: Steering,
    private readonly countsCompanions = true,
  ) {}

  search(hidden: Type): boolean {
    this.type(hidden, false);
    for (const step of this.pending) if (step()) return true;
    return false;
  }

  private later(item: unknown, step: () => boolean): void {
    if (this.seen.has(item)) return;
    this.seen.add(item);
    this.pending.push(step);
  }

  private type(type: Type, isInField: boolean): void {
    this.later(type, () => {
      if (type.reveal) {
        const { span, nodes, args } = type.reveal.origin;
        for (const each of args) this.type(each, isInField);
        return nodes.some((node) => this.node(this.model.evaluatorOf(span.file), node, isInField));
      }
      if (type.kind === "named") this.declaration(type.declaration, isInField);
      for (const part of type.kind === "named" ? type.args : componentsOf(type)) this.type(part, isInField);
      return (
        "members" in type && type.members.some(({ noted }) => noted.some((each) => isSteeredBy(this.steering, each)))
      );
    });
  }

  private declaration(declaration: Declaration, isInField: boolean): void {
    if (declaration.kind === "parameter" || declaration.kind === "namespace") return;
    this.later(declaration, () => {
      const evaluator = this.model.evaluatorOf(declaration.span.file);
      const mayHaveCompanion = this.countsCompanions && !isInField;
      if (mayHaveCompanion && this.model.subjects.isDerived(declaration, this.steering.derives)) return true;
      const nodes = [...declaration.nodes, ...(evaluator.declarations.mergedInto(declaration)?.nodes ?? [])];
      return (
        declaration.noted.some((node) => isSteeredBy(this.steering, node)) ||
        nodes.some((node) => this.node(evaluator, node, isInField))
      );
    });
  }

  private node(evaluator: Evaluator, node: t.Node, isInField: boolean): boolean {
    if (isSteeredBy(this.steering, node)) return true;
    const isMethod = t.isMethod(node) && node.kind !== "constructor" && node.kind !== "get";
    if (BEHAVIOUR.has(node.type) || isMethod) return false;
    const path = pathOf(node);
    if (path) this.name(evaluator, node, path, isInField);
    if (node.type === "TSImportType") this.importType(evaluator, node, isInField);
    let isFound = false;
    forEachChild(node, evaluator.module.keys, (child, key) => {
      const isName = child.type === "Identifier" && (key === "id" || key === "qualifier" || !holdsVariable(node, key));
      const annotation = isName ? annotationOf(child) : child;
      if (isFound || !annotation || (path && !key.startsWith("type"))) return;
      const inside = isInField || FIELD_LISTS.has(node.type);
      isFound =
        inside && !this.steering.entersFields
          ? isSteeredBy(this.steering, child)
          : this.node(evaluator, annotation, inside);
    });
    return isFound;
  }

  private importType(evaluator: Evaluator, node: t.TSImportType, isInField: boolean): void {
    const [from, path] = [importedModuleOf(node), node.qualifier && pathOf(node.qualifier)];
    if (from !== undefined && path)
      this.imported({ from, name: "*", typeOnly: true }, path, evaluator.source.spanOf(node), isInField);
  }

  private name(evaluator: Evaluator, node: t.Node, path: string[], isInField: boolean): void {
    const { declarations, source } = evaluator;
    const start = node.start ?? 0;
    const declaration = declarations.find("type", path, start) ?? declarations.find("value", [path[0]!], start);
    if (declaration?.import)
      this.imported(declaration.import, path.slice(1), source.spanOf(node), isInField, declaration);
    else if (declaration) this.declaration(declaration, isInField);
    else if (path.length === 1) this.functionNamed(evaluator, node, path[0]!, isInField);
  }

  /** `ReturnType<typeof load>` is made of what `load` mentions. */
  private functionNamed(evaluator: Evaluator, use: t.Node, name: string, isInField: boolean): void {
    for (const statement of evaluator.module.ast.program.body.map(declaredIn)) {
      const isIt =
        (statement.type === "FunctionDeclaration" || statement.type === "TSDeclareFunction") &&
        statement.id?.name === name;
      if (!isIt || statement === use) continue;
      const result = returnTypeOf(statement) ?? statement;
      this.later(statement, () => this.node(evaluator, result, isInField));
    }
  }

  private imported(origin: Import, rest: string[], usedAt: Span, isInField: boolean, local?: Declaration): void {
    this.later(`${usedAt.file.filename} ${local?.name ?? origin.from} ${rest.join(".")}`, () => {
      const find = (space: Space, path: string[]): Declaration | undefined =>
        unlessProblem(() => this.model.imported(origin, path, space, usedAt));
      const declaration = find("type", rest) ?? find("value", origin.name === "*" ? rest.slice(0, 1) : []);
      if (declaration) this.declaration(declaration, isInField);
      return false;
    });
  }
}
