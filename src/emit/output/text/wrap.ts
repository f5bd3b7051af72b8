import * as t from "@babel/types";
import { rangeOf, type Range } from "../../../source";
import { forEachChild } from "../../../syntax/reader/ast";
import { LineEditor, type TextEdit } from "./line-editor";

export const LINE_WIDTH = 120;

/** Wrapping a node that is narrower than this gains too little. */
const NARROWEST = 24;
/** A list or chain of items that are all narrower than this has several on a line. */
const NARROW_ITEM = 24;
const INDENT = 2;

/** Where a string may become `"a" + "b"` with no brackets around it. */
const ACCEPTS_SUM =
  /^(ReturnStatement|VariableDeclarator|ArrayExpression|ArrowFunctionExpression|ConditionalExpression)$/;

const widthOf = (node: t.Node): number => node.end! - node.start!;

/** The operands of `a && b && c`, which is nested to the left. */
function operandsOf(node: t.LogicalExpression | t.BinaryExpression): t.Node[] {
  const operands: t.Node[] = [node.right];
  let rest: t.Node = node.left;
  while (rest.type === node.type && rest.operator === node.operator && !rest.extra?.parenthesized) {
    operands.push(rest.right);
    rest = rest.left;
  }
  return [rest, ...operands.reverse()];
}

/** These can start on the line of what holds them, and wrap inside. */
function wrapsInside(node: t.Node): boolean {
  return /^(BlockStatement|(Object|Array|Call|New|(Arrow)?Function|Class)Expression)$/.test(node.type);
}

function acceptsSum(node: t.Node, parent: t.Node): boolean {
  if (parent.type === "ObjectProperty") return parent.value === node;
  if (parent.type === "BinaryExpression") return parent.operator === "+";
  const isArgument = (parent.type === "CallExpression" || parent.type === "NewExpression") && parent.callee !== node;
  return isArgument
    ? !t.isIdentifier(parent.callee, { name: "require" }) && !t.isImport(parent.callee)
    : ACCEPTS_SUM.test(parent.type);
}

/** Breaks the long lines of printed code, from the outermost expression inwards, until its parts fit. */
class Wrapper {
  constructor(
    private readonly text: string,
    private readonly editor: LineEditor,
  ) {}

  visit(node: t.Node, parent: t.Node): void {
    const { editor } = this;
    editor.moveTo(node.start!);
    if (node.type === "TemplateElement" || node.type === "JSXText") return editor.keepUntil(node.end!);
    if (!editor.overflows(node.end!) && !editor.breaksBefore(node.end!)) return;
    if (widthOf(node) >= NARROWEST && this.wrap(node, parent)) return;
    if (node.type === "StringLiteral") return editor.keepUntil(node.end!);
    const children: t.Node[] = [];
    forEachChild(node, t.VISITOR_KEYS, (child) => children.push(child));
    for (const child of children.sort((a, b) => a.start! - b.start!)) this.visit(child, node);
  }

  private visitPart(part: t.Node, parent: t.Node): void {
    this.editor.nested(rangeOf(part), () => this.visit(part, parent));
  }

  /** False if the node itself needs no break, or has no place for one. */
  private wrap(node: t.Node, parent: t.Node): boolean {
    if (node.type === "LogicalExpression" || node.type === "BinaryExpression")
      return this.chain(node, operandsOf(node), parent);
    if (node.type === "TSUnionType") return this.chain(node, node.types, parent);
    if (node.type === "ConditionalExpression") return this.conditional(node);
    if (!this.editor.overflows(node.end!)) return false;
    switch (node.type) {
      case "CallExpression":
      case "NewExpression":
        return this.call(node);
      case "ArrayExpression":
        return !node.elements.includes(null) && this.list(node, node.elements as t.Node[], node.start!, node.end! - 1);
      case "ObjectExpression":
        return this.list(node, node.properties, node.start!, node.end! - 1);
      case "ObjectPattern":
        return this.pattern(node);
      case "SequenceExpression":
        return this.chain(node, node.expressions, parent);
      case "VariableDeclaration":
        return node.declarations.length > 1 && this.chain(node, node.declarations, parent);
      case "ImportDeclaration":
        return this.imports(node);
      case "ArrowFunctionExpression":
        return !wrapsInside(node.body) && this.onNextLine(node, node.params, node.body);
      case "IfStatement":
        return !wrapsInside(node.consequent) && this.unbracedIf(node);
      case "ForStatement":
      case "ForOfStatement":
        return !wrapsInside(node.body) && this.unbracedLoop(node);
      case "TemplateLiteral":
        return acceptsSum(node, parent) && this.template(node);
      case "StringLiteral":
        return widthOf(node) > LINE_WIDTH && acceptsSum(node, parent) && this.string(node);
      default:
        return false;
    }
  }

