import fs from "node:fs";
import path from "node:path";
import type { Source } from "../../source";
import { Disk, upwardsFrom } from "./disk";
import { tsconfigFor } from "./tsconfig";

/** A config without these words cannot turn the checks off, and so need not be parsed. */
const MAY_TURN_OFF = /"strict(NullChecks)?"\s*:\s*false|"extends"|"references"/;

function nearestConfigText(folder: string): string {
  const filenames = [...upwardsFrom(folder)].map((each) => path.join(each, "tsconfig.json"));
  const nearest = filenames.find((each) => fs.existsSync(each));
  try {
    return nearest ? fs.readFileSync(nearest, "utf8") : "";
  } catch {
    return "";
  }
}

/** Whether a file's tsconfig turns `strictNullChecks` off. No code depends on the answer, so no file is watched for it. */
export function lacksNullChecks(source: Source): boolean {
  if (!MAY_TURN_OFF.test(nearestConfigText(path.dirname(path.resolve(source.filename))))) return false;
  const disk = new Disk(source, { dependencies: new Set(), missingDependencies: new Set(), links: new Set() });
  const options = tsconfigFor(disk, disk.main)?.options;
  return (options?.strictNullChecks ?? options?.strict) === false;
}
