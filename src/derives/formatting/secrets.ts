import type { Writer } from "../../emit/code/writer";
import { isWithheld } from "../../format/withheld";
import { descendsFromError } from "../../types/from-syntax/classes";
import { componentsOf } from "../../types/model/components";
import type { Field, Variant } from "../../types/shapes/shape";
import type { DeriveInput } from "../../types/inputs/derive-inputs";
import type { Type } from "../../types/model/type";
import { lists } from "../../syntax/sites/site";

/** The types that a field holds can be without end. Past this many, none of the rest is looked at. */
const MOST_VISITED = 2_000;

function derivesDebug(writer: Writer, type: Type): boolean {
  return Boolean(writer.types.invocationFor(type, ["Debug"]) ?? writer.types.inherited(type, ["Debug"]));
}

/** An error that derives Debug hides its own fields. The type of an error companion admits plain data too. */
function hidesItsOwn(writer: Writer, type: Type, trustsCompanions: boolean): boolean {
  const { types } = writer;
  const isError = descendsFromError(type) || types.isErrorClass(type) || (trustsCompanions && types.errorInputOf(type));
  return Boolean(isError) && derivesDebug(writer, type);
}

interface Search {
  /** Debug is asked for. Otherwise only a type that derives it has secrets, and no other file is read. */
  isAsked: boolean;
  /** The field's own value is taken to be a real error, where its type has an error companion. */
  isRaised?: boolean;
}

/** Whether a field's type, or one inside it, has a field that Debug keeps back. */
export function holdsWithheld(
  writer: Writer,
  { type, span }: Pick<Field, "type" | "span">,
  { isAsked, isRaised }: Search,
): boolean {
  const seen = new Set([type]);
  const outermost = new Set(isRaised ? [type] : []);
  for (const written of seen) {
    if (seen.size > MOST_VISITED) break;
    const each = isAsked ? writer.types.follow(written, "Debug", span) : written;
    if (hidesItsOwn(writer, each, outermost.has(written))) continue;
    if (!isAsked && derivesDebug(writer, each)) {
      const search = { isAsked: true, isRaised: outermost.has(written) };
      if (holdsWithheld(writer, { type: each, span }, search)) return true;
      continue;
    }
    const isDeclared = isAsked && (each.kind === "named" || each.kind === "object");
    const variants = isDeclared ? writer.types.shapeOf(each, span).variants : [];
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

export function secrecyOf(writer: Writer, { site, type }: DeriveInput, variant: Variant, field: Field): Secrecy {
  const isAsked = lists(site, "Debug") || derivesDebug(writer, type);
  if (isAsked && isWithheld(variant, field)) return "always";
  if (!holdsWithheld(writer, field, { isAsked })) return undefined;
  return holdsWithheld(writer, field, { isAsked, isRaised: true }) ? "always" : "ifPlain";
}
