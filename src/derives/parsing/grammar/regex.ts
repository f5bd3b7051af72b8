import { js, TRUE } from "../../../code";
import { regexCode } from "../../../emit/code";
import { LIMITS } from "../../../diagnostics";
import { combinator, fixed, oneOf, sequence, type Pattern } from "./pattern";

/** An expression whose counts would unroll to more steps than this is left whole. */
const MOST_STEPS = 2000;

const CLASS = String.raw`\[(?:[^\]\\]|\\[^])*\]`;
const ESCAPE = String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|[^])`;
const UNICODE_ESCAPE = String.raw`\\[upP]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w`;
const OPENER = String.raw`\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?`;
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`;
const ANY_CHARACTER = /^\[(\^|\\s\\S)\]$/;

interface Part {
  pattern: Pattern;
  steps: number;
  /** Set if it matches exactly this text. */
  fixed?: string;
}

function piecesOf({ source, flags }: RegExp): string[] {
  const isUnicode = /[uv]/.test(flags);
  const kinds = [CLASS, ...(isUnicode ? [UNICODE_ESCAPE] : []), ESCAPE, OPENER, QUANTIFIER, "[^]"];
  const pieces = source.match(new RegExp(kinds.join("|"), isUnicode ? "gu" : "g"))!;
  let depth = 0;
  // The pattern is matched where its field stands, so its outer anchors would say nothing or be false.
  return pieces.filter((piece) => {
    depth += piece.startsWith("(") ? 1 : piece === ")" ? -1 : 0;
    return depth > 0 || (piece !== "^" && piece !== "$");
  });
}

function boundsOf(quantifier: string): [least: number, most: number] {
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)/.exec(quantifier) ?? [];
  if (least) return [Number(least), comma ? Number(most || Infinity) : Number(least)];
  return [quantifier[0] === "+" ? 1 : 0, quantifier[0] === "?" ? 1 : Infinity];
}

/** Takes a regular expression apart into the parser's own steps, so that it gives back what the rest of a format needs. */
class Translation {
  private at = 0;

  constructor(
    private readonly pieces: readonly string[],
    private readonly flags: string,
    private readonly prefersShort: boolean,
  ) {}

  alternatives(): Part {
    const options = [this.sequence()];
    while (this.pieces[this.at++] === "|") options.push(this.sequence());
    return { pattern: oneOf(options.map(({ pattern }) => pattern)), steps: totalSteps(options) };
  }

  private sequence(): Part {
    const parts: Part[] = [];
    while (!/^[|)]$/.test(this.pieces[this.at] ?? ")")) {
      const [last, part] = [parts.at(-1), this.quantified()];
      if (last?.fixed && part.fixed) parts.splice(-1, 1, fixedPart(last.fixed + part.fixed));
      else parts.push(part);
    }
    return {
      pattern: parts.length ? sequence(parts.map(({ pattern }) => pattern)) : fixed(""),
      steps: totalSteps(parts),
    };
  }

  private quantified(): Part {
    const isAny = ANY_CHARACTER.test(this.pieces[this.at]!);
    const part = this.atom();
    const quantifier = this.pieces[this.at] ?? "";
    if (!/^[*+?]|^\{\d/.test(quantifier)) return part;
    this.at++;
    const [least, most] = boundsOf(quantifier);
    const lazy = /.\?$/.test(quantifier) || (isAny && this.prefersShort) ? [TRUE] : [];
    const isStar = least === 0 && most === Infinity;
    const pattern = isStar
      ? combinator(js`$repeated`, part.pattern, ...lazy)
      : combinator(js`$counted`, part.pattern, js`${least}`, js`${most}`, ...lazy);
    return { pattern, steps: (part.steps + 1) * (most === Infinity ? least + 1 : most) };
  }

  private atom(): Part {
    const start = this.at;
    const piece = this.pieces[this.at++]!;
    if (piece.startsWith("(")) {
      const inner = this.alternatives();
      const isGroup = /^\((\?:|\?<[^=!].*)?$/.test(piece);
      if (isGroup) return inner;
    }
    const [, plain, escaped] = /^([^\\.[(^$])$|^\\([^\w])$/u.exec(piece) ?? [];
    const character = this.flags.includes("i") ? undefined : (plain ?? escaped);
    return character ? fixedPart(character) : tokenPart(this.pieces.slice(start, this.at), this.flags);
  }
}

function totalSteps(parts: readonly Part[]): number {
  return parts.reduce((total, { steps }) => total + steps, 0);
}

function fixedPart(text: string): Part {
  return { pattern: fixed(text), steps: 1, fixed: text };
}

function tokenPart(pieces: readonly string[], flags: string): Part {
  return { pattern: js`$token(${regexCode(pieces.join(""), `${flags.replace(/[dgy]/g, "")}y`)})`, steps: 1 };
}

/**
 * A pattern that reads what a regular expression matches, and gives no value. One that cannot be taken apart, as with a
 * back-reference, is matched once as a whole. `prefersShort` makes runs of any character as short as they can be.
 */
export function regexPattern(regex: RegExp, label: string, prefersShort = false): Pattern {
  const { flags, source } = regex;
  const isNested = flags.includes("v") && /\[[^\]]*\[/.test(source);
  const pieces = isNested ? [source.replace(/^\^|(?<!\\)\$$/g, "")] : piecesOf(regex);
  const groups = pieces.filter((piece) => piece.startsWith("(")).length;
  const isWhole = isNested || groups > LIMITS.nesting.most || pieces.some((piece) => /^\\[1-9k]/.test(piece));
  const apart = isWhole ? undefined : new Translation(pieces, flags, prefersShort).alternatives();
  const { pattern } = apart && apart.steps <= MOST_STEPS ? apart : tokenPart(pieces, flags);
  return combinator(js`$expecting`, js`${label}`, pattern);
}
