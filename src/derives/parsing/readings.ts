import { parseFormat } from "../../syntax/attributes/format-string";
import type { LocatedText } from "../../syntax/attributes/located-text";
import type { Writer } from "../../emit/code/writer";
import { groupBy, remember, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import type { BoundVariant } from "../../format";
import { separateMembers, type Request } from "../../format";
import { checkedFormat } from "../../format";
import { casingOf } from "../../format";
import { slotsOf, type Template } from "../../format";
import { layersOf, type Shape, type Variant } from "../../types/shapes/shape";
import { snakeCase } from "../../names";
import type { Span } from "../../source";
import { fixedText } from "../../emit/code/text";

/** One way in which a variant is written. */
export interface Reading {
  variant: Variant;
  template: Template;
  /** No attribute gives it a format. */
  isPlain: boolean;
  /** Its whole text, if that is always the same. */
  text?: string;
  matchesAnyCase: boolean;
  alias?: LocatedText;
  /** The attribute that gives the format. */
  span: Span;
}

export function refuseFormat(span: Span, why: string, fix: string): never {
  fail(span, messages.unparsable(why, fix));
}

export function isSkipped(variant: Variant): boolean {
  return layersOf(variant).some((attributes) => attributes.option("from_str", "skip"));
}

/** What the nearest `ignore_case` says, if there is one. */
function askedCase(variant: Variant): boolean | undefined {
  return layersOf(variant)
    .map((attributes) => attributes.get("from_str")?.ignoresCase)
    .find((asked) => asked !== undefined);
}

function fixedParts(template: Template): string {
  return template.map((piece) => (typeof piece === "string" ? piece : fixedParts(piece.inner ?? []))).join("");
}

class VariantReader {
  private readonly writer: Writer;

  constructor(
    writer: Writer,
    private readonly shape: Shape,
    private readonly variant: Variant,
    private readonly derive: string,
  ) {
    // Only which field each placeholder is matters here, so private fields count as in reach.
    this.writer = writer.at({ insideClass: variant.class?.node });
  }

  read(): Reading[] {
    const { variant, derive } = this;
    const { template, isUnformatted: isPlain } = this.bind();
    const text = fixedText(template);
    const isBareName = isPlain && text !== undefined && !casingOf(variant, ["from_str", "display"]);
    const attributes = layersOf(variant).map((attributes) => attributes.get(snakeCase(derive))?.span);
    const span = attributes.find(Boolean) ?? variant.span;
    const aliases = variant.attributes.get("from_str")?.aliases ?? [];
    return [
      { variant, template, isPlain, text, matchesAnyCase: askedCase(variant) ?? isBareName, span },
      ...aliases.map((alias) => this.aliasReading(alias)),
    ].map((reading) => this.forMembers(reading));
  }

  private bind(alias?: Request["alias"]): BoundVariant {
    return checkedFormat(this.writer, this.shape, this.variant, { derive: this.derive, casingFrom: "from_str", alias });
  }

  /** An alias stands for the name where the format prints that, and otherwise for the variant's format. */
  private aliasReading(alias: LocatedText): Reading {
    const { variant } = this;
    const { span } = alias;
    const format = variant.fields.length > 0 ? parseFormat(alias) : { pieces: [alias.text], span };
    const name = format.pieces.every((piece) => typeof piece === "string") ? format.pieces.join("") : undefined;
    const printsName = fixedParts(this.bind({ name: "" }).template) !== fixedParts(this.bind({ name: "_" }).template);
    const own = variant.attributes.get(snakeCase(this.derive))?.layout;
    const overrides = own?.kind === "format" && own.overrides;
    const { template } = this.bind(
      name !== undefined && printsName
        ? { name }
        : { layout: { kind: "format", call: { format, args: [] }, overrides, span } },
    );
    const matchesAnyCase = askedCase(variant) ?? false;
    return { variant, template, isPlain: false, text: fixedText(template), matchesAnyCase, alias, span };
  }

  /** Where several members share a tag and a format, parsing makes the first that has all the printed fields. */
  private forMembers(reading: Reading): Reading {
    const { members } = this.variant;
    if (!members) return reading;
    const printed = slotsOf(reading.template).flatMap(({ operand }) => operand.field ?? operand.within?.field ?? []);
    const isPrinted = (name: string): boolean => printed.some((field) => field.name === name);
    const able = members.filter(({ fields }) => printed.every(({ name }) => fields.some((each) => each.name === name)));
    const variant =
      able.find(({ fields }) => fields.every(({ name, optional }) => optional || isPrinted(name))) ?? able[0];
    const why = `no one member with the tag \`${this.variant.name}\` has all the fields that it prints`;
    if (!variant) refuseFormat(reading.span, why, "Give each of those members a format of its own.");
    const member = { ...variant, attributes: this.variant.attributes };
    const reader = new VariantReader(this.writer, this.shape, member, this.derive);
    const { template } = reading.alias ? reader.aliasReading(reading.alias) : reader.bind();
    return { ...reading, variant: member, template };
  }
}

function refuseTakenAliases(readings: readonly Reading[]): void {
  for (const [text, group] of groupBy(readings, (reading) => reading.text)) {
    const aliased = text === undefined ? undefined : group.findLast(({ alias }) => alias);
    const owner = aliased && group.find(({ variant }) => variant.name !== aliased.variant.name)?.variant;
    if (owner)
      fail(aliased.span, messages.takenAlias(text!, owner.name), { span: owner.span, label: "the other variant" });
  }
}

/** Texts that differ only in case must each be read as written. Only `ignore_case` then lets other cases through too. */
function withCasesApart(readings: readonly Reading[], skipped: readonly Variant[]): Reading[] {
  const alike = groupBy(readings, (reading) => reading.text?.toLowerCase());
  const skippedNames = new Set(skipped.map(({ name }) => name.toLowerCase()));
  return readings.flatMap((reading) => {
    const text = reading.text?.toLowerCase();
    if (text === undefined) return reading;
    const group = alike.get(text)!;
    if (unique(group.map(({ variant }) => variant)).length === 1 && !skippedNames.has(text)) return reading;
    const exact = reading === group[0] ? group.map((each) => ({ ...each, matchesAnyCase: false })) : [];
    return askedCase(reading.variant) ? [...exact, reading] : exact;
  });
}

const known = new WeakMap<Shape, Map<string, Reading[]>>();

/** The readings of a shape, if code has been written to parse it. */
export function knownReadings(shape: Shape, derive: string): Reading[] | undefined {
  return known.get(shape)?.get(derive);
}

export function readingsOf(writer: Writer, shape: Shape, derive: string): Reading[] {
  if (shape.problem) throw shape.problem;
  return remember(
    remember(known, shape, () => new Map()),
    derive,
    () => {
      const variants = shape.variants.flatMap((variant) => separateMembers(writer, variant, derive) ?? variant);
      const parsed = variants.filter((variant) => !isSkipped(variant));
      if (parsed.length === 0 && variants.length > 0)
        refuseFormat(shape.span, "every variant is skipped", "Remove a `@from_str(skip)`.");
      const readings = writer.problems.each(parsed, (variant) =>
        new VariantReader(writer, shape, variant, derive).read(),
      );
      refuseTakenAliases(readings.flat());
      return withCasesApart(readings.flat(), variants.filter(isSkipped));
    },
  );
}
