type Patterns = Record<string, string[]>;

/** Packages keep other declarations for old compilers. We read those for a current one. */
const VERSION = 6.0;

function admits(comparison: string): boolean {
  const [, operator, major, minor] = /^([<>]=?|[~^=]?)v?(\d+)(?:\.(\d+))?/.exec(comparison) ?? [];
  if (major === undefined) return true;
  const difference = VERSION - Number(major) - Number(minor ?? 0) / 100;
  if (operator!.startsWith("<")) return operator === "<" ? difference < 0 : difference <= 0;
  if (operator!.startsWith(">")) return operator === ">" ? difference > 0 : difference >= 0;
  return Number(major) === VERSION;
}

function isCurrent(range: string): boolean {
  const alternatives = range.replace(/([<>=])\s+/g, "$1").split("||");
  return alternatives.some((each) => each.trim().split(/\s+/).every(admits));
}

/** Where a package's `typesVersions` say to look for one of its paths. */
export function versionedPaths(typesVersions: unknown, subpath: string): string[] {
  const [, patterns] = Object.entries((typesVersions ?? {}) as Record<string, Patterns>).find(([range]) =>
    isCurrent(range),
  ) ?? ["", {}];
  if (Array.isArray(patterns[subpath])) return patterns[subpath];
  const [best] = Object.keys(patterns)
    .map((pattern) => pattern.split("*") as [string, string?])
    .filter(([before, after]) => after !== undefined && subpath.startsWith(before) && subpath.endsWith(after))
    .sort(([a], [b]) => b.length - a.length);
  if (!best) return [];
  const matched = subpath.slice(best[0].length, subpath.length - best[1]!.length);
  return [patterns[best.join("*")] ?? []].flat().map((target) => String(target).replace("*", () => matched));
}
