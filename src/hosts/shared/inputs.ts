import fs from "node:fs";
import path from "node:path";
import { unique } from "../../collections";
import { attempt } from "../../platform/node/attempt";

/** The paths that an expansion was made from, beside its own file. */
export interface Inputs {
  /** The files that were read. */
  dependencies: string[];
  /** Files that were looked for, and would matter if they were created. */
  missingDependencies: string[];
  /** The symbolic links that led to the dependencies. */
  links: string[];
}

const PNPM_STORE = /^.*?[\\/]node_modules[\\/]\.pnpm(?=[\\/])/;

/**
 * The dependencies behind a link, named through that link. An upgrade under pnpm only points the link elsewhere, which
 * changes no real path, and tools cannot watch a link itself.
 */
function filesBehind(link: string, dependencies: readonly string[]): string[] {
  const target = attempt(() => fs.realpathSync(link));
  if (!target) return [];
  const inside = dependencies.filter((file) => (file + path.sep).startsWith(target + path.sep));
  const files = inside.map((file) => link + file.slice(target.length));
  // webpack knows an installed file only by its package's version, which a patch leaves the same.
  const store = files.length > 0 && PNPM_STORE.exec(target)?.[0];
  const lockFile = store && path.join(store, "lock.yaml");
  return lockFile && fs.existsSync(lockFile) ? [...files, lockFile] : files;
}

export function existingInputs({ dependencies, links }: Inputs): string[] {
  return unique([...dependencies, ...links.flatMap((link) => filesBehind(link, dependencies))]);
}

/** Every path whose change would make an expansion stale. */
export const allInputs = (inputs: Inputs): string[] => [...existingInputs(inputs), ...inputs.missingDependencies];
