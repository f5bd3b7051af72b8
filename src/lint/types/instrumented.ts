import generate from "@babel/generator";
import * as t from "@babel/types";
import type { Message } from "../../diagnostics";
import { contains, rangeOf, Source, type Range, type Span } from "../../source";

/** Text to add to a file. An error in it is reported only if it can be located. */
export interface Piece {
  text: string;
  /** Given a range of the text, what the user wrote for it. */
  locate?: (range: Range) => Span | undefined;
  /** What to say of an error in it, instead of TypeScript's words. */
  message?: Message;
}

export type Pieces = (Piece | string)[];

type Mapping = { generated: { line: number; column: number }; original?: { column: number } };

/** A copy whose columns are offsets, so that a source map of it needs no lines. */
function withOffsets(written: t.Node, replacements: ReadonlyMap<t.Node, t.Node>): t.Node {
  const node = replacements.get(written) ?? written;
  const inner = (child: t.Node | null | undefined) => child && withOffsets(child, replacements);
  const children = t.VISITOR_KEYS[node.type]!.map((key) => {
    const value = Reflect.get(node, key) as t.Node | (t.Node | null)[] | null | undefined;
    return [key, Array.isArray(value) ? value.map(inner) : inner(value)];
  });
  const at = (column: number | null | undefined) => ({ line: 1, column });
  const loc = written.start == null ? undefined : { start: at(written.start), end: at(written.end) };
  return { ...node, ...Object.fromEntries(children), loc } as t.Node;
}

/** An expression as code. The text of a comment would not do: it has a gutter, escapes and shorthands. */
export function printed(node: t.Node, span: Span, replacements: ReadonlyMap<t.Node, t.Node> = new Map()): Piece {
  const options = { sourceMaps: true, sourceFileName: "expression", comments: false };
  const result = generate(withOffsets(node, replacements), options);
  const mappings = (Reflect.get(result, "rawMappings") as Mapping[]).filter(({ original }) => original);
  function locate({ start, end }: Range): Span | undefined {
    const { line, column } = new Source(result.code, "", true).position(start);
    const before = mappings.findLast(({ generated }) => generated.line === line && generated.column <= column);
    const from = before ? before.original!.column + column - before.generated.column : span.start;
    // An argument that stands in for `{0}` is checked where it is written too.
    if ([...replacements.values()].some((each) => each.start != null && contains(rangeOf(each), from)))
      return undefined;
    if (from < span.start || from >= span.end) return span;
    return span.file.span(from, Math.min(from + end - start, span.end));
  }
  return { text: result.code, locate };
}

/** Generated text in which any error is reported at `span`. */
export function mappedTo(span: Span, text: string): Piece {
  return { text, locate: () => span };
}

/** A file with checks added. `locate` maps a range of its text to what the user wrote. */
export interface Instrumented {
  text: string;
  locate: (range: Range) => { span?: Span; message?: Message };
}

/** Collects the code to insert into a file. */
export class Instrumenter {
  private readonly insertions: { at: number; pieces: Pieces }[] = [];
  private readonly watched: Span[] = [];

  constructor(private readonly source: Source) {}

  insert(at: number, pieces: Pieces): void {
    this.insertions.push({ at, pieces });
  }

  /** Errors in this part of the file's own code are reported too. */
  watch(span: Span): void {
    this.watched.push(span);
  }

  finish(): Instrumented | undefined {
    const { source, insertions, watched } = this;
    if (insertions.length === 0 && watched.length === 0) return undefined;
    const placed: (Range & Piece)[] = [];
    let text = "";
    const add = (piece: Piece): void => {
      placed.push({ start: text.length, end: text.length + piece.text.length, ...piece });
      text += piece.text;
    };
    const addOwn = (from: number, to: number): void => {
      const locate = ({ start, end }: Range): Span | undefined => {
        const around = watched.findLast((each) => each.start <= from + start && from + start < each.end);
        return around && source.span(from + start, Math.min(from + end, around.end));
      };
      add({ text: source.text.slice(from, to), locate });
    };
    let done = 0;
    for (const { at, pieces } of insertions.toSorted((a, b) => a.at - b.at)) {
      addOwn(done, at);
      for (const piece of pieces) add(typeof piece === "string" ? { text: piece } : piece);
      done = at;
    }
    addOwn(done, source.text.length);
    const locate: Instrumented["locate"] = ({ start, end }) => {
      const piece = placed.find((each) => each.start <= start && start < each.end);
      return { span: piece?.locate?.({ start: start - piece.start, end: end - piece.start }), message: piece?.message };
    };
    return { text, locate };
  }
}
