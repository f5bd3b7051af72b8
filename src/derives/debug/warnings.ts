// Warns of a Debug format that prints a field which `@debug` hides.
import * as t from "@babel/types";
import { AttributeStore, type Attributes } from "../../syntax/attributes";
import { groupBy, once } from "../../collections";
import { messages, Problems } from "../../diagnostics";
import { fieldPathOf, slotsOf } from "../../format";
import type { BoundExpression, BoundVariant, FieldPath, Operand } from "../../format";
import { displayName, leavesOf, resolved, type Field, type Variant } from "../../types";
import { snakeCase } from "../../names";
import { pathOf, unwrap } from "../../syntax";
import { excerptOf, type Span } from "../../source";
import type { Effects, Review, Warnings } from "../../warnings";
import { recordEffectsOfFormats } from "../formatting/warnings/effects";
import { NO_FIELDS } from "../shared/effects";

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
    if (selector.kind === "name") return selector.name === name || selector.name === `_${name}`;
    if (selector.kind !== "next") return selector.kind === "index";
    return !args[selector.index] || excerptOf(args[selector.index]!.span).replace(/^[._]/, "") === name;
  });
  return printsValue ? undefined : span;
}

/** In `{login.password}`, the hidden field is one of another type. `owners` may print themselves. */
function secretAt({ types, schemas }: Review, { field, path }: FieldPath, owners: Field[]): Secret | undefined {
  if (owners.includes(field) || (field.access === "self" && path.length === 0)) return undefined;
  let { type } = field;
  let span = hidingIn(field.attributes, field.name);
  for (const name of path) {
    const isHiding = types.affectsDerive(type, "Debug");
    const read = isHiding ? types.peek(() => resolved(type)) : type;
    const members = leavesOf(read).flatMap((leaf) => ("members" in leaf ? leaf.members : []));
    const member = members.find((each) => each.name === name);
    // Such as `{token.length}`, which is not the value.
    if (!member) return undefined;
    // No derive may have asked for those comments, so their mistakes are not reported.
    span ??= hidingIn(new AttributeStore(schemas, new Problems()).attributes(member.annotated, "field"), name);
    type = member.type();
  }
  return span && { name: [displayName(field), ...path].join("."), span };
}

function secretIn(review: Review, { field, within }: Operand, owners: Field[] = []): Secret | undefined {
  const printed = within ?? (field && { field, path: [] });
  return printed && secretAt(review, printed, owners);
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
function checkDelegation(review: Review, bound: BoundVariant, ofVariant: () => BoundVariant[]): void {
  for (const { operand, spec } of slotsOf(bound.template)) {
    if (!operand.isSelf) continue;
    const others = ofVariant().filter(({ formatType }) => formatType === spec.type);
    for (const slot of others.flatMap(({ template }) => slotsOf(template)))
      report(review, bound, operand.span, secretIn(review, slot.operand));
    const expressions = review.bindings.expressions.filter(
      ({ attribute, variant }) =>
        variant.span === bound.variant.span && others.some(({ derive }) => snakeCase(derive) === attribute),
    );
    for (const { secret } of expressions.flatMap((each) => secretsInside(review, each)))
      report(review, bound, operand.span, secret);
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
  const isToString =
    t.isCallExpression(node) && /^(String|JSON\.stringify)$/.test(pathOf(node.callee)?.join(".") ?? "");
  return isToString ? node.arguments.flatMap(printedParts) : [node];
}

/** The hidden fields that an expression prints, where its placeholder alone does not show that. */
function secretsInside(review: Review, expression: BoundExpression): { span: Span; secret: Secret | undefined }[] {
  const { snippet, variant, meanings } = expression;
  const owners = ownersOf(variant, snippet.span);
  return printedParts(snippet.node).flatMap((node) => {
    const chain = fieldPathOf(node, meanings, variant.fields);
    const isOperand = node === unwrap(snippet.node) && fieldPathOf(node, meanings) !== undefined;
    if (!chain || isOperand) return [];
    const secret = secretAt(review, chain, owners);
    return { span: node === snippet.node ? snippet.span : snippet.span.file.spanOf(node), secret };
  });
}

function checkSecrets(review: Review): void {
  const { formats, expressions, variants } = review.bindings;
  for (const format of formats.filter(({ attribute }) => attribute === "debug")) {
    const owners = ownersOf(format.variant, format.call.format.span);
    for (const { operand } of slotsOf(format.template))
      report(review, format, operand.span, secretIn(review, operand, owners));
  }
  for (const each of expressions.filter(({ attribute }) => attribute === "debug"))
    for (const { span, secret } of secretsInside(review, each)) report(review, each, span, secret);
  const bySpan = once(() => groupBy(variants, ({ variant }) => variant.span));
  for (const bound of variants)
    if (bound.derive === "Debug" && !bound.isUnformatted)
      checkDelegation(review, bound, () => bySpan().get(bound.variant.span)!);
}

function recordEffects(review: Review, effects: Effects): void {
  recordEffectsOfFormats(review, effects, "Debug");
  for (const { attributes, fields, isWhole, form, unions } of review.inputs.flatMap(({ shape }) => shape.variants)) {
    const listsFields = fields.length > 0 || !isWhole || form === "newtype" || unions.some((each) => each.get("debug"));
    effects.record(attributes.option("debug", "skip"), listsFields, NO_FIELDS);
  }
}

export const WARNINGS: Warnings = {
  checks: [checkSecrets],
  recordEffects,
  guessedTags: {
    secret: () =>
      "Write `@debug(skip)` to keep it out of Debug and logs, and `@serde(skip_serializing)` to keep it out of JSON.",
  },
};
