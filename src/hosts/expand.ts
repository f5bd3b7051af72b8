import { packageModuleFor } from "./shared/helper-modules";
import type { ExpandOptions, SourceMap } from "./shared/options";
import { transform } from "./shared/transform";

export type { ExpandOptions, SourceMap };

/** A likely mistake that does not stop the build. Its line and column are counted from 1. */
export interface Warning {
  code: string;
  message: string;
  line: number;
  column: number;
}

export interface Expanded {
  code: string;
  map: SourceMap;
  /** The full path of each other file that the output depends on, configs and packages included. */
  dependencies: string[];
  warnings: Warning[];
}

/** Expands this macro and nothing else: TypeScript, JSX and decorators stay. Throws a `MacroError` that lists every problem. */
export function expand(source: string, { filename = "input.ts", helpers }: ExpandOptions = {}): Expanded {
  if (typeof source !== "string") throw new TypeError("expand takes the text of a file: expand(source, { filename }).");
  const { code, map, dependencies, warnings: full } = transform(source, filename, packageModuleFor({ helpers }));
  const warnings = full.map(({ code, message, line, column }) => ({ code, message, line, column }));
  return { code, map, dependencies, warnings };
}
