import { stringCode, type Code } from "../emit/code/expressions";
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
  if (fixed !== undefined && Number(width) < 200) {
    const missing = Math.max(0, Number(width) - [...fixed].length);
    const before = align === ">" ? missing : align === "^" ? missing >> 1 : 0;
    return [fill.repeat(before) + fixed + fill.repeat(missing - before)];
  }
  const rest = align !== "<" ? [fill, align] : fill !== " " ? [fill] : [];
  return computed(`$pad(${[textCode(text), width, ...rest.map(stringCode)].join(", ")})`);
}

function digits(code: Code, kind: NumericKind, spec: Flags, field: Field | undefined): Text {
  const { type, precision } = spec;
  const radix = radixOf(spec);
  const bits = field?.attributes.get("repr")?.integer?.bits;
  if (radix) {
    const lower = `(${bits ? `$unsigned(${code}, ${bits})` : code}).toString(${radix})`;
    return computed(type[0] === "X" ? `$upperDigits(${lower})` : lower);
  }
  if (type === "e" || type === "E") {
    const lower = `$exponent(${code}${precision ? `, ${precision}` : ""})`;
    return computed(type === "E" ? `$upperDigits(${lower})` : lower);
  }
  if (type === "?" && kind === "bigint") return [{ code, isString: false }, "n"];
  const plain =
    precision && kind !== "bigint" ? computed(`$fixed(${code}, ${precision})`) : [{ code, isString: false }];
  return type === "?" && kind === "either" ? [...plain, ...computed(`typeof ${code} === "bigint" ? "n" : ""`)] : plain;
}

/** `code` is evaluated once, unless the kind is `either`. */
export function numberText(code: Code, kind: NumericKind, spec: Flags, field?: Field): Text {
  const { plus, zero, width, fill = " ", align = ">" } = spec;
  const prefix = prefixOf(spec);
  const zeros = zero && width;
  let text = digits(code, kind, spec, field);
  if (plus || prefix || zeros) {
    const rest = zeros ? [stringCode(prefix), width] : prefix ? [stringCode(prefix)] : [];
    text = computed(`$signed(${[textCode(text), plus ? '"+"' : '""', ...rest].join(", ")})`);
  }
  if (zeros || !width) return text;
  if (align === "^" || fill.length > 1) return padded(text, { ...spec, align });
  return computed(
    `${textCode(text)}.${align === ">" ? "padStart" : "padEnd"}(${width}${fill === " " ? "" : `, ${stringCode(fill)}`})`,
  );
}
