import { messages } from "../../diagnostics/catalogue";
import { fail, unlessProblem, type Problems } from "../../diagnostics/problems";
import { closest } from "../../diagnostics/suggest";
import { snakeCase } from "../../names";
import { LINE_BREAK, type Span } from "../../source";
import type { Comment } from "./comment";
import { parseItems, type Item } from "./parser";
import { canonical, namedOptions, type AttributeSchemas, type KnownAttribute } from "./schema";
import { tokenize } from "./tokenizer";

export interface Attribute {
  name: string;
  span: Span;
  items: Item[];
  /** What follows a bare tag on its line, as in JSDoc's `@default 3`. */
  prose?: Span & { text: string };
}

export interface Scan {
  attributes: Attribute[];
  /** Index in the comment's text of its first tag, where the prose ends. */
  proseEnd: number;
  broken: boolean;
}

/** An `@word` as it is written, whether or not it is an attribute. */
export interface Tag {
  written: string;
  span: Span;
  /** The rest of its line. */
  rest: string;
  /** It follows an example on that example's own line. */
  isInExample: boolean;
}

const TAG_OR_CODE = /```[^]*?(?:```|$)|~~~[^]*?(?:~~~|$)|``.*?``|`[^`]*`|(?<=^|[\s)])@([A-Za-z]\w*)|#\[(\w+)/g;

/** JSDoc tags and common decorators that are within a typo of one of our names. */
export const FOREIGN_TAGS = new Set([
  "enum",
  "defaultValue",
  "defaults",
  "errors",
  "sources",
  "info",
  "ref",
  "form",
  "set",
]);

/** The block tags of JSDoc and TSDoc that are written on types and their members. */
const DOC_TAGS = new Set(
  `abstract access alias alpha author beta category const constant copyright defaultValue deprecated desc description enum
  example experimental group hidden ignore inheritDoc inheritdoc internal license link note override package param private
  privateRemarks prop property protected public readonly remarks return returns sealed see since summary template throws
  todo type typedef typeParam version virtual`.split(/\s+/),
);

const PACKAGE = /^@[\w.-]+\/[\w*]/;

function restOfLine(text: string, from: number): string {
  return text.slice(from, from + 1000).split(LINE_BREAK, 1)[0]!;
}

function columnOf(text: string, index: number): number | undefined {
  let start = index;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || LINE_BREAK.test(text[start - 1]!) ? index - start : undefined;
}

/** Tells a tag from `@types/node`, and from a word such as `@alice` in the middle of a line. */
function isTag(schemas: AttributeSchemas, text: string, index: number, written: string): boolean {
  const rest = text.slice(index + 1 + written.length, index + 3 + written.length);
  if (PACKAGE.test(restOfLine(text, index))) return false;
  if (columnOf(text, index) !== undefined || rest.startsWith("(")) return true;
  return /^[-.]\w/.test(rest)
    ? written === "ts"
    : !!schemas.named(written) || DOC_TAGS.has(written) || schemas.docTags.has(written);
}

/** An example runs to the next tag that starts a line, unless that tag is its first line or is indented under it. */
function endOfExample(text: string, tag: number): number {
  const column = columnOf(text, tag) ?? Infinity;
  const body = tag + "@example".length;
  const pattern = /```[^]*?```|@\w+/g;
  pattern.lastIndex = body + (/^\s*\S?/.exec(text.slice(body))?.[0].length ?? 0);
  for (let found; (found = pattern.exec(text));) {
    if (found[0].startsWith("@") && (columnOf(text, found.index) ?? Infinity) <= column + 1) return found.index;
  }
  return text.length;
}

function refuseNearMiss(schemas: AttributeSchemas, written: string, rest: string, span: Span): void {
  if (FOREIGN_TAGS.has(written)) return;
  const snake = snakeCase(written);
  const meant = schemas.eager.has(snake)
    ? snake
    : written.length > 3
      ? closest(snake, schemas.eager.keys())
      : undefined;
  if (!meant) return;
  const isBare = !rest.trim() && written.length > 4 && "<bare>" in schemas.eager.get(meant)!.options;
  if (isBare || /^\(|^\s*"/.test(rest)) fail(span, messages.misspeltAttribute(written, `@${meant}${rest.trimEnd()}`));
}

/** Tells `@debug skip` and `@display "…"`, which are mistakes, from `@error when the disk is full`, which is prose. */
function lacksParentheses({ options: schema, isJsDoc, bareArgument }: KnownAttribute, prose: string): boolean {
  if (isJsDoc) return false;
  if (!prose) return !("<bare>" in schema);
  if (/^["'`(=]/.test(prose) || bareArgument?.test(prose)) return true;
  return namedOptions(schema).includes(canonical(prose.split(/\s*=/)[0]!));
}

