// The code that prints each variant of a type by its format.
import { js, type Code } from "../../code";
import { byVariant, textCode, type Text, type Writer } from "../../emit/code";
import {
  bareSlot,
  byFormat,
  formatterOf,
  locatedText,
  lower,
  lowerOperand,
  padded,
  shapeText,
  slotsOf,
} from "../../format";
import type { BoundVariant, CodeSpec } from "../../format";
import { descendsFromError, primitivesOf, reaches, type Shape } from "../../types";
import { hasAltFormat } from "./members";

export function formatBody(writer: Writer, shape: Shape, spec: CodeSpec): Code {
  const request = { derive: formatterOf(writer, spec).name, alternate: spec.type === "" && spec.alternate };
  const write = (format: BoundVariant): Code => variantCode(writer, format, spec);
  return byVariant(
    writer,
    shape,
    (variant) => byFormat(writer, shape, variant, request, write),
    otherNumberCode(shape),
  );
}

/** A numeric enum also admits values that are none of its members, such as combined flags. */
export function otherNumberCode({ kind, variants }: Shape): Code | undefined {
  const isNumericEnum =
    kind === "union" &&
    variants.every(
      ({ form, tag }) => form === "literal" && tag!.member?.of.kind === "enum" && typeof tag!.value === "number",
    );
  return isNumericEnum ? js`return \`\${value}\`;` : undefined;
}

/**
 * Statements that print `value`, unless it is being printed already. The helper `guarded` does the same, but its extra
 * stack frames would halve the depth of data that can be printed.
 */
export function guardedCode(statements: Code): Code {
  return js`if ($printing.includes(value)) return "[Circular]";\n$printing.push(value);\ntry { ${statements} } finally { $printing.pop(); }`;
}

function variantCode(writer: Writer, format: BoundVariant, spec: CodeSpec): Code {
  const { shape, variant, template } = format;
  // With no format, Display must not leave out what a value holds besides its fields. It then prints the Debug text.
  const more = spec.type === "" && format.isUnformatted ? holdsMore(writer, format) : undefined;
  const whole = more && js`return ${textCode(padded(shapeText(writer, { shape }, js`value`, { type: "?" }), spec))};`;
  if (more === "always") return whole!;
  const isItsOwnText = variant.form === "literal" && template.length === 1 && template[0] === variant.tag!.value;
  if (isItsOwnText && !spec.width) return js`return value;`;
  const own = js`return ${textCode(variantText(writer, format, spec))};`;
  const guarded = mayPrintItself(format) ? guardedCode(own) : own;
  if (!whole) return guarded;
  const keys = [...(variant.tag ? [shape.tagField!] : []), ...variant.fields.map(({ name }) => name)];
  return js`if (Object.keys(value).some((key) => !${keys}.includes(key))) ${whole}\n${guarded}`;
}

function variantText(writer: Writer, { variant, template }: BoundVariant, spec: CodeSpec): Text {
  const bare = bareSlot(template);
  if (!bare) return padded(lower(writer, template), spec);
  // A `#` that has chosen the `alt` format is used up.
  const alternate = spec.alternate && !(spec.type === "" && hasAltFormat(variant));
  return locatedText(writer, lowerOperand(writer, bare.operand), { ...spec, type: bare.spec.type, alternate });
}

function holdsMore({ types }: Writer, { shape, variant }: BoundVariant): "always" | "ifOtherKeys" | undefined {
  const { builtIn, open, fields, tag, form } = variant;
  const hasContents = builtIn && !descendsFromError(shape.type) && !descendsFromError(builtIn);
  // The name of a variant with no fields stands for all of it, and the parent of a class is not part of its text.
  const mayHaveKeys = open && form === "object" && !variant.class && !builtIn && !(tag && fields.length === 0);
  if ((!hasContents && !mayHaveKeys) || types.errorInputOf(shape.type)) return undefined;
  return hasContents ? "always" : "ifOtherKeys";
}

/** Whether printing a field may come back to the value that holds it. */
function mayPrintItself({ shape, variant, template }: BoundVariant): boolean {
  const slots = slotsOf(template);
  if (variant.form === "newtype" || slots.some(({ operand }) => operand.isSelf)) return false;
  return slots.some(({ operand: { type } }) => !primitivesOf(type) && reaches(type, (each) => each === shape.type));
}
