/** Offsets into a text. */
export interface Range {
  start: number;
  end: number;
}

export interface Span extends Range {
  file: Source;
}

type Placed = { start?: number | null; end?: number | null };

export interface Position {
  /** Counted from 1. */
  line: number;
  /** Counted from 0, as in Babel and source maps. */
  column: number;
}

export const PACKAGE = "derive.macro";

/** Text without this cannot import the macro. */
export const MENTION = /["']derive\.macro["']/;

export const SCRIPT = /\.[cm]?[jt]sx?$/;

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

export function isInPackage(filename: string): boolean {
  return /[\\/]node_modules[\\/]/.test(filename);
}

export function rangeOf(node: Placed): Range {
  return { start: node.start ?? 0, end: node.end ?? 0 };
}

export function contains(outer: Range, offset: number): boolean {
  return outer.start <= offset && offset <= outer.end;
}

/** The text of one file. */
export class Source {
  private readonly lineStarts = [0];

  constructor(
    readonly text: string,
    readonly filename: string,
    readonly isTypeScript: boolean,
    private readonly platform?: { shortName(filename: string): string },
  ) {
    for (const match of text.matchAll(new RegExp(LINE_BREAK, "g"))) this.lineStarts.push(match.index + match[0].length);
  }

  /** The name by which messages call it. */
  get shortName(): string {
    return this.platform?.shortName(this.filename) ?? this.filename;
  }

  span(start: number, end: number): Span {
    return { file: this, start, end };
  }

  spanOf(node: Placed): Span {
    return this.span(node.start ?? 0, node.end ?? 0);
  }

  /** It belongs to an installed package, which the user cannot edit. */
  get isInstalled(): boolean {
    return isInPackage(this.filename);
  }

  position(offset: number): Position {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.lineStarts[low]! };
  }

  lineOf(offset: number): number {
    return this.position(offset).line;
  }

  /** A line without its indentation. */
  spanOfLine(line: number): Span {
    const [start = 0, text = ""] = [this.lineStarts[line - 1], this.lineText(line)];
    return this.span(start + text.length - text.trimStart().length, start + text.length);
  }

  lineText(line: number): string | undefined {
    const start = this.lineStarts[line - 1];
    return start === undefined ? undefined : this.text.slice(start, this.lineStarts[line]).replace(LINE_BREAK, "");
  }

  /** The text of a span on one line, cut short enough to quote in a message. */
  excerpt({ start, end }: Range): string {
    const text = this.text.slice(start, Math.min(end, start + 400)).replace(/\s+/g, " ");
    return text.length > 80 ? `${text.slice(0, 79)}…` : text;
  }
}

export const NOWHERE: Span = new Source("", "", true).span(0, 0);

/** Exactly what is written at a span. */
export function sourceTextOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** For messages only: it joins lines, merges spaces and cuts a long text short. */
export function excerptOf(span: Span): string {
  return span.file.excerpt(span);
}