/** The attribute that a tag and its text were meant as. */
function withParentheses({ name, options: schema }: KnownAttribute, prose: string): string {
  const text = prose.replace(/^[=:]\s*/, "");
  const [, inner, remark] = /^\((.*)\)(.*)$/.exec(text) ?? /^("(?:[^"\\]|\\.)*")(\s+[^,\s].*)$/.exec(text) ?? [];
  if (inner !== undefined) return `@${name}(${inner})${remark}`;
  if (!("<format>" in schema)) return `@${name}(${text || "…"})`;
  const isText = !/^["'`]/.test(text) && !namedOptions(schema).includes(canonical(text.split(/\s*[=,(]/)[0]!));
  return `@${name}(${isText ? JSON.stringify(text || "…") : text})`;
}

function readBare(comment: Comment, known: KnownAttribute, span: Span): Attribute | undefined {
  const { name, options: schema } = known;
  const line = restOfLine(comment.text, span.end - comment.start).split(/\s@[a-z]/)[0]!;
  const text = line.trim();
  if (lacksParentheses(known, text)) fail(span, messages.missingParentheses(name, withParentheses(known, text)));
  if (!("<bare>" in schema) || (!known.isJsDoc && text.includes("://"))) return undefined;
  const start = span.end + line.indexOf(text);
  return { name, span, items: [], prose: text ? { ...span, start, end: start + text.length, text } : undefined };
}

function readParenthesised(comment: Comment, name: string, span: Span): Attribute {
  const tokens = tokenize(comment.file, comment.text, span.end - comment.start, comment.start);
  return { name, span: { ...span, end: tokens.at(-1)!.end }, items: parseItems(comment, tokens) };
}

