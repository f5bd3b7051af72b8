import * as t from "@babel/types";
import { commentsOf } from "../attributes/ownership";
import { remember } from "../collections";
import { DERIVES } from "../derives";
import { messages } from "../diagnostics/catalogue";
import type { Module } from "../reader/module";
import type { Path } from "../reader/path";
import { snakeCase } from "../names";
import { contains, rangeOf, type Span } from "../source";
import type { Review } from "./review";

const COMPARING = ["Eq", "PartialEq", "Ord", "PartialOrd", "Hash"];
const DISPLAYING = ["Display", "Error", "FromStr"];

/** The derives that read an attribute, where those are not only the one of its name and that one's Assign or Mut form. */
const READERS: Record<string, string[] | undefined> = {
  display: DISPLAYING,
  prefix_enum_doc_attributes: DISPLAYING,
  ignore_extra_doc_attributes: DISPLAYING,
  source: ["Error"],
  backtrace: ["Error"],
  from: ["From", "Error"],
  from_str: ["FromStr", "Deserialize"],
  eq: COMPARING,
  partial_eq: COMPARING,
  add: ["Add", "AddAssign", "Sum"],
  mul: ["Mul", "MulAssign", "Product"],
  as_ref: ["AsRef", "AsMut"],
  default: ["Default", "FromStr", "Deserialize", "JsonSchema"],
  // These say something of the field whatever is derived.
  repr: [],
  with: [],
};

function readersOf(attribute: string): string[] {
  const names = [attribute, `${attribute}_assign`, `${attribute}_mut`];
  return READERS[attribute] ?? Object.keys(DERIVES).filter((derive) => names.includes(snakeCase(derive)));
}

function topStatementOf(path: Path): t.Node {
  return path.parentPath?.parentPath ? topStatementOf(path.parentPath) : path.node;
}

/** Whether another file could get at what a top-level statement declares, and so derive more for it. */
function isReachable({ module }: Review["expansion"], subjects: Review["subjects"], first: t.Node): boolean {
  const seen = new Set([first]);
  const isTarget = ({ node }: Path): boolean => subjects.some(({ site }) => contains(site.span, node.start ?? -1));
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
    const mentions = names.flatMap((name) => module.survey.mentions.get(name) ?? []);
    for (const mention of mentions) if (!isTarget(mention)) seen.add(topStatementOf(mention));
  }
  return false;
}

function statementAt({ ast }: Module, { start }: Span): t.Node | undefined {
  return ast.program.body.find((statement) => {
    const inner =
      (t.isExportNamedDeclaration(statement) || t.isExportDefaultDeclaration(statement)) && statement.declaration;
    return [rangeOf(statement), ...(commentsOf(inner || statement) ?? [])].some((range) => contains(range, start));
  });
}

/** An attribute of a derive that was left out of the list. */
export function checkUnreadAttributes(review: Review): void {
  const { expansion, subjects, transcript } = review;
  const inUse = new Set([
    ...subjects.flatMap(({ site }) => site.derives.map(({ name }) => name)),
    ...transcript.printings.map(({ derive }) => derive),
  ]);
  const readersByAttribute = new Map<string, string[]>();
  for (const [attribute, { span, options }] of expansion.model.notebook.all.flatMap((notes) => notes.settings)) {
    const readers = remember(readersByAttribute, attribute, () => readersOf(attribute));
    if (readers.length === 0 || readers.some((derive) => inUse.has(derive))) continue;
    // Without an expression in parentheses, `@default` is JSDoc's.
    if (attribute === "default" && !options.has("<expression>")) continue;
    // A word with no parentheses may be someone else's tag.
    if (
      span.file !== expansion.module.source ||
      (options.has("<bare>") && !/^[ \t]*(\*\/|[\r\n@])/.test(span.file.text.slice(span.end, span.end + 40)))
    )
      continue;
    const statement = statementAt(expansion.module, span);
    const written = /\w+/.exec(span.file.excerpt(span))![0];
    if (statement && !isReachable(expansion, subjects, statement))
      review.warn(span, messages.unreadAttribute(written, written === "error" ? "Error" : readers[0]!));
  }
}
