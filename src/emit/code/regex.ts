import { Code, js } from "../../code";
import { leavesOf, type TextPattern, type Type } from "../../types";
import { anyOf } from "./expressions";

export function regexCode(source: string, flags: string): Code {
  // Next.js's Babel cannot compile a literal with these.
  if (/\\p\{/i.test(source) || flags.includes("v")) return js`new RegExp(${source}, ${flags})`;
  return new Code(`/${new RegExp(source, flags).source}/${flags}`);
}

/** Holds if a string is one that a template literal type admits. */
export function matchesCode(code: Code, { source }: TextPattern): Code {
  return js`${regexCode(`^(?:${source})$`, "")}.test(${code})`;
}

/** The patterns of a type that admits only strings which match one. */
export function patternsOf(type: Type): TextPattern[] | undefined {
  const patterns = leavesOf(type).map((leaf) => (leaf.kind === "primitive" ? leaf.pattern : undefined));
  return patterns.length > 0 && patterns.every((pattern) => pattern !== undefined) ? patterns : undefined;
}

/** Holds if any value is a string that matches one of the patterns. */
export function matchesAnyCode(code: Code, patterns: readonly TextPattern[]): Code {
  return js`(typeof ${code} === "string" && ${anyOf(patterns.map((pattern) => matchesCode(code, pattern)))})`;
}
