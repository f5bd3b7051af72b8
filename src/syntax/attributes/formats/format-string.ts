import { enforce, fail, messages } from "../../../diagnostics";
import type { Span } from "../../../source";
import type { LocatedText } from "./located-text";

const FORMAT_TYPES = ["", "?", "x?", "X?", "b", "o", "x", "X", "e", "E", "p"] as const;
export type FormatType = (typeof FORMAT_TYPES)[number];

/** What a placeholder, width or precision refers to. `next` is a bare `{}` or `.*`, numbered as it is met. */
export type Selector = { span: Span } & (
  | { kind: "next"; index: number }
  | { kind: "index"; index: number }
  | { kind: "name"; name: string }
  | { kind: "chain"; text: string; root: string }
);

export interface Spec<Count> {
  type: FormatType;
  fill?: string;
  align?: "<" | "^" | ">";
  plus?: boolean;
  alternate?: boolean;
  zero?: boolean;
  width?: Count;
  precision?: Count;
}

export interface Placeholder {
  selector: Selector;
  spec: Spec<number | Selector>;
  span: Span;
}

export interface Format {
  pieces: (string | Placeholder)[];
  span: Span;
}

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const ROOT = new RegExp(String.raw`\d+|#?${NAME}`, "uy");
/** `[[fill]align][sign][#][0]` */
const FLAGS = /(?:([^])?([<^>]))?([+-])?(#)?(0(?!\$))?/uy;
const COUNT = new RegExp(String.raw`(\d+|${NAME})\$|\d+`, "uy");
const CHAIN_PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^]/y;
const ESCAPE_BRACES = "For a literal brace write `{{` or `}}`.";

class FormatParser {
  private at = 0;
  private nextIndex = 0;

  constructor(private readonly located: LocatedText) {}

  parse(): Format {
    const { text, span } = this.located;
    enforce("length", text.length, span);
    const pieces: Format["pieces"] = [];
    while (this.at < text.length) {
      const literal = this.take(/(?:[^{}]+|\{\{|\}\})+/y)?.[0];
      if (literal) pieces.push(literal.replace(/([{}])\1/g, "$1"));
      else if (text[this.at] === "{") pieces.push(this.placeholder());
      else fail(this.spanFrom(this.at++), messages.formatSyntax("this `}` closes nothing", ESCAPE_BRACES));
    }
    return { pieces, span };
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.located.text) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private spanFrom(start: number): Span {
    return this.located.spanOf(start, this.at);
  }

  private placeholder(): Placeholder {
    const start = this.at++;
    const written = this.selector();
    const spec: Placeholder["spec"] = this.take(/\s*(:?)/y)![1] ? this.spec() : { type: "" };
    if (!this.take(/\s*\}/y)) this.refuseUnclosed(start);
    const span = this.spanFrom(start);
    // Numbered after the spec, because `.*` takes its argument before the value does.
    return { selector: written ?? { kind: "next", index: this.nextIndex++, span }, spec, span };
  }

  private refuseUnclosed(start: number): never {
    const { text } = this.located;
    if (!text.includes("}", this.at)) {
      fail(this.spanFrom(start), messages.formatSyntax("this `{` is never closed", `Add the \`}\`. ${ESCAPE_BRACES}`));
    }
    const fix = `A placeholder is \`{name:[[fill]align][+][#][0][width][.precision][type]}\`. ${ESCAPE_BRACES}`;
    fail(this.spanFrom(this.at++), messages.formatSyntax(`expected \`}\`, found \`${text[this.at - 1]}\``, fix));
  }

  private selector(): Selector | undefined {
    const start = this.at;
    const root = this.take(ROOT)?.[0];
    if (root === undefined) return undefined;
    if (!this.take(/(?=[.[(]|[?!]\.)/y)) return this.simpleSelector(root, start);
    const { text } = this.located;
    for (let depth = 0; this.at < text.length && (depth > 0 || !":}".includes(text[this.at]!));) {
      const piece = this.take(CHAIN_PIECE)![0];
      depth += "([{".includes(piece) ? 1 : ")]}".includes(piece) ? -1 : 0;
    }
    return { kind: "chain", root, text: text.slice(start, this.at), span: this.spanFrom(start) };
  }

  private simpleSelector(word: string, start: number): Selector {
    const span = this.spanFrom(start);
    return /^\d/.test(word) ? { kind: "index", index: Number(word), span } : { kind: "name", name: word, span };
  }

  private spec(): Placeholder["spec"] {
    const { 1: fill, 2: written, 3: sign, 4: hash, 5: zero } = this.take(FLAGS)!;
    const align = written as Spec<never>["align"];
    const width = this.count();
    const precision = this.take(/\./y) && this.precision();
    const type = this.type();
    return { fill, align, plus: sign === "+", alternate: Boolean(hash), zero: Boolean(zero), width, precision, type };
  }

  private count(): number | Selector | undefined {
    const start = this.at;
    const [word, reference] = this.take(COUNT) ?? [];
    if (word === undefined) return undefined;
    if (reference) return this.simpleSelector(reference, start);
    enforce("count", Number(word), this.spanFrom(start));
    return Number(word);
  }

  private precision(): number | Selector {
    const start = this.at - 1;
    if (this.take(/\*/y)) return { kind: "next", index: this.nextIndex++, span: this.spanFrom(start) };
    const fix = "Write `.2`, `.name$` or `.*`.";
    return this.count() ?? fail(this.spanFrom(start), messages.formatSyntax("`.` needs a precision", fix));
  }

  private type(): FormatType {
    const start = this.at;
    const written = this.take(/[A-Za-z]*\??/y)![0];
    const known = FORMAT_TYPES.find((type) => type === written);
    if (known !== undefined) return known;
    const fix = /^[dfis]$/.test(written)
      ? `Leave out the \`${written}\`: \`{}\` and \`{:.2}\` suit any value.`
      : "The types are `?`, `x?`, `X?`, `b`, `o`, `x`, `X`, `e`, `E` and `p`.";
    fail(this.spanFrom(start), messages.formatSyntax(`there is no format type \`${written}\``, fix));
  }
}

/** Parses Rust's `std::fmt` grammar, with chains such as `{user.name}` added. */
export function parseFormat(text: LocatedText): Format {
  return new FormatParser(text).parse();
}

export function selectorsOf(format: Format): Selector[] {
  const selectors: Selector[] = [];
  for (const piece of format.pieces) {
    if (typeof piece === "string") continue;
    for (const each of [piece.selector, piece.spec.width, piece.spec.precision])
      if (typeof each === "object") selectors.push(each);
  }
  return selectors;
}

/** The name a selector starts from, if it starts from one. */
export function rootName(selector: Selector): string | undefined {
  return selector.kind === "name" ? selector.name : selector.kind === "chain" ? selector.root : undefined;
}
