import { firstClash, only } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import { describeLiteral } from "../../../types/model/relate";
import type { Shape, Variant } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import { memberNamed } from "../../../types/shapes/tags";
import { unionOf, type Literal, type Member, type Type } from "../../../types/model/type";
import { leavesOf, literalKey } from "../../../types/model/unfold";
import { recase } from "../../../names";
import { bodyFor, converterOf, isSkipped, objectWire, wrapperWire } from "./bodies";
import { unbrandedVariant } from "./brands";
import { docOf } from "./declared";
import {
  optionsAt,
  overlay,
  picked,
  refuseAll,
  refuseOptions,
  WITH_OPTIONS,
  writtenOptions,
  type Option,
  type Options,
} from "./options";
import type { Planner, Use } from "./planner";
import { objectsOf } from "./rests";
import { spellingOf, wordOf, type Spelling } from "./spellings";
import { jsonLiteral, textLiteral, type Case, type EmptyForm, type TaggedWire, type Tagging, type Wire } from "./wire";

/** What the cases of one union have in common. */
interface Setting extends Pick<TaggedWire, "tagging" | "tagKey"> {
  planner: Planner;
  target: Target;
  use: Use;
}

const NAMING: Option[] = ["rename", "alias", "other"];
const SKIPS: Option[] = ["skip", "skip_serializing", "skip_deserializing"];

function taggingOf({ tag, content, external, untagged }: Options): Tagging {
  if (tag) return content ? "adjacent" : "internal";
  return external ? "external" : untagged ? "untagged" : "own";
}

/** What holds for the fields of a variant: its own options, over those that its union has for fields. */
export function fieldOptions({ rename_all_fields, deny_unknown_fields }: Options, own: Options): Options {
  return {
    ...(rename_all_fields && { rename_all: rename_all_fields }),
    ...(deny_unknown_fields && { deny_unknown_fields }),
    ...own,
  };
}

/** How a variant's tag is spelt by the enum or union that it is taken from. */
function tagSpelling({ planner, target: { shape } }: Setting, variant: Variant): Spelling | undefined {
  const tag = variant.tag!;
  const [object] = variant.form === "object" ? objectsOf(shape, variant) : [];
  const from = object && memberNamed(object, shape.tagField!)?.type();
  return spellingOf(planner, from ?? tag, tag, variant.span);
}

function nameOf(
  { planner, tagging, target }: Setting,
  variant: Variant,
  own: Options,
  union: Options,
  spelling?: Spelling,
): Literal {
  const { tag, name } = variant;
  const [renamed, casing, word] = [planner.sideOf(own.rename), planner.sideOf(union.rename_all), wordOf(variant)];
  if (renamed !== undefined) return textLiteral(renamed);
  if (casing && word !== undefined) return textLiteral(recase(word, casing));
  if (spelling?.name !== undefined) return textLiteral(spelling.name);
  if (tagging === "external") return textLiteral(word ?? name);
  // Beside a tag of `null`, one of `undefined` is told apart by being left out.
  const isLeftOut =
    tag!.value === undefined &&
    variant.form === "object" &&
    target.shape.variants.some((each) => each.tag!.value === null);
  return isLeftOut ? tag! : jsonLiteral(tag!);
}

/** The content of a variant that the user's functions convert. */
function customContent({ planner, target, tagging }: Setting, variant: Variant, options: Options): Wire | undefined {
  const by = converterOf(planner, options);
  if (!by) return undefined;
  if (tagging === "own" && variant.form !== "object")
    refuseOptions(
      options,
      WITH_OPTIONS,
      "the tag needs an object to stand in",
      'Add `tag = "…", content = "…"` to the union.',
    );
  const isPlain = variant.form === "object" && !variant.class && !target.input;
  return { kind: "custom", by, tag: isPlain ? { key: target.shape.tagField!, name: variant.tag! } : undefined };
}

/** In serde, a variant that is declared with braces or parentheses has them in JSON, even with nothing between. */
function emptyFormOf({ tagging }: Setting, { form }: Variant, options: Options): EmptyForm | undefined {
  if (tagging === "untagged" || form === "literal") return undefined;
  return form === "tuple" ? "array" : options.deny_unknown_fields ? "closed object" : "object";
}

