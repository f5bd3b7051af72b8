import type * as t from "@babel/types";
import { Code, js } from "../../../code";
import type { Snippet } from "../../../syntax/attributes";
import { remember } from "../../../collections";
import type { Span } from "../../../source";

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

const indexOf = (name: string): number => Number(name.slice(1));

/** What the numbered names in generated text stand for. */
export class Symbols {
  readonly entries: Entry[] = [];
  /** Each symbol is one object, so that maps can be keyed by it. */
  private readonly symbols: Code[] = [];
  /** The user's names that appear inside generated functions, so that no local may take them. */
  readonly userNames = new Set<string>();
  /** Locals that are named after the user's fields, and so might hide a shared function. */
  readonly locals = new Set<string>();
  private readonly known = new Map<string | number, Code>();
  private readonly firstUses = new Map<Snippet, string>();

  add(entry: Entry): Code {
    const symbol = new Code(PREFIX + this.symbols.length);
    this.symbols.push(symbol);
    this.entries.push(entry);
    return symbol;
  }

  usedIn(code: Code): Code[] {
    return (code.text.match(SYMBOL) ?? []).flatMap((name) => this.symbols[indexOf(name)] ?? []);
  }

  name(name: string): Code {
    this.userNames.add(name);
    return remember(this.known, name, () => this.add({ kind: "name", name }));
  }

  located(span: Span, code: Code): Code {
    return js`${remember(this.known, span.start, () => this.add({ kind: "located", span }))}(${code})`;
  }

  isInUse(name: string): boolean {
    return this.userNames.has(name) || this.locals.has(name);
  }

  entryOf(name: string): Entry | undefined {
    return this.entries[indexOf(name)];
  }

  /** Makes a symbol stand for other code from now on. */
  alias(symbol: Code, code: Code): void {
    this.entries[indexOf(symbol.text)] = { kind: "alias", code };
  }

  aliasOf(symbol: Code): Code | undefined {
    const entry = this.entryOf(symbol.text);
    return entry?.kind === "alias" ? entry.code : undefined;
  }

  /** The name that linking gave a declaration, if any code uses it. */
  linkedName(symbol: Code): string | undefined {
    const entry = this.entryOf(symbol.text);
    return entry?.kind === "hoisted" ? entry.name : undefined;
  }

  /** A text that is the same for two declarations if they would be linked alike, apart from their own names. */
  canonicalText(code: Code, own: Code): string {
    return code.text.replace(SYMBOL, (symbol) => {
      if (symbol === own.text) return PREFIX;
      const entry = this.entryOf(symbol);
      if (entry?.kind === "alias") return this.canonicalText(entry.code, own);
      if (entry?.kind !== "snippet") return entry?.kind === "located" ? "" : symbol;
      return `${remember(this.firstUses, entry.snippet, () => symbol)}[${entry.replaced.map(({ start }) => start)}]`;
    });
  }
}
