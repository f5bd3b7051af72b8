import type * as t from "@babel/types";
import { rangeOf, type Range } from "../../../source";

export interface TextEdit extends Range {
  text: string;
}

export interface LineBreak {
  /** A space here is replaced, except in a string. */
  offset: number;
  /** Added to the indentation of the line on which the node starts. */
  indent: number;
  /** If given, the break is made only if the line would be too wide by this offset. */
  toFit?: number;
  /** In a string, the quote that closes it before the break and opens it again after. */
  quote?: string;
}

/** Room for the comma, bracket or operator that follows a part of an expression. */
const PUNCTUATION = 3;

/** Moves forward through a text, adds line breaks, and knows the column that each place will then have. */
export class LineEditor {
  readonly edits: TextEdit[] = [];
  /** The indentation of the current line, once edited. */
  indent = 0;
  /** The offset that would be in column 0 of the current line. */
  private lineStart = 0;
  /** Where the current line of the unedited text ends, and how far it is indented. */
  private line: { end: number; indent: number };
  /** The spaces to add to each line of the part that is being visited, since its first line has moved. */
  private shift = 0;

  constructor(
    readonly text: string,
    private readonly width: number,
  ) {
    this.line = this.lineFrom(0);
  }

  columnAt(offset: number): number {
    return offset - this.lineStart;
  }

  startsLine(offset: number): boolean {
    this.moveTo(offset);
    return this.columnAt(offset) === this.indent;
  }

  /** Whether the current line of the unedited text ends before an offset. */
  breaksBefore(offset: number): boolean {
    return this.line.end < offset;
  }

  /** Whether the current line is too wide by the time that it ends or reaches `end`. */
  overflows(end: number): boolean {
    return this.columnAt(Math.min(this.line.end, end + PUNCTUATION)) > this.width;
  }

  /** As `overflows`, for a node that may start on a later line. */
  overflowsIn(node: t.Node): boolean {
    const { start, end } = rangeOf(node);
    if (!this.breaksBefore(start)) return this.overflows(end);
    const from = this.text.lastIndexOf("\n", start) + 1;
    return Math.min(this.lineFrom(from).end, end) - from + this.shift > this.width;
  }

  moveTo(offset: number): void {
    this.advance(offset, this.shift);
  }

  /** Moves over the inside of a literal, whose lines must not be indented. */
  skipLiteral(offset: number): void {
    const { indent } = this;
    this.advance(offset, 0);
    this.indent = indent;
  }

  breakLine({ offset, indent, toFit, quote = "" }: LineBreak, nodeIndent: number): void {
    const end = offset + Number(!quote && this.text[offset] === " ");
    if ((toFit && !this.overflows(toFit)) || (this.startsLine(end) && !quote)) return;
    this.indent = nodeIndent + indent;
    this.lineStart = end - this.indent - quote.length;
    this.edits.push({ start: offset, end, text: `${quote && `${quote} +`}\n${" ".repeat(this.indent)}${quote}` });
  }

  /** Visits a node, and indents its later lines by as much as its first line has been. */
  indenting({ start, end }: t.Node, visit: () => void): void {
    const outer = this.shift;
    this.moveTo(start!);
    this.shift = Math.max(outer, this.indent - this.line.indent);
    visit();
    this.moveTo(end!);
    this.shift = outer;
  }

  private advance(offset: number, shift: number): void {
    while (this.line.end < offset) {
      const start = this.line.end + 1;
      this.line = this.lineFrom(start);
      if (shift > 0 && this.line.end > start) this.edits.push({ start, end: start, text: " ".repeat(shift) });
      this.indent = this.line.indent + shift;
      this.lineStart = start - shift;
    }
  }

  private lineFrom(start: number): { end: number; indent: number } {
    const end = this.text.indexOf("\n", start);
    let indent = 0;
    while (this.text[start + indent] === " ") indent++;
    return { end: end < 0 ? this.text.length : end, indent };
  }
}
