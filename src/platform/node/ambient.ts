import fs from "node:fs";
import path from "node:path";
import { remember } from "../../collections";
import { contentsOf, isSettled, isUnchanged, statOf } from "./contents";
import type { Tsconfig } from "./tsconfig";

interface Listing {
  /** Each source file that was met, and whether it adds to other files. */
  seen: Map<string, { stats?: fs.Stats; isAmbient: boolean }>;
  ambient: string[];
  /** When a large project may be listed again. */
  goodUntil: number;
}

const TYPESCRIPT = /\.[cm]?tsx?$/;
const DECLARES = /^\s*(?:declare\s+(?:global|module)\b|\/\/\/\s*<reference\s)|[;}]\s*declare\s+(?:global|module)\b/m;
const IS_MODULE = /(?:^|[;}/])\s*(?:import|export)\b(?!\s*\()/m;
/** A project of more files than this spends at most a twentieth of its time on being listed. */
const SMALL = 200;

const listings = new WeakMap<Tsconfig, Listing>();

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function sourcesOf({ filename, json }: Tsconfig): Set<string> {
  const at = (relative: string): string => path.resolve(path.dirname(filename), relative);
  const starts = (json.include ?? (json.files ? [] : ["."])).map((pattern) => at(pattern.replace(/[^/]*[*?].*/, "")));
  const excluded = new Set(json.exclude?.map((pattern) => at(pattern.replace(/\/\*\*(?:\/\*)?$/, ""))));
  const sources = new Set([...(json.files ?? []).map(at), ...starts].filter((each) => TYPESCRIPT.test(each)));
  const folders = new Set(starts);
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const each = folder + path.sep + entry.name;
      if (entry.name.startsWith(".") || entry.name === "node_modules" || excluded.has(each)) continue;
      if (entry.isDirectory()) folders.add(each);
      else if (TYPESCRIPT.test(each)) sources.add(each);
    }
  }
  return sources;
}

function list(config: Tsconfig, { seen: before }: Listing): Listing {
  const started = performance.now();
  const seen: Listing["seen"] = new Map();
  for (const filename of sourcesOf(config)) {
    const [stats, known] = [statOf(filename), before.get(filename)];
    if (!stats) continue;
    if (known?.stats && isUnchanged(known.stats, stats)) {
      seen.set(filename, known);
    } else {
      const settled = isSettled(stats) ? stats : undefined;
      const text = contentsOf(filename, stats)?.text ?? "";
      const isAmbient = (DECLARES.test(text) || !IS_MODULE.test(text)) && config.includes(filename);
      seen.set(filename, { stats: settled, isAmbient });
    }
  }
  const ambient = [...seen].flatMap(([filename, { isAmbient }]) => (isAmbient ? filename : [])).sort();
  const now = performance.now();
  return { seen, ambient, goodUntil: seen.size > SMALL ? now + Math.min(20 * (now - started), 2000) : 0 };
}

/** The files of a project that bear on others without being imported: they declare globals, or add to modules. */
export function ambientFilesOf(config: Tsconfig): string[] {
  const known = remember(listings, config, () => ({ seen: new Map(), ambient: [], goodUntil: 0 }));
  if (performance.now() >= known.goodUntil) Object.assign(known, list(config, known));
  return known.ambient;
}
