import { LINE_BREAK, type Range, type Source, type Span } from "../../../source";
import type { Tag } from "./scanner";

const DOC_LINE = /\/\/\/(?!\/|[^\S\r\n]*<reference)/y;

const blank = (text: string): string => " ".repeat(text.length);

/** One block comment, or a run of line comments. */
export class Comment implements Span {
  readonly start: number;
  end: number;
  readonly isLine: boolean;
  /** It starts with `/**` or `///`. */
  readonly isDoc: boolean;
  /** It ends a line that holds several members. */
  ambiguous = false;
  /** The member that it comes directly after, if it belongs to the next member on that line. */
  follows?: Range;
  /** Kept by `tagsIn`. */
  tags?: Tag[];
  private readonly lines: Range[];
  private blanked?: string;

  constructor(
    readonly file: Source,
    range: Range,
  ) {
    this.start = range.start;
    this.end = range.end;
    this.lines = [range];
    this.isLine = file.text.startsWith("//", range.start);
    DOC_LINE.lastIndex = range.start;
    this.isDoc = this.isLine ? DOC_LINE.test(file.text) : file.text.startsWith("/**", range.start);
  }

  /** Markers and gutter are replaced by spaces, so that `text[i]` is still the character at `start + i` in the file. */
  get text(): string {
    return (this.blanked ??= this.isLine ? this.textOfLines() : this.textOfBlock());
  }

  private textOfBlock(): string {
    const raw = this.file.text.slice(this.start, this.end - 2);
    // In `/** * text`, the second star is a gutter too.
    const marker = /^\/\*+(?:[ \t]+\*)?/.exec(raw)![0];
    const text = raw.slice(marker.length);
    return blank(marker) + (LINE_BREAK.test(text) ? text.replace(/(?<=[\n\r\u2028\u2029])[ \t]*\*/g, blank) : text);
  }

  private textOfLines(): string {
    return this.lines.reduce((text, { start, end }) => {
      const between = this.file.text.slice(this.start + text.length, start).replace(/\S/g, " ");
      return text + between + this.file.text.slice(start, end).replace(/^\/+/, blank);
    }, "");
  }

  /** Takes in a line comment of the same style on the next line, and says whether `next` is one. */
  absorb(next: Comment): boolean {
    const isSameStyle = this.isLine && next.isLine && this.isDoc === next.isDoc;
    if (!isSameStyle || this.file.lineOf(this.end) + 1 !== this.file.lineOf(next.start)) return false;
    this.lines.push(next);
    this.end = next.end;
    return true;
  }
}
