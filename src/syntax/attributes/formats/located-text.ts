import { fail, messages } from "../../../diagnostics";
import type { Span } from "../../../source";
import type { Comment } from "../comments/comment";

/** Text with its escapes and line wraps resolved, which still knows where in the file each character was written. */
export class LocatedText {
  text = "";
  private readonly offsets: number[] = [];

  constructor(readonly span: Span) {}

  append(text: string, offset: number, verbatim = false): void {
    this.text += text;
    for (let index = 0; index < text.length; index++) this.offsets.push(verbatim ? offset + index : offset);
  }

  spanOf(from: number, to: number): Span {
    const start = this.offsets[from] ?? Math.max(this.span.start, this.span.end - 1);
    return this.span.file.span(start, Math.max(start, this.offsets[to - 1] ?? start) + 1);
  }
}

const STRING_PIECE =
  /[^\\\r]+|\r\n?|\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n?|\n)([ \t]*)|([^]))/g;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

/** Decodes a quoted literal. In a comment, a line continuation also swallows the next line's indentation. */
export function decodeString(literal: string, span: Span, inComment: boolean): LocatedText {
  const { file, start } = span;
  const decoded = new LocatedText(file.span(start, start + literal.length));
  const body = literal.slice(1, -1);
  STRING_PIECE.lastIndex = 0;
  for (let match; (match = STRING_PIECE.exec(body));) {
    const { 0: piece, 4: continuation, 5: indent = "", 6: escaped } = match;
    const offset = start + 1 + match.index;
    const hex = match[1] ?? match[2] ?? match[3];
    if (hex ? parseInt(hex, 16) > 0x10ffff : escaped === "u" || escaped === "x") {
      fail(file.span(offset, offset + piece.length), messages.badValue("a valid escape, such as `\\u{e9}`", ""));
    }
    if (hex) decoded.append(String.fromCodePoint(parseInt(hex, 16)), offset);
    else if (continuation) decoded.append(inComment ? "" : indent, offset);
    else if (escaped) decoded.append(ESCAPES[escaped] ?? escaped, offset);
    else decoded.append(piece.startsWith("\r") ? "\n" : piece, offset, true);
  }
  return decoded;
}

const DOC_PIECE = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]{0,200})\}|(\s+)|(\\n\s*)|[^\s\\{]+|[^]/g;

/** The prose of a doc comment as a message: wrapped lines are joined, and a blank line is one line break. */
export function decodeDoc(comment: Comment, proseEnd: number, firstOnly: boolean): LocatedText {
  const prose = comment.text.slice(0, proseEnd).trimEnd();
  const body = prose.trimStart();
  const start = comment.start + prose.length - body.length;
  const doc = new LocatedText(comment.file.span(start, start + body.length));
  for (const { 0: piece, 1: target, 2: label, 3: space, 4: escapedBreak, index } of body.matchAll(DOC_PIECE)) {
    const breaks = space?.match(/\r\n|[\n\r\u2028\u2029]/g)?.length ?? 0;
    if (firstOnly && breaks >= (comment.isLine ? 1 : 2)) break;
    if (space && body.startsWith("\\n", index + space.length)) continue;
    if (target) doc.append((label?.trim() || target).replace(/\s+/g, " "), start + index);
    else if (escapedBreak || breaks) doc.append(breaks === 1 ? " " : "\n", start + index);
    else doc.append(piece, start + index, true);
  }
  return doc;
}
