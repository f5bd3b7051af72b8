import fs from "node:fs";
import { Cache } from "../../cache";
import type { Contents } from "../platform";

interface Reading {
  contents: Contents;
  stats: fs.Stats;
  /** Whether a later change is sure to show in the file's times. */
  settled: boolean;
}

const readings = new Cache<Reading>(20_000);

export function statOf(filename: string): fs.Stats | undefined {
  try {
    return fs.statSync(filename, { throwIfNoEntry: false });
  } catch {
    // A path through a file, a loop of links or a folder that is closed to us: tsc finds nothing there either.
    return undefined;
  }
}

/** The native call is faster and corrects a name's case, but fails on some Windows drives, such as RAM disks. */
export function realPathOf(filename: string): string {
  try {
    return fs.realpathSync.native(filename);
  } catch {
    return fs.realpathSync(filename);
  }
}

export function isUnchanged(before: fs.Stats, now: fs.Stats): boolean {
  return (
    before.ctimeMs === now.ctimeMs &&
    before.mtimeMs === now.mtimeMs &&
    before.size === now.size &&
    before.ino === now.ino
  );
}

/** Two changes within one tick of the file system's clock leave the same times. Some clocks tick every two seconds. */
export function isSettled({ ctimeMs, mtimeMs }: fs.Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 50;
  return Date.now() - Math.max(ctimeMs, mtimeMs) > tick;
}

function decode(bytes: Buffer): string {
  const even = bytes.subarray(2, bytes.length & ~1);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return even.swap16().toString("utf16le");
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

/** Reads a file only if `stats` leave room for a change. */
export function contentsOf(filename: string, stats = statOf(filename)): Contents | undefined {
  if (!stats?.isFile()) return undefined;
  const known = readings.get(filename);
  if (known?.settled && isUnchanged(known.stats, stats)) return known.contents;
  const settled = isSettled(stats);
  let text: string;
  try {
    text = decode(fs.readFileSync(filename));
  } catch {
    return undefined;
  }
  const contents = known?.contents.text === text ? known.contents : { text };
  readings.set(filename, { contents, stats, settled });
  return contents;
}
