import path from "node:path";
import { once } from "../../collections";
import { isInPackage } from "../../source";
import type { Disk } from "./disk";
import { withReferences, type Tsconfig } from "./tsconfig";

interface Mapping {
  output: string;
  /** The folders that the output may mirror, likeliest first. */
  roots: string[];
}

const OUTPUT_ENDING = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;

export function isWithin(folder: string, filename: string): boolean {
  return filename === folder || filename.startsWith(folder + path.sep);
}

function mappingsOf(disk: Disk, { filename, options, json }: Tsconfig): Mapping[] {
  const at = (relative: string): string => disk.realPath(path.resolve(path.dirname(filename), relative));
  const included = (json.include ?? []).map((pattern) => pattern.replace(/[^/]*[*?].*/, ""));
  const roots = (options.rootDir === undefined ? [".", ...included] : [options.rootDir]).map(at);
  return [options.declarationDir, options.outDir].flatMap((output) => (output ? { output: at(output), roots } : []));
}

/** Leads from what a project and its references emit back to their sources, which are there before any build. */
export class Outputs {
  private readonly mappings: () => Mapping[];

  constructor(
    private readonly disk: Disk,
    configs: readonly Tsconfig[],
  ) {
    this.mappings = once(() =>
      configs.flatMap((config) => [...withReferences(disk, config)]).flatMap((each) => mappingsOf(disk, each)),
    );
  }

  sourceOf(filename: string): string | undefined {
    const ending = OUTPUT_ENDING.exec(filename);
    if (!ending) return undefined;
    const format = ending[1] ?? ending[2];
    return this.mirrorsOf(filename)
      .map((mirror) => mirror.replace(OUTPUT_ENDING, ""))
      .flatMap((stem) => (format ? [`${stem}.${format}ts`] : [`${stem}.ts`, `${stem}.tsx`]))
      .find((source) => this.disk.hasFile(source));
  }

  private mirrorsOf(filename: string): string[] {
    const real = this.disk.realPath(filename);
    if (isInPackage(real + path.sep)) return [];
    return this.mappings()
      .filter(({ output }) => isWithin(output, real))
      .flatMap(({ output, roots }) => roots.map((root) => path.join(root, path.relative(output, real))));
  }
}
