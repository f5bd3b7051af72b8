// Which fields Debug keeps back, so that errors can keep them out of logs too.
import { isDefault } from "../../format";
import type { FormatCall, Layout, Selector } from "../../syntax/attributes";
import { lists } from "../../syntax";
import { componentsOf, descendsFromError, displayName, layersOf } from "../../types";
import type { DeriveInput, Field, Type, Types, Variant } from "../../types";
import { isSkipped } from "./plan";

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
  if (isSkipped(variant) || isSkipped(field)) return true;
  const outer = layoutOf(variant);
  const own = field.access === "self" ? undefined : field.attributes.get("debug")?.layout;
  return Boolean((outer && !showsWhole(outer, variant, field)) || (own && !showsWhole(own, variant, field)));
}

/** The types that a field holds can be without end. Past this many, none of the rest is looked at. */
const MOST_VISITED = 2_000;

function derivesDebug(types: Types, type: Type): boolean {
  return Boolean(types.invocationFor(type, ["Debug"]) ?? types.inherited(type, ["Debug"]));
}

/** An error that derives Debug hides its own fields. The type of an error companion admits plain data too. */
function hidesItsOwn(types: Types, type: Type, trustsCompanions: boolean): boolean {
  const isError = descendsFromError(type) || types.isErrorClass(type) || (trustsCompanions && types.errorInputOf(type));
  return Boolean(isError) && derivesDebug(types, type);
}

interface Search {
  /** The field belongs to a type that derives Debug. Otherwise only a type that derives it has secrets, and no other file is read. */
  isUnderDebug: boolean;
  /** The field's own value is taken to be a real error, where its type has an error companion. */
  isRealError?: boolean;
}

/** Whether a field's type, or one inside it, has a field that Debug keeps back. */
export function holdsWithheld(
  types: Types,
  { type, span }: Pick<Field, "type" | "span">,
  { isUnderDebug, isRealError }: Search,
): boolean {
  const seen = new Set([type]);
  const outermost = new Set(isRealError ? [type] : []);
  for (const written of seen) {
    if (seen.size > MOST_VISITED) break;
    const each = isUnderDebug ? types.follow(written, "Debug", span) : written;
    if (hidesItsOwn(types, each, outermost.has(written))) continue;
    if (!isUnderDebug && derivesDebug(types, each)) {
      const search = { isUnderDebug: true, isRealError: outermost.has(written) };
      if (holdsWithheld(types, { type: each, span }, search)) return true;
      continue;
    }
    const isDeclared = isUnderDebug && (each.kind === "named" || each.kind === "object");
    const variants = isDeclared ? types.shapeOf(each, span).variants : [];
    if (variants.some((variant) => variant.fields.some((field) => isWithheld(variant, field)))) return true;
    const isSameValue = outermost.has(written) && (each.kind === "union" || each.kind === "named");
    for (const component of componentsOf(each)) {
      seen.add(component);
      if (isSameValue) outermost.add(component);
    }
  }
  return false;
}

/** When Node must not print a field of an error, since Debug leaves out all or part of it. */
export type Secrecy = "always" | "ifPlain" | undefined;

export function secrecyOf(types: Types, { site, type }: DeriveInput, variant: Variant, field: Field): Secrecy {
  const isUnderDebug = lists(site, "Debug") || derivesDebug(types, type);
  if (isUnderDebug && isWithheld(variant, field)) return "always";
  if (!holdsWithheld(types, field, { isUnderDebug })) return undefined;
  return holdsWithheld(types, field, { isUnderDebug, isRealError: true }) ? "always" : "ifPlain";
}
