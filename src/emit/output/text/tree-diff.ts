import * as t from "@babel/types";
import { constructorOf } from "../../../types";
import { forEachChild } from "../../../syntax/reader/ast";
import { Path } from "../../../syntax/reader/path";
import { rangeOf, type Range } from "../../../source";

/** Fixed text, a range of the source, or nodes to print, in which the user's expressions may keep their text. */
export type Piece = string | Range | { nodes: t.Node[]; keepsText: boolean };

/** What takes the place of a range of the source, which is empty for an insertion. */
export interface Change extends Range {
  pieces: Piece[];
}

/** A node of the user's, with a shallow copy of it from before the edits. */
interface NodeSnapshot {
  path: Path;
  before: t.Node;
}

/** A difference in these keys needs no change of text, or always comes with another. */
const IGNORED_KEYS = /^(loc|extra|shorthand|\w+Comments)$/;
const HERITAGE = /^(id|superClass|superType(Parameters|Arguments))$/;
const BLANKS = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const REST_OF_LINE = /(?:[ \t]*\/\/(?:.*\S)?)?/y;
const THROUGH_CLASS = /(?:\/\/.*|\/\*[^]*?\*\/|[^])*?\bclass\b/y;

const printed = (...nodes: t.Node[]): Piece => ({ nodes, keepsText: true });
const decoratorsOf = (node: t.Node): t.Decorator[] => ("decorators" in node && node.decorators) || [];
const listAt = (node: t.Node, key: string): t.Node[] => Reflect.get(node, key) as t.Node[];

function isSame(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return (one ?? null) === (other ?? null);
  return one.length === other.length && one.every((item, index) => item === other[index]);
}

