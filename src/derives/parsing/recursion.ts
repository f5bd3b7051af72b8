import { partsOf } from "../../code/kinds";
import type { Writer } from "../../code/writer";
import { remember } from "../../collections";
import { LIMITS } from "../../diagnostics/limits";
import { followed } from "../../format/members";
import { deriveOf, type Slot } from "../../format/template";
import type { Shape } from "../../model/shape";
import type { Target } from "../../model/subjects";
import type { Type } from "../../model/type";
import { primitiveOf, unfold } from "../../model/unfold";
import { readingsOf, slotsOf, unreadable } from "./readings";

/** A pattern that would unroll to more placeholders than this is entered as a rule instead. */
const LARGEST_INLINED = 500;

/** The same-file type whose format a value is read by. */
export function readAs(writer: Writer, type: Type, { operand, spec }: Slot): Target | undefined {
  return (
    followed(writer, { type, span: operand.span }, deriveOf(spec)) ??
    (spec.type === "" ? writer.jobFor(type, "FromStr") : undefined)
  );
}

/** The shapes a placeholder may start with. */
function shapesIn(writer: Writer, slot: Slot): Shape[] {
  const seen = new Set(slot.operand.field && !slot.spec.type.endsWith("?") ? [slot.operand.type] : []);
  return [...seen].flatMap(function within(type: Type): Shape[] {
    const target = readAs(writer, type, slot);
    if (target) return [target.shape];
    const inner = unfold(type);
    const items =
      inner.kind === "array"
        ? [inner.item]
        : inner.kind === "tuple"
          ? inner.members.map((member) => member.type())
          : [];
    const parts = inner.kind === "union" ? partsOf(type, (part) => Boolean(readAs(writer, part, slot))) : items;
    return parts
      .filter((part) => !primitiveOf(part) || part.kind === "named")
      .flatMap((part) => (seen.has(part) ? [] : (seen.add(part), within(part))));
  });
}

const weights = new WeakMap<Shape, number>();

function weightOf(writer: Writer, shape: Shape, derive: string, depth: number): number {
  if (depth > LIMITS.nesting.most) return Infinity;
  if (!weights.has(shape)) {
    weights.set(shape, Infinity);
    const slots = readingsOf(writer, shape, derive).flatMap(({ template }) => slotsOf(template));
    const each = slots.flatMap((slot) =>
      shapesIn(writer, slot).map((inner) => weightOf(writer, inner, deriveOf(slot.spec), depth + 1)),
    );
    weights.set(
      shape,
      each.reduce((total, weight) => total + weight, slots.length),
    );
  }
  return weights.get(shape)!;
}

export function needsRule(writer: Writer, shape: Shape, derive: string): boolean {
  return weightOf(writer, shape, derive, 0) > LARGEST_INLINED;
}

const leadingByShape = new WeakMap<Shape, { slot: Slot; shape: Shape }[]>();

/** The nested formats that may be entered before any text has been read. */
function leading(writer: Writer, shape: Shape, derive: string): { slot: Slot; shape: Shape }[] {
  return remember(leadingByShape, shape, () => {
    return readingsOf(writer, shape, derive).flatMap(({ template }) => {
      const isNeverEmpty = (piece: (typeof template)[number]): boolean =>
        typeof piece === "string"
          ? piece !== ""
          : piece.spec.type.endsWith("?") || /number|bigint|boolean/.test(primitiveOf(piece.operand.type) ?? "");
      const end = template.findIndex(isNeverEmpty);
      const slots = slotsOf(template.slice(0, end < 0 ? undefined : end));
      return slots.flatMap((slot) => shapesIn(writer, slot).map((inner) => ({ slot, shape: inner })));
    });
  });
}

export function refuseLeftRecursion(writer: Writer, shape: Shape, derive: string): void {
  const reached = new Map([[shape, derive]]);
  for (const [each, format] of reached) {
    for (const { slot, shape: inner } of leading(writer, each, format)) {
      if (inner === shape)
        unreadable(
          slot.operand.span,
          "it can start with itself",
          "Put fixed text before this placeholder, such as an opening bracket.",
        );
      remember(reached, inner, () => deriveOf(slot.spec));
    }
  }
}
