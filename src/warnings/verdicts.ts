import { messages } from "../diagnostics/catalogue";
import type { Field, Shape } from "../types/shapes/shape";
import { flatten, namesOf } from "../types/model/unfold";
import { contains, excerptOf, rangeOf, type Span } from "../source";
import type { Review } from "./review";

export interface Reason {
  why: string;
  fix?: string;
  /** The field that the attribute is on, and the type in which it was judged. */
  on?: { shape: Shape; field: Field };
}

/** An inherited field's attribute may be there for the other heirs. */
function isOwnField(shape: Shape, { span }: Field): boolean {
  const types = [shape.type, ...flatten(shape.type).map(({ type }) => type)];
  const declarations = types.flatMap(namesOf).map(({ declaration }) => declaration);
  const ranges = [shape.span, ...declarations.flatMap(({ nodes }) => nodes.map(rangeOf))];
  return ranges.some((range) => contains(range, span.start));
}

/** One comment may serve several types. Its attribute is idle only if it is so in each. */
export class Verdicts {
  private readonly effective = new Set<Span>();
  private readonly idle = new Map<Span, Reason>();

  constructor(private readonly review: Review) {}

  /** Does nothing where there is no `span`, since the option is then not written. */
  judge(span: Span | undefined, hasEffect: boolean, reason: Reason): void {
    if (span && hasEffect) this.effective.add(span);
    else if (span && !this.idle.has(span)) this.idle.set(span, reason);
  }

  report(): void {
    for (const [span, { why, fix = "Remove it.", on }] of this.idle) {
      if (this.effective.has(span) || (on && !isOwnField(on.shape, on.field))) continue;
      this.review.warn(span, messages.noEffect(excerptOf(span), why, fix));
    }
  }
}
