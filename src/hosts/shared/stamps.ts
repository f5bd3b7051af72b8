import fs from "node:fs";
import { nodePlatform } from "../../platform/node";
import { Source } from "../../source";

/** What an expansion was made from, at one time. It is plain data, for a tool's cache to keep. */
export interface Stamps {
  file: string;
  /** The state of each other file that it read or looked for. */
  inputs: Record<string, string>;
  /** The state of the files that have a `declare module` or a global. Any file of the project can become one. */
  ambientFiles: string;
}

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return "missing";
    return stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return "unreadable";
  }
}

function ambientFilesAround(file: string): string {
  const ignored = { dependencies: new Set<string>(), missingDependencies: new Set<string>(), links: new Set<string>() };
  try {
    const files = nodePlatform.filesAround(new Source(fs.readFileSync(file, "utf8"), file, true), ignored);
    const found = [...files.ambientFiles(), ...files.augmenters(files.main)].filter((each) => each !== files.main);
    return found.map((each) => `${each} ${stampOf(each)}`).join("\n");
  } catch {
    // An expansion that needs the tsconfig reports what is wrong with it.
    return "unreadable";
  }
}

export function stampsOf(file: string, inputs: string[]): Stamps {
  const stamped = inputs.map((input) => [input, stampOf(input)] as const);
  return { file, inputs: Object.fromEntries(stamped), ambientFiles: ambientFilesAround(file) };
}

export function areCurrent({ file, inputs, ambientFiles }: Stamps): boolean {
  const isSame = ([input, stamp]: [string, string]): boolean => stampOf(input) === stamp;
  return Object.entries(inputs).every(isSame) && ambientFilesAround(file) === ambientFiles;
}
