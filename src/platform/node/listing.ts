import path from "node:path";
import { remember } from "../../collections";
import { entriesOf, realPathOf, statOf, type CachedFile } from "./contents";
import type { DiskCache } from "./disk";
import { TYPESCRIPT, type Outline } from "./outline";
import type { Tsconfig } from "./tsconfig";

/** A project of more files than this is not listed for every expansion, but for at most a twentieth of the time. */
const SMALL_PROJECT = 50;
const LONGEST_PAUSE_MS = 2000;

/** The TypeScript files in the folders that a config's patterns start from. Not all of them match the patterns. */
function candidatesOf({ json, includeRoots, resolve }: Tsconfig): Set<string> {
  const starts = (includeRoots ?? (json.files ? [] : ["."])).map(resolve);
  const excluded = new Set(json.exclude?.map((pattern) => resolve(pattern.replace(/\/\*\*(?:\/\*)?$/, ""))));
  const sources = new Set([...(json.files ?? []).map(resolve), ...starts].filter((each) => TYPESCRIPT.test(each)));
  const folders = new Set(starts);
  // Links may form a loop.
  const linkTargets = new Set<string>();
  function isNewFolder(link: string): boolean {
    const target = statOf(link)?.isDirectory() ? realPathOf(link) : undefined;
    if (target === undefined || linkTargets.has(target) || folders.has(target)) return false;
    linkTargets.add(target);
    return true;
  }
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const each = folder + path.sep + entry.name;
      if (entry.name === "node_modules" || excluded.has(each)) continue;
      if (entry.isDirectory() || (entry.isSymbolicLink() && isNewFolder(each))) folders.add(each);
      else if (TYPESCRIPT.test(each)) sources.add(each);
    }
  }
  return sources;
}

function isAmbient({ isModule, declaresGlobal, declaredModules, references }: Outline): boolean {
  return !isModule || declaresGlobal || declaredModules.length > 0 || references.length > 0;
}

/** The source files that a tsconfig includes. */
export class Listing {
  readonly outlines = new Map<string, Outline>();
  /** The files that affect others without being imported: they declare globals, or add to modules. */
  ambient: string[] = [];
  /** Each candidate so far, with no file if the config leaves it out. */
  private readonly files = new Map<string, CachedFile | undefined>();
  private goodUntil = 0;

  constructor(private readonly config: Tsconfig) {}

  refresh(cache: DiskCache): this {
    const started = performance.now();
    if (started < this.goodUntil) return this;
    const { config, outlines } = this;
    const candidates = candidatesOf(config);
    outlines.clear();
    for (const filename of candidates) {
      const file = remember(this.files, filename, () => (config.includes(filename) ? cache.file(filename) : undefined));
      const contents = file?.read(statOf(filename));
      if (contents) outlines.set(filename, contents.outline());
    }
    this.ambient = [...outlines.keys()].filter((each) => isAmbient(outlines.get(each)!)).sort();
    const now = performance.now();
    this.goodUntil = candidates.size > SMALL_PROJECT ? now + Math.min(20 * (now - started), LONGEST_PAUSE_MS) : 0;
    return this;
  }
}
