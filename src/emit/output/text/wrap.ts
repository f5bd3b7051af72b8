import * as t from "@babel/types";
import { forEachChild } from "../../../syntax/reader/ast";
import { breaksIn, LINE_WIDTH } from "./breaks";
import { LineEditor, type TextEdit } from "./line-editor";

/** Indenting a line inside one of these would change its value. */
const TEXT = /^(StringLiteral|TemplateElement|JSXText)$/;

/** A node's children in the order of the text. A chain such as `a && b && c` or `a ? b : c ? d : e` counts as one node. */
function partsOf(node: t.Node): t.Node[] {
  const parts: t.Node[] = [];
  const add = (holder: t.Node): void =>
    forEachChild(holder, t.VISITOR_KEYS, (child, key) => {
      const continuesChain = t.isBinary(node)
        ? key === "left" && t.isBinary(child, { operator: node.operator }) && !child.extra?.parenthesized
        : key === "alternate" && child.type === "ConditionalExpression";
      if (continuesChain) add(child);
      else parts.push(child);
    });
  add(node);
  return parts.sort((a, b) => a.start! - b.start!);
}

/** Breaks long lines from the outermost node inwards, until the parts fit. */
function wrap(editor: LineEditor, node: t.Node, parent: t.Node): void {
  editor.moveTo(node.start!);
  if (!editor.overflows(node.end!) && !editor.breaksBefore(node.end!)) return;
  const { indent } = editor;
  const parts = partsOf(node);
  const breaks = breaksIn(editor, node, parts, parent);
  let next = 0;
  function breakUpTo(offset: number): void {
    while (next < breaks.length && breaks[next]!.offset <= offset) editor.breakLine(breaks[next++]!, indent);
  }
  for (const part of parts) {
    breakUpTo(part.start!);
    if (breaks.length > 0) editor.indenting(part, () => wrap(editor, part, node));
    else wrap(editor, part, node);
  }
  breakUpTo(node.end!);
  if (TEXT.test(node.type)) editor.skipLiteral(node.end!);
}

/** The edits that wrap a printed program, in order. They change only its layout, and how its strings are joined. */
export function wrapLines(text: string, program: t.Program): TextEdit[] {
  const editor = new LineEditor(text, LINE_WIDTH);
  for (const statement of program.body) wrap(editor, statement, program);
  return editor.edits;
}
