import { listCode, stringCode, type Code } from "../../emit/code/expressions";
import type { Flags } from "../../format/template";

export function oneOfCode(patterns: readonly Code[]): Code {
  return patterns.length === 1 ? patterns[0]! : `$oneOf(${listCode(patterns)})`;
}

export function sequenceCode(patterns: readonly Code[]): Code {
  return patterns.length === 1 ? patterns[0]! : `$sequence(${listCode(patterns)})`;
}

export function fixedPattern(text: string, ignoresCase: boolean | undefined): Code {
  const hasCase = text.toLowerCase() !== text.toUpperCase();
  return ignoresCase && hasCase ? `$anyCase(${stringCode(text)})` : stringCode(text);
}

/** `pattern` must give exactly one value. */
export function paddedPattern(pattern: Code, { width, zero, fill = " ", align }: Flags, isNumber: boolean): Code {
  if (!width) return pattern;
  const side = align ?? (isNumber ? ">" : "<");
  const padding = zero && isNumber ? [] : [`$repeated(${stringCode(fill)})`];
  return `$fitted(${width}, ${sequenceCode([...(side === "<" ? [] : padding), pattern, ...(side === ">" ? [] : padding)])})`;
}
