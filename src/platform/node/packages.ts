import NodeModule from "node:module";
import path from "node:path";
import { findMap } from "../../collections";
import { isInPackage } from "../../source";
import { attempt } from "./attempt";
import { foldersUpFrom, type Disk } from "./disk";

/** A package.json, or an object in it. Its author may have put anything in any field. */
export type Manifest = Record<string, unknown>;

export interface Package {
  folder: string;
  manifest: Manifest;
}

interface PlugAndPlay {
  resolveToUnqualified(name: string, issuer: string, options: { considerBuiltins: boolean }): string | null;
}

export const isObject = (value: unknown): value is Manifest => typeof value === "object" && value !== null;

/** Undefined if the folder has no package.json. One that does not parse counts as empty. */
export function packageIn(disk: Disk, folder: string): Package | undefined {
  const contents = disk.read(path.join(folder, "package.json"));
  const json = contents?.json();
  return contents && { folder, manifest: isObject(json) ? json : {} };
}

/** The package that a file belongs to. */
export function packageAround(disk: Disk, filename: string): Package | undefined {
  return findMap(foldersUpFrom(path.dirname(filename)), (folder) => packageIn(disk, folder));
}

function underPlugAndPlay(name: string, importer: string): string[] {
  const { findPnpApi } = NodeModule as { findPnpApi?: (filename: string) => PlugAndPlay | null };
  // It throws if the importer does not depend on the package.
  const folder = attempt(() =>
    findPnpApi?.(importer)?.resolveToUnqualified(name, importer, { considerBuiltins: false }),
  );
  return folder ? [path.resolve(folder)] : [];
}

/** The folders where these packages may be installed for an importer, the nearest first. Links are not followed. */
export function* packageFolders(disk: Disk, names: readonly string[], importer: string): Generator<string> {
  if (process.versions.pnp) yield* names.flatMap((name) => underPlugAndPlay(name, importer));
  const start = path.dirname(importer);
  for (const folder of foldersUpFrom(start)) {
    if (path.basename(folder) === "node_modules") continue;
    // Only in a project's folder may a package yet be installed, so only there is its absence watched.
    const isProject =
      !isInPackage(importer) && (folder === start || disk.kindOf(path.join(folder, "package.json")) === "file");
    for (const name of names) {
      const installed = path.join(folder, "node_modules", name);
      if (isProject) disk.hasFile(path.join(installed, "package.json"));
      yield installed;
    }
  }
}
