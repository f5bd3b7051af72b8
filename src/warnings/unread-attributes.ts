import * as t from "@babel/types";
import { commentsOf } from "../attributes/ownership";
import type { Settings } from "../attributes/settings";
import { remember } from "../collections";
import { DERIVES } from "../derives";
import { messages } from "../diagnostics/catalogue";
import type { Module } from "../reader/module";
import type { Path } from "../reader/path";
import { declaredIn } from "../reader/survey";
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
function isReachable({ expansion: { module }, subjects }: Review, first: t.Node): boolean {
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

/** `@default` without parentheses is JSDoc's, and a bare word that prose follows may be anyone's tag. */
function mayBeForeign(attribute: string, { span, options }: Settings): boolean {
  if (attribute === "default") return !options.has("<expression>");
  return options.has("<bare>") && !/^[ \t]*(\*\/|[\r\n@])/.test(span.file.text.slice(span.end, span.end + 40));
}

/** An attribute of a derive that was left out of the list. */
export function checkUnreadAttributes(review: Review): void {
  const { expansion, subjects, transcript } = review;
  const inUse = new Set([
    ...subjects.flatMap(({ site }) => site.derives.map(({ name }) => name)),
    ...transcript.printings.map(({ derive }) => derive),
  ]);
  const readersByAttribute = new Map<string, string[]>();
  for (const [attribute, settings] of expansion.model.notebook.all.flatMap((notes) => notes.settings)) {
    const readers = remember(readersByAttribute, attribute, () => readersOf(attribute));
    if (readers.length === 0 || readers.some((derive) => inUse.has(derive))) continue;
    const { span } = settings;
    if (span.file !== expansion.module.source || mayBeForeign(attribute, settings)) continue;
    const statement = statementAt(expansion.module, span);
    const written = /\w+/.exec(span.file.excerpt(span))![0];
    if (statement && !isReachable(review, statement))
      review.warn(span, messages.unreadAttribute(written, written === "error" ? "Error" : readers[0]!));
  }
}