function contentOf(setting: Setting, variant: Variant, name: Literal, options: Options): Wire {
  const { planner, target, tagging, tagKey, use } = setting;
  const custom = customContent(setting, variant, options);
  if (custom) return custom;
  const body = bodyFor(planner, target, variant, options, use);
  const hasTagInside = tagging === "internal" || tagging === "own";
  const isNewtype = variant.form === "tuple" && body.slots.length === 1 && !isVariadic(variant);
  if (variant.form === "tuple" && tagging === "own") return { kind: "tuple", ...body, tag: name };
  if (variant.form === "literal" && tagging === "own") return { kind: "unit", ...body };
  if (!hasTagInside) {
    if (options.transparent || isNewtype) return wrapperWire(body, options);
    if (variant.fields.length === 0 && !variant.open && !variant.builtIn)
      return { kind: "unit", ...body, empty: emptyFormOf(setting, variant, options) };
    return variant.form === "tuple" ? { kind: "tuple", ...body } : objectWire(planner, body, options, use);
  }
  refuseOptions(options, ["transparent"], "the tag needs an object to stand in", 'Add `content = "…"` to the union.');
  if (variant.form === "tuple" && body.slots.length > 0 && !isNewtype) {
    const why = `the elements of \`${variant.name}\` have no names to stand beside the tag`;
    fail(variant.span, messages.unservedOption("tag", why, 'Add `content = "…"`, or make the variant an object.'));
  }
  const slots = isNewtype ? body.slots.map((slot) => ({ ...slot, flatten: slot.field.span })) : body.slots;
  return { ...objectWire(planner, { ...body, slots }, options, use), tag: { key: tagKey, name } };
}

function isVariadic({ fields }: Variant): boolean {
  return fields.some(({ access }) => access === "rest");
}

/** Enough of a variant's type to tell its values from those of others that have its tag. */
function typeOfMember({ fields, form, class: info, tag, span }: Variant): Type {
  const members = fields.map((field): Member => {
    return { ...field, access: field.access as Member["access"], type: () => field.declared, annotated: [] };
  });
  if (form !== "tuple") return { kind: "object", members, class: info };
  const flags = { optional: false, readonly: false, annotated: [], span };
  return { kind: "tuple", members: [{ name: "0", access: "element", type: () => tag!, ...flags }, ...members] };
}

function variantOptions({ attributes, span, unions }: Variant, { shape }: Target): Options {
  // The comments of a lone variant are also those of its union.
  if (shape.variants.length === 1 && span.start === shape.span.start) return picked(writtenOptions(attributes), NAMING);
  const groups = unions.slice(0, -1).map(writtenOptions).reduceRight(overlay, {});
  refuseOptions(
    groups,
    [...NAMING, ...WITH_OPTIONS],
    "this member stands for several variants",
    "Put it on one of them.",
  );
  const options = overlay(picked(groups, SKIPS), optionsAt(attributes, "variant", "record"));
  const fix = "Move it to the type of one of the variant's fields.";
  refuseOptions(options, ["from", "into", "display", "tag"], "a variant is carried as its union says", fix);
  return options;
}

function caseOf(setting: Setting, variant: Variant, own: Options, outer: Options): Case {
  const groups = variant.unions.slice(0, -1).map(writtenOptions);
  const union = groups.reduceRight(overlay, outer);
  const spelling = tagSpelling(setting, variant);
  const name = nameOf(setting, variant, own, union, spelling);
  const members = (variant.members ?? [variant]).map((member) => {
    const options = fieldOptions(union, member === variant ? own : variantOptions(member, setting.target));
    return {
      type: typeOfMember(member),
      wire: contentOf(setting, unbrandedVariant(setting.target.shape, member), name, options),
      span: member.span,
    };
  });
  const aliases = (own.alias?.value ?? spelling?.aliases ?? [])
    .filter((alias) => alias !== name.value)
    .map(textLiteral);
  const content: Wire = only(members)?.wire ?? { kind: "choice", members };
  return { variant, names: [name, ...aliases], content, doc: docOf(variant.attributes) };
}

