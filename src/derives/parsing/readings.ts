import type { Writer } from "../../code/writer";
import { groupBy, remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { casedName, templateOf } from "../../format/layout";
import { checkedTemplate } from "../../format/members";
import type { Slot, Template } from "../../format/template";
import { layersOf, type Shape, type Variant } from "../../model/shape";
import { snakeCase } from "../../names";
import type { Span } from "../../source";

/** How one variant is written. */
export interface Reading {
  variant: Variant;
  template: Template;
  /** No attribute gives it a format. */
  isPlain: boolean;
  /** Its whole text, if that is always the same. */
  text?: string;
  matchesAnyCase: boolean;
  /** The attribute that gives the format. */
  span: Span;
}

export function unreadable(span: Span, why: string, fix: string): never {
  fail(span, messages.unparsable(why, fix));
}

export function slotsOf(template: Template): Slot[] {
  return template.flatMap((piece) => (typeof piece === "string" ? [] : piece.inner ? slotsOf(piece.inner) : [piece]));
}

function read(writer: Writer, shape: Shape, variant: Variant, derive: string): Reading {
  // Only which field each placeholder is matters here, so private fields count as in reach.
  const inside = writer.at({ insideClass: variant.class?.node });
  const request = { derive, casingFrom: "from_str" };
  const isPlain = templateOf(inside, shape, variant, { ...request, otherwise: () => ["\0"] }).every(
    (piece) => piece === "\0",
  );
  const template = checkedTemplate(inside, shape, variant, request);
  const text = template.every((piece) => typeof piece === "string") ? template.join("") : undefined;
  const matchesAnyCase = isPlain && text !== undefined && casedName(variant, "from_str", "display") === undefined;
  const attributes = layersOf(variant).map((notes) => notes.get(snakeCase(derive))?.span);
  return { variant, template, isPlain, text, matchesAnyCase, span: attributes.find(Boolean) ?? variant.span };
}

const known = new WeakMap<Shape, Map<string, Reading[]>>();

export function readingsOf(writer: Writer, shape: Shape, derive: string): Reading[] {
  if (shape.problem) throw shape.problem;
  return remember(
    remember(known, shape, () => new Map()),
    derive,
    () => {
      const readings = writer.problems.each(shape.variants, (variant) => read(writer, shape, variant, derive));
      for (const [text, group] of groupBy(readings, (reading) => reading.text?.toLowerCase())) {
        if (text !== undefined && group.length > 1) for (const reading of group) reading.matchesAnyCase = false;
      }
      return readings;
    },
  );
}
