import { Notebook } from "../attributes/notes";
import type { WrittenType } from "../attributes/snippet";
import { Problems } from "../diagnostics/problems";
import { Module } from "../reader/module";
import { Source } from "../source";
import { Evaluator } from "./evaluate";
import { Shapes } from "./shape-builder";
import { Subjects } from "./subjects";
import type { Type } from "./type";

/** Which other files an expansion may depend on. */
export interface Reach {
  /** The Babel caller whose cache would not hear of a change to another file, if that is where we run. */
  cachingCaller?: string;
}

/** The types that one expansion has read, and what is derived for them. */
export class Model {
  readonly notebook: Notebook;
  /** Reads the file that is being expanded. */
  readonly evaluator: Evaluator;
  readonly subjects: Subjects;
  /** The other files that the output depends on, and those that would change it by coming into being. */
  readonly dependencies = new Set<string>();
  readonly missingDependencies = new Set<string>();

  constructor(
    module: Module,
    problems: Problems,
    readonly reach: Reach,
  ) {
    this.notebook = new Notebook(problems);
    this.evaluator = new Evaluator(module.source, module.survey.declarations);
    this.subjects = new Subjects(this.evaluator, new Shapes(this.notebook));
  }

  evaluatorOf(_: Source): Evaluator {
    return this.evaluator;
  }

  /** A type that is written in an attribute. */
  typeOf({ node, span }: WrittenType): Type {
    return this.evaluatorOf(span.file).evaluate(node);
  }
}
