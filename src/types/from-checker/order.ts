import type * as t from "@babel/types";
import type { List, Mention, MentionFinder, Mentions } from "./walk";
import type { Written } from "./syntax";

/** How to recognise a variant or a member where it is written. */
export interface Marks {
  /** The declarations that no other item of the list shares. */
  nodes: readonly Written[];
  /** The text of its value, its tag or its name. */
  value?: string;
  /** Not worth a search, like the `null` of a union. */
  isMinor?: boolean;
  /** The sort key when no written order is found. It must not depend on the version of TypeScript. */
  fallback(): string | number;
}

type Found = (Mention | undefined)[];

function earliest(nodes: readonly Written[], mentioned: ReadonlyMap<t.Node, Mention>): Mention | undefined {
  return nodes.flatMap(({ node }) => mentioned.get(node) ?? []).sort((a, b) => a.rank - b.rank)[0];
}

function findIn({ nodes, values, lists, keyLists }: Mentions, all: readonly Marks[]): Found {
  const wanted = all.flatMap(({ nodes, value, isMinor }) => (nodes.length > 0 || isMinor ? [] : (value ?? [])));
  const hasAll = (list: List): boolean => wanted.every((value) => list.has(value));
  const list = (wanted.length > 1 && [...lists, ...keyLists].find(hasAll)) || values;
  const byValue = (value: string): Mention | undefined =>
    list.get(value) ?? keyLists.find((keys) => keys.has(value))?.get(value);
  return all.map((marks) => {
    if (marks.nodes.length > 0) return earliest(marks.nodes, nodes);
    if (marks.value === undefined) return undefined;
    return marks.isMinor ? (list === values ? undefined : list.get(marks.value)) : byValue(marks.value);
  });
}

/** Where each item is written, from the narrowest search that finds them all, or else the one that finds most. */
function search(finder: MentionFinder, starts: readonly Written[], all: readonly Marks[]): Found {
  const isSought = all.map(({ nodes, value, isMinor }) => !isMinor && (nodes.length > 0 || value !== undefined));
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

export function byPosition(a: Written, b: Written): number {
  return compare(a.module.source.filename, b.module.source.filename) || a.node.start! - b.node.start!;
}

function byMarks(a: Marks, b: Marks): number {
  const [one, other] = [a, b].map(({ nodes }) => nodes.toSorted(byPosition)[0]);
  return (
    Number(Boolean(a.isMinor)) - Number(Boolean(b.isMinor)) ||
    (one && other ? byPosition(one, other) : Number(!one) - Number(!other)) ||
    compare(a.fallback(), b.fallback())
  );
}

/** Sorts items as they are written in or beyond `starts`. The others follow, in an order of our own. */
export function inWrittenOrder<T extends { marks: Marks }>(
  finder: MentionFinder,
  starts: readonly Written[],
  items: readonly T[],
): (T & { mention?: Mention })[] {
  const found = search(
    finder,
    starts,
    items.map(({ marks }) => marks),
  );
  return items
    .map((item, index) => ({ ...item, mention: found[index] }))
    .sort((a, b) => compare(a.mention?.rank ?? Infinity, b.mention?.rank ?? Infinity) || byMarks(a.marks, b.marks));
}
