import type { Production } from "./productions";

/** The fixed text that a production starts with. */
function prefixOf({ template }: Production): string {
  const end = template.findIndex((piece) => typeof piece !== "string");
  const prefix = template.slice(0, end < 0 ? undefined : end) as string[];
  return prefix.join("").toLowerCase();
}

function mayReadSameText(one: Production, other: Production): boolean {
  const [a, b] = [prefixOf(one), prefixOf(other)];
  return (
    (a.startsWith(b) && (other.text === undefined || a === b)) ||
    (b.startsWith(a) && (one.text === undefined || a === b))
  );
}

/** `starts` are shorter texts that a production begins with. It goes before them, but stays after any rival for its text. */
function insertionIndex(production: Production, ordered: readonly Production[], starts: readonly string[]): number {
  const rival = ordered.findLastIndex((each) => mayReadSameText(each, production));
  const index = ordered.findIndex(
    ({ text }, at) => at > rival && text !== undefined && starts.includes(text.toLowerCase()),
  );
  return index < 0 ? ordered.length : index;
}

/**
 * Puts each production before those that are only the start of its text, so that inside another format `>` does not take
 * the start of `>=`. Productions that could have the same whole text keep their order, since there the first wins.
 */
export function longestFirst(productions: readonly Production[]): Production[] {
  const ordered: Production[] = [];
  const fixed = new Set<string>();
  for (const production of productions) {
    const prefix = prefixOf(production);
    const starts = Array.from({ length: prefix.length }, (_, end) => prefix.slice(0, end)).filter((text) =>
      fixed.has(text),
    );
    ordered.splice(starts.length > 0 ? insertionIndex(production, ordered, starts) : ordered.length, 0, production);
    if (production.text !== undefined) fixed.add(prefix);
  }
  return ordered;
}
