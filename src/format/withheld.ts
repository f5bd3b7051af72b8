import type { Selector } from "../syntax/attributes/format-string";
import type { FormatCall, Layout } from "../syntax/attributes/settings";
import { displayName, layersOf, type Field, type Variant } from "../types/shapes/shape";
import { isDefault } from "./bind";

/** Whether a selector stands for a field. */
function selects(selector: Selector, { args }: FormatCall, index: number, field: Field): boolean {
  const names = [field.name, displayName(field), field.label, `_${index}`];
  if (selector.kind === "chain") return false;
  if (selector.kind === "index") return selector.index === index;
  const argument = selector.kind === "next" ? args[selector.index] : args.find(({ name }) => name === selector.name);
  if (!argument) return selector.kind === "name" && names.includes(selector.name);
  const { node } = argument.value;
  return node.type === "Identifier" && names.includes(node.name);
}

function showsWhole(layout: Layout, variant: Variant, field: Field): boolean {
  if (layout.kind !== "format") return layout.kind === "style" && layout.style !== "names";
  const { call } = layout;
  const index = variant.fields.indexOf(field);
  return call.format.pieces.some(
    (piece) =>
      typeof piece !== "string" &&
      piece.spec.precision === undefined &&
      piece.spec.type !== "p" &&
      selects(piece.selector, call, index, field),
  );
}

/** What Debug prints in place of a variant's structure, if anything: its own format, or a default of its union. */
function layoutOf(variant: Variant): Layout | undefined {
  for (const attributes of layersOf(variant)) {
    const { layout, fallback, span } = attributes.get("debug") ?? {};
    if (isDefault(layout)) return layout;
    if (fallback) return { kind: "format", call: fallback, overrides: false, span: span! };
  }
  return undefined;
}

/** Whether Debug keeps all or part of a field's value back: by `skip`, or by a format that does not print it whole. */
export function isWithheld(variant: Variant, field: Field): boolean {
  if (variant.attributes.option("debug", "skip") ?? field.attributes.option("debug", "skip")) return true;
  const outer = layoutOf(variant);
  const own = field.access === "self" ? undefined : field.attributes.get("debug")?.layout;
  return Boolean((outer && !showsWhole(outer, variant, field)) || (own && !showsWhole(own, variant, field)));
}
