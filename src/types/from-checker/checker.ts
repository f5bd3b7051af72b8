import * as t from "@babel/types";
import type ts from "typescript";
import { fail, messages, OTHER_FILE_MESSAGES } from "../../diagnostics";
import { excerptOf, type Span } from "../../source";
import { pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Model } from "../inputs/model";
import type { TypeChecker } from "../model/context";
import type { Type } from "../model/type";
import { programOf, type Program } from "./program";
import { isMemberDeclaration, type SourceNode, type SyntaxMap } from "./syntax";
import { Translator, type Context } from "./translator";

/** Whether we are asking for the body of this very declaration, so that answering with its name would be circular. */
function isDefining({ node, around }: SourceNode, declaration: Declaration): boolean {
  const path = [node, ...around];
  const at = path.findIndex((each) => declaration.nodes.includes(each));
  return (
    at === 0 ||
    (at > 0 && declaration.kind === "alias" && path.slice(1, at).every(({ type }) => type === "TSParenthesizedType"))
  );
}

/** Whether the reader already knows this declaration as the `Box` of the `Box<T>` being asked about, and so has its name. */
function isReadAs(syntax: SyntaxMap, { module, node }: SourceNode, declaration: Declaration): boolean {
  const isInstantiation = t.isTSType(node) || t.isTSInstantiationExpression(node);
  const name: t.Node | undefined = Reflect.get(node, "typeName") ?? Reflect.get(node, "expression");
  const path = isInstantiation && name && pathOf(name);
  if (!path || !module.syntaxIndex.declarations.find("type", path, name.start!)) return false;
  const symbol = syntax.symbolAt(module.source.span(name.end! - 1, name.end!));
  return Boolean(symbol && syntax.declarationsOf(symbol).includes(declaration));
}

/** The type that a node names. An expression stands for the instances that it constructs. */
function namedBy({ checker, enums, is }: Program, node: ts.Node, start: SourceNode): ts.Type | undefined {
  const isInHeritage = (each: ts.Node): boolean => each.parent.kind === enums.SyntaxKind.HeritageClause;
  const isParent = (node.parent as ts.ExpressionWithTypeArguments).expression === node && isInHeritage(node.parent);
  if (isParent && !t.isTSType(start.node)) return checker.getTypeAtLocation(node.parent);
  const type = checker.getTypeAtLocation(node);
  const isValue =
    t.isExpression(start.node) && !t.isClass(start.node) && !t.isTSType(start.around[0]) && !isInHeritage(node);
  if (!isValue || isMemberDeclaration(start.node) || is(type, "Any")) return type;
  const [signature] = checker.getSignaturesOfType(type, enums.SignatureKind.Construct);
  return signature && checker.getReturnTypeOfSignature(signature);
}

/** Asks the project's own TypeScript, which is not loaded until the first question. */
export function createChecker(model: Model): TypeChecker {
  let shared: Translator | undefined;

  function translatorFor(span: Span): Translator {
    if (shared) return shared;
    const compilation = model.project.files().compile();
    if (typeof compilation === "string") fail(span, OTHER_FILE_MESSAGES.needsChecker(excerptOf(span), compilation));
    return (shared = new Translator(programOf(compilation), model));
  }

  function answer(span: Span, isValue: boolean): Type {
    const translator = translatorFor(span);
    const { program, syntax, names } = translator;
    const node = syntax.checkerNodeAt(span) ?? unreadable(span);
    const start = syntax.sourceNodeAt(span);
    const checked = isValue
      ? program.checker.getTypeAtLocation(node)
      : (namedBy(program, node, start) ?? unreadable(span));
    const context: Context = { span, starts: [start], members: [] };
    const naming = names.namingOf(checked);
    const isNamedAlready =
      naming && (isDefining(start, naming.declaration) || isReadAs(syntax, start, naming.declaration));
    const type = isNamedAlready ? names.bodyOf(checked, naming, context) : translator.translate(checked, context);
    if (type.kind === "unknown" && type.problem) throw type.problem;
    return type;
  }

  function structureAt(span: Span): Type {
    const { program, syntax } = translatorFor(span);
    const type = program.checker.getTypeAtLocation(syntax.checkerNodeAt(span) ?? unreadable(span));
    return new Translator(program, model, { usesNames: false }).translate(type, { span, starts: [], members: [] });
  }

  return { typeAt: (span) => answer(span, false), valueTypeAt: (span) => answer(span, true), structureAt };
}

function unreadable(span: Span): never {
  fail(span, messages.unreadableType(excerptOf(span)));
}
