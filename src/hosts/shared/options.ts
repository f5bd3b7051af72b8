export type Helpers = "shared" | "inline";

export interface HelperOptions {
  /**
   * With `"shared"`, an expansion imports the helper functions that it calls, so that a bundle has each once. With
   * `"inline"`, it holds its own copies. Plugins share whenever they bundle, and everything else inlines.
   */
  helpers?: Helpers;
}

export interface ExpandOptions extends HelperOptions {
  /**
   * Its extension chooses the syntax, diagnostics name it, and imports are looked up from it.
   * @default "input.ts"
   */
  filename?: string;
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** All that is promised of a plugin, so that these typings need no bundler's. Each bundler's own type admits it. */
export interface Plugin {
  name: string;
}

export interface EsbuildPlugin extends Plugin {
  setup(build: unknown): void | Promise<void>;
}

/** A module that is a function under `require`, and under `import` whichever way default exports are read. */
export type Callable<Result> = ((options?: HelperOptions) => Result) & { default: (options?: HelperOptions) => Result };

/** A Jest transformer's name or path, alone or with its options. */
export type JestTransformer = string | [name: string, options: Record<string, unknown>];

export interface JestOptions {
  /**
   * What compiles each file, after the macro has been expanded in it.
   * @default "babel-jest"
   */
  transformer?: JestTransformer;
}
