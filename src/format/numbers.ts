import { js, NOTHING, valueCode, type Code } from "../code";
import { computed, fixedText, textCode, type Text } from "../emit/code/text";
import type { Type } from "../types/model/type";
import { primitiveOf } from "../types/model/unfold";
import type { Field } from "../types/shapes/shape";
import type { Flags } from "./template";

export type NumericKind = "number" | "bigint" | "either";

const RADIXES: Record<string, number | undefined> = { b: 2, o: 8, x: 16, X: 16, "x?": 16, "X?": 16 };

export function isNumeric(type: Type): boolean {
  const name = primitiveOf(type);
  return name === "number" || name === "bigint";
}

export function radixOf({ type }: Pick<Flags, "type">): number | undefined {
  return RADIXES[type];
}

export function prefixOf(spec: Flags): string {
  return spec.alternate && radixOf(spec) ? `0${spec.type[0]!.toLowerCase()}` : "";
}

/** Applies width, fill and alignment to finished text. */
export function padded(text: Text, { width, fill = " ", align = "<" }: Flags): Text {
  if (!width) return text;
  const fixed = fixedText(text);
  if (fixed !== undefined && Number(width.text) < 200) {
    const missing = Math.max(0, Number(width.text) - [...fixed].length);
    const before = align === ">" ? missing : align === "^" ? missing >> 1 : 0;
    return [fill.repeat(before) + fixed + fill.repeat(missing - before)];
  }
  const rest = align !== "<" ? [fill, align] : fill !== " " ? [fill] : [];
  return computed(js`$pad(${js.join([textCode(text), width, ...rest.map(valueCode)])})`);
}

function digits(code: Code, kind: NumericKind, spec: Flags, field: Field | undefined): Text {
  const { type, precision } = spec;
  const radix = radixOf(spec);
  const bits = field?.attributes.get("repr")?.integer?.bits;
  if (radix) {
    const lower = js`(${bits ? js`$unsigned(${code}, ${bits})` : code}).toString(${radix})`;
    return computed(type[0] === "X" ? js`$upperDigits(${lower})` : lower);
  }
  if (type === "e" || type === "E") {
    const lower = js`$exponent(${code}${precision ? js`, ${precision}` : NOTHING})`;
    return computed(type === "E" ? js`$upperDigits(${lower})` : lower);
  }
  if (type === "?" && kind === "bigint") return [{ code, isString: false }, "n"];
  const plain =
    precision && kind !== "bigint" ? computed(js`$fixed(${code}, ${precision})`) : [{ code, isString: false }];
  return type === "?" && kind === "either"
    ? [...plain, ...computed(js`typeof ${code} === "bigint" ? "n" : ""`)]
    : plain;
}

/** `code` is evaluated once, unless the kind is `either`. */
export function numberText(code: Code, kind: NumericKind, spec: Flags, field?: Field): Text {
  const { plus, zero, width, fill = " ", align = ">" } = spec;
  const prefix = prefixOf(spec);
  const zeros = zero && width;
  let text = digits(code, kind, spec, field);
  if (plus || prefix || zeros) {
    const rest = zeros ? [valueCode(prefix), width] : prefix ? [valueCode(prefix)] : [];
    text = computed(js`$signed(${js.join([textCode(text), plus ? js`"+"` : js`""`, ...rest])})`);
  }
  if (zeros || !width) return text;
  if (align === "^" || fill.length > 1) return padded(text, { ...spec, align });
  return computed(
    js`${textCode(text)}.${align === ">" ? js`padStart` : js`padEnd`}(${width}${fill === " " ? NOTHING : js`, ${fill}`})`,
  );
}
