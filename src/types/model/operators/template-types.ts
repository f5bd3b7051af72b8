import { only, unique } from "../../../collections";
import { LIMITS } from "../../../diagnostics";
import { uncapitalize } from "../../../names";
import { excerptOf, type Span } from "../../../source";
import { primitive, unionOf, type TextPattern, type Type } from "../type";
import { keysIn, leavesOf, literalsOf, primitiveOf } from "../unfold";

const ANY_TEXT = String.raw`[\s\S]*`;
const PRIMITIVE_PATTERNS: Record<string, string | undefined> = {
  number: String.raw`(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)`,
  bigint: String.raw`-?(?:0|[1-9]\d*)`,
  boolean: "(?:true|false)",
};

const CASES: Record<string, { source: string; change: (text: string) => string } | undefined> = {
  Uppercase: { source: "[^a-zß-öø-ÿ]*", change: (text) => text.toUpperCase() },
  Lowercase: { source: "[^A-ZÀ-ÖØ-Þ]*", change: (text) => text.toLowerCase() },
  Capitalize: {
    source: `(?:[^a-zß-öø-ÿ]${ANY_TEXT})?`,
    change: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  },
  Uncapitalize: { source: `(?:[^A-ZÀ-ÖØ-Þ]${ANY_TEXT})?`, change: uncapitalize },
};

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/[\n\r\u2028\u2029]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

function sourceOf(type: Type): string {
  const sources = leavesOf(type).map((leaf) => {
    if (leaf.kind === "literal" && !leaf.member?.computed) return escaped(String(leaf.value));
    return (leaf.kind === "primitive" && (leaf.pattern?.source ?? PRIMITIVE_PATTERNS[leaf.name])) || ANY_TEXT;
  });
  return sources.includes(ANY_TEXT) ? ANY_TEXT : (only(sources) ?? `(?:${sources.join("|")})`);
}

/** As in TypeScript, a `string` ends where the next fixed text first occurs, which also keeps matching linear. */
function textUpTo(next: string): string {
  if (next === "") return String.raw`[\s\S]`;
  return next.length === 1 ? `[^${escaped(next)}]*` : String.raw`(?:(?!${escaped(next)})[\s\S])*`;
}

function patterned(source: string, text: string): Type {
  return source === ANY_TEXT ? primitive("string") : { kind: "primitive", name: "string", pattern: { source, text } };
}

/** The strings that `texts[0]`, a value of `types[0]`, `texts[1]` and so on spell. */
export function templatePattern(texts: readonly string[], types: readonly Type[], written: string): Type {
  const pieces = types.map((type, index) => {
    const [source, next] = [sourceOf(type), texts[index + 1]!];
    return (source === ANY_TEXT && index < types.length - 1 ? textUpTo(next) : source) + escaped(next);
  });
  const isAnyText = texts.every((text) => text === "") && types.every((type) => sourceOf(type) === ANY_TEXT);
  return patterned(isAnyText ? ANY_TEXT : escaped(texts[0]!) + pieces.join(""), written);
}

function textsOf(type: Type): string[] | undefined {
  return primitiveOf(type) === "boolean" && !literalsOf(type) ? ["true", "false"] : keysIn(type);
}

function literalUnion(texts: readonly string[], span: Span): Type {
  return unionOf(
    unique(texts).map((value) => ({ kind: "literal", value })),
    span,
  );
}

/** The same strings one by one, if there is an end to them. */
export function templateLiterals(texts: readonly string[], types: readonly Type[], span: Span): Type | undefined {
  let spelt = [texts[0]!];
  for (const [index, type] of types.entries()) {
    const parts = textsOf(type);
    if (!parts || spelt.length * parts.length > LIMITS.members.most) return undefined;
    spelt = spelt.flatMap((start) => parts.map((part) => start + part + texts[index + 1]));
  }
  return literalUnion(spelt, span);
}

export function isCaseType(name: string): boolean {
  return Object.hasOwn(CASES, name);
}

/** `Uppercase<T>` and its like, as a pattern. */
export function casedPattern(name: string, type: Type, span: Span): Type {
  const literals = casedLiterals(name, type, span);
  return patterned(literals ? sourceOf(literals) : CASES[name]!.source, excerptOf(span));
}

export function casedLiterals(name: string, type: Type, span: Span): Type | undefined {
  const texts = keysIn(type);
  return texts && literalUnion(texts.map(CASES[name]!.change), span);
}

/** The strings that match all the patterns. Undefined if none is given. */
export function commonPattern(all: readonly TextPattern[]): TextPattern | undefined {
  const patterns = [...new Map(all.map((pattern) => [pattern.source, pattern])).values()];
  if (patterns.length < 2) return patterns[0];
  patterns.sort((a, b) => (a.source < b.source ? -1 : 1));
  const lookaheads = patterns.slice(1).map(({ source }) => `(?=(?:${source})$)`);
  return { source: lookaheads.join("") + patterns[0]!.source, text: patterns.map(({ text }) => text).join(" & ") };
}

/** False if two patterns start or end with fixed texts that differ. */
export function mayOverlap(a: TextPattern, b: TextPattern): boolean {
  const ends = ({ source }: TextPattern): string[] => [/^[\w-]*/.exec(source)![0], /[\w-]*$/.exec(source)![0]];
  const [[start, end], [otherStart, otherEnd]] = [ends(a), ends(b)] as [[string, string], [string, string]];
  return (
    (start.startsWith(otherStart) || otherStart.startsWith(start)) && (end.endsWith(otherEnd) || otherEnd.endsWith(end))
  );
}

export function matchesPattern({ source }: TextPattern, text: string): boolean {
  return new RegExp(`^(?:${source})$`).test(text);
}
