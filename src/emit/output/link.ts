import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import * as t from "@babel/types";
import { Code } from "../../code";
import { holdsVariable } from "../../syntax/attributes";
import type { Entry, Symbols } from "../code/file/symbols";
import { remember } from "../../collections";
import type { Module } from "../../syntax/reader/module";
import type { Span } from "../../source";
import { helperSources } from "./helper-imports";
import { copyExpression } from "./splice";

// Recovery lets a fragment use `#private` names and `super`, which only its final place declares.
const PARSING: ParserOptions = { attachComment: false, errorRecovery: true };

/** Turns generated text into syntax trees whose names cannot collide with the user's. */
export class Linker {
  /** The helpers inlined so far, each after those it uses. */
  readonly inlinedHelpers: t.Statement[] = [];
  /** The local name of each helper used so far. */
  readonly helperNames = new Map<string, string>();
  private readonly locals = new Map<string, string>();
  private readonly given = new Set<string>();
  private readonly suffixes = new Map<string, number>();
  private readonly mapName: string | undefined;

  constructor(
    private readonly module: Module,
    private readonly symbols: Symbols,
    private readonly inlinesHelpers: boolean,
  ) {
    this.mapName = module.ast.program.loc?.filename;
  }

  statements(code: Code): t.Statement[] {
    return parse(code.text, PARSING).program.body.flatMap((statement) =>
      spelledOut(this.link(statement) as t.Statement),
    );
  }

  expression(code: Code): t.Expression {
    return this.link(parseExpression(code.text, PARSING)) as t.Expression;
  }

  global(name: string): t.Expression {
    if (!this.module.syntaxIndex.bound.has(name)) return t.identifier(name);
    if (name === "undefined") return t.unaryExpression("void", t.numericLiteral(0));
    return t.memberExpression(t.identifier("globalThis"), t.identifier(name));
  }

  freeName(hint: string): string {
    const isTaken = (name: string): boolean =>
      this.module.syntaxIndex.mentions.has(name) || this.symbols.isInUse(name) || this.given.has(name);
    let name = hint;
    while (isTaken(name)) {
      const suffix = (this.suffixes.get(hint) ?? 1) + 1;
      this.suffixes.set(hint, suffix);
      name = hint + suffix;
    }
    this.given.add(name);
    return name;
  }

  local(name: string): string {
    return this.symbols.userNames.has(name) ? remember(this.locals, name, () => this.freeName(`_${name}`)) : name;
  }

  private link(node: t.Node): t.Node {
    node.loc = node.start = node.end = undefined;
    if (node.type === "Identifier") return this.variable(node);
    const marker =
      node.type === "CallExpression" && node.callee.type === "Identifier" && this.marker(node, node.callee.name);
    if (marker) return marker;
    const children = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
    for (const key of t.VISITOR_KEYS[node.type]!) {
      const child = children[key];
      if (!child) continue;
      if (Array.isArray(child)) this.linkEach(child);
      else if (child.type === "Identifier" && !holdsVariable(node, key))
        child.loc = child.start = child.end = undefined;
      else children[key] = this.link(child);
    }
    return shortened(node);
  }

  private linkEach(nodes: (t.Node | null)[]): void {
    for (let index = 0; index < nodes.length; index++) nodes[index] &&= this.link(nodes[index]!);
  }

  private entry(name: string): Entry | undefined {
    return /^\$\d/.test(name) ? this.symbols.entryOf(name) : undefined;
  }

  /** Replaces a call that is an instruction to the linker, and not part of the program. */
  private marker(call: t.CallExpression, name: string): t.Node | undefined {
    if (name === "$callback") return this.link(this.callbackOf(call));
    if (name === "$pure") return t.addComment(this.link(call.arguments[0]!), "leading", "#__PURE__");
    const entry = this.entry(name);
    if (entry?.kind === "located") {
      const node = this.link(call.arguments[0]!);
      node.loc ??= this.location(entry.span);
      return node;
    }
    if (entry?.kind !== "snippet") return undefined;
    const replacements = new Map(entry.replaced.map((node, index) => [node, this.link(call.arguments[index]!)]));
    return copyExpression(
      entry.snippet.node,
      replacements,
      entry.snippet.span.file === this.module.source && this.mapName,
    );
  }

  /** The function that `lambda` wrote, or just `f` if that is `(a, b) => f(a, b)` and `f` is ours. */
  private callbackOf(call: t.CallExpression): t.Node {
    const [arrow, mayBeHelper] = call.arguments as [t.ArrowFunctionExpression, t.BooleanLiteral];
    const { params, body } = arrow;
    if (!t.isCallExpression(body) || !t.isIdentifier(body.callee)) return arrow;
    const kind = this.entry(body.callee.name)?.kind;
    const isOurs = kind
      ? kind === "hoisted" || kind === "alias"
      : mayBeHelper.value && body.callee.name.startsWith("$");
    const passesAll =
      params.length === body.arguments.length &&
      params.every((each, index) => t.isIdentifier(each) && t.isIdentifier(body.arguments[index], { name: each.name }));
    return passesAll && isOurs ? body.callee : arrow;
  }

  private location({ file, start, end }: Span): t.SourceLocation {
    const at = (index: number): t.SourceLocation["start"] => {
      const { line, column } = file.position(index);
      return { line, column, index };
    };
    return { start: at(start), end: at(end), filename: this.mapName!, identifierName: undefined };
  }

  private variable(node: t.Identifier): t.Node {
    const { name } = node;
    const entry = this.entry(name);
    if (entry?.kind === "node") return entry.node;
    if (entry?.kind === "alias") return this.expression(entry.code);
    if (entry?.kind === "name") node.name = entry.name;
    else if (entry?.kind === "hoisted") node.name = entry.name ??= this.freeName(entry.hint);
    else if (name.startsWith("$")) node.name = this.helper(name.slice(1));
    else if (/^[A-Z]|^undefined$/.test(name)) return this.global(name);
    else if (name !== "globalThis") node.name = this.local(name);
    return node;
  }

  private helper(name: string): string {
    if (!this.helperNames.has(name)) {
      this.helperNames.set(name, this.freeName(`_${name}`));
      const source = helperSources()[name];
      if (source === undefined) throw new Error(`There is no helper ${name}.`);
      const statements = this.inlinesHelpers ? this.statements(new Code(source)) : [];
      this.inlinedHelpers.push(...statements);
    }
    return this.helperNames.get(name)!;
  }
}

function shortened(node: t.Node): t.Node {
  if (node.type === "ObjectProperty") {
    node.shorthand = !node.computed && t.isIdentifier(node.key) && t.isIdentifier(node.value, { name: node.key.name });
  } else if (node.type === "ArrowFunctionExpression" && node.body.type === "BlockStatement") {
    const [first] = node.body.body;
    if (first?.type === "ReturnStatement" && first.argument) [node.body, node.expression] = [first.argument, true];
  } else if (node.type === "StringLiteral" && node.value.includes('"') && !/['\\]|[^ -~]/.test(node.value)) {
    node.extra = { raw: `'${node.value}'`, rawValue: node.value };
  }
  return node;
}

/** Code that must also serve as an expression, such as `a && b, c`, as the statements that a person would write. */
function spelledOut(statement: t.Statement): t.Statement[] {
  if (statement.type !== "ExpressionStatement") return [statement];
  const { expression } = statement;
  if (expression.type === "SequenceExpression")
    return expression.expressions.flatMap((each) => spelledOut(t.expressionStatement(each)));
  if (!t.isLogicalExpression(expression, { operator: "&&" })) return [statement];
  return [t.ifStatement(expression.left, t.expressionStatement(expression.right))];
}
