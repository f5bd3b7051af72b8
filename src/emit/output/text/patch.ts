import * as t from "@babel/types";
import { constructorOf } from "../../../types/from-syntax/classes";
import { forEachChild } from "../../../syntax/reader/ast";
import { Path } from "../../../syntax/reader/path";
import type { Range, Source } from "../../../source";
import { applyEdits } from "../apply";
import type { HelperModule } from "../helper-imports";
import { exportAsTypes, removeImports, typeReExports } from "../imports";
import type { Plan } from "../rewrite";
import { TreeDiff, type Change, type Piece, type NodeSnapshot } from "./changes";
import { MappedText } from "./mapped-text";
import { print } from "./print";

/** A line break here would end the statement. */
const AWAITS_OPERAND = /\b(return|throw|yield)\s*$/;

/** Copies of the nodes that are about to be edited, each after those around it. */
class NodeSnapshots {
  readonly nodes = new Map<t.Node, NodeSnapshot>();

  add(path: Path): void {
    if (this.nodes.has(path.node)) return;
    if (path.parentPath) this.add(path.parentPath);
    const before: Record<string, unknown> = { ...path.node };
    for (const key of t.VISITOR_KEYS[path.node.type]!) if (Array.isArray(before[key])) before[key] = [...before[key]];
    this.nodes.set(path.node, { path, before: before as unknown as t.Node });
  }

  /** Leaves out the insides of every member but the constructor, which are most of a class and are never edited. */
  addClass(path: Path<t.Class>): void {
    const body = new Path(path.node.body, "body", path);
    const constructor = constructorOf(path.node);
    this.add(body);
    for (const member of body.node.body) {
      if (member === constructor) this.addAll(new Path(member, "body", body));
      else this.add(new Path(member, "body", body));
    }
  }

  private addAll(path: Path): void {
    this.add(path);
    forEachChild(path.node, t.VISITOR_KEYS, (child, key) => this.addAll(new Path(child, key, path)));
  }
}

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

  /** Copies a range with the changes inside it. One that has moved does not take along the insertions at its edges. */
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

function pathAround(path: Path, node: t.Class): Path<t.Class> {
  return path.node === node ? (path as Path<t.Class>) : pathAround(path.parentPath!, node);
}

export interface PatchOptions {
  helperModule?: HelperModule;
  /** Leaves the user's code on the lines that it had, for a tool that reads no source map. */
  keepsLines?: boolean;
}

/** Makes the edits that the Babel macro makes, and prints only what they changed. The rest of the text is copied. */
export function patchedText(plan: Plan, options: PatchOptions): { code: string; mappings: string } {
  const { helperModule, keepsLines = false } = options;
  const { module, output } = plan.expansion;
  const { source, syntaxIndex } = module;
  const reExports = typeReExports(module);
  const snapshots = new NodeSnapshots();
  const program = new Path(module.ast.program);
  for (const path of [...syntaxIndex.macroImports, ...reExports.map((node) => new Path(node, "body", program))])
    snapshots.add(path);
  for (const site of plan.sites) if (site.kind === "class") snapshots.addClass(pathAround(site.path, site.node));

  const beforeEditing = (paths: Path[]): void => {
    for (const path of paths) snapshots.add(path);
    for (const node of output.unnamed.keys()) snapshots.add(new Path(node));
  };
  applyEdits(plan, { helperModule, beforeEditing });
  removeImports(module);
  reExports.forEach(exportAsTypes);

  const changes = new TreeDiff(source.text, snapshots.nodes, keepsLines).changes();
  const patcher = new Patcher(source, changes, keepsLines);
  patcher.copy({ start: 0, end: source.text.length }, false);
  return patcher.output;
}
