import type { Source } from "../source";
import type { Compilation } from "../types/from-checker/compiler";

/** All that the core asks of the place where it runs. `platform/node` provides it on Node.js and Bun. */
export interface Platform {
  absolutePath(filename: string): string;
  /** The name by which messages call a file. */
  shortName(filename: string): string;
  /** Whether the project is compiled without `strictNullChecks`. */
  lacksNullChecks?(source: Source): boolean;
  /** Called at most once in an expansion, when it first needs another file. Each file that it uses is added to `inputs`. */
  filesAround(main: Source, inputs: Inputs): FileSystem;
}

/** The paths that a host must watch to know when an expansion is out of date. */
export interface Inputs {
  readonly dependencies: Set<string>;
  readonly missingDependencies: Set<string>;
  /** Each symbolic link that was followed. It can be pointed elsewhere while no dependency changes. */
  readonly links: Set<string>;
}

/** What a file holds. It is the same object for as long as the text is the same, so it can be a cache's key. */
export interface Contents {
  readonly text: string;
}

/** The result of some work whose reads are not yet dependencies. */
export interface Tentative<T> {
  readonly value: T;
  /** Makes them dependencies. */
  commit(): T;
}

/** What a module exports or throws, and the text of each file that was run for it, by filename. */
export type RunResult = ({ exports: unknown } | { error: unknown }) & { texts: ReadonlyMap<string, string> };

/** The project's files as one expansion sees them. */
export interface FileSystem {
  /** The real path of the file being expanded, which need not exist. */
  readonly main: string;
  /** The name under which TypeScript knows that file. */
  readonly checkedName: string;
  /** The absolute path, with links followed. */
  realPath(filename: string): string;
  read(filename: string): Contents | undefined;
  /** The real path of the file that tsc would take an import's types from. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The files that affect others without being imported: they declare globals, or add to modules. */
  ambientFiles(): string[];
  /** The files that tsc would load and whose `declare module` may add to this one. */
  augmenters(filename: string): string[];
  /** Runs the module of a user's derive, once in an expansion. Undefined if there is no such module. */
  run(specifier: string, importer: string): RunResult | undefined;
  tentatively<T>(work: () => T): Tentative<T>;
  /** Has TypeScript check the file being expanded. A string says why it cannot. */
  compile(): Compilation | string;
}
