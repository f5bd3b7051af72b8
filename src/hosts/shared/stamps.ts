import fs from "node:fs";
import { nodePlatform } from "../../platform/node";
import { attempt } from "../../platform/node/attempt";
import { statOf } from "../../platform/node/contents";
import { Source } from "../../source";

/** The state of what an expansion was made from. It is plain data, for a tool's cache to keep. */
export interface Stamp {
  file: string;
  inputs: string[];
  state: string;
}

function stateOf(file: string): string {
  const stats = statOf(file);
  if (!stats) return "missing";
  return stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** The files that have a `declare module` or a global. They are looked for anew, since any file may become one. */
function ambientFilesAround(file: string): string[] {
  const files = nodePlatform.filesAround(new Source(fs.readFileSync(file, "utf8"), file, true));
  return [...files.ambientFiles(), ...files.augmenters(files.main)].filter((each) => each !== files.main);
}

export function stampOf(file: string, inputs: string[]): Stamp {
  // If the tsconfig is at fault, an expansion that needs it will say so.
  const ambientFiles = attempt(() => ambientFilesAround(file)) ?? [];
  const states = [...inputs.map(stateOf), ...ambientFiles.map((each) => `${each} ${stateOf(each)}`)];
  return { file, inputs, state: states.join("\n") };
}

export const isCurrent = ({ file, inputs, state }: Stamp): boolean => stampOf(file, inputs).state === state;