/** Turns edits of a syntax tree into changes of its text, by comparing each watched node with a copy from before them. */
export class TreeDiff {
  private readonly snapshots = new Map<t.Node, NodeSnapshot>();
  /** Code that starts with a bracket needs a semicolon before it here, in case the last statement has none. */
  private readonly statementStarts = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly keepsLines: boolean,
  ) {}

  /** Copies a node that is about to be edited, after the nodes around it. */
  watch(path: Path): void {
    const { node, parentPath } = path;
    if (this.snapshots.has(node)) return;
    if (parentPath) this.watch(parentPath);
    const before: Record<string, unknown> = { ...node };
    for (const key of t.VISITOR_KEYS[node.type]!) if (Array.isArray(before[key])) before[key] = [...before[key]];
    this.snapshots.set(node, { path, before: before as unknown as t.Node });
    if (node.type === "ExpressionStatement" && path.isInList) this.statementStarts.add(node.start!);
  }

  /** `path` lies in the class. Of the members' insides, which are most of a class, only the constructor's are ever edited. */
  watchClass(path: Path, node: t.Class): void {
    if (path.node !== node) return this.watchClass(path.parentPath!, node);
    const body = new Path(node.body, "body", path);
    const constructor = constructorOf(node);
    this.watch(body);
    for (const member of node.body.body) this.watch(new Path(member, "body", body));
    if (constructor) this.watchAll(new Path(constructor, "body", body));
  }

  private watchAll(path: Path): void {
    this.watch(path);
    forEachChild(path.node, t.VISITOR_KEYS, (child, key) => this.watchAll(new Path(child, key, path)));
  }

  /** In the order of the text, each before those that lie inside it. */
  changes(): Change[] {
    const hasWidth = ({ start, end }: Change): number => Number(end > start);
    return [...this.snapshots.values()]
      .flatMap((each) => this.changesOf(each))
      .sort((a, b) => a.start - b.start || hasWidth(a) - hasWidth(b) || b.end - a.end);
  }

  private changesOf(snapshot: NodeSnapshot): Change[] {
    const { before } = snapshot;
    const { node } = snapshot.path;
    if (node.type !== before.type || node.start !== before.start || node.end !== before.end)
      return [this.replacement(snapshot, true)];
    const keys = Object.keys({ ...before, ...node }).filter(
      (key) => !isSame(Reflect.get(before, key), Reflect.get(node, key)) && !IGNORED_KEYS.test(key),
    );
    if (keys.length === 0) return [];
    return this.inPlace(snapshot, keys) ?? [this.replacement(snapshot, false)];
  }

  /** The changes that leave most of a node's text alone. Any other difference has the node printed again. */
  private inPlace({ path, before }: NodeSnapshot, keys: string[]): Change[] | undefined {
    const { node } = path;
    const [key] = keys;
    const differsIn = (allowed: RegExp): boolean => keys.every((each) => allowed.test(each));
    if (differsIn(/^name$/)) return this.renaming(path, before as t.Identifier);
    if (differsIn(/^(body|consequent)$/) && Array.isArray(Reflect.get(before, key!)))
      return this.listChanges(before, listAt(before, key!), listAt(node, key!));
    if (node.type === "ArrowFunctionExpression" && differsIn(/^(body|expression)$/) && t.isBlockStatement(node.body)) {
      const body = this.original((before as t.ArrowFunctionExpression).body);
      const start = (body.extra?.parenStart as number | undefined) ?? body.start!;
      return [{ start, end: before.end!, pieces: [printed(node.body)] }];
    }
    const gainsNoDecorator = decoratorsOf(node).every((each) => decoratorsOf(before).includes(each));
    if (!t.isClass(node) || !gainsNoDecorator || !keys.every((each) => each === "decorators" || HERITAGE.test(each)))
      return undefined;
    const removals = decoratorsOf(before)
      .filter((each) => !decoratorsOf(node).includes(each))
      .map((each): Change => ({ start: each.start!, end: this.after(BLANKS, each.end!), pieces: [] }));
    return differsIn(/^decorators$/) ? removals : [...removals, this.heritage(before as t.Class, node)];
  }

  private replacement({ path, before }: NodeSnapshot, keepsText: boolean): Change {
    const { node } = path;
    const code: Piece = { nodes: [node], keepsText };
    const guard = this.statementStarts.has(before.start!) ? ";" : "";
    const pieces = t.isExpression(node) ? [this.shorthandKey(path, before), guard, "(", code, ")"] : [guard, code];
    return { ...rangeOf(before), pieces };
  }

  private renaming(path: Path, before: t.Identifier): Change[] | undefined {
    const start = this.text.indexOf(before.name, decoratorsOf(before).at(-1)?.end ?? before.start!);
    if (start < 0 || start >= before.end!) return undefined;
    const { parent } = path;
    let { name } = path.node as t.Identifier;
    if (parent.type === "ImportSpecifier" && parent.imported.start === start) name = `${before.name} as ${name}`;
    if (parent.type === "ExportSpecifier" && parent.exported.start === start) name = `${name} as ${before.name}`;
    return [{ start, end: start + before.name.length, pieces: [this.shorthandKey(path, before) + name] }];
  }

  /** In `{ a }` or `{ a = 1 }`, a change to the variable must keep the key, so this gives `a: `. */
  private shorthandKey({ parent, parentPath }: Path, before: t.Node): string {
    const holder = this.original(parent.type === "AssignmentPattern" ? parentPath!.parent : parent);
    const isShorthand = holder.type === "ObjectProperty" && holder.shorthand && holder.start === before.start;
    return isShorthand ? `${(before as t.Identifier).name}: ` : "";
  }

  /** Rewrites all that stands between a class's name and its body. */
  private heritage(before: t.Class, node: t.Class): Change {
    const named =
      before.id?.end ?? this.after(THROUGH_CLASS, Math.max(before.start!, decoratorsOf(before).at(-1)?.end ?? 0));
    const pieces: Piece[] = node.id && !before.id ? [` ${node.id.name}`] : [];
    if (node.typeParameters) pieces.push(rangeOf(node.typeParameters));
    if (node.superClass) pieces.push(" extends ", ...inBrackets(node.superClass));
    if (node.superTypeParameters) pieces.push(rangeOf(node.superTypeParameters));
    const interfaces = node.implements ?? [];
    if (interfaces[0]) pieces.push(" implements ", { start: interfaces[0].start!, end: interfaces.at(-1)!.end! });
    return { start: named, end: before.body.start!, pieces: [...pieces, " "] };
  }

  /** Removes from and inserts into a list of statements or class members. */
  private listChanges(holder: t.Node, old: readonly t.Node[], current: readonly t.Node[]): Change[] {
    const positions = new Map(old.map((node, index) => [node, index]));
    const changes: Change[] = [];
    let inserted: t.Node[] = [];
    let next = 0;
    const catchUp = (kept: number): void => {
      // Without a semicolon, the statements on either side might parse as one.
      for (const node of old.slice(next, kept)) changes.push({ ...this.extentOf(node), pieces: [";"] });
      if (inserted.length > 0) changes.push(this.insertion(holder, old[kept - 1], old[kept], inserted));
      [inserted, next] = [[], kept + 1];
    };
    for (const node of current) {
      const position = positions.get(node) ?? -1;
      if (position >= next) catchUp(position);
      else inserted.push(node);
    }
    catchUp(old.length);
    return changes;
  }

  /** Goes straight after what comes before, so that the comments above the next statement stay with that. */
  private insertion(
    holder: t.Node,
    previous: t.Node | undefined,
    following: t.Node | undefined,
    nodes: t.Node[],
  ): Change {
    const anchor = previous ?? ("directives" in holder ? holder.directives.at(-1) : undefined);
    const end = anchor && this.extentOf(anchor).end;
    const after = end && (this.keepsLines ? end : this.after(REST_OF_LINE, end));
    const start = after || (following ? this.extentOf(following).start : holder.end! - 1);
    const isOpen = end && this.text[end - 1] !== ";";
    const gap = this.keepsLines ? " " : "\n";
    return { start, end: start, pieces: [isOpen ? `${gap};` : gap, printed(...nodes), gap] };
  }

  private original(node: t.Node): t.Node {
    return this.snapshots.get(node)?.before ?? node;
  }

  private extentOf(node: t.Node): Range {
    const { start, end } = rangeOf(this.original(node));
    const declaration = "declaration" in node && node.declaration ? node.declaration : node;
    return { start: Math.min(start, decoratorsOf(this.original(declaration))[0]?.start ?? start), end };
  }

  private after(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return offset + pattern.exec(this.text)![0].length;
  }
}

function inBrackets(node: t.Expression): Piece[] {
  return node.type === "Identifier" ? [printed(node)] : ["(", printed(node), ")"];
}
