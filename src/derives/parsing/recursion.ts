import { partsOf } from "../../emit/code/kinds";
import type { Writer } from "../../emit/code/writer";
import { remember } from "../../collections";
import { LIMITS } from "../../diagnostics/limits";
import { formatTargetOf } from "../../format";
import { formatterOf, slotsOf, type Slot, type Template } from "../../format";
import { layersOf, type Shape } from "../../types/shapes/shape";
import type { Target } from "../../types/inputs/derive-inputs";
import type { Type } from "../../types/model/type";
import { primitiveOf, unfold } from "../../types/model/unfold";
import { readingsOf, refuseFormat } from "./readings";

/** A pattern with more placeholders than this, counting those of nested types, is called through `$rule` and not inlined. */
const LARGEST_INLINED = 500;

/** A type that nothing is derived for may still say how it is read. */
function withOptions(writer: Writer, type: Type, { operand }: Slot): Target | undefined {
  if (type.kind !== "named" || /unknown|function/.test(unfold(type).kind)) return undefined;
  const shape = writer.types.shapeOf(type, operand.span);
  const hasOptions = shape.variants.flatMap(layersOf).some((attributes) => attributes.get("from_str"));
  return hasOptions && !shape.problem ? { shape } : undefined;
}

/** The type whose format a value is read by. */
export function readAs(writer: Writer, type: Type, slot: Slot): Target | undefined {
  const { operand, spec } = slot;
  const printed = formatTargetOf(writer, { type, span: operand.span }, formatterOf(writer, spec).name);
  if (printed || spec.type !== "") return printed;
  return writer.types.invocationFor(type, ["FromStr"]) ?? withOptions(writer, type, slot);
}

/** The shapes a placeholder may start with. */
function shapesIn(writer: Writer, slot: Slot): Shape[] {
  const { operand, spec } = slot;
  const seen = new Set((operand.field ?? operand.within) && !spec.type.endsWith("?") ? [operand.type] : []);
  return [...seen].flatMap(function within(declared: Type): Shape[] {
    const type = writer.types.follow(declared, "FromStr", operand.span);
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
      shapesIn(writer, slot).map((inner) => weightOf(writer, inner, formatterOf(writer, slot.spec).name, depth + 1)),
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

function isNeverEmpty(piece: Template[number]): boolean {
  if (typeof piece === "string") return piece !== "";
  const { operand, spec, inner, omitsAbsent } = piece;
  if (inner) return !omitsAbsent && inner.some(isNeverEmpty);
  if (operand.field?.attributes.get("from_str")?.regex?.test("") === false) return true;
  return spec.type.endsWith("?") || /number|bigint|boolean/.test(primitiveOf(operand.type) ?? "");
}

/** The placeholders that may be reached before any text has been read. */
function leadingSlots(template: Template): Slot[] {
  const end = template.findIndex(isNeverEmpty);
  return template
    .slice(0, end < 0 ? undefined : end + 1)
    .flatMap((piece) => (typeof piece === "string" ? [] : piece.inner ? leadingSlots(piece.inner) : [piece]));
}

function leading(writer: Writer, shape: Shape, derive: string): { slot: Slot; shape: Shape }[] {
  return remember(leadingByShape, shape, () =>
    readingsOf(writer, shape, derive)
      .flatMap(({ template }) => leadingSlots(template))
      .flatMap((slot) => shapesIn(writer, slot).map((inner) => ({ slot, shape: inner }))),
  );
}

export function refuseLeftRecursion(writer: Writer, shape: Shape, derive: string): void {
  const reached = new Map([[shape, derive]]);
  for (const [each, format] of reached) {
    for (const { slot, shape: inner } of leading(writer, each, format)) {
      if (inner === shape)
        refuseFormat(
          slot.operand.span,
          "it can start with itself",
          "Put fixed text before this placeholder, such as an opening bracket.",
        );
      remember(reached, inner, () => formatterOf(writer, slot.spec).name);
    }
  }
}
