import * as t from "@babel/types";
import type { LineBreak, LineEditor } from "./line-editor";

export const LINE_WIDTH = 120;

/** Wrapping a node that is narrower than this gains too little. A list of such nodes has several on a line. */
const NARROW = 24;
const INDENT = 2;

// Each matches the text between two nodes, up to the space where a line may break.
const AFTER_OPERATOR = /^\)*(,| [^\s/]+) /;
const BEFORE_BRANCH = /^\)* (?=[?:])/;
const AFTER_ARROW = /^[^/]*=> /;
const AFTER_HEAD = /^[^/]*\) /;

/** These can start on the line of their parent, and wrap inside. */
const WRAPS_INSIDE = /^(BlockStatement|(Object|Array|Call|New|(Arrow)?Function|Class)Expression)$/;
const ACCEPTS_SUM =
  /^(ReturnStatement|VariableDeclarator|ArrayExpression|ArrowFunctionExpression|ConditionalExpression)$/;

const widthOf = (node: t.Node): number => node.end! - node.start!;
const isNarrow = (node: t.Node): boolean => widthOf(node) < NARROW && !t.isObjectProperty(node, { shorthand: false });

/** Whether a string may become `"a" + "b"` with no brackets around it. */
function acceptsSum(node: t.Node, parent: t.Node): boolean {
  if (parent.type === "ObjectProperty") return parent.value === node;
  if (parent.type === "BinaryExpression") return parent.operator === "+";
  if (parent.type !== "CallExpression" && parent.type !== "NewExpression") return ACCEPTS_SUM.test(parent.type);
  return parent.callee !== node && !t.isIdentifier(parent.callee, { name: "require" }) && !t.isImport(parent.callee);
}

/** Where to break a node that starts on the editor's current line. `parts` are its children, in order. */
export function breaksIn(editor: LineEditor, node: t.Node, parts: t.Node[], parent: t.Node): LineBreak[] {
  if (widthOf(node) < NARROW) return [];
  if (t.isBinary(node) || t.isTSUnionType(node) || t.isSequenceExpression(node) || t.isVariableDeclaration(node))
    return inChain(editor, node, parts, parent);
  if (node.type === "ConditionalExpression") return inConditional(editor, parts);
  if (!editor.overflows(node.end!)) return [];
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      return inCall(editor, node);
    case "ArrayExpression":
      return node.elements.includes(null) ? [] : inList(editor, parts, node.start!, node.end! - 1);
    case "ObjectExpression":
    case "ObjectPattern":
      // A pattern's node also spans its decorators and its type.
      return parts.length > node.properties.length ? [] : inList(editor, parts, node.start!, node.end! - 1);
    case "ImportDeclaration":
      return inImport(editor, node);
    case "ArrowFunctionExpression":
    case "ForStatement":
    case "ForOfStatement":
      return beforeBody(editor, node, parts, node.body);
    case "IfStatement":
      return inIf(editor, node, parts);
    case "TemplateLiteral":
      return acceptsSum(node, parent) ? inTemplate(editor, node) : [];
    case "StringLiteral":
      return acceptsSum(node, parent) ? inString(editor, node) : [];
    default:
      return [];
  }
}

/** A break before each part but the first, where the text before that part matches `gap`. */
function between(
  { text }: LineEditor,
  parts: t.Node[],
  gap: RegExp,
  style: (part: t.Node, index: number) => Omit<LineBreak, "offset">,
): LineBreak[] {
  return parts.flatMap((part, index) => {
    const start = parts[index - 1]?.end;
    const found = start && gap.exec(text.slice(start, part.start!));
    return found ? { offset: start + found[0].length - 1, ...style(part, index) } : [];
  });
}

function inChain(editor: LineEditor, node: t.Node, operands: t.Node[], parent: t.Node): LineBreak[] {
  if (!operands.some((each) => editor.overflowsIn(each))) return [];
  const isTest = parent.type === "IfStatement" || parent.type === "WhileStatement";
  const isIndented = parent.type === "ArrowFunctionExpression" && editor.startsLine(node.start!);
  const indent = isIndented ? 0 : isTest ? 2 * INDENT : INDENT;
  const fills = operands.every(isNarrow);
  return between(editor, operands, AFTER_OPERATOR, ({ end }) => ({ indent, toFit: fills ? end! : undefined }));
}