/** Whether a tag is code that was commented out, as `// @Index()` and `// @index({ unique: true })` are. */
function isDecorator(schemas: AttributeSchemas, { style }: Comment, written: string, rest: string): boolean {
  if ((style !== "line" && style !== "block") || !rest.startsWith("(")) return false;
  const nearest = schemas.eager.get(closest(snakeCase(written), schemas.eager.keys()) ?? "")?.options ?? {};
  const [, brace, first = ""] = /^\(\s*(\{)?\s*(\w+|["'])?/.exec(rest)!;
  if (Object.hasOwn(nearest, canonical(first)) || ("<format>" in nearest && /["']/.test(first))) return false;
  if (/^[A-Z]/.test(written)) return true;
  if (!schemas.named(written)) return brace !== undefined || rest.startsWith("()");
  return brace !== undefined && !["<format>", "<expression>", "<type>"].some((value) => value in nearest);
}

function readTag(schemas: AttributeSchemas, comment: Comment, index: number, written: string): Attribute | undefined {
  const after = index + 1 + written.length;
  const span = comment.file.span(comment.start + index, comment.start + after);
  const known = schemas.named(written);
  // `@index-page` and `@error.example` are other tags or addresses.
  if (/^[-./]\w/.test(comment.text.slice(after, after + 2))) return undefined;
  const rest = restOfLine(comment.text, after);
  if (isDecorator(schemas, comment, written, rest)) return undefined;
  if (!known) return void refuseNearMiss(schemas, written, rest, span);
  if (comment.text[after] !== "(") return readBare(comment, known, span);
  return readParenthesised(comment, known.name, span);
}

function refuseRustForm(comment: Comment, index: number): never {
  const written = restOfLine(comment.text, index);
  const end = written.lastIndexOf("]");
  const span = comment.file.span(comment.start + index, comment.start + index + Math.max(end + 1, 2));
  fail(span, messages.rustAttribute(`@${written.slice(2, end < 0 ? undefined : end)}`));
}

/** Finds the attributes among a comment's prose, code samples and other tags. */
export function scanComment(schemas: AttributeSchemas, comment: Comment, problems: Problems): Scan {
  const scan: Scan = { attributes: [], proseEnd: comment.text.length, broken: false };
  const search = new RegExp(TAG_OR_CODE);
  for (let found; (found = search.exec(comment.text));) {
    const { index, 1: tag, 2: rustName } = found;
    if (!tag && !schemas.eager.has(rustName ?? "")) continue;
    if (tag && !isTag(schemas, comment.text, index, tag)) {
      // It may still be one of ours, misspelt.
      const isProse =
        PACKAGE.test(restOfLine(comment.text, index)) ||
        problems.attempt(() => [readTag(schemas, comment, index, tag)]);
      scan.broken ||= !isProse;
      continue;
    }
    scan.proseEnd = Math.min(scan.proseEnd, index);
    if (tag === "example") {
      search.lastIndex = endOfExample(comment.text, index);
      continue;
    }
    const read = problems.attempt(() => [tag ? readTag(schemas, comment, index, tag) : refuseRustForm(comment, index)]);
    if (!read) {
      // Where a broken attribute ends is unknown, so the rest of its line would only give false reports.
      scan.broken = true;
      const lineLength = comment.text.slice(index).search(LINE_BREAK);
      search.lastIndex = lineLength < 0 ? comment.text.length : index + lineLength;
    } else if (read[0]) {
      scan.attributes.push(read[0]);
      search.lastIndex = read[0].span.end - comment.start;
    }
  }
  return scan;
}

/** The tags of a comment, outside code and parentheses. It never fails, so that warnings can look at any comment. */
export function tagsIn(comment: Comment): Tag[] {
  const { file, text, start } = comment;
  const tags: Tag[] = [];
  const search = new RegExp(TAG_OR_CODE);
  let example = { start: 0, end: 0 };
  for (let found; (found = search.exec(text));) {
    const { index, 1: written } = found;
    const after = search.lastIndex;
    const isInExample = index < example.end;
    if (!written || (isInExample && !isWholeExample(text.slice(example.start, index)))) continue;
    if (written === "example") example = { start: after, end: endOfExample(text, index) };
    tags.push({ written, span: file.span(start + index, start + after), rest: restOfLine(text, after), isInExample });
    const closer = text[after] === "(" && unlessProblem(() => tokenize(file, text, after, start).at(-1));
    if (closer) search.lastIndex = closer.end - start;
  }
  return tags;
}

/** One line, with no quote or comment left open. */
function isWholeExample(text: string): boolean {
  const unquoted = text.replace(/"[^"]*"|'[^']*'/g, "_");
  return /\S/.test(text) && !LINE_BREAK.test(text) && !/["']|\/[/*]/.test(unquoted);
}

/** Finds each `@name(…)` of an attribute that is read on demand. */
export function scanFor(comment: Comment, name: string): Attribute[] {
  const attributes: Attribute[] = [];
  const search = new RegExp(TAG_OR_CODE);
  for (let found; (found = search.exec(comment.text));) {
    const { index, 1: tag, 2: rustName } = found;
    if (tag === "example") search.lastIndex = endOfExample(comment.text, index);
    if (rustName === name) refuseRustForm(comment, index);
    if (tag !== name) continue;
    const span = comment.file.span(comment.start + index, comment.start + search.lastIndex);
    if (comment.text[search.lastIndex] !== "(") {
      const [, inner] = /^\s*\(?\s*(\w+(?:\s*=.*?)?)\s*\)?\s*$/.exec(restOfLine(comment.text, search.lastIndex)) ?? [];
      if (inner) fail(span, messages.missingParentheses(name, `@${name}(${inner})`));
      continue;
    }
    if (comment.ambiguous) fail(span, messages.ambiguousOwner());
    attributes.push(readParenthesised(comment, name, span));
    search.lastIndex = attributes.at(-1)!.span.end - comment.start;
  }
  return attributes;
}
