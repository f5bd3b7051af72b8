import { firstClash, groupBy } from "../../../collections";
import { fail, messages } from "../../../diagnostics";
import { describeLiteral, leavesOf, literalKey, memberNamed, unionOf } from "../../../types";
import type { Literal, Member, ObjectType, Shape, Target, Type, Variant } from "../../../types";
import { optionsAt, overlay, picked, refuseAll, refuseOptions, WITH_OPTIONS, writtenOptions } from "../options";
import type { Option, Options } from "../options";
import { jsonLiteral, textLiteral, type Body, type Case, type Plan, type TaggedPlan, type Tagging } from "../plan";
import { objectPlan, tuplePlan, wrapperPlan } from "./bodies";
import { unbrandedVariant } from "./brands";
import { withVariantConstraints } from "./constraints";
import { docOf } from "./declarations";
import { converterOf, isSkipped, planFields } from "./fields";
import { readTagsAsText } from "./form";
import { renamedTag, renamingOf, wordOf, type Renaming } from "./inheritance";
import type { Planner, Usage } from "./planner";
import { isNull } from "./unions";

/** What the variants of one union have in common. */
interface Union extends Pick<TaggedPlan, "tagging" | "tagKey"> {
  planner: Planner;
  target: Target;
  usage: Usage;
}

export const NAMING: Option[] = ["rename", "alias", "other"];

const SKIPS: Option[] = ["skip", "skip_serializing", "skip_deserializing"];
const NEEDS_OBJECT = "the tag needs an object to stand in";

function taggingOf({ tag, content, external, untagged }: Options): Tagging {
  if (tag) return content ? "adjacent" : "internal";
  return external ? "external" : untagged ? "untagged" : "own";
}

/** What holds for the fields of a variant: its own options, over those that its union has for fields. */
export function fieldOptions(union: Options, own: Options): Options {
  const casing = union.rename_all_fields && { rename_all: union.rename_all_fields };
  return { ...casing, ...picked(union, ["deny_unknown_fields"]), ...own };
}

/** How a variant's tag is renamed by the enum or union that it is taken from. */
function tagRenaming({ planner, target: { shape } }: Union, variant: Variant): Renaming | undefined {
  const from = variant.object && memberNamed(variant.object, shape.tagField!)?.type();
  return renamingOf(planner, from ?? variant.tag!, variant.tag!, variant.span);
}

/** The tag in JSON of a variant that nothing renames. */
function usualTag({ tagging, target }: Union, variant: Variant): Literal {
  if (tagging === "external") return textLiteral(wordOf(variant) ?? variant.name);
  const tag = variant.tag!;
  // Beside a tag of `null`, one of `undefined` is told apart by being left out.
  const mayBeLeftOut = tag.value === undefined && variant.form === "object";
  return mayBeLeftOut && target.shape.variants.some((each) => each.tag!.value === null) ? tag : jsonLiteral(tag);
}

/** The content of a variant that the user's functions convert. */
function customContent({ planner, target, tagging }: Union, variant: Variant, options: Options): Plan | undefined {
  const by = converterOf(planner, options);
  if (!by) return undefined;
  if (tagging === "own" && variant.form !== "object")
    refuseOptions(options, WITH_OPTIONS, NEEDS_OBJECT, 'Add `tag = "…", content = "…"` to the union.');
  const isPlain = variant.form === "object" && !variant.class && !target.input;
  return { kind: "custom", by, tag: isPlain ? { key: target.shape.tagField!, name: variant.tag! } : undefined };
}

/** Whether a variant is a tuple of one element after its tag, as `["Say", "hi"]` is. */
function isNewtype({ variant, fields }: Body): boolean {
  return variant.form === "tuple" && fields.length === 1 && variant.fields.every(({ access }) => access !== "rest");
}

/** The content of a variant whose tag stands among its fields. */
function contentWithTag({ planner, tagging, tagKey, usage }: Union, body: Body, name: Literal, options: Options): Plan {
  const { variant } = body;
  if (tagging === "own" && variant.form === "tuple") return tuplePlan(planner, body, name);
  if (tagging === "own" && variant.form === "literal") return { kind: "unit", ...body };
  refuseOptions(options, ["transparent"], NEEDS_OBJECT, 'Add `content = "…"` to the union.');
  if (variant.form === "tuple" && body.fields.length > 0 && !isNewtype(body)) {
    const why = `the elements of \`${variant.name}\` have no names to stand beside the tag`;
    fail(variant.span, messages.unservedOption("tag", why, 'Add `content = "…"`, or make the variant an object.'));
  }
  const fields = isNewtype(body) ? body.fields.map((field) => ({ ...field, flatten: field.span })) : body.fields;
  return { ...objectPlan(planner, { ...body, fields }, options, usage), tag: { key: tagKey, name } };
}

