import type * as t from "@babel/types";
import type { Snippet } from "../../syntax/attributes/snippet";
import { remember } from "../../collections";
import type { Span } from "../../source";
import type { Code } from "./expressions";

export type Entry =
  /** A function or constant of ours, given a free name when it is first linked. */
  | { kind: "hoisted"; hint: string; name?: string }
  /** A name of the user's. */
  | { kind: "name"; name: string }
  /** An expression of the user's code, moved as it is. */
  | { kind: "node"; node: t.Node }
  /** `$1(a, b)` is the snippet, with these references replaced by `a` and `b`. */
  | { kind: "snippet"; snippet: Snippet; replaced: t.Node[] }
  /** `$1(a)` is `a`, which source maps place at the span. */
  | { kind: "located"; span: Span };

/** What the `$12` names in generated text stand for. */
export class Symbols {
  readonly entries: Entry[] = [];
  /** The user's names that appear inside generated functions, so that no local may take them. */
  readonly borrowed = new Set<string>();
  private readonly known = new Map<unknown, Code>();

  add(entry: Entry): Code {
    return `$${this.entries.push(entry) - 1}`;
  }

  name(name: string): Code {
    this.borrowed.add(name);
    return remember(this.known, name, () => this.add({ kind: "name", name }));
  }

  located(span: Span, code: Code): Code {
    return `${remember(this.known, span.start, () => this.add({ kind: "located", span }))}(${code})`;
  }
}
