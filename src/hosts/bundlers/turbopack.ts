import { createRequire } from "node:module";
import path from "node:path";
import { once } from "../../collections";
import { attempt } from "../../platform/node/attempt";
import { isInPackage } from "../../source";
import { allInputs, type Inputs } from "../shared/inputs";

/** What `withDerive` tells the loader of the user's config. */
export interface Roots {
  root?: string;
  additionalRoots?: string[];
}

interface RootFinder {
  findRootDirAndLockFiles?(folder: string): { rootDir: string; lockFiles: string[] };
  findRootDir?(folder: string): string | undefined;
}

/**
 * A loader is not told the root, and each version of Next.js has its own way to find one. Version 14 has no finder, and
 * takes the project's folder.
 */
const inferredRoot = once(() => {
  const project = process.cwd();
  const finder = attempt((): RootFinder =>
    createRequire(path.join(project, "package.json"))("next/dist/lib/find-root"),
  );
  const found = finder?.findRootDirAndLockFiles?.(project);
  return found ?? { rootDir: finder?.findRootDir?.(project) ?? project, lockFiles: [] };
});

export function isWithinRoots(file: string, { root, additionalRoots = [] }: Roots): boolean {
  const roots = [root ?? inferredRoot().rootDir, ...additionalRoots];
  return roots.some((each) => file.startsWith(path.join(path.resolve(each), path.sep)));
}

/**
 * Turbopack fails a module that depends on a path outside its root, so those are left out. The lock file is watched
 * in place of installed packages, and the user is warned of the others.
 */
export function inputsWithinRoots(inputs: Inputs, roots: Roots, warn: (text: string) => void): string[] {
  const isInside = (file: string): boolean => isWithinRoots(file, roots);
  const outside = inputs.dependencies.filter((file) => !isInside(file));
  const unwatched = outside.filter((file) => !isInPackage(file));
  if (unwatched.length > 0)
    warn(
      `This expansion read ${unwatched.join(", ")}, outside Turbopack's root, and will not follow changes there.\n` +
        "  Fix: In the Next.js config, set `turbopack.root` to a folder that holds both.",
    );
  const lockFiles = outside.some(isInPackage) ? inferredRoot().lockFiles : [];
  return allInputs({
    dependencies: [...inputs.dependencies, ...lockFiles].filter(isInside),
    missingDependencies: inputs.missingDependencies.filter(isInside),
    links: inputs.links.filter(isInside),
  });
}
