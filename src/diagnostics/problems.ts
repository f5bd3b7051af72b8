import { remember } from "../collections";
import type { Source, Span } from "../source";
import { messages } from "./catalogue";

export interface Message {
  code: string;
  text: string;
  fix: string;
  /** Set where the fix is to write this text in place of the problem's span. */
  replacement?: string;
}

export interface Related {
  span: Span;
  label: string;
}

/** Thrown to abandon one piece of work; `Problems.attempt` records it and carries on with the next. */
export class Problem extends Error {
  constructor(
    readonly span: Span,
    readonly about: Message,
    readonly related: Related[] = [],
  ) {
    // Many are made and never thrown, and capturing a stack would be most of their cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(about.text);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Thrown to abandon work that depends on something already reported. */
class Consequence extends Error {}

/** Whether an exception is one of the two that abandon work on purpose. */
export function isReported(error: unknown): boolean {
  return error instanceof Problem || error instanceof Consequence;
}

export function fail(span: Span, about: Message, ...related: Related[]): never {
  throw new Problem(span, about, related);
}

export function raise(problem: Problem): never {
  throw problem;
}

/** For work that has another way to go on. */
export function unlessProblem<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

export function abandon(): never {
  throw new Consequence();
}

function keyOf({ file, start }: Span, { text }: Message): string {
  return `${file.filename} ${start} ${text}`;
}

export function inOrder(problems: Iterable<Problem>): Problem[] {
  return [...problems].sort(
    (a, b) => a.span.file.filename.localeCompare(b.span.file.filename) || a.span.start - b.span.start,
  );
}

/** What to say of an exception that nothing foresaw. */
export function unforeseen(error: unknown): Message {
  // A type can make ever new types as it is followed, as `type A = [A & B]` does, which no one limit foresees.
  if (/Maximum call stack/.test(String(error)))
    return messages.overLimit("Nesting is limited to 128 levels, and this type unfolds without end");
  const frame = /^\s+at (\S+)/m.exec((error as Error | undefined)?.stack ?? "")?.[1];
  return messages.internal(frame && !/[\\/]/.test(frame) ? `${String(error)}, in ${frame}` : String(error));
}

export class Problems {
  private readonly found = new Map<string, Problem>();
  private readonly warned = new Map<string, Problem>();
  /** The imports that lead to another file. */
  importChainTo: (file: Source) => Related[] = () => [];
  private call: Related[] = [];

  get all(): Problem[] {
    return inOrder(this.found.values());
  }

  get warnings(): Problem[] {
    return inOrder(this.warned.values());
  }

  warn(span: Span, about: Message, ...related: Related[]): void {
    remember(this.warned, keyOf(span, about), () => new Problem(span, about, related));
  }

  report(span: Span, about: Message, ...related: Related[]): void {
    const key = keyOf(span, about);
    if (!this.found.has(key))
      this.found.set(key, new Problem(span, about, [...related, ...this.importChainTo(span.file), ...this.call]));
  }

  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof Problem) this.report(error.span, error.about, ...error.related);
      else if (!(error instanceof Consequence)) throw error;
      return undefined;
    }
  }

  /** Tries every item, so that each reports its own problem, and gives up afterwards if any had one. */
  each<T, R>(items: readonly T[], work: (item: T, index: number) => R): R[] {
    const results: R[] = [];
    items.forEach((item, index) => this.attempt(() => results.push(work(item, index))));
    return results.length === items.length ? results : abandon();
  }

  /** As `attempt`, naming the call site beside whatever is reported. */
  within<T>(call: Span, work: () => T): T | undefined {
    const outer = this.call;
    this.call = [{ span: call, label: "the call" }];
    try {
      return this.attempt(work);
    } catch (error) {
      if (outer.length > 0) throw error;
      this.report(call, unforeseen(error));
      return undefined;
    } finally {
      this.call = outer;
    }
  }
}