/** The content of a variant whose tag stands outside it, or nowhere. */
function contentWithoutTag({ planner, tagging, usage }: Union, body: Body, options: Options): Plan {
  const { form, fields, open, builtIn } = body.variant;
  if (options.transparent || isNewtype(body)) return wrapperPlan(planner, body, options);
  if (fields.length > 0 || open || builtIn)
    return form === "tuple" ? tuplePlan(planner, body) : objectPlan(planner, body, options, usage);
  // In serde, a variant that is declared with braces or parentheses has them in JSON, even with nothing between.
  const empty = form === "tuple" ? "array" : options.deny_unknown_fields ? "closed object" : "object";
  return { kind: "unit", ...body, empty: tagging === "untagged" || form === "literal" ? undefined : empty };
}

function contentOf(union: Union, variant: Variant, name: Literal, options: Options): Plan {
  const { planner, target, tagging, usage } = union;
  const custom = customContent(union, variant, options);
  if (custom) return custom;
  const body = planFields(planner, target, variant, options, usage);
  const holdsTag = tagging === "internal" || tagging === "own";
  const content = holdsTag ? contentWithTag(union, body, name, options) : contentWithoutTag(union, body, options);
  return withVariantConstraints(planner, content, body);
}

/** Enough of a variant's type to tell its values from those of others that have its tag. */
function typeOfVariant({ fields, form, class: info, tag, span }: Variant): Type {
  const members = fields.map((field): Member => {
    return { ...field, access: field.access as Member["access"], type: () => field.declared, annotated: [] };
  });
  if (form !== "tuple") return { kind: "object", members, class: info };
  const flags = { optional: false, readonly: false, annotated: [], span };
  return { kind: "tuple", members: [{ name: "0", access: "element", type: () => tag!, ...flags }, ...members] };
}

/** The options of the inner unions that a variant stands in, as `A` does in `(A | B) | C`. They override `outer`. */
function groupOptions({ unions }: Variant, outer: Options): Options {
  return unions.slice(0, -1).map(writtenOptions).reduceRight(overlay, outer);
}

function variantOptions(variant: Variant, { shape }: Target): Options {
  const { attributes, span } = variant;
  // The comments of a lone variant are also those of its union.
  if (shape.variants.length === 1 && span.start === shape.span.start) return picked(writtenOptions(attributes), NAMING);
  const group = groupOptions(variant, {});
  const why = "this member stands for several variants";
  refuseOptions(group, [...NAMING, ...WITH_OPTIONS], why, "Put it on one of them.");
  const options = overlay(picked(group, SKIPS), optionsAt(attributes, "variant", "record"));
  const fix = "Move it to the type of one of the variant's fields.";
  refuseOptions(options, ["from", "into", "display", "tag"], "a variant is carried as its union says", fix);
  return options;
}

function caseOf(union: Union, variant: Variant, own: Options, unionOptions: Options): Case {
  const outer = groupOptions(variant, unionOptions);
  const renaming = tagRenaming(union, variant);
  const renamed = renamedTag(union.planner, variant, own, outer) ?? renaming?.name;
  const name = renamed === undefined ? usualTag(union, variant) : textLiteral(renamed);
  const aliases = (own.alias?.value ?? renaming?.aliases ?? []).filter((alias) => alias !== name.value);
  const members = variant.members?.map((member) => {
    const plan = contentOf(union, member, name, fieldOptions(outer, variantOptions(member, union.target)));
    return { plan, type: typeOfVariant(member), span: member.span };
  });
  const content: Plan = members
    ? { kind: "choice", members }
    : contentOf(union, unbrandedVariant(union.planner, variant), name, fieldOptions(outer, own));
  return { variant, names: [name, ...aliases.map(textLiteral)], content, doc: docOf(variant.attributes) };
}

function refuseSameTags(cases: Case[]): void {
  const tags = cases.flatMap(({ names, variant }) => names.map((name) => ({ name, span: variant.span })));
  const [first, second] = firstClash(tags, ({ name }) => literalKey(name)) ?? [];
  if (!first || !second) return;
  const about = messages.sameJsonName(describeLiteral(second.name.value), "variants");
  fail(second.span, about, { span: first.span, label: "the other variant" });
}

