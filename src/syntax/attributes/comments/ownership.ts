import type * as t from "@babel/types";
import { groupBy, once, remember } from "../../../collections";
import { rangeOf, type Range, type Source } from "../../../source";
import { Comment } from "./comment";

/** Anything a comment can belong to. */
export interface Owner extends Range {
  node: t.Node;
  /** Shared by the members of one union, body or list. */
  parent: t.Node;
  isStatement: boolean;
}

/** Comments are kept on their node, under a key that Babel neither prints nor clones. */
const COMMENTS = Symbol("comments");
type Commented = t.Node & { [COMMENTS]?: readonly Comment[] };

/** The comments of a member, in whichever file it is. */
export function commentsOf(node: t.Node): readonly Comment[] | undefined {
  return (node as Commented)[COMMENTS];
}

const BEFORE_MEMBER = /[\s|(]/;
const AFTER_MEMBER = /[ \t,;)]/;

/** The owner that starts after each comment, by the comment's start. Other comments may stand between. */
function ownersAfter({ text }: Source, comments: readonly Comment[], owners: readonly Owner[]) {
  // Owners arrive outermost first, and the outermost is the one to keep.
  const startingAt = new Map<number, Owner>();
  for (const owner of owners.toReversed()) startingAt.set(owner.start, owner);
  const after = new Map<number, Owner | undefined>();
  for (const { start, end } of comments.toReversed()) {
    let at = end;
    while (!startingAt.has(at) && BEFORE_MEMBER.test(text.charAt(at))) at++;
    after.set(start, startingAt.get(at) ?? after.get(at));
  }
  return after;
}

/** The owner that ends before each comment on its line, by the comment's end. Other comments may stand between. */
function ownersBefore(source: Source, comments: readonly Comment[], owners: readonly Owner[]) {
  // Most comments start their line, so most files never need this.
  const endingAt = once(() => groupBy(owners, ({ end }) => end));
  const before = new Map<number, Owner | undefined>();
  const chained = new Map<number, Owner>();
  for (const { start, end } of comments) {
    let at = start;
    while (AFTER_MEMBER.test(source.text.charAt(at - 1))) at--;
    if (at === 0 || source.text[at - 1] === "\n") continue;
    const ended: Owner[] = [];
    for (let offset = start; offset >= at; offset--) ended.push(...(endingAt().get(offset) ?? []));
    if (chained.has(at)) ended.push(chained.get(at)!);
    // `| { kind: "last" }; // …` is about the last variant, although the whole declaration ends there too.
    const owner = ended.find(({ isStatement }) => !isStatement) ?? ended[0];
    before.set(end, owner);
    if (owner && source.lineOf(start) === source.lineOf(end)) chained.set(end, owner);
  }
  return before;
}

/** Where the member before each one ends. */
function siblingEnds(owners: readonly Owner[]): Map<Owner, number | undefined> {
  const siblings = [...groupBy(owners, ({ parent }) => parent).values()];
  return new Map(siblings.flatMap((all) => all.map((owner, index) => [owner, all[index - 1]?.end])));
}

/**
 * Decides by position which member each comment belongs to. Babel's own attachment is no use: it gives a comment
 * before `|` to the previous member. Gives the comments that belong to nothing.
 */
export function assignComments(source: Source, parsed: readonly t.Comment[], owners: readonly Owner[]): Comment[] {
  if (parsed.length === 0) return [];
  const comments = parsed.map((each) => new Comment(source, rangeOf(each)));
  const [after, before] = [ownersAfter(source, comments, owners), ownersBefore(source, comments, owners)];
  const siblingEnd = once(() => siblingEnds(owners));
  const shareLine = (a: number | undefined, b: number): boolean =>
    a !== undefined && source.lineOf(a) === source.lineOf(b);

  const byNode = new Map<Commented, Comment[]>();
  const ownerless: Comment[] = [];
  for (const comment of comments) {
    const [previous, next] = [before.get(comment.end), after.get(comment.start)];
    const isTrailing = previous && !shareLine(next?.start, comment.end);
    if (isTrailing) comment.ambiguous = shareLine(siblingEnd().get(previous), comment.start);
    else comment.follows = previous;
    const owner = isTrailing ? previous : next;
    const owned = owner ? remember(byNode, owner.node, () => []) : ownerless;
    if (!owner || !owned.at(-1)?.absorb(comment)) owned.push(comment);
  }
  for (const [node, owned] of byNode) node[COMMENTS] = owned;
  return ownerless;
}
