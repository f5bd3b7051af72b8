import type { Expanded, ExpandOptions } from "./options";
import { transform } from "./transform";

export type { Expanded, ExpandOptions, SourceMap } from "./options";

/** Expands this macro and nothing else: TypeScript, JSX and decorators stay. Throws a `MacroError` that lists every problem. */
export function expand(source: string, { filename = "input.ts" }: ExpandOptions = {}): Expanded {
  if (typeof source !== "string") throw new TypeError("expand takes the text of a file: expand(source, { filename }).");
  return transform(source, filename);
}
