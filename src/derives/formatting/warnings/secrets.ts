import * as t from "@babel/types";
import { rootName } from "../../../syntax/attributes/format-string";
import { AttributeStore, type Attributes } from "../../../syntax/attributes/store";
import { groupBy } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { Problems } from "../../../diagnostics/problems";
import { deriveOf, slotsOf, type Operand } from "../../../format/template";
import type { BoundExpression, BoundVariant } from "../../../format/bindings";
import { isMember } from "../../../types/expressions/expression-type";
import { resolved } from "../../../types/model/resolve-deferred";
import { displayName, type Field, type Variant } from "../../../types/shapes/shape";
import { leavesOf } from "../../../types/model/unfold";
import { snakeCase } from "../../../names";
import { memberName, pathOf, unwrap } from "../../../syntax/reader/ast";
import { excerptOf, type Span } from "../../../source";
import type { Review } from "../../../warnings/review";

type Chain = NonNullable<Operand["within"]>;

interface Secret {
  name: string;
  /** The attribute that hides it. */
  span: Span;
}

/** Where `@debug` leaves a field out, or prints something else in place of its value. */
function hidingIn(attributes: Attributes, name: string): Span | undefined {
  const { layout, options, span } = attributes.get("debug") ?? {};
  if (options?.has("skip")) return span;
  if (layout?.kind !== "format") return undefined;
  const { format, args } = layout.call;
  const printsValue = format.pieces.some((piece) => {
    if (typeof piece === "string") return false;
    const { selector } = piece;
    if (selector.kind !== "next")
      return (
        selector.kind === "index" || (selector.kind === "name" && [name, `_${name}`].includes(rootName(selector)!))
      );
    return !args[selector.index] || excerptOf(args[selector.index]!.span).replace(/^[._]/, "") === name;
  });
  return printsValue ? undefined : span;
}

/** In `{login.password}`, the hidden field is one of another type. */
function nestedSecret({ types, schemas }: Review, { field, path }: Chain): Secret | undefined {
  // No derive may have asked for those comments, so their mistakes are not reported.
  const attributeStore = new AttributeStore(schemas, new Problems());
  let { type } = field;
  let span = hidingIn(field.attributes, field.name);
  for (const name of path) {
    const isHiding = types.affectsDerive(type, "Debug");
    const read = isHiding ? types.peek(() => resolved(type)) : type;
    const members = leavesOf(read).flatMap((leaf) => ("members" in leaf ? leaf.members : []));
    const member = members.find((each) => each.name === name);
    // Such as `{token.length}`, which is not the value.
    if (!member) return undefined;
    span ??= hidingIn(attributeStore.attributes(member.annotated, "field"), name);
    type = member.type();
  }
  return span && { name: [displayName(field), ...path].join("."), span };
}

function secretIn(
  review: Review,
  { field, within }: Pick<Operand, "field" | "within">,
  formatted: readonly Field[] = [],
): Secret | undefined {
  if (within) return formatted.includes(within.field) ? undefined : nestedSecret(review, within);
  const span = field && field.access !== "self" && !formatted.includes(field) && hidingIn(field.attributes, field.name);
  return span ? { name: displayName(field), span } : undefined;
}

/** The field whose own Debug format this is, or is inside. It may print itself. */
function ownersOf(variant: Variant, { file, start }: Span): Field[] {
  return variant.fields.filter(({ attributes }) =>
    attributes.comments.some((comment) => comment.file === file && comment.start <= start && start < comment.end),
  );
}

function report(review: Review, { site }: Pick<BoundVariant, "site">, span: Span, secret: Secret | undefined): void {
  if (!secret) return;
  const about = messages.printsHidden(secret.name, excerptOf(secret.span));
  review.warnFor(site, span, about, { span: secret.span, label: "hidden here" });
}

/** A Debug format that is `{self}` or `Display` prints whatever that other format does. */
function checkDelegation(review: Review, variants: readonly BoundVariant[]): void {
  for (const bound of variants.filter(({ derive }) => derive === "Debug")) {
    for (const { operand, spec } of slotsOf(bound.template).filter((slot) => slot.operand.isSelf)) {
      const others = variants.filter(({ derive }) => derive === deriveOf(spec));
      for (const slot of others.flatMap(({ template }) => slotsOf(template)))
        report(review, bound, operand.span, secretIn(review, slot.operand));
      const expressions = review.bindings.expressions.filter(
        ({ attribute, variant }) => attribute === snakeCase(deriveOf(spec)) && variant.span === bound.variant.span,
      );
      for (const { secret } of expressions.flatMap((each) => secretsInside(review, each)))
        report(review, bound, operand.span, secret);
    }
  }
}

/** The parts of an expression whose values reach its text whole. */
function printedParts(written: t.Node): t.Node[] {
  const node = unwrap(written);
  if (t.isTemplateLiteral(node)) return node.expressions.flatMap(printedParts);
  if (t.isBinaryExpression(node, { operator: "+" })) return [node.left, node.right].flatMap(printedParts);
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate].flatMap(printedParts);
  if (t.isLogicalExpression(node))
    return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(printedParts);
  const isSpelt = t.isCallExpression(node) && /^(String|JSON,stringify)$/.test(String(pathOf(node.callee)));
  return isSpelt ? node.arguments.flatMap(printedParts) : [node];
}

/** The field that a chain of names starts at, with or without `self`, and the names that lead on from it. */
function chainOf(written: t.Node, expression: BoundExpression): (Chain & { viaSelf: boolean }) | undefined {
  const operandAt = (node: t.Node): Operand | undefined => {
    const meaning = expression.meanings.get(unwrap(node));
    return Array.isArray(meaning) ? undefined : meaning;
  };
  const node = unwrap(written);
  const own = operandAt(node)?.field;
  if (own) return { field: own, path: [], viaSelf: false };
  const name = memberName(node);
  if (!isMember(node) || name === undefined) return undefined;
  if (!operandAt(node.object)?.isSelf) {
    const outer = chainOf(node.object, expression);
    return outer && { ...outer, path: [...outer.path, name] };
  }
  const isPrivate = t.isPrivateName(node.property);
  const field = expression.variant.fields.find(
    (each) => each.name === name && (each.access === "private") === isPrivate,
  );
  return field && { field, path: [], viaSelf: true };
}

/** The hidden fields that an expression prints, where its placeholder alone does not show that. */
function secretsInside(review: Review, expression: BoundExpression): { span: Span; secret: Secret | undefined }[] {
  const { snippet, variant } = expression;
  const owners = ownersOf(variant, snippet.span);
  return printedParts(snippet.node).flatMap((node) => {
    const chain = chainOf(node, expression);
    if (!chain || (node === unwrap(snippet.node) && !chain.viaSelf)) return [];
    const secret = secretIn(review, chain.path.length > 0 ? { within: chain } : { field: chain.field }, owners);
    return { span: node === snippet.node ? snippet.span : snippet.span.file.spanOf(node), secret };
  });
}

export function checkSecrets(review: Review): void {
  const { formats, expressions, variants } = review.bindings;
  for (const format of formats.filter(({ attribute }) => attribute === "debug")) {
    const owners = ownersOf(format.variant, format.call.format.span);
    for (const { operand } of slotsOf(format.template))
      report(review, format, operand.span, secretIn(review, operand, owners));
  }
  for (const each of expressions.filter(({ attribute }) => attribute === "debug"))
    for (const { span, secret } of secretsInside(review, each)) report(review, each, span, secret);
  for (const ofVariant of groupBy(variants, ({ variant }) => variant.span).values()) checkDelegation(review, ofVariant);
}
