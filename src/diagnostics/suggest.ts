/** Edits between two words, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(replaced, previous[j]! + 1, row[j - 1]! + 1, swapped ? older[j - 2]! + 1 : Infinity));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length]!;
}

/** The candidate that `word` is most likely a typo of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  let best: string | undefined;
  let least = word.length < 3 ? 1 : word.length < 7 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function listed(items: readonly string[], quote = (item: string): string => `\`${item}\``): string {
  const shown = items.slice(0, 12).map(quote);
  return shown.join(", ") + (items.length > shown.length ? ` and ${items.length - shown.length} more` : "");
}

/** A fix that offers the nearest candidate, or else lists them all after `intro`. */
export function didYouMean(word: string, candidates: readonly string[], intro: string): string {
  const nearest = closest(word, candidates);
  return nearest ? `Write \`${nearest}\`.` : `${intro} ${listed(candidates)}.`;
}
