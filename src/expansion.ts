import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { Notebook } from "./attributes/notes";
import { assignComments } from "./attributes/ownership";
import { once, remember } from "./collections";
import { Problems } from "./diagnostics/problems";
import { Hoisting } from "./emit/hoisting";
import { Symbols } from "./emit/symbols";
import { requiredBy, type VisitorKeys } from "./model/ast";
import type { Declaration } from "./model/declarations";
import { Evaluator } from "./model/evaluate";
import { Shapes } from "./model/shapes";
import { Subjects } from "./model/subjects";
import { survey, type Survey } from "./model/survey";
import type { Site } from "./sites/site";
import { contains, spanOf, type Source } from "./source";

/** Everything that is known or written while one file is expanded. */
export class Expansion {
  readonly problems = new Problems();
  readonly symbols = new Symbols();
  readonly hoisting = new Hoisting(this.symbols);
  readonly survey: Survey;
  readonly notebook: Notebook;
  readonly evaluator: Evaluator;
  readonly subjects: Subjects;
  /** Variables that would hide a name from generated code, and so are renamed. */
  readonly hiding = new Map<NodePath["scope"], Set<string>>();
  /** Classes with no name that generated code must refer to. */
  readonly unnamed = new Map<t.Class, string>();
  /** For an imported type and a derive, the companion that its own file has for it. */
  readonly foreign = new Map<string, string | undefined>();
  readonly namespaces = once(() =>
    [...this.survey.declarations.byNode.values()].filter(({ kind }) => kind === "namespace"),
  );

  constructor(
    readonly source: Source,
    file: t.File,
    readonly keys: VisitorKeys,
    readonly isMacro: (specifier: string) => boolean,
  ) {
    this.survey = survey(file.program, source, keys, isMacro);
    this.notebook = new Notebook(
      source,
      assignComments(source, file.comments ?? [], this.survey.owners),
      this.problems,
    );
    this.evaluator = new Evaluator(source, this.survey.declarations);
    this.subjects = new Subjects(this.evaluator, new Shapes(this.notebook));
  }

  hidden(scope: NodePath["scope"], name: string): void {
    remember(this.hiding, scope, () => new Set()).add(name);
  }

  isMacroBinding({ node, parent }: NodePath): boolean {
    if (node.type === "VariableDeclarator") return this.isMacro(requiredBy(node) ?? "");
    return parent.type === "ImportDeclaration" && this.isMacro(parent.source.value);
  }

  /** The dotted name by which a call site reaches a declaration. */
  pathTo(declaration: Declaration, site: Site): string[] {
    const [node] = declaration.nodes;
    if (
      (node.type === "ClassDeclaration" || node.type === "ClassExpression") &&
      /^(default)?$/.test(declaration.name)
    ) {
      const name = remember(this.unnamed, node, () => `_Class${this.unnamed.size + 1}`);
      this.survey.declarations.add({ ...declaration, name, nodes: [{ ...node }] }, "value");
      return [name];
    }
    const around = this.namespaces().filter(({ nodes: [each] }) => {
      return contains(spanOf(each), declaration.span.start) && !contains(spanOf(each), site.span.start);
    });
    return [...around.map(({ name }) => name), declaration.name];
  }
}
