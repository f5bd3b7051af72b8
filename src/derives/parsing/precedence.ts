import type { Reading } from "./readings";

/** The fixed text that a reading starts with. */
function prefixOf({ template }: Reading): string {
  const end = template.findIndex((piece) => typeof piece !== "string");
  const prefix = template.slice(0, end < 0 ? undefined : end) as string[];
  return prefix.join("").toLowerCase();
}

function mayReadSameText(one: Reading, other: Reading): boolean {
  const [a, b] = [prefixOf(one), prefixOf(other)];
  return (
    (a.startsWith(b) && (other.text === undefined || a === b)) ||
    (b.startsWith(a) && (one.text === undefined || a === b))
  );
}

function insertionIndex(reading: Reading, ordered: readonly Reading[], starts: readonly string[]): number {
  const rival = ordered.findLastIndex((each) => mayReadSameText(each, reading));
  const isStart = ({ text }: Reading): boolean => text !== undefined && starts.includes(text.toLowerCase());
  const place = ordered.findIndex((each, index) => index > rival && isStart(each));
  return place < 0 ? ordered.length : place;
}

/**
 * Puts each reading before those that are only the start of its text, so that inside another format `>` does not take
 * the start of `>=`. Readings that could have the same whole text keep their order, since there the first wins.
 */
export function longestFirst(readings: readonly Reading[]): Reading[] {
  const ordered: Reading[] = [];
  const fixed = new Set<string>();
  for (const reading of readings) {
    const prefix = prefixOf(reading);
    const starts = [...Array(prefix.length).keys()]
      .map((end) => prefix.slice(0, end))
      .filter((each) => fixed.has(each));
    ordered.splice(starts.length > 0 ? insertionIndex(reading, ordered, starts) : ordered.length, 0, reading);
    if (reading.text !== undefined) fixed.add(prefix);
  }
  return ordered;
}
