import { remember } from "../../collections";
import type { Code } from "./expressions";
import type { Block, Home } from "./homes";
import type { Symbols } from "./symbols";

export interface Hoisted extends Home {
  code: Code;
  isConstant: boolean;
}

/** The functions and constants that generated code shares, each written once per block. */
export class Hoisting {
  private readonly references = new Map<Block, Map<unknown, Map<string, Code>>>();
  private readonly pending: (() => void)[] = [];
  readonly written: Hoisted[] = [];

  constructor(private readonly symbols: Symbols) {}

  /** How many have been requested since the last `drain`. */
  get size(): number {
    return this.pending.length;
  }

  /** Writing is put off until `drain`, so that neither recursive types nor long chains of types recurse here. */
  request(home: Home, owner: unknown, key: string, hint: string, write: (name: Code) => Code | undefined): Code {
    const byOwner = remember(this.references, home.block, () => new Map());
    return remember(
      remember(byOwner, owner, () => new Map()),
      key,
      () => {
        const name = this.symbols.add({ kind: "hoisted", hint });
        this.pending.push(() => {
          const code = write(name);
          if (code) this.written.push({ code, isConstant: code.startsWith("const "), ...home });
        });
        return name;
      },
    );
  }

  drain(): void {
    for (const write of this.pending) write();
    this.pending.length = 0;
  }
}
