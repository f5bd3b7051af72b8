import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Warning } from "../../diagnostics/warning";
import { attempt } from "../../platform/node/attempt";
import { PACKAGE } from "../../source";
import { allInputs } from "../shared/inputs";
import { MANIFEST, MANIFEST_FILE } from "../shared/manifest";
import type { HostReport, Output } from "../shared/outcome";
import { isCurrent, stampOf, type Stamp } from "../shared/stamps";

/** Undefined if a file has nothing to expand. */
export type Expanded = (HostReport & { output: Output }) | undefined;

export interface CacheConfig {
  id?: string;
  cache?: boolean;
  cacheDirectory: string;
}

interface CacheEntry {
  stamp: Stamp;
  digest: string;
}

const { version } = MANIFEST;

export const digestOf = (...parts: string[]): string =>
  createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 32);

function pathIn({ cacheDirectory }: CacheConfig, ...parts: string[]): string {
  const folder = path.join(cacheDirectory, PACKAGE);
  fs.mkdirSync(folder, { recursive: true });
  return path.join(folder, digestOf(version, ...parts));
}

/**
 * A digest of a file's expansion and of our version, for Jest's cache key. Only expanding shows which other files
 * it depends on, so their list is stored beside Jest's cache, and a warm run expands nothing.
 */
export function cacheEntryFor(source: string, file: string, config: CacheConfig, expand: () => Expanded): CacheEntry {
  const entryFile = pathIn(config, "entry", file, source);
  // There may be none yet, or another worker may be writing it.
  const known = config.cache !== false && attempt((): CacheEntry => JSON.parse(fs.readFileSync(entryFile, "utf8")));
  if (known && isCurrent(known.stamp)) return known;
  const expanded = expand();
  if (!expanded) return { stamp: stampOf(file, []), digest: version };
  const digest = digestOf(version, expanded.output.code, ...expanded.warnings.map(({ text }) => text));
  const entry = { stamp: stampOf(file, [MANIFEST_FILE, ...allInputs(expanded)]), digest };
  fs.writeFileSync(entryFile, JSON.stringify(entry));
  return entry;
}

/** Workers may compile the same file at once. Only the first to create the marker file of a warning prints it. */
export function warnOnce({ text }: Warning, config: CacheConfig): void {
  const isChildWorker = process.send !== undefined && process.env.JEST_WORKER_ID !== undefined;
  try {
    fs.writeFileSync(pathIn(config, text, String(isChildWorker ? process.ppid : process.pid)), "", { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return;
  }
  process.stderr.write(`${text}\n\n`);
}
