import NodeModule from "node:module";
import path from "node:path";
import { remember } from "../../collections";
import { isInPackage } from "../../source";
import type { Contents } from "../platform";
import { upwardsFrom, type Disk } from "./disk";
import { isInRange } from "./versions";

/** A package.json. Its author may have put anything in any field. */
export type Manifest = Record<string, unknown>;

export interface Package {
  folder: string;
  manifest: Manifest;
}

/** A value of a table whose keys are patterns, and the text that the key's `*` stood for. */
interface Match {
  target: unknown;
  star: string;
}

interface PlugAndPlay {
  resolveToUnqualified(name: string, issuer: string, options: { considerBuiltins: boolean }): string | null;
}

/** Taken when no TypeScript is installed. */
const CURRENT_TYPESCRIPT = "6.0.0";

const manifests = new WeakMap<Contents, Manifest>();

const isTable = (value: unknown): value is Manifest => typeof value === "object" && value !== null;

function parseManifest({ text }: Contents): Manifest {
  try {
    const json: unknown = JSON.parse(text);
    return isTable(json) ? json : {};
  } catch {
    return {};
  }
}

export function manifestIn(disk: Disk, folder: string): Manifest | undefined {
  const contents = disk.read(path.join(folder, "package.json"));
  return contents && remember(manifests, contents, () => parseManifest(contents));
}

/** The package that a folder belongs to. */
export function packageAround(disk: Disk, start: string): Package | undefined {
  for (const folder of upwardsFrom(start)) {
    const manifest = manifestIn(disk, folder);
    if (manifest) return { folder, manifest };
  }
  return undefined;
}

function underPlugAndPlay(name: string, importer: string): string[] {
  const { findPnpApi } = NodeModule as { findPnpApi?: (filename: string) => PlugAndPlay | null };
  try {
    const folder = findPnpApi?.(importer)?.resolveToUnqualified(name, importer, { considerBuiltins: false });
    return folder ? [path.resolve(folder)] : [];
  } catch {
    // The importer does not depend on it.
    return [];
  }
}

/** The folders where these packages are installed for an importer, the nearest first. Links are not followed. */
export function* installations(disk: Disk, names: readonly string[], importer: string): Generator<string> {
  if (process.versions.pnp) yield* names.flatMap((name) => underPlugAndPlay(name, importer));
  const start = path.dirname(importer);
  for (const folder of upwardsFrom(start)) {
    if (path.basename(folder) === "node_modules") continue;
    // Only in a project's folder may a package yet be installed, so only there is its absence watched.
    const isProject =
      !isInPackage(importer) && (folder === start || disk.kindOf(path.join(folder, "package.json")) === "file");
    for (const name of names) {
      const installed = path.join(folder, "node_modules", name);
      if (isProject) disk.hasFile(path.join(installed, "package.json"));
      yield installed;
    }
  }
}

/** The `typescript` of the file being expanded, or else this package's peer. */
export function installedTypeScript(disk: Disk): { folder: string; version: string } | undefined {
  for (const installed of installations(disk, ["typescript"], disk.main)) {
    if (disk.kindOf(installed) === "directory") return versionIn(disk, installed);
  }
  try {
    const peer = path.dirname(NodeModule.createRequire(__filename).resolve("typescript/package.json"));
    // It lies outside the project, so its version alone is not worth watching.
    return disk.prove(() => versionIn(disk, peer)).value;
  } catch {
    return undefined;
  }
}

function versionIn(disk: Disk, installed: string): { folder: string; version: string } | undefined {
  const folder = disk.realPath(installed);
  const version = manifestIn(disk, folder)?.version;
  return typeof version === "string" ? { folder, version } : undefined;
}

export function typescriptIsIn(disk: Disk, range: string): boolean {
  if (range === "*") return true;
  const version = disk.remembered("typescript", () => installedTypeScript(disk)?.version ?? CURRENT_TYPESCRIPT);
  return isInRange(version, range);
}

/** An exact key wins, and then the pattern with the most text before its `*`. */
function bestMatch(table: Manifest, name: string): Match | undefined {
  if (Object.hasOwn(table, name)) return { target: table[name], star: "" };
  const matches = Object.keys(table).flatMap((key) => {
    const [before = "", after] = key.split("*");
    const isMatch = after !== undefined && name.startsWith(before) && name.slice(before.length).endsWith(after);
    return isMatch ? { key, before, star: name.slice(before.length, name.length - after.length) } : [];
  });
  const [best] = matches.sort((a, b) => b.before.length - a.before.length || b.key.length - a.key.length);
  return best && { target: table[best.key], star: best.star };
}

/** Where a package's `typesVersions` say to look for one of its paths. Nothing if they do not mention it. */
export function versionedPaths(disk: Disk, { typesVersions }: Manifest, subpath: string): string[] | undefined {
  if (!isTable(typesVersions)) return undefined;
  const [, table] = Object.entries(typesVersions).find(([range]) => typescriptIsIn(disk, range)) ?? [];
  const match = isTable(table) ? bestMatch(table, subpath) : undefined;
  return match && [match.target].flat().map((target) => String(target).replace("*", () => match.star));
}

/** Node takes the first target whose conditions hold. tsc goes on until one has declarations, so all are given. */
function targetsOf({ target, star }: Match, holds: (condition: string) => boolean): string[] {
  if (typeof target === "string") return [target.replaceAll("*", () => star)];
  if (!isTable(target)) return [];
  const branches = Object.entries(target).filter(([condition]) => Array.isArray(target) || holds(condition));
  return branches.flatMap(([, branch]) => targetsOf({ target: branch, star }, holds));
}

/** What a package's `exports` give for a name like `./a`, or its `imports` for one like `#a`. */
export function mappedTargets(map: unknown, name: string, holds: (condition: string) => boolean): string[] {
  const hasNames = isTable(map) && Object.keys(map).some((key) => /^[.#]/.test(key));
  const table = hasNames ? map : { ".": map };
  // A key that ends in a slash is an older way to write `./folder/*`.
  const folders = Object.keys(table).filter((key) => key.endsWith("/") && name.startsWith(key));
  const [folder] = folders.sort((a, b) => b.length - a.length);
  const match = bestMatch(table, name);
  if (match || folder === undefined) return match ? targetsOf(match, holds) : [];
  return targetsOf({ target: table[folder], star: "" }, holds).map((target) => target + name.slice(folder.length));
}
