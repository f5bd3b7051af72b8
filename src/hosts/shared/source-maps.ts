import type Remapping from "@jridgewell/remapping" with { "resolution-mode": "import" };
import type { SourceMap } from "./options";
import type { Output } from "./outcome";

// Its typings for CommonJS do not parse.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const remapping = require("@jridgewell/remapping") as typeof Remapping;

type AnyMap = Exclude<Parameters<typeof remapping>[0], unknown[]>;

const INLINE_MAP = /\n?\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)\s*$/;

/** What another compiler made of an expansion. Its map may instead be in its last comment. */
export interface Compiled {
  code: string;
  map?: object | string | null;
}

export function composedMap(later: object | string, earlier: SourceMap | string): SourceMap {
  return { ...remapping([later, earlier] as AnyMap[], () => null) } as SourceMap;
}

/** Composes the map of compiled code with `earlier`, the expansion's, so that it points at what the user wrote. */
export function composeSourceMaps(compiled: Compiled, earlier: SourceMap | string): Compiled {
  const { code, map: inline } = withoutInlineMap(compiled.code);
  const later = compiled.map ?? inline;
  if (!later) return compiled;
  const map = composedMap(later, earlier);
  return { code: withInlineMap({ code, map }), map };
}

export function withInlineMap({ code, map }: Output): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}

/** Separates code from the map in its last comment, if it has one. */
export function withoutInlineMap(code: string): { code: string; map?: string } {
  const found = INLINE_MAP.exec(code);
  return found ? { code: code.slice(0, found.index), map: Buffer.from(found[1]!, "base64").toString() } : { code };
}

/**
 * For a tool that checks the types of what it compiles. Generated code has no annotations, so such a tool is given
 * this to compile, and the source to check.
 */
export function withoutTypeChecks({ code, map }: Output): Output {
  return {
    code: code.replace(/^\uFEFF?(#!.*\r?\n)?/, "$1// @ts-nocheck\n"),
    map: { ...map, mappings: `;${map.mappings}` },
  };
}