function refuseSameNames(cases: Case[], tagging: Tagging): void {
  const named = cases.flatMap(({ names, variant, content }) => {
    if (tagging !== "untagged") return names.map((name) => ({ name, variant }));
    return content.kind === "unit" ? [{ name: { kind: "literal", value: null } as Literal, variant }] : [];
  });
  const [first, second] = firstClash(named, ({ name }) => literalKey(name)) ?? [];
  if (!first || !second) return;
  const other = { span: first.variant.span, label: "the other variant" };
  const fix = "Give the union a tag, or the variants fields.";
  const about =
    tagging === "untagged"
      ? messages.unservedOption("untagged", "two variants with no fields would both be `null`", fix)
      : messages.sameJsonName(describeLiteral(second.name.value), "variants");
  fail(second.variant.span, about, other);
}

function otherOf(marked: { each: Case; own: Options }[], tagging: Tagging): Case | undefined {
  const [first, second] = marked;
  if (second) {
    const other = { span: first!.own.other!.span, label: "the other one" };
    fail(second.own.other!.span, messages.severalMarked("variant marked `@serde(other)`"), other);
  }
  if (first && tagging === "untagged") refuseOptions(first.own, ["other"], "the union has no tag", "Remove it.");
  if (first?.each.variant.fields.length)
    refuseOptions(first.own, ["other"], "nothing would fill the variant's fields", "Mark a variant that has none.");
  return first?.each;
}

function refuseOnTags({ types }: Planner, { type, tagField }: Shape): void {
  const tags = leavesOf(type).map((leaf) => {
    return leaf.kind === "tuple" ? leaf.members[0] : leaf.kind === "object" ? memberNamed(leaf, tagField!) : undefined;
  });
  const fix = 'Put `@serde(tag = "…")` on the union to rename the key, or `@serde(rename = "…")` on the variant.';
  for (const tag of tags) refuseAll(types.attributes(tag?.annotated ?? []), "the tag is not a field", fix);
}

/** These variants, under one way of tagging. */
function variantsWire(setting: Setting, variants: Variant[], options: Options): Wire {
  const { planner, target, tagging, tagKey } = setting;
  const skipped: Variant[] = [];
  const planned = planner.problems
    .each(variants, (variant) => {
      const own = variantOptions(variant, target);
      if (!isSkipped(planner, own)) return [{ each: caseOf(setting, variant, own, options), own }];
      skipped.push(variant);
      return [];
    })
    .flat();
  const cases = planned.map(({ each }) => each);
  refuseSameNames(cases, tagging);
  const marked = planned.filter(({ own }) => own.other);
  const keys = { tagKey, contentKey: options.content?.value ?? "" };
  const closed = Boolean(options.deny_unknown_fields);
  return {
    kind: "tagged",
    tagging,
    shape: target.shape,
    cases,
    skipped,
    other: otherOf(marked, tagging),
    ...keys,
    closed,
  };
}

function typeOfVariants(shape: Shape, variants: Variant[]): Type {
  const types = variants.flatMap((variant): Type[] => {
    if (variant.form === "object") return objectsOf(shape, variant);
    return [variant.form === "literal" ? variant.tag! : typeOfMember(variant)];
  });
  return unionOf(types, shape.span);
}

/** The variants of a union, but for `null` and `undefined`. Those marked `untagged` are tried when no other fits. */
export function taggedWire(planner: Planner, target: Target, options: Options, use: Use): Wire {
  const { shape } = target;
  const tagKey = options.tag?.value ?? shape.tagField ?? "";
  if (options.content?.value === tagKey)
    refuseOptions(options, ["content"], "the tag has the same key", "Give it a key of its own.");
  refuseOnTags(planner, shape);
  const isAbsence = ({ form, tag }: Variant): boolean => form === "literal" && tag!.value == null && !tag!.member;
  const all = shape.variants.filter((variant) => !variant.isAlias && !isAbsence(variant));
  const wireOf = (variants: Variant[], tagging: Tagging): Wire =>
    variantsWire({ planner, target, tagging, tagKey, use }, variants, options);
  const untagged = options.untagged ? [] : all.filter(({ attributes }) => writtenOptions(attributes).untagged);
  if (untagged.length === 0) return wireOf(all, taggingOf(options));
  const tagged = all.filter((variant) => !untagged.includes(variant));
  if (tagged.length === 0) return wireOf(all, "untagged");
  const members = [
    { wire: wireOf(tagged, taggingOf(options)), type: typeOfVariants(shape, tagged) },
    { wire: wireOf(untagged, "untagged"), type: typeOfVariants(shape, untagged) },
  ];
  return { kind: "choice", members, takesFirst: true };
}
