// Finds the formats and options that changed no text.
import { groupBy, once, remember, unique } from "../../../collections";
import { isWrapper, slotsOf, type Bindings } from "../../../format";
import { snakeCase } from "../../../names";
import type { Span } from "../../../source";
import type { Attributes, FormatCall } from "../../../syntax/attributes";
import { fieldsOf, layersOf, type Field, type Shape, type Variant } from "../../../types";
import type { Effects, Reason, Review } from "../../../warnings";
import { callsIn } from "../attributes";
import { hasAltFormat } from "../members";

const RENAMES_NOTHING = {
  why: "no name is printed that it could rename",
  fix: "Remove it, or print the name with `{_name}`. It does not rename fields or values.",
};
const OVERRIDES_NOTHING = { why: "the union has no format around `{_variant}`", fix: "Write the format alone." };
const NO_DOC = {
  why: "no doc comment is left to be a format",
  fix: "Write each message in a `/** … */` or `///` comment, before any tag. A format comes before a doc comment.",
};
const NOT_LISTED = {
  why: "the `@debug` of its type or variant replaces the list of fields",
  fix: "Remove one of the two.",
};
const NOT_PRINTED = {
  why: "no placeholder prints this field with it",
  fix: "Print it as a bare `{field}`, or remove this.",
};

/** Records the effects of one derive's attribute. */
class Recorder {
  private readonly usedFormats = once(() => new Set(this.bindings.formats.map(({ call }) => call)));
  private readonly printedFields = once(() => {
    const slots = [...this.bindings.formats, ...this.bindings.variants].flatMap(({ template }) => slotsOf(template));
    return new Set(slots.map(({ operand }) => operand.field));
  });
  /** The span of the word `override`, which is recorded apart from the format inside it. */
  private readonly words = new Map<Span, Span>();

  constructor(
    private readonly bindings: Bindings,
    private readonly effects: Effects,
    private readonly attribute: string,
  ) {}

  shape(shape: Shape): void {
    const variants = shape.variants.flatMap((variant) => variant.members ?? variant);
    for (const union of unique(variants.flatMap(({ unions }) => unions)))
      this.layer(union, "every variant has a format of its own");
    for (const variant of variants) {
      this.layer(variant.attributes, "nothing is printed with it");
      this.override(variant);
      if (this.attribute === "display") this.docs(variant);
    }
    for (const field of fieldsOf(shape)) this.field(shape, field);
  }

  private layer(attributes: Attributes, why: string): void {
    const { layout, fallback, alt, options } = attributes.get(this.attribute) ?? {};
    if (layout?.kind === "format") this.format(layout.span, layout.call, { why });
    else this.option(layout?.span, { why });
    this.format(options?.get("default"), fallback, { why });
    this.format(options?.get("alt"), alt, { why });
    this.option(options?.get("rename_all"), RENAMES_NOTHING);
  }

  private override({ attributes, unions }: Variant): void {
    const span = attributes.option(this.attribute, "override");
    if (!span) return;
    const wraps = (union: Attributes): boolean =>
      callsIn(union.get(this.attribute)).some(isWrapper) ||
      (this.attribute === "display" && union.get("prefix_enum_doc_attributes") !== undefined);
    const word = remember(this.words, span, () => span.file.span(span.start, span.start + "override".length));
    this.effects.record(word, unions.some(wraps), OVERRIDES_NOTHING);
  }

  private docs(variant: Variant): void {
    const { attributes } = variant;
    for (const layer of layersOf(variant)) {
      for (const span of [layer.option("display", "doc_comments"), layer.get("ignore_extra_doc_attributes")?.span]) {
        if (!span) continue;
        const usesDoc = !attributes.get("display")?.layout && attributes.doc(false) !== undefined;
        this.effects.record(span, usesDoc || layer.get("prefix_enum_doc_attributes") !== undefined, NO_DOC);
      }
    }
  }

  private field(shape: Shape, field: Field): void {
    const settings = field.attributes.get(this.attribute);
    if (!settings) return;
    const { layout, options } = settings;
    const call = layout?.kind === "format" ? layout.call : undefined;
    const isDebug = this.attribute === "debug";
    // A format that hides a field still keeps it out of logs, and guards it if the type's format is removed.
    if (isDebug && call?.format.pieces.every((piece) => typeof piece === "string")) return;
    const reason = { ...(isDebug ? NOT_LISTED : NOT_PRINTED), on: { shape, field } };
    if (field.access !== "self") this.format(layout?.span, call, reason);
    if (!layout) this.option(options.get("opt"), reason);
    if (options.has("separator"))
      this.effects.record(options.get("separator"), this.printedFields().has(field), reason);
  }

  private format(span: Span | undefined, call: FormatCall | undefined, reason: Reason): void {
    if (call) this.effects.record(span, this.usedFormats().has(call), reason);
  }

  private option(span: Span | undefined, reason: Reason): void {
    if (span) this.effects.record(span, this.bindings.usedOptions.has(span), reason);
  }
}

export function recordEffectsOfFormats({ bindings }: Review, effects: Effects, derive: string): void {
  const recorder = new Recorder(bindings, effects, snakeCase(derive));
  const printed = bindings.variants.filter((each) => each.derive === derive && each.purpose !== "parse");
  for (const [shape, formats] of groupBy(printed, (each) => each.shape)) {
    const purposes = new Set(formats.map(({ purpose }) => purpose));
    // Unless both forms of a type with `alt` are written, what only the other one uses would seem unused.
    const needsAlternate = derive === "Display" && shape.variants.some(hasAltFormat);
    if (purposes.has("print") && (purposes.has("alternate") || !needsAlternate)) recorder.shape(shape);
  }
}
