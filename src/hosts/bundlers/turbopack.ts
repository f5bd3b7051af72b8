import { createRequire } from "node:module";
import path from "node:path";
import { remember } from "../../collections";
import { isInPackage } from "../../source";
import type { Inputs } from "../shared/outcome";

/** What `withDerive` tells the loader of the user's config. */
export interface Roots {
  root?: string;
  additionalRoots?: string[];
}

interface Inferred {
  rootDir: string;
  lockFiles: string[];
}

interface RootFinder {
  findRootDirAndLockFiles?(folder: string): Inferred;
  findRootDir?(folder: string): string | undefined;
}

const inferredRoots = new Map<string, Inferred>();

/** A loader is not told the root, and each version of Next.js has its own way to find one. */
function inferRoot(project: string): Inferred {
  let finder: RootFinder = {};
  try {
    finder = createRequire(path.join(project, "package.json"))("next/dist/lib/find-root") as RootFinder;
  } catch {
    // Next.js 14 takes the project's folder.
  }
  const found = finder.findRootDirAndLockFiles?.(project);
  return found ?? { rootDir: finder.findRootDir?.(project) ?? project, lockFiles: [] };
}

function inferredRoot(): Inferred {
  return remember(inferredRoots, process.cwd(), () => inferRoot(process.cwd()));
}

export function isWithinRoots(file: string, { root, additionalRoots = [] }: Roots): boolean {
  const roots = [root ?? inferredRoot().rootDir, ...additionalRoots];
  return roots.some((each) => file.startsWith(path.join(path.resolve(each), path.sep)));
}

/**
 * Turbopack fails a module that depends on a path outside its root, so those are left out. The lock file is watched
 * in place of installed packages. The user is warned of the others, which are `unwatched`.
 */
export function withinRoots(inputs: Inputs, roots: Roots): Inputs & { unwatched: string[] } {
  const { lockFiles } = inferredRoot();
  const isInside = (file: string): boolean => isWithinRoots(file, roots);
  const outside = inputs.dependencies.filter((file) => !isInside(file));
  return {
    dependencies: [...inputs.dependencies, ...(outside.some(isInPackage) ? lockFiles : [])].filter(isInside),
    missingDependencies: inputs.missingDependencies.filter(isInside),
    links: inputs.links.filter(isInside),
    unwatched: outside.filter((file) => !isInPackage(file)),
  };
}

export function outsideRoot(files: string[]): string {
  return (
    `This expansion read ${files.join(", ")}, outside Turbopack's root, and will not follow changes there.\n` +
    "  Fix: In the Next.js config, set `turbopack.root` to a folder that holds both."
  );
}
