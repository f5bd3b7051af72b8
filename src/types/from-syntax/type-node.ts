import type * as t from "@babel/types";
import { once } from "../../collections";
import { messages, Problem } from "../../diagnostics";
import { excerptOf, type Span } from "../../source";
import { holdsNode } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { NO_BINDINGS, type Bindings } from "../model/context";
import { deferredParts, NeedsContext } from "../model/deferred/parts";
import { resolved } from "../model/deferred/resolve";
import type { Origin, Type, Unknown } from "../model/type";
import type { Evaluator } from "./evaluate";

/** Not quite what TypeScript makes of a type, but enough for the derives that inspect values at run time. */
export interface Approximation {
  kind: "approximation";
  rough: Type;
  /** Absent if only the checker knows. */
  exact?: Type;
}

/** What the reader makes of a construct. Undefined if it can make nothing of it. */
export type Reading = Type | Approximation | undefined;

export function approximation(rough: Type, exact?: Type): Approximation {
  return { kind: "approximation", rough, exact };
}

export function roughOf(reading: Reading): Type | undefined {
  return reading?.kind === "approximation" ? reading.rough : reading;
}

/** The checker may be able to read `Pick<Storage, "key">` even though we cannot read `Storage`. */
function unlessUnreadable(read: () => Reading): Reading {
  try {
    return read();
  } catch (problem) {
    const isUnreadable = problem instanceof Problem && problem.about.code === messages.unreadableType.code;
    if (isUnreadable && !(problem instanceof NeedsContext)) return undefined;
    throw problem;
  }
}

/** A node that is being read as a type, with the type arguments in force there. It defers what cannot be read yet. */
export class TypeNode<Node extends t.Node = t.Node> {
  readonly span: Span;

  constructor(
    readonly evaluator: Evaluator,
    readonly node: Node,
    readonly bindings: Bindings = NO_BINDINGS,
  ) {
    this.span = evaluator.source.spanOf(node);
  }

  /** Another node, under the same type arguments. */
  child<Child extends t.Node>(node: Child): TypeNode<Child> {
    return new TypeNode(this.evaluator, node, this.bindings);
  }

  evaluate(child: t.TSType): Type {
    return this.evaluator.evaluate(child, this.bindings);
  }

  withArgument(parameter: Declaration, type: Type): TypeNode<Node> {
    const bindings = new Map(this.bindings).set(parameter, type);
    return new TypeNode(this.evaluator, this.node, Object.assign(bindings, { fromChecker: this.bindings.fromChecker }));
  }

  /** `fromChecker` gives the checker's reading of a type that holds this one. */
  withCheckerReading(fromChecker: () => Type): TypeNode<Node> {
    return new TypeNode(this.evaluator, this.node, Object.assign(new Map(this.bindings), { fromChecker }));
  }

  /** Whether it names a type parameter that has been given an argument. */
  usesArguments(): boolean {
    const names = [...this.bindings.keys()].map(({ name }) => name);
    const isUse = (node: t.Node): boolean => node.type === "Identifier" && names.includes(node.name);
    return names.length > 0 && holdsNode(this.node, isUse, this.evaluator.module.keys);
  }

  /** The checker's reading. It sees only what is written, so it cannot be asked about `T[]` where `T` has an argument. */
  askChecker(): Type {
    if (this.usesArguments()) throw this.problem(NeedsContext);
    const { context } = this.evaluator;
    context.requireOtherFiles(this.span);
    return context.checker.typeAt(this.span);
  }

  problem(Kind = Problem): Problem {
    return new Kind(this.span, messages.unreadableType(excerptOf(this.span)));
  }

  /** What stands for this node while it is unread. */
  unknown(): Unknown {
    return { kind: "unknown", text: excerptOf(this.span), problem: this.problem() };
  }

  /** A type that is `rough` until it is resolved, and is then what `read` gives. */
  deferred(rough: Type, read: () => Type, details?: Partial<Origin>): Type {
    const { span, node, bindings } = this;
    const origin: Origin = { span, nodes: [node], args: [...bindings.values()], requireOtherFiles() {}, ...details };
    const result = once(read);
    const resolve = (): Type => {
      origin.requireOtherFiles();
      return result();
    };
    const known = rough.kind === "named" && rough.args.length === 0 ? this.unknown() : rough;
    return { ...known, resolve: Object.assign(resolve, { origin }) };
  }

  /** As `deferred`, where `read` leads outside the file. */
  deferredOutside(rough: Type, read: () => Type): Type {
    return this.deferred(rough, read, { requireOtherFiles: () => this.evaluator.context.requireOtherFiles(this.span) });
  }

  /** The reading as a type. It is deferred if it is only an approximation, or if there is none. */
  deferredIfUnsure(reading: Reading): Type {
    if (reading && reading.kind !== "approximation") return reading;
    const { rough = this.unknown(), exact } = reading ?? {};
    return exact ? this.deferred(rough, () => exact) : this.deferredOutside(rough, () => this.askChecker());
  }

  exactOrFromChecker(reading: Reading): Type {
    return (reading?.kind === "approximation" ? reading.exact : reading) ?? this.askChecker();
  }

  /**
   * A type that is made from others. If any of those is deferred, it is made again once they are resolved. `nodes` are
   * where the deferred ones are written.
   */
  combined(operands: Type[], make: (operands: Type[]) => Reading, nodes: t.Node[] = [this.node]): Type {
    const made = make(operands);
    const pending = operands.flatMap(deferredParts);
    if (pending.length === 0) return this.deferredIfUnsure(made);
    const read = (): Type => this.exactOrFromChecker(unlessUnreadable(() => make(operands.map(resolved))));
    const requireOtherFiles = (): void => pending.forEach(({ resolve }) => resolve!.origin.requireOtherFiles());
    return this.deferred(roughOf(made) ?? this.unknown(), read, { nodes, requireOtherFiles });
  }
}
