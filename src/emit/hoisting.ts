import type * as t from "@babel/types";
import { groupBy, remember } from "../collections";
import type { Code } from "./code";
import type { Linker } from "./link";
import type { Symbols } from "./symbols";

export type Block = t.Program | t.BlockStatement | t.StaticBlock | t.TSModuleBlock;

/** Where the functions written for a call site go: in this block, before this statement. */
export interface Home {
  block: Block;
  statement: t.Node;
}

interface Hoisted extends Home {
  code: Code;
  isConstant: boolean;
}

/** The functions and constants that generated code shares, each written once per block. */
export class Hoisting {
  private readonly references = new Map<Block, Map<unknown, Map<string, Code>>>();
  private readonly pending: (() => void)[] = [];
  private readonly written: Hoisted[] = [];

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
          if (code) this.written.push({ ...home, code, isConstant: code.startsWith("const ") });
        });
        return name;
      },
    );
  }

  drain(): void {
    for (const write of this.pending) write();
    this.pending.length = 0;
  }

  place(linker: Linker): void {
    for (const [block, all] of groupBy(this.written, (each) => each.block)) {
      const link = (items: readonly Hoisted[]): t.Statement[] =>
        linker.statements(items.map(({ code }) => code).join("\n"));
      const functions = groupBy(
        all.filter((each) => !each.isConstant),
        (each) => each.statement,
      );
      block.body = block.body.flatMap((statement, index) => {
        const before = functions.get(statement);
        if (before) releaseComments(block.body[index - 1]);
        return before ? [...link(before), statement] : statement;
      });
      prepend(block, link(all.filter((each) => each.isConstant)));
    }
  }
}

/** Babel also gives the comments above a statement to the one before, and would print them ahead of what we insert. */
function releaseComments(previous: t.Node | undefined): void {
  if (!previous?.trailingComments) return;
  previous.trailingComments = previous.trailingComments.filter(({ loc }) => loc?.start.line === previous.loc?.end.line);
}

export function prepend(block: Block, statements: t.Statement[]): void {
  if (statements.length === 0) return;
  const index = block.body.findIndex((statement) => statement.type !== "ImportDeclaration");
  releaseComments(block.body[index - 1]);
  block.body = [...block.body.slice(0, index), ...statements, ...block.body.slice(index)];
}
