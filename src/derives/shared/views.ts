import { distinct, js, NOTHING, type Code } from "../../code";
import { anyOf, assignmentCode, conformsCode, fieldCode, kindsOf, type Writer } from "../../emit/code";
import { describe, displayName, fits, primitivesOf, type Field, type Type, type Variant } from "../../types";

/** Holds for an `item` that the typings let through, as one of `offered`, but that is not of the field's own type. */
function misfitTest(writer: Writer, { type }: Field, offered: readonly Type[]): Code | undefined {
  const admitsAnything = (each: Type): boolean => kindsOf(writer, each).some(({ kind }) => kind === "unknown");
  const isRival = (each: Type): boolean => !fits(each, type);
  if (!offered.some(isRival) || admitsAnything(type)) return undefined;
  const misfit = js`!(${conformsCode(writer, js`item`, type)})`;
  // An object may be of its type without passing our test, so it is refused only if it passes a rival's.
  const rivals = primitivesOf(type) ? undefined : offered.filter(isRival);
  if (!rivals || rivals.some(admitsAnything)) return misfit;
  return js`${misfit} && (${anyOf(distinct(rivals.map((each) => conformsCode(writer, js`item`, each))))})`;
}

/** A live `{ value }` for a field. `offered` are the types that the typings may take the field to have. */
export function viewCode(writer: Writer, variant: Variant, field: Field, offered: readonly Type[]): Code {
  const misfit = misfitTest(writer, field, offered);
  const expected = `\`${field.label ?? displayName(field)}\` takes ${describe(field.type, 1)}`;
  const guard = misfit ? js`if (${misfit}) $refuse(${expected}, item);\n` : NOTHING;
  const store = assignmentCode(writer, variant, { field, code: js`item` }, js`value`);
  return js`$view(() => ${fieldCode(writer, variant, field)}, (item) => { ${guard}${store} })`;
}
