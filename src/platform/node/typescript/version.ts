import { createRequire } from "node:module";
import path from "node:path";
import { attempt } from "../attempt";
import type { Disk } from "../disk";
import { packageFolders, packageIn } from "../packages";

interface Installation {
  folder: string;
  version: string;
}

/** Assumed when no TypeScript is installed. */
const CURRENT_VERSION = "6.0.0";

const COMPARISON = /^([<>]=?|[~^=]?)v?(\d+)(?:\.(\d+))?(?:\.(\d+))?/;
const ANY_VERSION = /^(?:(?:[<>]=|[~^=])?[*x])?$/i;

function satisfies(version: readonly number[], comparison: string): boolean {
  const [, operator, ...parts] = COMPARISON.exec(comparison) ?? [];
  if (operator === undefined) return ANY_VERSION.test(comparison);
  // Parts that are left out do not count, so 5.2.2 is "=5.2" and is not ">5.2".
  const wanted = parts.filter((part) => part !== undefined).map(Number);
  const [major, minor, patch] = wanted.map((part, index) => (version[index] ?? 0) - part);
  const order = major || minor || patch || 0;
  if (operator === "^") return order >= 0 && !major;
  if (operator === "~") return order >= 0 && !major && !minor;
  if (order === 0) return operator !== "<" && operator !== ">";
  return operator.startsWith(order < 0 ? "<" : ">");
}

/** Whether a version of TypeScript lies in a range of a package's `typesVersions` or `types@` condition. */
export function isInRange(version: string, range: string): boolean {
  const parts = version.split(/[.-]/).map(Number);
  const alternatives = range.replace(/(\S+)\s+-\s+(\S+)/g, ">=$1 <=$2").split("||");
  return alternatives.some((alternative) => {
    const comparisons = alternative.trim().split(/\s+/);
    return comparisons.every((comparison) => satisfies(parts, comparison));
  });
}

function installationAt(disk: Disk, installed: string): Installation | undefined {
  const folder = disk.realPath(installed);
  const version = packageIn(disk, folder)?.manifest.version;
  return typeof version === "string" ? { folder, version } : undefined;
}

/** The `typescript` of the file being expanded, or else this package's peer. */
export function installedTypeScript(disk: Disk): Installation | undefined {
  for (const folder of packageFolders(disk, ["typescript"], disk.main))
    if (disk.kindOf(folder) === "directory") return installationAt(disk, folder);
  const peer = attempt(() => createRequire(__filename).resolve("typescript/package.json"));
  // It lies outside the project, so its version alone is not worth watching.
  return peer === undefined ? undefined : disk.untracked(() => installationAt(disk, path.dirname(peer)));
}

export function typescriptIsIn(disk: Disk, range: string): boolean {
  if (range === "*") return true;
  const installed = disk.cached(`typescript for ${path.dirname(disk.main)}`, () => installedTypeScript(disk));
  return isInRange(installed?.version ?? CURRENT_VERSION, range);
}