  /** Starts a line at the space that `pattern` ends with, if the text between two nodes matches. */
  private breakIn({ start, end }: Range, pattern: RegExp, indent: number): void {
    const found = pattern.exec(this.text.slice(start, end));
    if (found) this.editor.breakAt(start + found[0].length - 1, indent);
  }

  private chain(node: t.Node, operands: t.Node[], parent: t.Node): boolean {
    const { editor } = this;
    if (!operands.some(({ start, end }) => editor.overflowsAt(start!, end!))) return false;
    const isTest = parent.type === "IfStatement" || parent.type === "WhileStatement";
    const extra =
      editor.startsLine(node.start!) && parent.type === "ArrowFunctionExpression" ? 0 : isTest ? 2 * INDENT : INDENT;
    const indent = editor.indent + extra;
    const fills = operands.every((each) => widthOf(each) < NARROW_ITEM);
    operands.forEach((operand, index) => {
      const previous = operands[index - 1];
      if (previous && (!fills || editor.overflows(operand.end!)))
        this.breakIn({ start: previous.end!, end: operand.start! }, /^\)*(,| [^\s/]+) /, indent);
      this.visitPart(operand, node);
    });
    return true;
  }

  /** A lone choice has `?` and `:` each start a line. A chain has a line for each test with its result. */
  private conditional(node: t.ConditionalExpression): boolean {
    const { editor } = this;
    const choices = [node];
    for (let next = node.alternate; next.type === "ConditionalExpression"; next = next.alternate) choices.push(next);
    const parts = choices
      .flatMap(({ test, consequent }): t.Node[] => [test, consequent])
      .concat(choices.at(-1)!.alternate);
    if (!parts.some(({ start, end }) => editor.overflowsAt(start!, end!))) return false;
    const indent = editor.indent + INDENT;
    parts.forEach((part, index) => {
      const gap = index > 0 && { start: parts[index - 1]!.end!, end: part.start! };
      const followsTest = choices.length > 1 && index % 2 === 1;
      if (gap && !followsTest) this.breakIn(gap, /^\)* (?=[?:])/, indent);
      else if (gap && editor.overflows(part.end!)) this.breakIn(gap, /^\)* (?=\?)/, indent + INDENT);
      this.visitPart(part, node);
    });
    return true;
  }

  private call(node: t.CallExpression | t.NewExpression): boolean {
    const { editor } = this;
    const last = node.arguments.at(-1);
    if (!last || (wrapsInside(last) && editor.columnAt(last.start!) < LINE_WIDTH - 2 * NARROWEST)) return false;
    if (editor.breaksBefore(node.callee.end!) || editor.overflows(node.callee.end!)) return false;
    const open = this.text.indexOf("(", (node.typeParameters ?? node.callee).end!);
    return !editor.breaksBefore(open + 1) && this.list(node, node.arguments, open, node.end! - 1);
  }

  /** A pattern's node also spans its decorators and its type. */
  private pattern(node: t.ObjectPattern): boolean {
    if (node.decorators?.length || node.typeAnnotation || node.optional) return false;
    return this.list(node, node.properties, node.start!, node.end! - 1);
  }

  private imports(node: t.ImportDeclaration): boolean {
    const named = node.specifiers.filter(({ type }) => type === "ImportSpecifier");
    if (!named[0]) return false;
    return this.list(node, named, this.text.indexOf("{", node.start!), this.text.indexOf("}", named.at(-1)!.end!));
  }

  /** `open` and `close` are the offsets of the brackets. */
  private list(node: t.Node, items: t.Node[], open: number, close: number): boolean {
    const { editor, text } = this;
    if (items.length === 0 || text[open + 1] === "\n") return false;
    const { indent } = editor;
    const isNarrow = (item: t.Node): boolean =>
      widthOf(item) < NARROW_ITEM && !t.isObjectProperty(item, { shorthand: false });
    const fills = node.type === "ImportDeclaration" || items.every(isNarrow);
    editor.breakAt(open + 1, indent + INDENT);
    items.forEach((item, index) => {
      const previous = items[index - 1];
      if (previous && (!fills || editor.overflows(item.end!)))
        this.breakIn({ start: previous.end!, end: item.start! }, /^\)*, /, indent + INDENT);
      this.visitPart(item, node);
    });
    if (!editor.startsLine(close)) editor.breakAt(text[close - 1] === " " ? close - 1 : close, indent);
    return true;
  }

  private unbracedIf(node: t.IfStatement): boolean {
    const { editor } = this;
    const { indent } = editor;
    const { test, consequent, alternate } = node;
    this.visit(test, node);
    editor.moveTo(test.end!);
    const isWrapped = editor.indent !== indent;
    if (isWrapped || editor.overflows(consequent.end!))
      this.breakIn({ start: test.end!, end: consequent.start! }, /^\)+ /, indent + INDENT);
    this.visitPart(consequent, node);
    if (!alternate) return true;
    if (this.text.startsWith("else", consequent.end!)) editor.breakAt(consequent.end!, indent);
    this.visitPart(alternate, node);
    return true;
  }

  private unbracedLoop(node: t.ForStatement | t.ForOfStatement): boolean {
    const { editor } = this;
    const head = node.type === "ForStatement" ? node.update : node.right;
    if (!head || editor.breaksBefore(head.end!) || editor.overflows(head.end!)) return false;
    this.breakIn({ start: head.end!, end: node.body.start! }, /^\)+ /, editor.indent + INDENT);
    this.visitPart(node.body, node);
    return true;
  }

  private onNextLine(node: t.ArrowFunctionExpression, parameters: t.Node[], body: t.Node): boolean {
    const { editor } = this;
    const start = (node.returnType ?? parameters.at(-1))?.end ?? node.start!;
    if (editor.breaksBefore(start)) return false;
    this.breakIn({ start, end: body.start! }, /^[^/]*=> /, editor.indent + INDENT);
    this.visitPart(body, node);
    return true;
  }

  /** Ends the line after a space, or before a label, wherever the next substitution would not fit. */
  private template(node: t.TemplateLiteral): boolean {
    const { editor, text } = this;
    const indent = editor.indent + (editor.startsLine(node.start!) ? 0 : INDENT);
    node.quasis.forEach((quasi, index) => {
      const { start, end } = rangeOf(quasi);
      const expression = node.expressions[index];
      const isMultiline = quasi.value.raw.includes("\n");
      if (expression && index > 0 && !isMultiline && editor.overflows(expression.end!))
        editor.splitString(start + (/^[^ ]* +/.exec(text.slice(start, end))?.[0].length ?? 0), "`", indent);
      editor.moveTo(start);
      editor.keepUntil(end);
      if (expression) this.visitPart(expression, node);
    });
    return true;
  }

  private string(node: t.StringLiteral): boolean {
    const { editor, text } = this;
    const { start, end } = rangeOf(node);
    const indent = editor.indent + INDENT;
    if (editor.breaksBefore(end)) return false;
    let previous: number | undefined;
    for (const { index, 0: separator } of text.slice(start, end - 2).matchAll(/, ?| /g)) {
      const place = start + index + separator.length;
      if (previous && editor.overflows(place)) editor.splitString(previous, text[start]!, indent);
      previous = place;
    }
    return true;
  }
}

/** The edits that wrap a printed program, in order. They change only its layout, and how its strings are joined. */
export function wrapLines(text: string, program: t.Program): TextEdit[] {
  const editor = new LineEditor(text, LINE_WIDTH);
  const wrapper = new Wrapper(text, editor);
  for (const statement of program.body) wrapper.visit(statement, program);
  return editor.edits;
}
