import generate from "@babel/generator";
import * as t from "@babel/types";
import { forEachChild } from "../../../syntax/reader/ast";
import { rangeOf, type Position, type Range } from "../../../source";

/** A piece of printed code, or an expression of the user's that keeps its own text. */
export type Fragment = { text: string; origin?: Position } | Range;

type Segment = [column: number, source?: number, line?: number, column?: number];

/** Stands in for an expression while the code around it is printed. No name or string of generated code holds a NUL. */
const HOLE = /\0(\d+)\0/;

const isUsers = (node: t.Node): boolean => node.start != null;

function withHoles(node: t.Node, holes: Range[]): t.Node {
  if (isUsers(node)) {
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

/** Cuts printed code wherever its origin changes. */
function splitByOrigin(code: string, mappings: readonly Segment[][]): { text: string; origin?: Position }[] {
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  const marks: { start: number; origin?: Position }[] = [{ start: 0 }];
  mappings.forEach((segments, index) => {
    for (const [column, , line, sourceColumn] of segments) {
      const origin = line === undefined ? undefined : { line: line + 1, column: sourceColumn! };
      if (origin || marks.at(-1)!.origin) marks.push({ start: lineStarts[index]! + column, origin });
    }
  });
  return marks.map(({ start, origin }, index) => ({ text: code.slice(start, marks[index + 1]?.start), origin }));
}

/** Prints one expression, or a run of statements or class members. */
export function print(nodes: readonly t.Node[], keepsText: boolean, isOneLine: boolean): Fragment[] {
  const holes: Range[] = [];
  const body = keepsText ? nodes.map((node) => withHoles(node, holes)) : nodes;
  const root = body.length === 1 ? body[0]! : ({ type: "Program", body, directives: [] } as unknown as t.Program);
  const result = generate(root, { sourceMaps: true, sourceFileName: "source", compact: false, concise: isOneLine });
  const fragments = splitByOrigin(
    result.code,
    (result as unknown as { decodedMap: { mappings: Segment[][] } }).decodedMap.mappings,
  );
  if (holes.length === 0) return fragments;
  return fragments.flatMap(({ text, origin }) =>
    text
      .split(HOLE)
      .flatMap((part, index): Fragment[] =>
        index % 2 ? [{ text: "(" }, holes[Number(part)]!, { text: ")" }] : [{ text: part, origin }],
      ),
  );
}
