import path from "node:path";
import { isInPackage } from "../../../source";
import type { Disk } from "../disk";
import { withReferences, type Tsconfig } from "../tsconfig";

interface OutputFolder {
  output: string;
  /** The folders that its files may be compiled from, likeliest first. */
  roots: string[];
}

const OUTPUT_ENDING = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;

export function isWithin(folder: string, filename: string): boolean {
  return filename === folder || filename.startsWith(folder + path.sep);
}

/** Those of a project and of the projects that it references. */
function outputFoldersOf(disk: Disk, { filename }: Tsconfig): OutputFolder[] {
  function foldersOf({ options, includeRoots = [], resolve }: Tsconfig): OutputFolder[] {
    const at = (relative: string): string => disk.realPath(resolve(relative));
    const roots = (options.rootDir === undefined ? [".", ...includeRoots] : [options.rootDir]).map(at);
    return [options.declarationDir, options.outDir].flatMap((output) => (output ? { output: at(output), roots } : []));
  }
  return disk.cached(`outputs of ${filename}`, () => [...withReferences(disk, filename)].flatMap(foldersOf));
}

/** The source of a file that one of these projects emits: `dist/a.d.ts` gives `src/a.ts`, even before any build. */
export function sourceOfOutput(disk: Disk, configs: readonly Tsconfig[], filename: string): string | undefined {
  const ending = OUTPUT_ENDING.exec(filename);
  const real = ending && disk.realPath(filename);
  if (!real || isInPackage(real + path.sep)) return undefined;
  const format = ending[1] ?? ending[2];
  return configs
    .flatMap((config) => outputFoldersOf(disk, config))
    .filter(({ output }) => isWithin(output, real))
    .flatMap(({ output, roots }) => roots.map((root) => path.join(root, path.relative(output, real))))
    .map((mirrored) => mirrored.replace(OUTPUT_ENDING, ""))
    .flatMap((stem) => (format ? [`${stem}.${format}ts`] : [`${stem}.ts`, `${stem}.tsx`]))
    .find((source) => disk.hasFile(source));
}
