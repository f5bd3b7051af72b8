type Version = [major: number, minor: number, patch: number];

const COMPARISON = /^([<>]=?|[~^=]?)v?(\d+)(?:\.(\d+))?(?:\.(\d+))?/;

function satisfies(version: Version, comparison: string): boolean {
  const [, operator, ...parts] = COMPARISON.exec(comparison) ?? [];
  if (operator === undefined) return /^(?:(?:[<>]=|[~^=])?[*x])?$/i.test(comparison);
  // Parts that are left out do not count, so 5.2.2 is "=5.2" and is not ">5.2".
  const wanted = parts.filter((part) => part !== undefined).map(Number);
  const differences = wanted.map((part, index) => version[index]! - part);
  const order = differences.find((difference) => difference !== 0) ?? 0;
  switch (operator) {
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
    case "^":
      return order >= 0 && differences[0] === 0;
    case "~":
      return order >= 0 && differences[0] === 0 && !differences[1];
    default:
      return order === 0;
  }
}

/** Whether a version of TypeScript lies in a range of a package's `typesVersions` or `types@` condition. */
export function isInRange(version: string, range: string): boolean {
  const [major = 0, minor = 0, patch = 0] = version.split(/[.-]/).map(Number);
  const alternatives = range.replace(/(\S+)\s+-\s+(\S+)/g, ">=$1 <=$2").split("||");
  return alternatives.some((alternative) => {
    const comparisons = alternative.trim().split(/\s+/);
    return comparisons.every((comparison) => satisfies([major, minor, patch], comparison));
  });
}
