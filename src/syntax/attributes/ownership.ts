import type * as t from "@babel/types";
import { remember } from "../../collections";
import type { Range, Source, Span } from "../../source";

/** Anything a comment can belong to. */
export interface Owner extends Range {
  node: t.Node;
  /** Shared by the members of one union, body or list. */
  parent: t.Node;
  isStatement: boolean;
}

export interface OwnedComment extends Span {
  isLine: boolean;
  /** It ends a line that holds several members. */
  ambiguous: boolean;
}

const commentsByOwner = new WeakMap<t.Node, OwnedComment[]>();

/** The comments of a member, in whichever file it is. */
export function commentsOf(node: t.Node): readonly OwnedComment[] | undefined {
  return commentsByOwner.get(node);
}

const BEFORE_MEMBER = /[\s|(]/;
const AFTER_MEMBER = /[ \t,;)]/;

/**
 * Decides by position which member each comment belongs to. Babel's own attachment is no use: it gives a comment
 * before `|` to the previous member. Gives the comments that belong to nothing.
 */
export function assignComments(
  source: Source,
  comments: readonly t.Comment[],
  owners: readonly Owner[],
): OwnedComment[] {
  const startingAt = new Map<number, Owner>();
  const endingAt = new Map<number, Owner[]>();
  const previousEnd = new Map<Owner, number | undefined>();
  const lastEnd = new Map<t.Node, number>();
  // Owners arrive outermost first.
  for (const owner of owners) {
    if (!startingAt.has(owner.start)) startingAt.set(owner.start, owner);
    remember(endingAt, owner.end, () => []).push(owner);
    previousEnd.set(owner, lastEnd.get(owner.parent));
    lastEnd.set(owner.parent, owner.end);
  }

  const spans = comments.map((comment) => source.spanOf(comment));
  const following = new Map<number, Owner | undefined>();
  for (const { start, end } of spans.toReversed()) {
    let at = end;
    while (!startingAt.has(at) && BEFORE_MEMBER.test(source.text.charAt(at))) at++;
    following.set(start, startingAt.get(at) ?? following.get(at));
  }

  const endedBefore = new Map<number, Owner[]>();
  function preceding({ start, end }: Span): Owner | undefined {
    const line = source.lineOf(start);
    let at = start;
    const ended = [...(endingAt.get(at) ?? [])];
    while (AFTER_MEMBER.test(source.text.charAt(at - 1))) ended.push(...(endingAt.get(--at) ?? []));
    ended.push(...(endedBefore.get(at) ?? []));
    endedBefore.set(end, source.lineOf(end) === line ? ended : []);
    // `| { kind: "last" }; // …` is about the last variant, although the whole declaration ends there too.
    return ended.find((owner) => !owner.isStatement) ?? ended[0];
  }

  const byOwner = new Map<t.Node, OwnedComment[]>();
  const ownerless: OwnedComment[] = [];
  spans.forEach((span, index) => {
    const next = following.get(span.start);
    const before = preceding(span);
    const trailing = next && source.lineOf(next.start) === source.lineOf(span.end) ? undefined : before;
    const siblingEnd = trailing && previousEnd.get(trailing);
    const ambiguous = siblingEnd !== undefined && source.lineOf(siblingEnd) === source.lineOf(span.start);
    const comment = { isLine: comments[index]!.type === "CommentLine", ambiguous, ...span };
    const owner = trailing ?? next;
    (owner ? remember(byOwner, owner.node, () => []) : ownerless).push(comment);
  });
  for (const [node, owned] of byOwner) commentsByOwner.set(node, owned);
  return ownerless;
}
