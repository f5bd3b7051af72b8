import { Path } from "../../../syntax/reader/path";
import { Source, type Range } from "../../../source";
import { applyEdits } from "../apply";
import type { HelperModule } from "../helper-imports";
import { exportAsTypes, removeImports, typeReExports } from "../imports";
import type { Plan } from "../rewrite";
import { TreeDiff, type Change, type Piece } from "./tree-diff";
import { MappedText } from "./mapped-text";
import { print } from "./print";

/** A line break here would end the statement. */
const AWAITS_OPERAND = /\b(return|throw|yield)\s*$/;

/** Writes a source out with its changes. */
class Patcher {
  readonly output: MappedText;
  private readonly made = new Set<Change>();

  constructor(
    private readonly source: Source,
    private readonly changes: readonly Change[],
    private readonly keepsLines: boolean,
  ) {
    this.output = new MappedText(source);
  }

  /** Copies a range with the changes inside it. A range that has moved, such as an argument, leaves the insertions at its edges. */
  copy({ start, end }: Range, isMoved: boolean): void {
    let at = start;
    for (let index = this.firstFrom(start); (this.changes[index]?.start ?? Infinity) <= end; index++) {
      const change = this.changes[index]!;
      const isAtEdge = change.end === start || change.start === end;
      if (change.start < at || change.end > end || (isMoved && isAtEdge) || this.made.has(change)) continue;
      this.made.add(change);
      this.output.copy(at, change.start);
      this.make(change, isMoved);
      at = change.end;
    }
    this.output.copy(at, end);
  }

  private make(change: Change, isMoved: boolean): void {
    // Line breaks that keep later code on its lines go before a closing bracket: `as` and `!` may not start a line.
    const isBracketed = change.pieces.at(-1) === ")";
    for (const piece of isBracketed ? change.pieces.slice(0, -1) : change.pieces) this.write(piece, change);
    const lost = this.keepsLines && !isMoved ? this.source.position(change.end).line - this.output.line : 0;
    if (lost > 0 && !AWAITS_OPERAND.test(this.output.code.slice(-80))) this.output.write("\n".repeat(lost));
    if (isBracketed) this.write(")", change);
  }

  private write(piece: Piece, { start, end }: Change): void {
    if (typeof piece === "string")
      return this.output.write(piece, end > start ? this.source.position(start) : undefined);
    for (const fragment of "nodes" in piece ? print(piece.nodes, piece.keepsText, this.keepsLines) : [piece]) {
      if ("text" in fragment) this.output.write(fragment.text, fragment.origin);
      else this.copy(fragment, true);
    }
  }

  private firstFrom(offset: number): number {
    let [low, high] = [0, this.changes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.changes[middle]!.start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export interface PatchOptions {
  helperModule?: HelperModule;
  /** Leaves the user's code on the lines that it had, for a tool that reads no source map. */
  keepsLines?: boolean;
  /** A Vue or Svelte file that has the source's code at the same offsets. It is patched in place of the source. */
  component?: string;
}

/** Makes the edits that the Babel macro makes, and prints only what they changed. The rest of the text is copied. */
export function patchedText(plan: Plan, options: PatchOptions): { code: string; mappings: string } {
  const { helperModule, keepsLines = false, component } = options;
  const { module, output } = plan.expansion;
  const { source, syntaxIndex } = module;
  const reExports = typeReExports(module);
  const diff = new TreeDiff(source.text, keepsLines);
  const program = new Path(module.ast.program);
  for (const path of [...syntaxIndex.macroImports, ...reExports.map((node) => new Path(node, "body", program))])
    diff.watch(path);
  for (const site of plan.sites) if (site.kind === "class") diff.watchClass(site.path, site.node);

  const beforeEditing = (paths: Path[]): void => {
    for (const path of paths) diff.watch(path);
    for (const node of output.unnamed.keys()) diff.watch(new Path(node));
  };
  applyEdits(plan, { helperModule, beforeEditing });
  removeImports(module);
  reExports.forEach(exportAsTypes);

  const target = component === undefined ? source : new Source(component, source.filename, false);
  const patcher = new Patcher(target, diff.changes(), keepsLines);
  patcher.copy({ start: 0, end: target.text.length }, false);
  return patcher.output;
}
