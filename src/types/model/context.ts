import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import type { Source, Span } from "../../source";
import type { Evaluator } from "../from-syntax/evaluate";
import type { Instances } from "./instances";
import type { Type } from "./type";

/** Works out what only a type checker can. Each answer throws a `Problem` if there is no checker, or it finds no type. */
export interface TypeChecker {
  /** The type that is written at a span, or the instance type of a parent in `extends`. */
  typeAt(span: Span): Type;
  /** As `typeAt`, but with no part left to the reader, and so without names. It is what the reader is compared with. */
  structureAt(span: Span): Type;
  /** The type of an expression, or of the variable, property or parameter whose name is at a span. */
  valueTypeAt(span: Span): Type;
}

/** What the readers of all the files of one expansion share. */
export interface TypeContext {
  readonly instances: Instances;
  /** How deep the reading is at this moment, and how many object and tuple types are written around it. */
  readonly nesting: { depth: number; enclosing: number };
  readonly checker: TypeChecker;
  readonly derives: {
    /** The derives that turn a class into a subclass of `Error`. */
    errorMakers: readonly string[];
    /** How many arguments the derives pass to each method that a class may write for itself. */
    argumentCounts: ReadonlyMap<string, number>;
  };
  evaluatorOf(file: Source): Evaluator;
  /** The declaration in another file that an imported name, followed by the dotted `rest`, stands for. */
  imported(origin: Import, rest: readonly string[], space: Space, usedAt: Span): Declaration;
  /** The parts that `declare module` adds to an interface of another file. */
  augmentationsOf(declaration: Declaration): Declaration[];
  /** Whether the checker is there to infer the type arguments of an initialiser. If it is not, that gets a warning. */
  canInferArguments(initialiser: Span): boolean;
  /** Throws if the host does not let the output depend on other files. `usedAt` is what needs one. */
  requireOtherFiles(usedAt: Span): void;
}

/** The argument given for each type parameter in scope. */
export type Bindings = ReadonlyMap<Declaration, Type> & {
  /** The checker's reading of a type that holds the one being read, with these arguments in place. */
  fromChecker?: () => Type;
};

export const NO_BINDINGS: Bindings = new Map();
