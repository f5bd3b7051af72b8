import * as t from "@babel/types";
import type ts from "typescript";
import { messages } from "../../diagnostics/catalogue";
import { OTHER_FILE_MESSAGES } from "../../diagnostics/messages/other-files";
import { fail } from "../../diagnostics/problems";
import type { Model } from "../inputs/model";
import type { TypeChecker } from "../model/context";
import type { Type } from "../model/type";
import { pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { excerptOf, type Span } from "../../source";
import { isMember, type Written } from "./syntax";
import { Translator, type Context } from "./translator";

/** Whether we are asking for the body of this very declaration, so that answering with its name would be circular. */
function isDefining({ node, around }: Written, declaration: Declaration): boolean {
  const line = [node, ...around];
  const at = line.findIndex((each) => declaration.nodes.includes(each));
  return (
    at === 0 ||
    (at > 0 && declaration.kind === "alias" && line.slice(1, at).every(({ type }) => type === "TSParenthesizedType"))
  );
}

/** The name in `Box<T>` or `extends Box<T>`. */
function headOf({ node }: Written): t.Node | undefined {
  if (node.type === "TSTypeReference") return node.typeName;
  return t.isTSType(node) || t.isTSInstantiationExpression(node)
    ? (Reflect.get(node, "expression") as t.Node | undefined)
    : undefined;
}

class Checker implements TypeChecker {
  private translator: Translator | undefined;

  constructor(private readonly model: Model) {}

  typeAt(span: Span): Type {
    return this.answer(span, (translator, node, start) => this.writtenType(translator, node, start));
  }

  valueTypeAt(span: Span): Type {
    return this.answer(span, ({ compilation }, node) => compilation.checker.getTypeAtLocation(node));
  }

  structureAt(span: Span): Type {
    const { compilation, syntax } = (this.translator ??= this.open(span));
    const node = syntax.nodeAt(span) ?? fail(span, messages.unreadableType(excerptOf(span)));
    const translator = new Translator(compilation, this.model, { usesNames: false });
    return translator.translate(compilation.checker.getTypeAtLocation(node), { span, starts: [], members: [] });
  }

  private open(span: Span): Translator {
    const compilation = this.model.project.files().compile();
    if (typeof compilation === "string") fail(span, OTHER_FILE_MESSAGES.needsChecker(excerptOf(span), compilation));
    return new Translator(compilation, this.model);
  }

  private answer(
    span: Span,
    ask: (translator: Translator, node: ts.Node, start: Written) => ts.Type | undefined,
  ): Type {
    const translator = (this.translator ??= this.open(span));
    const [node, start] = [translator.syntax.nodeAt(span), translator.startAt(span)];
    const checked = (node && ask(translator, node, start)) ?? fail(span, messages.unreadableType(excerptOf(span)));
    const context: Context = { span, starts: [start], members: [] };
    const naming = translator.names.namingOf(checked);
    const isNamedAlready =
      naming && (isDefining(start, naming.declaration) || this.isReadAs(translator, start, naming.declaration));
    const type = isNamedAlready
      ? translator.names.bodyOf(checked, naming, context)
      : translator.translate(checked, context);
    if (type.kind === "unknown" && type.problem) throw type.problem;
    return type;
  }

  /** Whether the reader already knows this declaration as the `Box` of the `Box<T>` being asked about, and so has its name. */
  private isReadAs({ syntax }: Translator, start: Written, declaration: Declaration): boolean {
    const { source, syntaxIndex } = start.module;
    const head = headOf(start);
    const path = head && pathOf(head);
    if (!path || !syntaxIndex.declarations.find("type", path, head.start!)) return false;
    const last = source.span(head.end! - 1, head.end!);
    const symbol = syntax.symbolAt(last);
    return Boolean(symbol && syntax.declarationsOf(symbol).includes(declaration));
  }

  /** An expression stands for the instances that it constructs. */
  private writtenType({ compilation }: Translator, node: ts.Node, start: Written): ts.Type | undefined {
    const { checker, enums } = compilation;
    const isInHeritage = (each: ts.Node): boolean => each.parent.kind === enums.SyntaxKind.HeritageClause;
    const isParent = (node.parent as ts.ExpressionWithTypeArguments).expression === node && isInHeritage(node.parent);
    if (isParent && !t.isTSType(start.node)) return checker.getTypeAtLocation(node.parent);
    const type = checker.getTypeAtLocation(node);
    const isValue =
      t.isExpression(start.node) && !t.isClass(start.node) && !t.isTSType(start.around[0]) && !isInHeritage(node);
    if (!isValue || isMember(start.node) || type.flags & enums.TypeFlags.Any) return type;
    const [signature] = checker.getSignaturesOfType(type, enums.SignatureKind.Construct);
    return signature && checker.getReturnTypeOfSignature(signature);
  }
}

/** Asks the project's own TypeScript, which is not loaded until the first question. */
export function createChecker(model: Model): TypeChecker {
  return new Checker(model);
}
