import { js, NOTHING, type Code } from "../../../code";
import { remember } from "../../../collections";
import type { Problem } from "../../../diagnostics";
import type { Block, Placement } from "./placement";
import type { Symbols } from "./symbols";

/** A declaration that goes in a block of the user's file. */
export interface Hoisted extends Placement {
  name: Code;
  code: Code;
  isConstant: boolean;
}

/** The name to give a declaration, or a way to work it out on the first request. */
export type Hint = string | (() => string);

/** Asks for a declaration. There is one in a block for each owner and key. */
export interface Request {
  owner: unknown;
  key: string;
  hint: Hint;
  isConstant: boolean;
}

/** A name that the code needs and this file cannot give, with the call that needs it. */
export interface Missing {
  problem: Problem;
  placement: Placement;
}

/**
 * The functions and constants that generated code shares, each written once per block.
 * Each name is one object, so `===` works on names.
 */
export class Hoisting {
  private readonly references = new Map<Block, Map<unknown, Map<string, Code>>>();
  private readonly pending: (() => void)[] = [];
  private readonly declared = new Map<Code, Hoisted>();
  private readonly fallbacks = new Map<Code, () => Code>();
  private readonly missing = new Map<Code, Missing>();
  /** The code that stands at the call sites. */
  private readonly roots: Code[] = [];
  isDraining = false;
  /** What is left to link, once `finish` has run. */
  written: Hoisted[] = [];

  constructor(private readonly symbols: Symbols) {}

  /** How many have been requested since the last `drain`. */
  get size(): number {
    return this.pending.length;
  }

  /** Writing is put off until `drain`, so that neither recursive types nor long chains of types recurse here. */
  request(
    placement: Placement,
    { owner, key, hint, isConstant }: Request,
    write: (name: Code) => Code | undefined,
  ): Code {
    return this.once(placement, owner, key, hint, (name) => {
      const code = write(name);
      if (code) this.declared.set(name, { name, code, isConstant, ...placement });
    });
  }

  /** Stands for the expression `preferred`, or for `fallback` if the first turns out to need a missing name. */
  withFallback(
    placement: Placement,
    owner: unknown,
    key: string,
    preferred: () => Code | undefined,
    fallback: () => Code,
  ): Code {
    return this.once(placement, owner, key, key, (name) => {
      this.fallbacks.set(name, fallback);
      this.symbols.alias(name, preferred() ?? js`undefined`);
    });
  }

  /** Stands for a missing name. It is an error only if the code that holds it is kept. */
  placeholder(missing: Missing): Code {
    const name = this.symbols.add({ kind: "alias", code: js`undefined` });
    this.missing.set(name, missing);
    return name;
  }

  /** Notes the code of a call site. Only what such code reaches is kept. */
  keep(...codes: (Code | undefined)[]): void {
    this.roots.push(...codes.filter((code) => code !== undefined));
  }

  drain(): void {
    this.isDraining = true;
    for (const write of this.pending) write();
    this.pending.length = 0;
    this.isDraining = false;
  }

  /** Drops unused and repeated declarations. Gives the missing names that the remaining code needs. */
  finish(): Missing[] {
    this.takeFallbacks();
    const reached = this.reached();
    const kept = this.withoutRepeats(reached.flatMap((name) => this.declared.get(name) ?? []));
    this.written = [...this.declared.values()].filter((each) => kept.has(each));
    return reached.flatMap((name) => this.missing.get(name) ?? []);
  }

  private once(placement: Placement, owner: unknown, key: string, hint: Hint, write: (name: Code) => void): Code {
    const byOwner = remember(this.references, placement.block, () => new Map());
    const byKey = remember(byOwner, owner, () => new Map());
    return remember(byKey, key, () => {
      const name = this.symbols.add({ kind: "hoisted", hint: typeof hint === "string" ? hint : hint() });
      this.pending.push(() => write(name));
      return name;
    });
  }

  private usedBy(name: Code): Code[] {
    return this.symbols.usedIn(this.declared.get(name)?.code ?? this.symbols.aliasOf(name) ?? NOTHING);
  }

  /** Goes from each missing name through the code that uses it, up to the nearest fallbacks. */
  private takeFallbacks(): void {
    if (this.missing.size === 0) return;
    const users = new Map<Code, Code[]>();
    for (const name of [...this.declared.keys(), ...this.fallbacks.keys()])
      for (const used of this.usedBy(name)) remember(users, used, () => []).push(name);
    const blocked = new Set(this.missing.keys());
    for (const name of blocked) {
      const fallback = this.fallbacks.get(name);
      if (fallback) this.symbols.alias(name, fallback());
      else for (const user of users.get(name) ?? []) blocked.add(user);
    }
    this.drain();
  }

  /** All that the call sites use, each after what it uses in turn, cycles aside. */
  private reached(): Code[] {
    const seen = new Set<Code>();
    const order: Code[] = [];
    const stack = [{ name: NOTHING, unvisited: this.symbols.usedIn(js.join(this.roots, " ")).reverse() }];
    for (let top; (top = stack.at(-1));) {
      const name = top.unvisited.pop();
      if (name === undefined) {
        order.push(stack.pop()!.name);
      } else if (!seen.has(name)) {
        seen.add(name);
        stack.push({ name, unvisited: this.usedBy(name).reverse() });
      }
    }
    return order;
  }

  /** A function that is the same as an earlier one becomes another name for it. A constant has an identity to keep. */
  private withoutRepeats(items: readonly Hoisted[]): Set<Hoisted> {
    const byBlock = new Map<Block, Map<string, Code>>();
    const isFirst = ({ name, code, block, isConstant }: Hoisted): boolean => {
      if (isConstant) return true;
      const byText = remember(byBlock, block, () => new Map());
      const first = remember(byText, this.symbols.canonicalText(code, name), () => name);
      if (first !== name) this.symbols.alias(name, first);
      return first === name;
    };
    return new Set(items.filter(isFirst));
  }
}
