import fs from "node:fs";
import path from "node:path";

const PNPM_STORE = /^.*?[\\/]node_modules[\\/]\.pnpm(?=[\\/])/;

function targetOf(link: string): string | undefined {
  try {
    return fs.realpathSync(link);
  } catch {
    return undefined;
  }
}

/**
 * Files that change when a symbolic link is pointed elsewhere, as by an upgrade under pnpm. The dependencies do not,
 * since they are real paths, and tools cannot watch a link itself. So these are the same files, named through the links.
 */
export function filesBehind(links: readonly string[], dependencies: readonly string[]): string[] {
  const files = links.flatMap((link) => {
    const target = targetOf(link);
    if (!target) return [];
    const inside = dependencies.filter((file) => (file + path.sep).startsWith(target + path.sep));
    // webpack knows an installed file only by its package's version, which a patch leaves the same.
    const store = inside.length > 0 && PNPM_STORE.exec(target)?.[0];
    const lockFile = store && path.join(store, "lock.yaml");
    return [
      ...inside.map((file) => link + file.slice(target.length)),
      ...(lockFile && fs.existsSync(lockFile) ? [lockFile] : []),
    ];
  });
  return [...new Set(files)];
}
