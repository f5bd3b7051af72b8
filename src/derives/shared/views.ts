import { js, NOTHING, TRUE, type Code } from "../../code";
import { fieldCode } from "../../emit/code/access";
import { assignmentCode } from "../../emit/code/construct";
import { conformsCode } from "../../emit/code/dispatch";
import { anyOf } from "../../emit/code/expressions";
import type { Writer } from "../../emit/code/writer";
import { describe, fits } from "../../types/model/relate";
import { displayName, type Field, type Variant } from "../../types/shapes/shape";
import type { Type } from "../../types/model/type";
import { primitivesOf } from "../../types/model/unfold";

/** A test for a write that the typings allow, as one of `offered`, though the field's own type does not. */
function misfitTest(writer: Writer, { type }: Field, offered: readonly Type[]): Code | undefined {
  const rivals = offered.filter((each) => !fits(each, type));
  const own = rivals.length > 0 ? conformsCode(writer, js`item`, type) : TRUE;
  if (own.equals(TRUE)) return undefined;
  // An object may be of its type without passing our test, so it is refused only if it passes a rival's.
  const isRival = primitivesOf(type) ? TRUE : anyOf(rivals.map((each) => conformsCode(writer, js`item`, each)));
  return isRival.equals(TRUE) ? js`!(${own})` : js`!(${own}) && (${isRival})`;
}

/** A live `{ value }` for a field. `offered` are the types that the typings may take the field to have. */
export function viewCode(
  writer: Writer,
  variant: Variant,
  field: Field,
  offered: readonly Type[] = variant.fields.map(({ type }) => type),
): Code {
  const misfit = misfitTest(writer, field, offered);
  const expected = `\`${field.label ?? displayName(field)}\` takes ${describe(field.type, 1)}`;
  const guard = misfit ? js`if (${misfit}) $refuse(${expected}, item);\n` : NOTHING;
  const store = assignmentCode(writer, variant, { field, code: js`item` }, js`value`);
  return js`$view(() => ${fieldCode(writer, variant, field)}, (item) => { ${guard}${store} })`;
}
