import type { Position, Source } from "../../../source";

const BASE64 = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [COMMA, SEMICOLON, LINE_FEED, RETURN, SPACE] = new TextEncoder().encode(",;\n\r ");
/** Room for a separator and four numbers of 32 bits. */
const LONGEST_SEGMENT = 32;

const IS_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

function endsLine(text: string, index: number, code: number): boolean {
  if (code === RETURN) return text.charCodeAt(index + 1) !== LINE_FEED;
  return code === LINE_FEED || code === 0x2028 || code === 0x2029;
}

/**
 * A text put together from ranges of a source and from new code, with the `mappings` of its source map.
 * The library magic-string would not do, since it cannot map the inside of new code, where attributes' expressions are.
 */
export class MappedText {
  code = "";
  line = 1;
  private bytes: Uint8Array;
  private length = 0;
  private column = 0;
  /** The last segment, from which the next is written as differences. */
  private readonly last = { column: 0, sourceLine: 0, sourceColumn: 0, isMapped: false };

  constructor(private readonly source: Source) {
    this.bytes = new Uint8Array(source.text.length * 2 + LONGEST_SEGMENT);
  }

  get mappings(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }

  /** Adds a range of the source, mapping each word and each mark of punctuation. */
  copy(start: number, end: number): void {
    const { text } = this.source;
    let { line, column } = this.source.position(start);
    let wasWord = false;
    for (let index = start; index < end; index++) {
      const code = text.charCodeAt(index);
      if (endsLine(text, index, code)) {
        this.breakLine();
        [line, column, wasWord] = [line + 1, 0, false];
        continue;
      }
      const isWord = code > 127 || IS_WORD[code] === 1;
      if (code > SPACE! && !(isWord && wasWord)) this.mark(line - 1, column);
      wasWord = isWord;
      column++;
      this.column++;
    }
    this.code += text.slice(start, end);
  }

  /** Adds new code, whose start is mapped to `origin`, or else to nothing. */
  write(text: string, origin?: Position): void {
    if (!text) return;
    if (origin) this.mark(origin.line - 1, origin.column);
    else if (this.last.isMapped) this.startSegment();
    for (let index = 0; index < text.length; index++) {
      if (endsLine(text, index, text.charCodeAt(index))) this.breakLine();
      else this.column++;
    }
    this.code += text;
  }

  private mark(sourceLine: number, sourceColumn: number): void {
    const { last } = this;
    this.startSegment();
    this.number(0);
    this.number(sourceLine - last.sourceLine);
    this.number(sourceColumn - last.sourceColumn);
    last.sourceLine = sourceLine;
    last.sourceColumn = sourceColumn;
    last.isMapped = true;
  }

  /** A segment with no more than its column says that what follows has no source. */
  private startSegment(): void {
    this.makeRoom();
    if (this.length > 0 && this.bytes[this.length - 1] !== SEMICOLON) this.bytes[this.length++] = COMMA!;
    this.number(this.column - this.last.column);
    this.last.column = this.column;
    this.last.isMapped = false;
  }

  private breakLine(): void {
    this.makeRoom();
    this.bytes[this.length++] = SEMICOLON!;
    this.column = this.last.column = 0;
    this.line++;
  }

  private makeRoom(): void {
    if (this.length + LONGEST_SEGMENT <= this.bytes.length) return;
    const larger = new Uint8Array(this.bytes.length * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }

  /** Base64 VLQ: the sign in the lowest bit, then five bits to a digit, with a sixth that says more follow. */
  private number(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    do {
      const digit = rest & 31;
      rest >>>= 5;
      this.bytes[this.length++] = BASE64[rest ? digit | 32 : digit]!;
    } while (rest);
  }
}
