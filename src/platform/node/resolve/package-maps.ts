import { isObject, type Manifest } from "../packages";

/** The value of a key such as `./lib/*`, and the text that its `*` matched. */
interface Match {
  target: unknown;
  star: string;
}

/** An exact key wins, and then the pattern with the most text before its `*`. */
function bestMatch(map: Manifest, name: string): Match | undefined {
  if (Object.hasOwn(map, name)) return { target: map[name], star: "" };
  const matches = Object.keys(map).flatMap((key) => {
    const [before = "", after] = key.split("*");
    const isMatch = after !== undefined && name.startsWith(before) && name.slice(before.length).endsWith(after);
    return isMatch ? { key, before, star: name.slice(before.length, name.length - after.length) } : [];
  });
  const [best] = matches.sort((a, b) => b.before.length - a.before.length || b.key.length - a.key.length);
  return best && { target: map[best.key], star: best.star };
}

/** Where a package's `typesVersions` say to look for one of its paths. Undefined if they do not mention it. */
export function versionedPaths(maps: unknown, name: string, holds: (range: string) => boolean): string[] | undefined {
  const [, map] = (isObject(maps) && Object.entries(maps).find(([range]) => holds(range))) || [];
  const match = isObject(map) ? bestMatch(map, name) : undefined;
  return match && [match.target].flat().map((target) => String(target).replace("*", () => match.star));
}

/** Node takes the first target whose conditions hold. tsc goes on until one has declarations, so all are given. */
function targetsOf({ target, star }: Match, holds: (condition: string) => boolean): string[] {
  if (typeof target === "string") return [target.replaceAll("*", () => star)];
  if (!isObject(target)) return [];
  const branches = Object.entries(target).filter(([condition]) => Array.isArray(target) || holds(condition));
  return branches.flatMap(([, branch]) => targetsOf({ target: branch, star }, holds));
}

/** What a package's `exports` give for a name like `./a`, or its `imports` for one like `#a`. */
export function mappedTargets(field: unknown, name: string, holds: (condition: string) => boolean): string[] {
  const hasNames = isObject(field) && Object.keys(field).some((key) => /^[.#]/.test(key));
  const map = hasNames ? field : { ".": field };
  const match = bestMatch(map, name);
  if (match) return targetsOf(match, holds);
  // A key that ends in a slash is an older way to write `./folder/*`.
  const folders = Object.keys(map).filter((key) => key.endsWith("/") && name.startsWith(key));
  const [folder] = folders.sort((a, b) => b.length - a.length);
  if (folder === undefined) return [];
  return targetsOf({ target: map[folder], star: "" }, holds).map((target) => target + name.slice(folder.length));
}
