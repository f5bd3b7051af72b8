// Warns of a placeholder that stands for something other than its writer meant.
import * as t from "@babel/types";
import { closest, messages, unlessProblem } from "../../../diagnostics";
import type { Snippet } from "../../../syntax/attributes";
import { unwrap, type Site } from "../../../syntax";
import { isIdentifier } from "../../../names";
import { excerptOf, type Span } from "../../../source";
import { displayName, type Field, type Variant } from "../../../types";
import type { Review } from "../../../warnings";

/** The function that a variable is declared as, in this file or the one that it is imported from. */
function functionNamed({ types }: Review, site: Site, name: string, span: Span): t.Node | undefined {
  const local = types.lookUp("value", [name], span);
  // Parameters are not among the declarations, and one may hide the function.
  const binding = span.file === site.span.file ? site.path.scope.getBinding(name) : undefined;
  if (binding && !local?.nodes.includes(binding.path.node)) return undefined;
  const origin = local?.import;
  const declaration = origin ? types.peek(() => unlessProblem(() => types.importedValue(origin, span))) : local;
  const [node] = declaration?.nodes ?? [];
  if (declaration?.kind === "function") return node;
  const value = t.isVariableDeclarator(node) && t.isIdentifier(node.id) && node.init && unwrap(node.init);
  return value && t.isFunction(value) ? value : undefined;
}

function checkPlaceholder(review: Review, site: Site, { node, span }: Snippet, variant?: Variant): void {
  if (!t.isIdentifier(node)) return;
  const { text } = span.file;
  const rest = text.slice(span.end, text.indexOf("}", span.end));
  // An argument was written on purpose, and so was `{name:p}`, which prints the id of any object.
  const isPlaceholder = text[span.start - 1] === "{" && !rest.endsWith("p");
  if (variant?.class?.methods.includes(node.name))
    return review.warnFor(site, span, messages.printedOverMember(node.name));
  const declared = isPlaceholder && functionNamed(review, site, node.name, span);
  if (!declared) return;
  const field = variant && closest(node.name, variant.fields.map(displayName));
  const hasParameters = "params" in declared && declared.params.length > 0;
  const call = `${node.name}(${hasParameters ? (variant ? "self" : "…") : ""})`;
  const fix = field
    ? `Write \`{${field}}\`.`
    : `To print its result, write \`{}\` and pass \`${call}\` as an argument.`;
  review.warnFor(site, span, { ...messages.printedFunction(node.name, fix), replacement: field });
}

/** A placeholder that names no field falls back to the variables in scope, where it may find one by accident. */
export function checkPrintedFunctions(review: Review): void {
  const { expressions, calls } = review.bindings;
  for (const { site, snippet, meanings, variant } of expressions)
    if (!meanings.get(snippet.node)) checkPlaceholder(review, site, snippet, variant);
  for (const { site, captured } of calls) for (const snippet of captured) checkPlaceholder(review, site, snippet);
}

function nameOf({ form }: Variant, field: Field, index: number): string {
  return field.label ?? (form === "object" && isIdentifier(field.name) ? displayName(field) : `_${index}`);
}

/** Beside an argument at that position, `{0}` is the argument in Rust, and the field here. */
export function checkNumberedFields(review: Review): void {
  for (const { site, variant, call, numbersArguments } of review.bindings.formats) {
    if (numbersArguments || call.args.length === 0) continue;
    // `.field` is thiserror's notation, in which a number is a field too.
    if (call.args.some(({ value }) => value.references.some(({ dotted }) => dotted))) continue;
    for (const piece of call.format.pieces) {
      if (typeof piece === "string" || piece.selector.kind !== "index") continue;
      const { index, span } = piece.selector;
      const [argument, field] = [call.args[index], variant.fields[index]];
      if (!argument || argument.name || !field) continue;
      const [name, written] = [nameOf(variant, field, index), excerptOf(argument.span)];
      const isSame = [name, `_${index}`, String(index)].includes(written.replace(/^(self|this)?\./, ""));
      if (!isSame) review.warnFor(site, span, { ...messages.numberedField(index, name, written), replacement: name });
    }
  }
}
