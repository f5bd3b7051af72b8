import fs from "node:fs";
import path from "node:path";
import type { Source } from "../../source";
import type { Inputs, Platform } from "../platform";
import { attempt } from "./attempt";
import { Disk, DiskCache, foldersUpFrom } from "./disk";
import type { NodeFileSystem } from "./file-system";
import { tsconfigFor } from "./tsconfig";
import type { Installations } from "./typescript/load";

/** A tsconfig without these words cannot turn off `strictNullChecks`, and so need not be parsed. */
const MAY_LACK_NULL_CHECKS = /"strict(NullChecks)?"\s*:\s*false|"extends"|"references"/;

function nearestConfigText(filename: string): string {
  const candidates = foldersUpFrom(path.resolve(filename, "..")).map((folder) => path.join(folder, "tsconfig.json"));
  const nearest = candidates.find((each) => fs.existsSync(each));
  return (nearest && attempt(() => fs.readFileSync(nearest, "utf8"))) ?? "";
}

/** Owns all that one expansion keeps for the next. */
class NodePlatform implements Platform {
  private readonly cache = new DiskCache();
  private readonly installations: Installations = new Map();

  absolutePath(filename: string): string {
    return path.resolve(filename);
  }

  shortName(filename: string): string {
    const relative = path.relative(process.cwd(), filename);
    return relative.startsWith("..") ? filename : relative;
  }

  /** No generated code depends on the answer, so no file is watched for it. */
  lacksNullChecks(source: Source): boolean {
    if (!MAY_LACK_NULL_CHECKS.test(nearestConfigText(source.filename))) return false;
    const options = tsconfigFor(new Disk(this.cache, source))?.options;
    return (options?.strictNullChecks ?? options?.strict) === false;
  }

  filesAround(main: Source, inputs?: Inputs): NodeFileSystem {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- many files need no other, and so no resolver
    const { nodeFileSystem } = require("./file-system") as typeof import("./file-system");
    return nodeFileSystem(main, new Disk(this.cache, main, inputs), this.installations);
  }
}

export const nodePlatform = new NodePlatform();
