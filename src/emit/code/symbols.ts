import type * as t from "@babel/types";
import type { Snippet } from "../../syntax/attributes/snippet";
import { remember } from "../../collections";
import type { Span } from "../../source";
import type { Code } from "./expressions";

export type Entry =
  /** A function, constant or import of ours, given a free name when it is first linked. */
  | { kind: "hoisted"; hint: string; name?: string }
  /** Other generated code, which was not known yet when the symbol was given out. */
  | { kind: "alias"; code: Code }
  /** A name of the user's. */
  | { kind: "name"; name: string }
  /** An expression of the user's code, moved as it is. */
  | { kind: "node"; node: t.Node }
  /** `symbol(a, b)` is the snippet, with these references replaced by `a` and `b`. */
  | { kind: "snippet"; snippet: Snippet; replaced: t.Node[] }
  /** `symbol(a)` is `a`, which source maps place at the span. */
  | { kind: "located"; span: Span };

/** The zeros tell a symbol from text such as `"$5"` in a string of the user's. */
const PREFIX = "$00000";
const SYMBOL = /\$00000\d+/g;

export function symbolsIn(code: Code): Code[] {
  return code.match(SYMBOL) ?? [];
}

/** What the numbered names in generated text stand for. */
export class Symbols {
  readonly entries: Entry[] = [];
  /** The user's names that appear inside generated functions, so that no local may take them. */
  readonly userNames = new Set<string>();
  /** Locals that are named after the user's fields, and so might hide a shared function. */
  readonly locals = new Set<string>();
  private readonly known = new Map<unknown, Code>();

  add(entry: Entry): Code {
    return PREFIX + (this.entries.push(entry) - 1);
  }

  name(name: string): Code {
    this.userNames.add(name);
    return remember(this.known, name, () => this.add({ kind: "name", name }));
  }

  located(span: Span, code: Code): Code {
    return `${remember(this.known, span.start, () => this.add({ kind: "located", span }))}(${code})`;
  }

  isInUse(name: string): boolean {
    return this.userNames.has(name) || this.locals.has(name);
  }

  entryOf(symbol: Code): Entry | undefined {
    return this.entries[Number(symbol.slice(1))];
  }

  /** Makes a symbol stand for other code from now on. */
  alias(symbol: Code, code: Code): void {
    this.entries[Number(symbol.slice(1))] = { kind: "alias", code };
  }

  aliasOf(symbol: Code): Code | undefined {
    const entry = this.entryOf(symbol);
    return entry?.kind === "alias" ? entry.code : undefined;
  }

  /** The name that linking gave a declaration, if any code uses it. */
  linkedName(symbol: Code): string | undefined {
    const entry = this.entryOf(symbol);
    return entry?.kind === "hoisted" ? entry.name : undefined;
  }

  /** A text that is the same for two declarations if they would be linked alike, apart from their own names. */
  canonicalText(code: Code, own: Code): string {
    return code.replace(SYMBOL, (symbol) => {
      if (symbol === own) return PREFIX;
      const entry = this.entryOf(symbol);
      if (entry?.kind === "alias") return this.canonicalText(entry.code, own);
      if (entry?.kind !== "snippet") return entry?.kind === "located" ? "" : symbol;
      return `${remember(this.known, entry.snippet, () => symbol)}[${entry.replaced.map(({ start }) => start)}]`;
    });
  }
}
