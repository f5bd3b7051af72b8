import type { Compilation } from "../../../types/from-checker/compiler";
import type { Disk } from "../disk";

/** What to compile. Imports are resolved by us, so that the checker and the reader see the same files. */
export interface Request {
  disk: Disk;
  main: { filename: string; text: string };
  /** The other files to start from. */
  roots: string[];
  /** As tsconfig.json spells them. */
  options: Record<string, unknown>;
  /** The tsconfig that imports are resolved under. */
  config: string | undefined;
  resolve(specifier: string, importer: string): string | undefined;
}

/** One installation of TypeScript, with what it has parsed so far. It notes on `disk` each file that it uses. */
export type Compiler = (request: Request) => Compilation;
