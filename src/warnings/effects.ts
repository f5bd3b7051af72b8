import { remember } from "../collections";
import { messages } from "../diagnostics";
import { contains, excerptOf, rangeOf, type Range, type Span } from "../source";
import { optionSpec, type Attributes } from "../syntax/attributes";
import { flatten, namesOf, primitivesOf, reaches, type Field, type Shape } from "../types";
import type { Review } from "./review";

export interface Reason {
  why: string;
  fix?: string;
  /** The field that the attribute is on, and the type in which it had no effect. */
  on?: { shape: Shape; field: Field };
}

/** Where a type and its variants are declared. */
function rangesOf(shape: Shape): Range[] {
  const names = [shape.type, ...flatten(shape.type).map(({ type }) => type)].flatMap(namesOf);
  return [shape.span, ...names.flatMap(({ declaration }) => declaration.nodes.map(rangeOf))];
}

/** Collects whether each attribute had an effect. One comment may serve several types, and an effect on any will do. */
export class Effects {
  private readonly effective = new Set<Span>();
  private readonly ineffective = new Map<Span, Reason>();

  /** Does nothing where there is no `span`, since the option is then not written. */
  record(span: Span | undefined, hasEffect: boolean, reason: Reason): void {
    if (span && hasEffect) this.effective.add(span);
    else if (span && !this.ineffective.has(span)) this.ineffective.set(span, reason);
  }

  report(review: Review): void {
    const ranges = new Map<Shape, Range[]>();
    const isInherited = ({ shape, field }: NonNullable<Reason["on"]>): boolean =>
      !remember(ranges, shape, () => rangesOf(shape)).some((range) => contains(range, field.span.start));
    for (const [span, { why, fix = "Remove it.", on }] of this.ineffective) {
      // An inherited field's attribute may be there for other types that inherit it.
      if (this.effective.has(span) || (on && isInherited(on))) continue;
      review.warn(span, messages.noEffect(excerptOf(span), why, fix));
    }
  }
}

/** A union inside another counts as a variant, but its members inherit only the options that a union takes. */
function recordEffectsOfNestedUnion({ schemas }: Review, effects: Effects, attributes: Attributes): void {
  const reason = {
    why: "it is on a union inside another, not on one variant",
    fix: "Put it on each member of that union.",
  };
  for (const [attribute, { options }] of attributes.settings) {
    for (const [option, span] of options) {
      const { on, inherited } = optionSpec(schemas.all.get(attribute)!.options, option);
      if (on.includes("variant") && !on.includes("union") && !inherited) effects.record(span, false, reason);
    }
  }
}

function recordEffectsOfField(effects: Effects, shape: Shape, field: Field): void {
  const { attributes, declared } = field;
  const on = { shape, field };
  const repr = attributes.get("repr");
  const kinds = repr && primitivesOf(declared);
  if (kinds)
    effects.record(repr.span, kinds.has("number") || kinds.has("bigint"), { why: "the field holds no number", on });
  for (const owner of attributes.get("with")?.owners?.slice(1) ?? []) {
    const isApplied = reaches(declared, (part) => part.kind === "with" && part.owner === owner);
    effects.record(owner.span, isApplied, { why: "no part of the field's type is left for it", on });
  }
}

/** The effects that depend on no derive. */
export function recordCommonEffects(review: Review, effects: Effects): void {
  for (const { shape } of review.inputs) {
    for (const { fields, unions } of shape.variants) {
      for (const field of fields) recordEffectsOfField(effects, shape, field);
      for (const nested of unions.slice(0, -1)) recordEffectsOfNestedUnion(review, effects, nested);
    }
  }
}
