import type { Range } from "../../../source";

export interface TextEdit extends Range {
  text: string;
}

/** Room for the comma, bracket or operator that follows a part of an expression. */
const PUNCTUATION = 3;

/** Moves forward through a text, adds line breaks, and knows the column that each place will then have. */
export class LineEditor {
  readonly edits: TextEdit[] = [];
  /** The indentation of the current line, once edited. */
  indent = 0;
  /** The offset that would be in column 0 of the current line. */
  private origin = 0;
  /** Where the current line of the unedited text ends, and how far it is indented. */
  private line: { end: number; indent: number };
  /** The spaces to add to each line of the part that is being visited, since its first line has moved. */
  private shift = 0;

  constructor(
    private readonly text: string,
    private readonly width: number,
  ) {
    this.line = this.lineFrom(0);
  }

  columnAt(offset: number): number {
    return offset - this.origin;
  }

  startsLine(offset: number): boolean {
    this.moveTo(offset);
    return this.columnAt(offset) === this.indent;
  }

  breaksBefore(offset: number): boolean {
    return this.line.end < offset;
  }

  /** Whether the current line is too wide by the time that it ends or reaches `end`. */
  overflows(end: number): boolean {
    return this.columnAt(Math.min(this.line.end, end + PUNCTUATION)) > this.width;
  }

  /** As `overflows`, for a part that may start on a later line. */
  overflowsAt(start: number, end: number): boolean {
    if (!this.breaksBefore(start)) return this.overflows(end);
    const lineStart = this.text.lastIndexOf("\n", start) + 1;
    return Math.min(this.lineFrom(lineStart).end, end) - lineStart + this.shift > this.width;
  }

  moveTo(offset: number): void {
    this.advance(offset, this.shift);
  }

  /** Moves over the inside of a literal, whose lines must not be indented. */
  keepUntil(offset: number): void {
    const { indent } = this;
    this.advance(offset, 0);
    this.indent = indent;
  }

  /** Starts a new line at an offset, in place of the space that is there. */
  breakAt(offset: number, indent: number): void {
    this.insertBreak({ start: offset, end: offset + Number(this.text[offset] === " ") }, "", indent, "");
  }

  /** Closes the string at an offset, and opens it again on a new line. */
  splitString(offset: number, quote: string, indent: number): void {
    this.insertBreak({ start: offset, end: offset }, `${quote} +`, indent, quote);
  }

  /** Visits a part, and indents its later lines to go with its first. */
  nested({ start, end }: Range, visit: () => void): void {
    const outer = this.shift;
    this.moveTo(start);
    this.shift = Math.max(outer, this.indent - this.line.indent);
    visit();
    this.moveTo(end);
    this.shift = outer;
  }

  private insertBreak({ start, end }: Range, before: string, indent: number, after: string): void {
    this.moveTo(start);
    this.edits.push({ start, end, text: `${before}\n${" ".repeat(indent)}${after}` });
    this.indent = indent;
    this.origin = end - indent - after.length;
  }

  private advance(offset: number, shift: number): void {
    while (this.line.end < offset) {
      const start = this.line.end + 1;
      this.line = this.lineFrom(start);
      if (shift > 0 && this.line.end > start) this.edits.push({ start, end: start, text: " ".repeat(shift) });
      this.indent = this.line.indent + shift;
      this.origin = start - shift;
    }
  }

  private lineFrom(start: number): { end: number; indent: number } {
    const end = this.text.indexOf("\n", start);
    let indent = 0;
    while (this.text[start + indent] === " ") indent++;
    return { end: end < 0 ? this.text.length : end, indent };
  }
}
