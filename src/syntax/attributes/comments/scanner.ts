import { fail, messages, unlessProblem, type Problems } from "../../../diagnostics";
import { LINE_BREAK, type Span } from "../../../source";
import type { Comment } from "./comment";
import { isDecorator, lacksParentheses, refuseMisspelt, refuseRustForm, withParentheses } from "./mistakes";
import { parseItems, type Item } from "../parser";
import type { AttributeSchemas, KnownAttribute } from "../schema";
import { tokenize, type Token } from "../tokenizer";

/** An `@word` as it is written, whether or not it is an attribute. */
export interface Tag {
  written: string;
  span: Span;
  /** The rest of its line. */
  rest: string;
  /** The parentheses directly after it, if they close. */
  tokens: Token[] | undefined;
  /** It follows an example on that example's own line. */
  isInExample: boolean;
  /** It is `#[word`, as in Rust. */
  isRust: boolean;
}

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

const TAG_OR_CODE = /```[^]*?(?:```|$)|~~~[^]*?(?:~~~|$)|``.*?``|`[^`]*`|(?<=^|[\s)])@([A-Za-z]\w*)|#\[(\w+)/g;
const REST_OF_LINE = /.{0,1000}/y;
/** What follows the first word of `@types/node`. */
const REST_OF_PACKAGE = /^[\w.-]*\/[\w*]/;
/** What follows the first word of `@index-page` or `@error.example`, which are other tags or addresses. */
const REST_OF_NAME = /^[-./]\w/;

/** The block tags of JSDoc and TSDoc that are written on types and their members. */
const DOC_TAGS = `abstract access alias alpha author beta category const constant copyright defaultValue deprecated desc
  description enum example experimental group hidden ignore inheritDoc inheritdoc internal license link note override
  package param private privateRemarks prop property protected public readonly remarks return returns sealed see since
  summary template throws todo type typedef typeParam version virtual`.split(/\s+/);

/** The indentation of what is at an index, if it starts its line. */
function columnOf(text: string, index: number): number | undefined {
  let start = index;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || LINE_BREAK.test(text[start - 1]!) ? index - start : undefined;
}

/** An example runs to the next tag that starts a line, unless that tag is its first line or is indented under it. */
function endOfExample(text: string, tag: number): number {
  const column = columnOf(text, tag) ?? Infinity;
  const body = tag + "@example".length;
  const pattern = /```[^]*?```|@\w+/g;
  pattern.lastIndex = body + /^\s*\S?/.exec(text.slice(body))![0].length;
  for (let found; (found = pattern.exec(text));) {
    if (found[0].startsWith("@") && (columnOf(text, found.index) ?? Infinity) <= column + 1) return found.index;
  }
  return text.length;
}

/** One line, with no quote or comment left open. */
function isWholeExample(text: string): boolean {
  return !LINE_BREAK.test(text) && /\S/.test(text) && !/["']|\/[/*]/.test(text.replace(/"[^"]*"|'[^']*'/g, "_"));
}

/**
 * Where to look for the next tag. Someone else's tag holds prose, which may have a tag inside it, as in
 * `@todo(later @debug(skip))`, or may only seem to open a string, as in `@todo(don't) @debug(skip) @see(it's)`.
 */
function endOfArguments(tokens: readonly Token[]): number {
  return tokens.find(({ text }) => /^@$|\)\s*@[a-z]/.test(text))?.start ?? tokens.at(-1)!.end;
}

function findTags({ file, text, start }: Comment): Tag[] {
  const tags: Tag[] = [];
  let example = { start: 0, end: 0 };
  TAG_OR_CODE.lastIndex = 0;
  for (let found; (found = TAG_OR_CODE.exec(text));) {
    const { index, 1: name, 2: rustName } = found;
    const written = name ?? rustName;
    const isInExample = index < example.end;
    const after = TAG_OR_CODE.lastIndex;
    if (written && (!isInExample || isWholeExample(text.slice(example.start, index)))) {
      REST_OF_LINE.lastIndex = after;
      const rest = REST_OF_LINE.exec(text)![0];
      const tokens = name && rest[0] === "(" ? unlessProblem(() => tokenize(file, text, after, start)) : undefined;
      tags.push({ written, span: file.span(start + index, start + after), rest, tokens, isInExample, isRust: !name });
      if (tokens) TAG_OR_CODE.lastIndex = endOfArguments(tokens) - start;
      if (name === "example" && !isInExample && !REST_OF_NAME.test(rest))
        example = { start: after, end: endOfExample(text, index) };
    }
    // A backtick or bracket that an example leaves open must not hide the tags after it.
    if (isInExample) TAG_OR_CODE.lastIndex = Math.min(TAG_OR_CODE.lastIndex, example.end);
  }
  return tags;
}

function allTagsIn(comment: Comment): Tag[] {
  return (comment.tags ??= findTags(comment));
}

/** The `@` tags of a comment, outside code and arguments. It never fails, so that warnings can look at any comment. */
export function tagsIn(comment: Comment): Tag[] {
  return allTagsIn(comment).filter(({ isRust }) => !isRust);
}

/** Reads a tag that `(` follows. */
export function readParenthesised(comment: Comment, { span, tokens: known, written }: Tag, name = written): Attribute {
  // If the parentheses do not close, this fails with the reason.
  const tokens = known ?? tokenize(comment.file, comment.text, span.end - comment.start, comment.start);
  return { name, span: span.file.span(span.start, tokens.at(-1)!.end), items: parseItems(comment, tokens) };
}

function readBare({ span, rest }: Tag, known: KnownAttribute): Attribute | undefined {
  const { name, options, isJsDoc } = known;
  const line = rest.split(/\s@[a-z]/)[0]!;
  const text = line.trim();
  if (lacksParentheses(known, text)) fail(span, messages.missingParentheses(name, withParentheses(known, text)));
  if (!("<bare>" in options) || (!isJsDoc && text.includes("://"))) return undefined;
  const start = span.end + line.indexOf(text);
  return { name, span, items: [], prose: text ? { ...span, start, end: start + text.length, text } : undefined };
}

function readTag(schemas: AttributeSchemas, comment: Comment, tag: Tag): Attribute | undefined {
  if (tag.isRust) refuseRustForm(tag);
  if (REST_OF_NAME.test(tag.rest) || isDecorator(schemas, comment, tag)) return undefined;
  const known = schemas.named(tag.written);
  if (!known) return void refuseMisspelt(schemas, tag);
  return tag.rest.startsWith("(") ? readParenthesised(comment, tag, known.name) : readBare(tag, known);
}

/** Tells a tag from a word such as `@alice` in the middle of a sentence. */
function endsProse(schemas: AttributeSchemas, comment: Comment, { written, rest, span, isRust }: Tag): boolean {
  if (isRust || rest.startsWith("(") || columnOf(comment.text, span.start - comment.start) !== undefined) return true;
  if (/^[-.]\w/.test(rest)) return written === "ts";
  return schemas.named(written) !== undefined || DOC_TAGS.includes(written) || schemas.docTags.has(written);
}

/** Finds the eager attributes among a comment's prose, code samples and other tags. */
export function scanComment(schemas: AttributeSchemas, comment: Comment, problems: Problems): Scan {
  const scan: Scan = { attributes: [], proseEnd: comment.text.length, broken: false };
  let resumeAt = 0;
  for (const tag of allTagsIn(comment)) {
    const { written, rest, span } = tag;
    const isProse = tag.isRust ? !schemas.eager.has(written) : REST_OF_PACKAGE.test(rest);
    if (isProse || tag.isInExample || span.start < resumeAt) continue;
    if (endsProse(schemas, comment, tag)) scan.proseEnd = Math.min(scan.proseEnd, span.start - comment.start);
    const read = problems.attempt(() => readTag(schemas, comment, tag) ?? "prose");
    if (!read) {
      scan.broken = true;
      // Where a broken attribute ends is unknown, so the rest of its line would only give false reports.
      resumeAt = span.end + rest.length;
    } else if (read !== "prose") {
      scan.attributes.push(read);
      resumeAt = read.span.end;
    }
  }
  return scan;
}

/** Finds each `@name(…)` of an attribute that is read on demand. */
export function scanFor(comment: Comment, name: string): Attribute[] {
  const tags = allTagsIn(comment).filter(({ written, isInExample }) => written === name && !isInExample);
  return tags.flatMap((tag) => {
    if (tag.isRust) refuseRustForm(tag);
    if (!tag.rest.startsWith("(")) {
      const [, inner] = /^\s*\(?\s*(\w+(?:\s*=.*?)?)\s*\)?\s*$/.exec(tag.rest) ?? [];
      return inner ? fail(tag.span, messages.missingParentheses(name, `@${name}(${inner})`)) : [];
    }
    return comment.ambiguous ? fail(tag.span, messages.ambiguousOwner()) : readParenthesised(comment, tag);
  });
}
