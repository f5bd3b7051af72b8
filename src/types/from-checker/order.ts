import type * as t from "@babel/types";
import type { List, Mention, MentionFinder, Mentions } from "./mentions";
import type { SourceNode } from "./syntax";

// The checker lists a union's members in the order it happened to create them, but Ord, Hash and JSON depend on the order
// they are written in. So each variant or member is looked for in the source: `z.enum(["b", "a"])` gives b, then a.

/** How to recognise a variant or a member where it is written. */
export interface Clues {
  /** The declarations that no other item of the list shares. */
  nodes: readonly SourceNode[];
  /** The text of its value, its tag or its name. */
  value?: string;
  /** `null` and `undefined` are not worth a search. */
  isNullish?: boolean;
  /** The sort key when no written order is found. It must not depend on the version of TypeScript. */
  fallback(): string | number;
}

type Found = (Mention | undefined)[];

function earliest(nodes: readonly SourceNode[], mentioned: ReadonlyMap<t.Node, Mention>): Mention | undefined {
  return nodes.flatMap(({ node }) => mentioned.get(node) ?? []).sort((a, b) => a.rank - b.rank)[0];
}

/** Literals are taken from the first list that has them all, since each may also be written elsewhere. */
function findIn({ nodes, values, lists, keyLists }: Mentions, all: readonly Clues[]): Found {
  const wanted = all.flatMap(({ nodes, value, isNullish }) => (nodes.length > 0 || isNullish ? [] : (value ?? [])));
  const hasAll = (list: List): boolean => wanted.every((value) => list.has(value));
  const list = (wanted.length > 1 && [...lists, ...keyLists].find(hasAll)) || values;
  const byValue = (value: string): Mention | undefined =>
    list.get(value) ?? keyLists.find((keys) => keys.has(value))?.get(value);
  return all.map((clues) => {
    if (clues.nodes.length > 0) return earliest(clues.nodes, nodes);
    if (clues.value === undefined) return undefined;
    return clues.isNullish ? (list === values ? undefined : list.get(clues.value)) : byValue(clues.value);
  });
}

/** Where each item is written, from the narrowest search that finds them all, or else the one that finds most. */
function search(finder: MentionFinder, starts: readonly SourceNode[], all: readonly Clues[]): Found {
  const isSought = all.map(({ nodes, value, isNullish }) => !isNullish && (nodes.length > 0 || value !== undefined));
  const lacking = (found: Found): number => isSought.filter((each, index) => each && !found[index]).length;
  let best: Found = [];
  if (lacking(best) === 0) return best;
  for (const start of starts) {
    for (const mentions of finder.from(start)) {
      const found = findIn(mentions, all);
      if (lacking(found) < lacking(best)) best = found;
      if (lacking(best) === 0) return best;
    }
  }
  return best;
}

function compare<T extends string | number>(a: T, b: T): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

function byPosition(a: SourceNode, b: SourceNode): number {
  return compare(a.module.source.filename, b.module.source.filename) || a.node.start! - b.node.start!;
}

/** The order of items that no search found: by the position of their declarations, with `null` last. */
function byClues(a: Clues, b: Clues): number {
  const [one, other] = [a, b].map(({ nodes }) => nodes.toSorted(byPosition)[0]);
  return (
    Number(Boolean(a.isNullish)) - Number(Boolean(b.isNullish)) ||
    (one && other ? byPosition(one, other) : Number(!one) - Number(!other)) ||
    compare(a.fallback(), b.fallback())
  );
}

/** The indexes of the items, in the order they are written in or beyond `starts`. The rest follow in a fixed order. */
export function inWrittenOrder(
  finder: MentionFinder,
  starts: readonly SourceNode[],
  items: readonly Clues[],
): { index: number; mention?: Mention }[] {
  const found = search(finder, starts, items);
  const rank = (index: number): number => found[index]?.rank ?? Infinity;
  return [...items.keys()]
    .sort((a, b) => compare(rank(a), rank(b)) || byClues(items[a]!, items[b]!))
    .map((index) => ({ index, mention: found[index] }));
}