function refuseTwoUnits(cases: Case[]): void {
  const [first, second] = cases.filter(({ content }) => content.kind === "unit");
  if (!first || !second) return;
  const fix = "Give the union a tag, or the variants fields.";
  const about = messages.unservedOption("untagged", "two variants with no fields would both be `null`", fix);
  fail(second.variant.span, about, { span: first.variant.span, label: "the other variant" });
}

/** The one case that is marked `other`, if there is one. */
function otherOf([first, second]: { marked: Case; own: Options }[], tagging: Tagging): Case | undefined {
  if (!first) return undefined;
  const related = { span: first.own.other!.span, label: "the other one" };
  if (second) fail(second.own.other!.span, messages.severalMarked("variant marked `@serde(other)`"), related);
  if (tagging === "untagged") refuseOptions(first.own, ["other"], "the union has no tag", "Remove it.");
  if (first.marked.variant.fields.length > 0)
    refuseOptions(first.own, ["other"], "nothing would fill the variant's fields", "Mark a variant that has none.");
  return first.marked;
}

function refuseOptionsOnTags({ types }: Planner, { type, tagField }: Shape): void {
  const fix = 'Put `@serde(tag = "…")` on the union to rename the key, or `@serde(rename = "…")` on the variant.';
  for (const leaf of leavesOf(type)) {
    const tag = leaf.kind === "tuple" ? leaf.members[0] : leaf.kind === "object" && memberNamed(leaf, tagField!);
    if (tag) refuseAll(types.attributes(tag.annotated), "the tag is not a field", fix);
  }
}

/** These variants, under one way of tagging. */
function variantsPlan(union: Union, variants: Variant[], options: Options): Plan {
  const { planner, target, tagging, tagKey } = union;
  const cases: Case[] = [];
  const skipped: Variant[] = [];
  const others: { marked: Case; own: Options }[] = [];
  planner.problems.each(variants, (variant) => {
    const own = variantOptions(variant, target);
    if (isSkipped(planner, own)) {
      skipped.push(variant);
      return;
    }
    const planned = caseOf(union, variant, own, options);
    cases.push(planned);
    if (own.other) others.push({ marked: planned, own });
  });
  if (tagging === "untagged") refuseTwoUnits(cases);
  else refuseSameTags(cases);
  if (planner.source === "form") readTagsAsText(cases);
  const [contentKey, closed] = [options.content?.value ?? "", Boolean(options.deny_unknown_fields)];
  const other = otherOf(others, tagging);
  return { kind: "tagged", tagging, shape: target.shape, cases, skipped, other, tagKey, contentKey, closed };
}

export function objectsOf(variant: Variant): ObjectType[] {
  return (variant.members ?? [variant]).flatMap(({ object }) => object ?? []);
}

function typeOfVariants(shape: Shape, variants: Variant[]): Type {
  const types = variants.flatMap((variant): Type[] => {
    if (variant.form === "object") return objectsOf(variant);
    return [variant.form === "literal" ? variant.tag! : typeOfVariant(variant)];
  });
  return unionOf(types, shape.span);
}

/** The variants of a union, but for `null` and `undefined`. Those marked `untagged` are tried when no other fits. */
export function taggedPlan(planner: Planner, target: Target, options: Options, usage: Usage): Plan {
  const { shape } = target;
  const tagKey = options.tag?.value ?? shape.tagField ?? "";
  if (options.content?.value === tagKey)
    refuseOptions(options, ["content"], "the tag has the same key", "Give it a key of its own.");
  refuseOptionsOnTags(planner, shape);
  const all = shape.variants.filter(({ isAlias, form, tag }) => !isAlias && !(form === "literal" && isNull(tag!)));
  const byTagging = groupBy(all, ({ attributes }) =>
    writtenOptions(attributes).untagged ? "untagged" : taggingOf(options),
  );
  const planOf = (tagging: Tagging): Plan =>
    variantsPlan({ planner, target, tagging, tagKey, usage }, byTagging.get(tagging) ?? [], options);
  if (byTagging.size < 2) return planOf(byTagging.has("untagged") ? "untagged" : taggingOf(options));
  const members = [taggingOf(options), "untagged" as const].map((tagging) => {
    return { plan: planOf(tagging), type: typeOfVariants(shape, byTagging.get(tagging)!) };
  });
  return { kind: "choice", members, takesFirst: true };
}
