import fs from "node:fs";
import path from "node:path";
import { remember } from "../../collections";
import { contentsOf, isSettled, isUnchanged, realPathOf, statOf } from "./contents";
import { outlineOf, TYPESCRIPT, type Outline } from "./outline";
import type { Tsconfig } from "./tsconfig";

/** The source files that a tsconfig includes. */
export interface Listing {
  files: Map<string, { stats?: fs.Stats; outline?: Outline }>;
  /** Those that affect others without being imported: they declare globals, or add to modules. */
  ambient: string[];
  /** When a large project may be listed again. */
  goodUntil: number;
}

/** A project of more files than this spends at most a twentieth of its time on being listed. */
const SMALL = 50;

const listings = new WeakMap<Tsconfig, Listing>();

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  } catch {
    return [];
  }
}

/** The files in the folders that a config's patterns start from. Not all of them match the patterns. */
function candidatesOf({ filename, json }: Tsconfig): Set<string> {
  const at = (relative: string): string => path.resolve(path.dirname(filename), relative);
  const starts = (json.include ?? (json.files ? [] : ["."])).map((pattern) => at(pattern.replace(/[^/]*[*?].*/, "")));
  const excluded = new Set(json.exclude?.map((pattern) => at(pattern.replace(/\/\*\*(?:\/\*)?$/, ""))));
  const sources = new Set([...(json.files ?? []).map(at), ...starts].filter((each) => TYPESCRIPT.test(each)));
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

function list(config: Tsconfig, before: Listing["files"]): Listing {
  const started = performance.now();
  const files: Listing["files"] = new Map();
  for (const filename of candidatesOf(config)) {
    const [stats, known] = [statOf(filename), before.get(filename)];
    if (!stats) continue;
    if (known?.stats && isUnchanged(known.stats, stats)) {
      files.set(filename, known);
    } else {
      const settled = isSettled(stats) ? stats : undefined;
      const contents = config.includes(filename) ? contentsOf(filename, stats) : undefined;
      files.set(filename, { stats: settled, outline: contents && outlineOf(contents) });
    }
  }
  const ambient = [...files].flatMap(([filename, { outline }]) => (outline && isAmbient(outline) ? filename : []));
  const now = performance.now();
  const goodUntil = files.size > SMALL ? now + Math.min(20 * (now - started), 2000) : 0;
  return { files, ambient: ambient.sort(), goodUntil };
}

export function listingOf(config: Tsconfig): Listing {
  const known = remember(listings, config, () => ({ files: new Map(), ambient: [], goodUntil: 0 }));
  if (performance.now() >= known.goodUntil) Object.assign(known, list(config, known.files));
  return known;
}
