import path from "node:path";
import { unique } from "../../../collections";
import type { Range } from "../../../source";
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

/** An error that TypeScript finds. */
export interface TypeDiagnostic extends Range {
  filename: string;
  code: number;
  text: string;
}

/** What to check for errors, as `tsc` would: among the files of a tsconfig, and under its options. */
export interface Check {
  /** By filename. They stand in for what is on disk, and only their errors are wanted. */
  texts: ReadonlyMap<string, string>;
  config: string | undefined;
  /** The contents of a tsconfig, for when there is none. */
  fallback: object;
  overrides: Record<string, boolean>;
}

/** One installation of TypeScript, with what it has parsed so far. */
export interface Compiler {
  /** It reads each file that it uses through the request's disk. */
  compile(request: Request): Compilation;
  check(check: Check): TypeDiagnostic[];
}

/** The files of a tsconfig and the texts to check, spelt with slashes as TypeScript has them. */
export function rootNamesFor({ texts }: Check, included: readonly string[]): string[] {
  return unique([...included, ...[...texts.keys()].map((filename) => filename.replaceAll(path.sep, "/"))]);
}
