import { remember } from "../../collections";
import { messages, raise } from "../../diagnostics";
import type { Declaration } from "../../syntax/reader/declarations";
import { NeedsContext } from "./deferred/parts";
import { isAnyObject, UNKNOWN, type Named, type Type } from "./type";
import { circular, literalKey } from "./unfold";

/** `type Nest<T> = { next: Nest<T[]> }` has no end, so arguments that keep growing are given up on. */
const DEEPEST_ARGUMENT = 4;
const MOST_INSTANCES = 20_000;

/** Stands for an argument that was given up on. Only the checker can read on from there. */
function cutOff({ name, span }: Declaration): Type {
  const problem = new NeedsContext(span, messages.unreadableType(name));
  const origin = { span, nodes: [], args: [UNKNOWN], requireOtherFiles: () => undefined };
  return { kind: "unknown", text: "unknown", problem, resolve: Object.assign(() => raise(problem), { origin }) };
}

function lazyNamed(declaration: Declaration, args: Type[], evaluate: (named: Named) => Type): Named {
  let known: Type | undefined;
  let isEvaluating = false;
  const named: Named = { kind: "named", declaration, args, body };
  function body(): Type {
    if (isEvaluating) return circular(named);
    isEvaluating = true;
    try {
      return (known ??= evaluate(named));
    } finally {
      isEvaluating = false;
    }
  }
  return named;
}

/** Keeps one `Named` per declaration and list of arguments, so that recursive types come back to themselves. */
export class Instances {
  private readonly known = new Map<Declaration, Map<string, Named>>();
  private readonly ids = new Map<Type, number>();
  private readonly depths = new WeakMap<Type, number>();
  private genericCount = 0;

  /** Records that a type was written inside a generic declaration with these arguments. */
  builtFrom(type: Type, args: Iterable<Type>): void {
    if (!this.depths.has(type)) this.depths.set(type, 1 + Math.max(0, ...[...args].map((each) => this.depthOf(each))));
  }

  get(declaration: Declaration, given: Type[], evaluate: (named: Named) => Type): Named {
    const isTooLarge = (type: Type): boolean =>
      this.depthOf(type) > (this.genericCount > MOST_INSTANCES ? 0 : DEEPEST_ARGUMENT);
    const args = given.map((type) => (isTooLarge(type) ? cutOff(declaration) : type));
    const key = args.map((type) => this.keyOf(type)).join();
    const known = remember(this.known, declaration, () => new Map());
    return remember(known, key, () => {
      if (args.length > 0) this.genericCount++;
      return lazyNamed(declaration, args, evaluate);
    });
  }

  private depthOf(type: Type): number {
    const isLeaf =
      type.kind === "named"
        ? type.args.length === 0
        : ["primitive", "literal", "unknown"].includes(type.kind) && !type.resolve?.origin.args.length;
    return isLeaf ? 0 : (this.depths.get(type) ?? 0);
  }

  private keyOf(type: Type): string {
    if (type.resolve) {
      const { span, args } = type.resolve.origin;
      return `(${JSON.stringify([span.file.filename, span.start, span.end])}${args.map((each) => this.keyOf(each)).join()})`;
    }
    if (type.kind === "primitive" && !type.branded) return JSON.stringify([type.name, type.pattern?.source]);
    if (type.kind === "instance") return `${type.name} ${type.polyfill}`;
    if (type.kind === "literal" && !type.member) return JSON.stringify(literalKey(type));
    if (type.kind === "unknown") return type.problem || isAnyObject(type) ? JSON.stringify(type.text) : "?";
    if (type.kind === "array" && !type.typedArray && !type.extras && !type.ending)
      return `${this.keyOf(type.item)}${type.readonly ? "[readonly]" : "[]"}`;
    return `#${remember(this.ids, type, () => this.ids.size)}`;
  }
}
