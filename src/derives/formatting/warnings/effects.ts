import type { Attributes } from "../../../syntax/attributes/store";
import type { FormatCall } from "../../../syntax/attributes/settings";
import { groupBy, remember, unique } from "../../../collections";
import { isWrapper } from "../../../format/bind";
import { slotsOf } from "../../../format/template";
import { fieldsOf, layersOf, type Field, type Shape, type Variant } from "../../../types/shapes/shape";
import { snakeCase } from "../../../names";
import type { Span } from "../../../source";
import type { Review } from "../../../warnings/review";
import type { Effects } from "../../../warnings/effects";

/** One type under one formatting derive. */
interface Printed {
  shape: Shape;
  attribute: string;
  /** The formats that were used, in any type. */
  used: ReadonlySet<FormatCall>;
  usedOptions: ReadonlySet<Span>;
  /** The fields that were printed, by any format. */
  shown: ReadonlySet<Field>;
}

const words = new WeakMap<Span, Span>();

const RENAMES_NOTHING = {
  why: "no name is printed that it could rename",
  fix: "Remove it, or print the name with `{_name}`. It does not rename fields or values.",
};

function recordEffectsOfLayer(
  effects: Effects,
  attributes: Attributes,
  isUnion: boolean,
  { attribute, used, usedOptions }: Printed,
): void {
  const { layout, fallback, alt, options } = attributes.get(attribute) ?? {};
  if (!options) return;
  const why = isUnion ? "every variant has a format of its own" : "nothing is printed with it";
  const isUsed =
    layout?.kind === "format" ? used.has(layout.call) : layout !== undefined && usedOptions.has(layout.span);
  effects.record(layout?.span, isUsed, { why });
  if (fallback) effects.record(options.get("default"), used.has(fallback), { why });
  if (alt) effects.record(options.get("alt"), used.has(alt), { why });
  const casing = options.get("rename_all");
  if (casing) effects.record(casing, usedOptions.has(casing), RENAMES_NOTHING);
}

function recordEffectsOfOverride(effects: Effects, { attributes, unions }: Variant, attribute: string): void {
  const span = attributes.option(attribute, "override");
  if (!span) return;
  const isWrapped = unions.some((union) => {
    const { layout, alt } = union.get(attribute) ?? {};
    const calls = [layout?.kind === "format" ? layout.call : [], alt ?? []].flat();
    return calls.some(isWrapper) || (attribute === "display" && union.get("prefix_enum_doc_attributes"));
  });
  // The word is recorded apart from the format inside it.
  const word = remember(words, span, () => span.file.span(span.start, span.start + "override".length));
  effects.record(word, isWrapped, {
    why: "the union has no format around `{_variant}`",
    fix: "Write the format alone.",
  });
}

function recordEffectsOfDocs(effects: Effects, variant: Variant): void {
  const usesDoc = !variant.attributes.get("display")?.layout && variant.attributes.doc(false) !== undefined;
  const why = "no doc comment is left to be a format";
  for (const attributes of layersOf(variant)) {
    const hasPrefix = attributes.get("prefix_enum_doc_attributes") !== undefined;
    const fix =
      "Write each message in a `/** … */` or `///` comment, before any tag. A format comes before a doc comment.";
    effects.record(attributes.option("display", "doc_comments"), usesDoc || hasPrefix, { why, fix });
    effects.record(attributes.get("ignore_extra_doc_attributes")?.span, usesDoc || hasPrefix, { why, fix });
  }
}

function recordEffectsOfField(
  effects: Effects,
  field: Field,
  { shape, attribute, used, usedOptions, shown }: Printed,
): void {
  const { layout, options } = field.attributes.get(attribute) ?? {};
  if (!options) return;
  const on = { shape, field };
  const unused =
    attribute === "debug"
      ? { why: "the `@debug` of its type or variant replaces the list of fields", fix: "Remove one of the two.", on }
      : { why: "no placeholder prints this field with it", fix: "Print it as a bare `{field}`, or remove this.", on };
  if (layout?.kind === "format" && field.access !== "self") effects.record(layout.span, used.has(layout.call), unused);
  const opt = options.get("opt");
  if (opt && !layout) effects.record(opt, usedOptions.has(opt), unused);
  effects.record(options.get("separator"), shown.has(field), unused);
}

/** A field's Debug format that hides it still keeps it out of logs, and guards it if the type's format is removed. */
function isHiding({ attributes }: Field, attribute: string): boolean {
  const { layout } = attributes.get(attribute) ?? {};
  return (
    attribute === "debug" &&
    layout?.kind === "format" &&
    layout.call.format.pieces.every((piece) => typeof piece === "string")
  );
}

function recordEffectsOfShape(effects: Effects, printed: Printed): void {
  const { shape, attribute } = printed;
  const variants = shape.variants.flatMap((variant) => variant.members ?? variant);
  for (const attributes of unique(variants.flatMap(({ unions }) => unions)))
    recordEffectsOfLayer(effects, attributes, true, printed);
  for (const variant of variants) {
    recordEffectsOfLayer(effects, variant.attributes, false, printed);
    recordEffectsOfOverride(effects, variant, attribute);
    if (attribute === "display") recordEffectsOfDocs(effects, variant);
  }
  for (const field of fieldsOf(shape)) if (!isHiding(field, attribute)) recordEffectsOfField(effects, field, printed);
}

export function recordEffectsOfFormats({ bindings }: Review, effects: Effects): void {
  const { formats, variants, usedOptions } = bindings;
  const used = new Set(formats.map(({ call }) => call));
  const slots = [...formats, ...variants].flatMap(({ template }) => slotsOf(template));
  const shown = new Set(slots.flatMap(({ operand }) => operand.field ?? []));
  const written = variants.filter(({ purpose }) => purpose !== "parse");
  for (const [shape, ofShape] of groupBy(written, (each) => each.shape)) {
    for (const [derive, all] of groupBy(ofShape, (each) => each.derive)) {
      // With only its alternate form written, a format that `alt` replaces would seem unused.
      if (all.every(({ purpose }) => purpose === "alternate")) continue;
      const hasAlternate = all.some(({ purpose }) => purpose === "alternate");
      const hasAlt = shape.variants.flatMap(layersOf).some((attributes) => attributes.get("display")?.alt);
      // And without it, whatever only `alt` uses.
      if (hasAlternate || !hasAlt || derive !== "Display")
        recordEffectsOfShape(effects, { shape, attribute: snakeCase(derive), used, usedOptions, shown });
    }
  }
}
