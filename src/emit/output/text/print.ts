import generate, { type GeneratorResult } from "@babel/generator";
import * as t from "@babel/types";
import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { forEachChild } from "../../../syntax/reader/ast";
import { rangeOf, type Position, type Range } from "../../../source";

interface Printed {
  text: string;
  origin?: Position;
}

/** A piece of printed code, or an expression of the user's that keeps its own text. */
type Fragment = Printed | Range;

/** Babel's typings leave this out. */
export type WithDecodedMap = GeneratorResult & {
  decodedMap: Omit<NonNullable<GeneratorResult["map"]>, "mappings"> & { mappings: SourceMapSegment[][] };
};

/** Stands in for an expression while the code around it is printed. No name or string of generated code holds a NUL. */
const HOLE = /\0(\d+)\0/;

/** Puts holes in place of the user's expressions. Generated nodes have no `start`. */
function withHoles(node: t.Node, holes: Range[]): t.Node {
  if (node.start != null) {
    if (!t.isExpression(node) || node.type === "Identifier") return node;
    return { type: "Identifier", name: `\0${holes.push(rangeOf(node)) - 1}\0` };
  }
  forEachChild(node, t.VISITOR_KEYS, (child, key) => {
    const replacement = withHoles(child, holes);
    if (replacement === child) return;
    const value = Reflect.get(node, key) as t.Node | t.Node[];
    Reflect.set(node, key, Array.isArray(value) ? value.with(value.indexOf(child), replacement) : replacement);
  });
  return node;
}

/** Cuts printed code wherever its origin changes, and at each line that has one. */
function splitByOrigin(code: string, mappings: readonly SourceMapSegment[][]): Printed[] {
  const parts: Printed[] = [];
  let [start, lineStart] = [0, 0];
  let origin: Position | undefined;
  for (const segments of mappings) {
    for (const segment of segments) {
      const next = segment.length === 1 ? undefined : { line: segment[2] + 1, column: segment[3] };
      // Babel repeats the origin for most words of generated code, which would make the map several times as large.
      const isRepeat = next?.line === origin?.line && next?.column === origin?.column;
      if (isRepeat && (!origin || start >= lineStart)) continue;
      parts.push({ text: code.slice(start, lineStart + segment[0]), origin });
      start = lineStart + segment[0];
      origin = next;
    }
    lineStart = code.indexOf("\n", lineStart) + 1;
  }
  return [...parts, { text: code.slice(start), origin }];
}

/** Prints one expression, or a run of statements or class members. */
export function print(nodes: readonly t.Node[], keepsText: boolean, isOneLine: boolean): Fragment[] {
  const holes: Range[] = [];
  const body = keepsText ? nodes.map((node) => withHoles(node, holes)) : nodes;
  const root = body.length === 1 ? body[0]! : ({ type: "Program", body, directives: [] } as unknown as t.Program);
  const options = { sourceMaps: true, sourceFileName: "source", compact: false, concise: isOneLine };
  const { code, decodedMap } = generate(root, options) as WithDecodedMap;
  const fragments = splitByOrigin(code, decodedMap.mappings);
  if (holes.length === 0) return fragments;
  return fragments.flatMap(({ text, origin }) =>
    text
      .split(HOLE)
      .flatMap((part, index): Fragment[] =>
        index % 2 ? [{ text: "(" }, holes[Number(part)]!, { text: ")" }] : [{ text: part, origin }],
      ),
  );
}
