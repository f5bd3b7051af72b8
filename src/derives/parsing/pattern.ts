import { js, NOTHING, TRUE, valueCode, Code } from "../../code";
import type { Flags } from "../../format/template";

/**
 * What a part of a format reads. The kinds are those that the small scanner may be able to read too. Any other part is
 * plain `Code` for the general parser.
 */
export type Pattern =
  | Code
  | Fixed
  | { kind: "sequence"; parts: Pattern[] }
  | { kind: "oneOf"; options: Pattern[] }
  /** Gives `value` wherever `pattern` matches. */
  | { kind: "constant"; pattern: Pattern; value: Code }
  | Decimal
  | { kind: "string" }
  /** A type with a format of its own. If it is a union of literals, `literals` reads the same in place. */
  | { kind: "type"; code: () => Code; literals: () => Pattern | undefined };

export interface Fixed {
  kind: "fixed";
  text: string;
  ignoresCase: boolean;
}

export interface Decimal {
  kind: "number" | "bigint";
  /** How the format spells infinity. Empty if only finite numbers are read. */
  infinity: "Infinity" | "inf" | "";
  allowsPlus: boolean;
}

export function oneOf(options: Pattern[]): Pattern {
  return options.length === 1 ? options[0]! : { kind: "oneOf", options };
}

export function sequence(parts: Pattern[]): Pattern {
  return parts.length === 1 ? parts[0]! : { kind: "sequence", parts };
}

export function fixed(text: string, ignoresCase = false): Fixed {
  return { kind: "fixed", text, ignoresCase: ignoresCase && text.toLowerCase() !== text.toUpperCase() };
}

/** A helper of the general parser, called with patterns and other code. */
export function combinator(helper: Code, ...args: Pattern[]): Code {
  return js`${helper}(${js.join(args.map(patternCode))})`;
}

/** `pattern` must give exactly one value. */
export function withPadding(pattern: Pattern, { width, zero, fill = " ", align }: Flags, isNumber: boolean): Pattern {
  if (typeof width !== "number") return pattern;
  const side = align ?? (isNumber ? ">" : "<");
  const padding = zero && isNumber ? [] : [combinator(js`$repeated`, fixed(fill))];
  const parts = [...(side === "<" ? [] : padding), pattern, ...(side === ">" ? [] : padding)];
  return combinator(js`$fitted`, js`${width}`, sequence(parts));
}

/** A pattern as code for the general parser. */
export function patternCode(pattern: Pattern): Code {
  if (pattern instanceof Code) return pattern;
  switch (pattern.kind) {
    case "fixed":
      return pattern.ignoresCase ? js`$anyCase(${pattern.text})` : valueCode(pattern.text);
    case "sequence":
      return js`$sequence(${pattern.parts.map(patternCode)})`;
    case "oneOf":
      return js`$oneOf(${pattern.options.map(patternCode)})`;
    case "constant":
      return combinator(js`$capture`, pattern.pattern, js`() => ${pattern.value}`);
    case "number":
      return js`$decimalNumber(${pattern.infinity}${pattern.allowsPlus ? js`, true` : NOTHING})`;
    case "bigint":
      return js`$decimalBigInt(${pattern.allowsPlus ? TRUE : NOTHING})`;
    case "string":
      return js`$anyText()`;
    case "type":
      return pattern.code();
  }
}

export function isKind(pattern: Pattern, kind: Exclude<Pattern, Code>["kind"]): boolean {
  return !(pattern instanceof Code) && pattern.kind === kind;
}
