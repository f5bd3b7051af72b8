import * as t from "@babel/types";
import { commentsOf } from "../syntax/attributes/ownership";
import type { AttributeSpec } from "../syntax/attributes/schema";
import type { Settings } from "../syntax/attributes/settings";
import { messages } from "../diagnostics/catalogue";
import type { Module } from "../syntax/reader/module";
import type { Path } from "../syntax/reader/path";
import { declaredIn } from "../syntax/reader/syntax-index";
import { contains, rangeOf, type Span } from "../source";
import type { Review } from "./review";

function topStatementOf(path: Path): t.Node {
  return path.parentPath?.parentPath ? topStatementOf(path.parentPath) : path.node;
}

/** Whether another file could get at what a top-level statement declares, and so derive more for it. */
function isReachable({ expansion: { module }, inputs }: Review, first: t.Node): boolean {
  const seen = new Set([first]);
  const isTarget = ({ node }: Path): boolean => inputs.some(({ site }) => contains(site.span, node.start ?? -1));
  for (const statement of seen) {
    if (!t.isDeclaration(statement) || t.isExportDeclaration(statement) || t.isTSModuleDeclaration(statement)) {
      if (/\bexports?\b|^declare\b/.test(module.source.text.slice(statement.start!, statement.start! + 20)))
        return true;
      continue;
    }
    const names =
      "id" in statement && t.isIdentifier(statement.id)
        ? [statement.id.name]
        : Object.keys(t.getBindingIdentifiers(statement));
    const mentions = names.flatMap((name) => module.syntaxIndex.mentions.get(name) ?? []);
    for (const mention of mentions) if (!isTarget(mention)) seen.add(topStatementOf(mention));
  }
  return false;
}

/** The top-level statement that an attribute is in, or on. */
function statementAt({ ast }: Module, { start }: Span): t.Node | undefined {
  const { body } = ast.program;
  const next = body.findIndex(({ end }) => end! > start);
  return [body[next], next < 0 ? body.at(-1) : body[next - 1]].find(
    (statement) =>
      statement &&
      [rangeOf(statement), ...(commentsOf(declaredIn(statement)) ?? [])].some((range) => contains(range, start)),
  );
}

/** Whether no other file could derive for the type that an attribute is in. */
function isOnlyUsedHere(review: Review, attribute: Span): boolean {
  const statement = statementAt(review.expansion.module, attribute);
  return statement !== undefined && !isReachable(review, statement);
}

/** `@default` without parentheses is JSDoc's, and a bare word that prose follows may be anyone's tag. */
function mayBeForeign({ isJsDoc }: AttributeSpec, { span, options }: Settings): boolean {
  if (isJsDoc) return !options.has("<expression>");
  return options.has("<bare>") && !/^[ \t]*(\*\/|[\r\n@])/.test(span.file.text.slice(span.end, span.end + 40));
}

/** An attribute of a derive that was left out of the list. */
export function checkUnreadAttributes(review: Review): void {
  for (const [attribute, settings] of review.attributes.flatMap((attributes) => attributes.settings)) {
    const { span } = settings;
    if (
      review.isRead(attribute) ||
      span.file !== review.source ||
      mayBeForeign(review.schemas.all.get(attribute)!, settings)
    )
      continue;
    const written = /\w+/.exec(span.file.excerpt(span))![0];
    const [reader] = review.readersOf(review.schemas.named(written)?.name ?? written);
    if (isOnlyUsedHere(review, span)) review.warn(span, messages.unreadAttribute(written, reader!));
  }
}
