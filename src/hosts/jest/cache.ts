import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { PACKAGE } from "../../source";
import { inputsOf, withoutStack, type Outcome, type Warning } from "../shared/outcome";
import { areCurrent, stampsOf, type Stamps } from "../shared/stamps";

export interface CacheConfig {
  id?: string;
  cache?: boolean;
  cacheDirectory: string;
}

interface CacheEntry {
  inputs: Stamps;
  digest: string;
}

const MANIFEST = path.join(__dirname, "../../../package.json");
const { version } = JSON.parse(fs.readFileSync(MANIFEST, "utf8")) as { version: string };

export const digestOf = (...parts: string[]): string =>
  createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 32);

function pathIn({ cacheDirectory }: CacheConfig, ...parts: string[]): string {
  const folder = path.join(cacheDirectory, PACKAGE);
  fs.mkdirSync(folder, { recursive: true });
  return path.join(folder, digestOf(version, ...parts));
}

function readEntry(file: string): CacheEntry | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8")) as CacheEntry;
  } catch {
    // There is none yet, or another worker is writing it.
    return undefined;
  }
}

/**
 * A digest of a file's expansion and of our version, for Jest's cache key. Only expanding shows which other files
 * it depends on, so their list is stored beside Jest's cache, and a warm run expands nothing.
 */
export function cacheEntryFor(
  source: string,
  file: string,
  config: CacheConfig,
  expand: () => Outcome | undefined,
): CacheEntry {
  const entryFile = pathIn(config, "inputs", file, source);
  const entry = config.cache === false ? undefined : readEntry(entryFile);
  if (entry && areCurrent(entry.inputs)) return entry;
  const outcome = expand();
  if (!outcome) return { inputs: stampsOf(file, []), digest: version };
  if (outcome.error) throw withoutStack(outcome.error);
  const digest = digestOf(version, outcome.output.code, ...outcome.warnings.map(({ text }) => text));
  const inputs = stampsOf(file, [MANIFEST, ...inputsOf(outcome)]);
  fs.writeFileSync(entryFile, JSON.stringify({ inputs, digest }));
  return { inputs, digest };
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
