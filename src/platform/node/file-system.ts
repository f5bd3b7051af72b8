import path from "node:path";
import { once } from "../../collections";
import { SCRIPT, type Source } from "../../source";
import type { FileSystem } from "../platform";
import type { Disk } from "./disk";
import { Program } from "./program";
import { resolveImport } from "./resolve";
import { tsconfigFor } from "./tsconfig";
import { typescriptFor, type Installations } from "./typescript/load";
import type { Session } from "./typescript/session";

/** Adds what `check --types` needs to run TypeScript itself. */
export interface NodeFileSystem extends FileSystem {
  /** The filename of the main file's tsconfig. */
  tsconfig(): string | undefined;
  /** A string says why there is none. */
  typescript(): Session | string;
}

export function nodeFileSystem(source: Source, disk: Disk, installations: Installations): NodeFileSystem {
  const { main } = disk;
  // TypeScript accepts only the names of scripts, which a Vue or Svelte file does not have.
  const checkedName = SCRIPT.test(main) ? main : `${main}.${source.isTypeScript ? "ts" : "js"}`;
  const program = new Program(disk);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few files list a user's derive
  const runner = once(() => new (require("./run-module") as typeof import("./run-module")).ModuleRunner(disk));
  return {
    main,
    checkedName,
    realPath: (filename) => disk.realPath(path.resolve(filename)),
    read: (filename) => disk.read(filename),
    resolve: (specifier, importer) => resolveImport(disk, specifier, importer),
    ambientFiles: () => program.ambientFiles(),
    augmenters: (filename) => program.augmenters(filename),
    run: (specifier, importer) => runner().run(specifier, importer),
    tsconfig: () => tsconfigFor(disk)?.filename,
    typescript: () => typescriptFor(disk, installations),
    tentatively(work) {
      const tracked = disk.track(work);
      return { value: tracked.value, commit: () => disk.dependOn(tracked) };
    },
    compile() {
      const session = typescriptFor(disk, installations);
      return typeof session === "string" ? session : session.compile(program, checkedName, source.text);
    },
  };
}
