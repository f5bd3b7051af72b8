import fs from "node:fs";

/** The state of some files at one time. It is plain data, for a tool's cache to keep. */
export type Stamps = Record<string, string>;

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return "missing";
    return stats.isDirectory() ? "folder" : `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return "unreadable";
  }
}

export function stampsOf(files: string[]): Stamps {
  return Object.fromEntries(files.map((file) => [file, stampOf(file)]));
}

export function areCurrent(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([file, stamp]) => stampOf(file) === stamp);
}
