import { messages } from "../diagnostics/catalogue";
import type { Field, Shape } from "../types/shapes/shape";
import { flatten, namesOf } from "../types/model/unfold";
import { contains, excerptOf, rangeOf, type Span } from "../source";
import type { Review } from "./review";

export interface Reason {
  why: string;
  fix?: string;
  /** The field that the attribute is on, and the type in which it had no effect. */
  on?: { shape: Shape; field: Field };
}

/** An inherited field's attribute may be there for other types that inherit it. */
function isOwnField(shape: Shape, { span }: Field): boolean {
  const types = [shape.type, ...flatten(shape.type).map(({ type }) => type)];
  const declarations = types.flatMap(namesOf).map(({ declaration }) => declaration);
  const ranges = [shape.span, ...declarations.flatMap(({ nodes }) => nodes.map(rangeOf))];
  return ranges.some((range) => contains(range, span.start));
}

/** Collects whether each attribute had an effect. One comment may serve several types, and an effect on any will do. */
export class Effects {
  private readonly effective = new Set<Span>();
  private readonly ineffective = new Map<Span, Reason>();

  constructor(private readonly review: Review) {}

  /** Does nothing where there is no `span`, since the option is then not written. */
  record(span: Span | undefined, hasEffect: boolean, reason: Reason): void {
    if (span && hasEffect) this.effective.add(span);
    else if (span && !this.ineffective.has(span)) this.ineffective.set(span, reason);
  }

  report(): void {
    for (const [span, { why, fix = "Remove it.", on }] of this.ineffective) {
      if (this.effective.has(span) || (on && !isOwnField(on.shape, on.field))) continue;
      this.review.warn(span, messages.noEffect(excerptOf(span), why, fix));
    }
  }
}
