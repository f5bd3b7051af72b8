import type { Writer } from "../../code/writer";
import { descendsFromError } from "../../model/classes";
import { componentsOf } from "../../model/reach";
import type { Field, Variant } from "../../model/shape";
import type { Subject } from "../../model/subjects";
import type { Type } from "../../model/type";

/** The types that a field holds can be without end. Past this many, none of the rest is looked at. */
const MOST_VISITED = 2_000;

/** Whether Debug leaves out the field's value: by `skip`, or by a format that is fixed text, as in `@debug("***")`. */
function isWithheld(variant: Variant, { notes }: Field): boolean {
  if (variant.notes.option("debug", "skip") ?? notes.option("debug", "skip")) return true;
  const { layout } = notes.get("debug") ?? {};
  return layout?.kind === "format" && layout.call.format.pieces.every((piece) => typeof piece === "string");
}

/** An error class that derives Debug hides its own fields, so it is not looked into. */
function hidesItsOwn(writer: Writer, type: Type): boolean {
  const { subjects } = writer.model;
  const isError = descendsFromError(type) || subjects.inherited(type, ["Error"]) || writer.jobFor(type, "Error");
  return Boolean(isError && (writer.jobFor(type, "Debug") ?? subjects.inherited(type, ["Debug"])));
}

function holdsWithheld(writer: Writer, { type, span }: Field): boolean {
  const seen = new Set([type]);
  for (const written of seen) {
    if (seen.size > MOST_VISITED) break;
    const each = writer.follow(written, "Debug", span);
    if (hidesItsOwn(writer, each)) continue;
    const isDeclared = each.kind === "named" || each.kind === "object";
    const variants = isDeclared ? writer.model.subjects.shapeOf(each, span).variants : [];
    if (variants.some((variant) => variant.fields.some((field) => isWithheld(variant, field)))) return true;
    for (const component of componentsOf(each)) seen.add(component);
  }
  return false;
}

/** The fields of an error that Node must not print, since Debug leaves out all or part of them. */
export function secretFields(writer: Writer, { site, type }: Subject, variant: Variant): Field[] {
  const hasDebug =
    site.derives.some(({ name }) => name === "Debug") ||
    (writer.jobFor(type, "Debug") ?? writer.model.subjects.inherited(type, ["Debug"]));
  return hasDebug ? variant.fields.filter((field) => isWithheld(variant, field) || holdsWithheld(writer, field)) : [];
}
