import * as t from "@babel/types";
import { commentsOf } from "../syntax/attributes/ownership";
import type { Settings } from "../syntax/attributes/settings";
import { remember } from "../collections";
import { writtenOptions } from "../derives/json/plan/options";
import { messages } from "../diagnostics/catalogue";
import type { Module } from "../syntax/reader/module";
import type { Path } from "../syntax/reader/path";
import { declaredIn } from "../syntax/reader/survey";
import { contains, excerptOf, rangeOf, type Span } from "../source";
import { readersOf } from "./readers";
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

/** Deserialize takes a `@default(…)` only where `@serde` asks for it, on that field or on one that holds it. */
export function checkUnusedDefaults(review: Review): void {
  const { expansion, inputs } = review;
  const derives = review.derives();
  if (!derives.has("Deserialize") || derives.has("Default") || derives.has("FromStr")) return;
  // No reader is written for a call that takes only other members.
  if (inputs.some(({ site }) => "wanted" in site && site.wanted?.every(({ name }) => !/deserialize/i.test(name))))
    return;
  const used = expansion.output.symbols.entries.flatMap((entry) => (entry.kind === "snippet" ? entry.snippet : []));
  for (const attributes of expansion.model.attributeStore.all) {
    const { expression, span } = attributes.get("default") ?? {};
    if (!expression || span?.file !== expansion.module.source) continue;
    if (used.some((each) => each.span.file === span.file && contains(span, each.span.start))) continue;
    const serde = writtenOptions(attributes);
    const statement = statementAt(expansion.module, span);
    if ((serde.default && !serde.default.value) || !statement || isReachable(review, statement)) continue;
    const [why, fix] =
      (serde.default ?? serde.default_value)
        ? ["`@serde` gives the field another default", "Remove it."]
        : ["Deserialize does not use it unless it is asked to", "Add `@serde(default)`."];
    review.warn(span, messages.noEffect(excerptOf(span), why, fix));
  }
}

/** An attribute of a derive that was left out of the list. */
export function checkUnreadAttributes(review: Review): void {
  const { expansion } = review;
  const inUse = review.derives();
  const readersByAttribute = new Map<string, string[]>();
  for (const [attribute, settings] of expansion.model.attributeStore.all.flatMap((attributes) => attributes.settings)) {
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
