// The code for the flags of a spec: padding, precision, sign and base.
import { js, NOTHING, type Code } from "../../code";
import { computed, fixedText, textCode, type Text } from "../../emit/code";
import type { Field } from "../../types";
import type { NumberKind } from "../bind/printers";
import { prefixOf, radixOf } from "../template";
import type { CodeSpec } from "./printed";

/** Fixed text is padded now, unless that would make the code longer than a call. */
const WIDEST_IN_PLACE = 200;

/** Applies width, fill and alignment to finished text. */
export function padded(text: Text, { width, fill = " ", align = "<" }: CodeSpec): Text {
  if (!width) return text;
  const fixed = fixedText(text);
  if (fixed !== undefined && typeof width === "number" && width < WIDEST_IN_PLACE) {
    const missing = Math.max(0, width - [...fixed].length);
    const before = align === ">" ? missing : align === "^" ? missing >> 1 : 0;
    return [fill.repeat(before) + fixed + fill.repeat(missing - before)];
  }
  const rest = align !== "<" ? [fill, align] : fill !== " " ? [fill] : [];
  return computed(js`$pad(${js.join([textCode(text), width, ...rest])})`);
}

export function truncated(text: Text, { precision }: CodeSpec): Text {
  return precision === undefined ? text : computed(js`$truncate(${textCode(text)}, ${precision})`);
}

function digits(code: Code, kind: NumberKind, spec: CodeSpec, field: Field | undefined): Text {
  const { type, precision } = spec;
  const radix = radixOf(spec);
  const inCase = (lower: Code): Text => computed(/^[XE]/.test(type) ? js`$upperDigits(${lower})` : lower);
  if (radix) {
    const bits = field?.attributes.get("repr")?.integer?.bits;
    return inCase(js`(${bits ? js`$unsigned(${code}, ${bits})` : code}).toString(${radix})`);
  }
  if (type === "e" || type === "E")
    return inCase(precision === undefined ? js`$exponent(${code})` : js`$exponent(${code}, ${precision})`);
  const isRounded = precision !== undefined && kind !== "bigint";
  const plain = isRounded ? computed(js`$fixed(${code}, ${precision})`) : [{ code, isString: false }];
  if (type !== "?" || kind === "number") return plain;
  return kind === "bigint" ? [...plain, "n"] : [...plain, ...computed(js`typeof ${code} === "bigint" ? "n" : ""`)];
}

/** `code` is evaluated once, unless the kind is `either` and the spec is `{:?}`. */
export function numberText(code: Code, kind: NumberKind, spec: CodeSpec, field?: Field): Text {
  const { plus, zero, width, fill = " ", align = ">" } = spec;
  const prefix = prefixOf(spec);
  const zeros = zero && width;
  let text = digits(code, kind, spec, field);
  if (plus || prefix || zeros) {
    const rest = zeros ? [prefix, width] : prefix ? [prefix] : [];
    text = computed(js`$signed(${js.join([textCode(text), plus ? "+" : "", ...rest])})`);
  }
  if (zeros || !width) return text;
  if (align === "^" || fill.length > 1) return padded(text, { ...spec, align });
  const method = align === ">" ? js`padStart` : js`padEnd`;
  return computed(js`${textCode(text)}.${method}(${width}${fill === " " ? NOTHING : js`, ${fill}`})`);
}