/** In `a ? b : c`, both `?` and `:` start a line. In a longer chain, each test shares a line with its result if it can. */
function inConditional(editor: LineEditor, parts: t.Node[]): LineBreak[] {
  if (!parts.some((each) => editor.overflowsIn(each))) return [];
  return between(editor, parts, BEFORE_BRANCH, ({ end }, index) =>
    parts.length > 3 && index % 2 === 1 ? { indent: 2 * INDENT, toFit: end! } : { indent: INDENT },
  );
}

/** `open` and `close` are the offsets of the brackets. */
function inList(
  editor: LineEditor,
  items: t.Node[],
  open: number,
  close: number,
  fills = items.every(isNarrow),
): LineBreak[] {
  const { text } = editor;
  if (items.length === 0 || text[open + 1] === "\n") return [];
  return [
    { offset: open + 1, indent: INDENT },
    ...between(editor, items, AFTER_OPERATOR, ({ end }) => ({ indent: INDENT, toFit: fills ? end! : undefined })),
    { offset: text[close - 1] === " " ? close - 1 : close, indent: 0 },
  ];
}

function inCall(editor: LineEditor, node: t.CallExpression | t.NewExpression): LineBreak[] {
  const last = node.arguments.at(-1);
  if (!last || (WRAPS_INSIDE.test(last.type) && editor.columnAt(last.start!) < LINE_WIDTH - 2 * NARROW)) return [];
  const open = editor.text.indexOf("(", (node.typeParameters ?? node.callee).end!);
  if (editor.breaksBefore(open + 1) || editor.overflows(node.callee.end!)) return [];
  return inList(editor, node.arguments, open, node.end! - 1);
}

function inImport(editor: LineEditor, node: t.ImportDeclaration): LineBreak[] {
  const named = node.specifiers.filter(({ type }) => type === "ImportSpecifier");
  const close = editor.text.indexOf("}", named.at(-1)?.end ?? 0);
  return inList(editor, named, editor.text.indexOf("{", node.start!), close, true);
}

/** Moves a body that has no braces to a line of its own. */
function beforeBody(editor: LineEditor, node: t.Node, parts: t.Node[], body: t.Node): LineBreak[] {
  const headEnd = parts[parts.indexOf(body) - 1]?.end ?? node.start!;
  if (WRAPS_INSIDE.test(body.type) || editor.breaksBefore(headEnd) || !editor.overflows(body.end!)) return [];
  if (t.isFor(node) && editor.overflows(headEnd)) return [];
  // No line may break before an arrow.
  const pattern = t.isArrowFunctionExpression(node) ? AFTER_ARROW : AFTER_HEAD;
  const found = pattern.exec(editor.text.slice(headEnd, body.start!));
  return found ? [{ offset: headEnd + found[0].length - 1, indent: INDENT }] : [];
}

function inIf(editor: LineEditor, node: t.IfStatement, parts: t.Node[]): LineBreak[] {
  const end = node.consequent.end!;
  const breaks = beforeBody(editor, node, parts, node.consequent);
  // Babel prints `if (a) b;else c`.
  return editor.text.startsWith("else", end) ? [...breaks, { offset: end, indent: 0 }] : breaks;
}

/** After the first space of each run of text, or else at its start, if the next substitution would not fit. */
function inTemplate(editor: LineEditor, node: t.TemplateLiteral): LineBreak[] {
  const indent = editor.startsLine(node.start!) ? 0 : INDENT;
  return node.expressions.flatMap(({ end }, index) => {
    const { start, value } = node.quasis[index]!;
    if (index === 0 || value.raw.includes("\n")) return [];
    return { offset: start! + (/^[^ ]* +/.exec(value.raw)?.[0].length ?? 0), indent, toFit: end!, quote: "`" };
  });
}

/** After each comma or space, if the next word would not fit. */
function inString(editor: LineEditor, node: t.StringLiteral): LineBreak[] {
  if (widthOf(node) <= LINE_WIDTH || editor.breaksBefore(node.end!)) return [];
  const literal = editor.text.slice(node.start!, node.end! - 2);
  const offsets = Array.from(literal.matchAll(/, ?| /g), (found) => node.start! + found.index + found[0].length);
  return offsets
    .slice(1)
    .map((toFit, index) => ({ offset: offsets[index]!, indent: INDENT, toFit, quote: literal[0] }));
}
