import { js, raw, valueCode, type Code } from "../../code";
import { builtInOf, type TextForm } from "../../built-ins";
import { literalCode } from "../../emit/code/access";
import { builtInClass } from "../../emit/code/built-in-class";
import { regexCode } from "../../emit/code/regex";
import { partsOf } from "../../emit/code/kinds";
import type { Writer } from "../../emit/code/writer";
import { formatTargetOf } from "../../format";
import { isNumeric, prefixOf, radixOf } from "../../format";
import { formatterOf, hasFlags, specKey, withoutPadding, type Slot } from "../../format";
import { presentPart } from "../../types/expressions/expression-type";
import { describe, describeLiteral } from "../../types/model/relate";
import type { Target } from "../../types/inputs/derive-inputs";
import { isNullish, type Instance, type Literal, type Type, type Unfolded } from "../../types/model/type";
import { leavesOf, literalKey, literalsOf, unfold } from "../../types/model/unfold";
import { combinator, fixed, isKind, oneOf, patternCode, sequence, withPadding, type Pattern } from "./pattern";
import { isSkipped, readingsOf, refuseFormat } from "./readings";
import { readAs } from "./recursion";
import { regexPattern } from "./regex-patterns";
import { shapePattern } from "./variant-grammar";

/** A placeholder, with what `@from_str` says about reading it. */
export interface ParsedSlot extends Slot {
  ignoresCase?: boolean;
}

function refuse(type: Type, { operand, spec }: Slot): never {
  const fix =
    "Use a primitive, a literal, a Date, a URL, an array, or a type with a format of its own. Or name a parser with `@with`.";
  refuseFormat(
    operand.span,
    `the text of \`${describe(type)}\` under \`{${spec.type && `:${spec.type}`}}\` cannot be parsed`,
    fix,
  );
}

function optionsCode(options: Record<string, unknown>): Code {
  const entries = Object.entries(options).flatMap(([key, value]) =>
    value ? js`${raw(key)}: ${raw(JSON.stringify(value))}` : [],
  );
  return js`{ ${js.join(entries)} }`;
}

function numberPattern(type: Type, isBig: boolean, slot: Slot): Pattern {
  const { spec, operand } = slot;
  const radix = radixOf(spec);
  const integer = operand.field?.attributes.get("repr")?.integer;
  const base = { radix, prefix: radix && prefixOf(spec), upper: spec.type[0] === "X", plus: spec.plus, big: isBig };
  const isPlainDecimal = spec.precision === undefined && (spec.type === "" || (spec.type === "?" && !isBig));
  if (integer && (radix || isPlainDecimal)) {
    const plus = spec.plus || (!radix && slot.isUnformatted);
    const width = spec.zero && Number(spec.width);
    return js`$sizedInteger(${optionsCode({ ...base, radix: radix || 10, plus, ...integer, width })})`;
  }
  if (radix) return js`$baseNumber(${optionsCode(base)})`;
  if (spec.type === "p" || (isBig && /e/i.test(spec.type))) refuse(type, slot);
  const infinity = slot.isUnformatted ? "" : spec.precision !== undefined || /e/i.test(spec.type) ? "inf" : "Infinity";
  const pattern: Pattern = {
    kind: isBig ? "bigint" : "number",
    infinity,
    allowsPlus: Boolean(spec.plus || slot.isUnformatted),
  };
  return isBig && spec.type === "?" ? sequence([pattern, js`"n"`]) : pattern;
}

function literalPattern(writer: Writer, literal: Literal, slot: ParsedSlot): Pattern {
  const { spec } = slot;
  const { value, member } = literal;
  const isRespelt = /number|bigint/.test(typeof value) && (hasFlags(withoutPadding(spec)) || !/^\??$/.test(spec.type));
  if (member?.computed || isRespelt) refuse(literal, slot);
  const text = spec.type.endsWith("?")
    ? describeLiteral(value)
    : [...String(value)]
        .slice(0, value != null && typeof spec.precision === "number" ? spec.precision : undefined)
        .join("");
  const zeros = spec.zero && /^\d/.test(text) && typeof value !== "string" ? [js`$repeated("0")`] : [];
  return {
    kind: "constant",
    pattern: sequence([...zeros, fixed(text, slot.ignoresCase)]),
    value: literalCode(writer, literal),
  };
}

function listPattern(writer: Writer, type: Unfolded, slot: ParsedSlot, enclosing: readonly Type[]): Pattern {
  const isDebug = slot.spec.type.endsWith("?");
  if ((!isDebug && slot.spec.type) || (isDebug && slot.spec.alternate) || enclosing.includes(type)) refuse(type, slot);
  const written = isDebug ? undefined : slot.operand.field?.attributes.get("display")?.separator;
  const separator = fixed(written ?? ", ", slot.ignoresCase);
  const itemSlot: ParsedSlot = {
    ignoresCase: slot.ignoresCase,
    operand: { ...slot.operand, field: undefined },
    spec: isDebug ? withoutPadding(slot.spec) : { type: "" },
  };
  const item = (each: Type): Pattern => valuePattern(writer, each, itemSlot, [...enclosing, type]);
  const bracketed = (pattern: Pattern): Pattern => (isDebug ? sequence([js`"["`, pattern, js`"]"`]) : pattern);
  if (type.kind === "array") {
    const items = combinator(js`$listOf`, item(type.item), separator);
    return bracketed(
      type.typedArray ? js`$capture(${items}, (values) => new ${raw(type.typedArray)}(values[0]))` : items,
    );
  }
  if (type.kind !== "tuple" || type.members.some(({ optional, access }) => optional || access === "rest"))
    refuse(type, slot);
  const items = type.members.flatMap((member, index) =>
    index ? [separator, item(member.type())] : [item(member.type())],
  );
  return bracketed(combinator(js`$capture`, sequence(items), js`(values) => values`));
}

function textPattern({ pattern }: Type & { kind: "primitive" }, isQuoted: boolean): Pattern {
  if (!pattern) return isQuoted ? js`$quotedText()` : { kind: "string" };
  const matching = js`$textOf(${regexPattern(new RegExp(pattern.source), pattern.text, true)})`;
  return isQuoted ? js`$reread($quotedText(), ${matching}, JSON.parse)` : matching;
}

function builtInPattern(writer: Writer, type: Instance, form: TextForm): Pattern {
  if ("pattern" in form) return form.pattern;
  const parse = js`(text, type) => ${form.parse(js`text`, js`type`)}`;
  return combinator(
    js`$parsedToken`,
    regexCode(form.extent.source, "y"),
    builtInClass(writer, type),
    parse,
    valueCode(form.expected),
  );
}

function unpadded(writer: Writer, type: Unfolded, slot: ParsedSlot, enclosing: readonly Type[]): Pattern {
  const format = slot.spec.type;
  const name = type.kind === "primitive" ? type.name : undefined;
  if (type.kind === "literal") return literalPattern(writer, type, slot);
  if (name === "number" || name === "bigint") return numberPattern(type, name === "bigint", slot);
  if (name === "boolean")
    return oneOf([true, false].map((value) => literalPattern(writer, { kind: "literal", value }, slot)));
  if (type.kind === "primitive" && name === "string" && /^$|\?$/.test(format)) return textPattern(type, format !== "");
  const form = builtInOf(type)?.text;
  if (form) return builtInPattern(writer, type as Instance, form);
  if (type.kind === "with" && !format) {
    return js`$delegated((text) => $callDerived(${writer.outer(type.owner)}, "tryParse", text), ${type.text})`;
  }
  return type.kind === "array" || type.kind === "tuple"
    ? listPattern(writer, type, slot, enclosing)
    : refuse(type, slot);
}

/** What admits fewer texts is tried first, or a string would take them all. */
function breadthOf(type: Type): number {
  const kinds = leavesOf(type).map((leaf) => {
    if (leaf.kind === "primitive" && leaf.name === "string") return leaf.pattern ? 2 : 3;
    return leaf.kind === "literal" ? 0 : leaf.kind === "array" ? 2 : 1;
  });
  return kinds.reduce((widest: number, each) => Math.max(widest, each), 0);
}

function choicePatterns(
  writer: Writer,
  parts: readonly Type[],
  slot: ParsedSlot,
  enclosing: readonly Type[],
): Pattern[] {
  const textOf = (part: Type): string => (part.kind === "literal" ? String(part.value) : "");
  // A longer literal comes first, so that `in` does not take the start of `inch`.
  const ordered = parts.toSorted((a, b) => breadthOf(a) - breadthOf(b) || textOf(b).length - textOf(a).length);
  const texts = parts.filter(({ kind }) => kind === "literal").map((part) => textOf(part).toLowerCase());
  const exactFirst = slot.ignoresCase && new Set(texts).size < texts.length ? [{ ...slot, ignoresCase: false }] : [];
  return [...exactFirst, slot].flatMap((each) => ordered.map((part) => valuePattern(writer, part, each, enclosing)));
}

/** A type that says how it is read but has no Display prints as its raw values, so those are read too. */
function targetPattern(
  writer: Writer,
  type: Type,
  target: Target,
  slot: ParsedSlot,
  enclosing: readonly Type[],
): Pattern {
  const { spec, operand } = slot;
  if (spec.type.endsWith("?")) refuse(type, slot);
  const raw = formatTargetOf(writer, { type, span: operand.span }, formatterOf(writer, spec).name)
    ? []
    : (literalsOf(type) ?? []);
  const skipped = new Set(target.shape.variants.filter(isSkipped).map(({ tag }) => literalKey(tag!)));
  const parsed = raw.filter((literal) => !skipped.has(literalKey(literal)));
  const texts = new Set(parsed.map(({ value }) => String(value)));
  const isRespelt =
    target.input !== undefined &&
    readingsOf(writer, target.shape, formatterOf(writer, spec).name).some(
      ({ text }) => text === undefined || !texts.has(text),
    );
  const [own, raws] = [shapePattern(writer, target, spec), choicePatterns(writer, parsed, slot, enclosing)];
  return oneOf(isRespelt ? [own, ...raws] : [...raws, own]);
}

/** A named tuple may be met many times, so its pattern gets a function. */
function sharedTuplePattern(writer: Writer, type: Type, slot: ParsedSlot, enclosing: readonly Type[]): Pattern {
  const { spec, operand, ignoresCase } = slot;
  const key = `pattern items ${specKey(spec)} ${operand.field?.attributes.get("display")?.separator} ${ignoresCase}`;
  const shape = writer.types.shapeOf(type, operand.span);
  return js`${writer.routine(shape, key, [], (hoisted) => js`return ${patternCode(valuePattern(hoisted, unfold(type), slot, enclosing))};`)}()`;
}

/** A pattern that gives one value of the type, from the text that the placeholder prints for it. */
export function valuePattern(
  writer: Writer,
  declared: Type,
  slot: ParsedSlot,
  enclosing: readonly Type[] = [],
): Pattern {
  const type = writer.types.follow(declared, "FromStr", slot.operand.span);
  const target = enclosing.includes(type) ? undefined : readAs(writer, type, slot);
  if (target) return targetPattern(writer, type, target, slot, enclosing);
  const inner = unfold(type);
  if (type.kind === "named" && inner.kind === "tuple" && !enclosing.includes(inner))
    return sharedTuplePattern(writer, type, slot, enclosing);
  if (inner.kind !== "union") return withPadding(unpadded(writer, inner, slot, enclosing), slot.spec, isNumeric(inner));
  const parts = literalsOf(type) ?? partsOf(type, (part) => Boolean(readAs(writer, part, slot)));
  return parts.length > 0 ? oneOf(choicePatterns(writer, parts, slot, enclosing)) : refuse(type, slot);
}

/** The expression says where a field's text ends. That text is then read as the field's type. */
export function matchedPattern(writer: Writer, type: Type, slot: ParsedSlot, regex: RegExp): Pattern {
  const { spec } = slot;
  const present = presentPart(type);
  const extent = regexPattern(regex, `text that matches ${regex}`);
  const value = valuePattern(writer, present, { ...slot, isUnformatted: true, spec: { ...spec, width: undefined } });
  const matched = isKind(value, "string") ? combinator(js`$textOf`, extent) : combinator(js`$reread`, extent, value);
  const absent = leavesOf(type).filter(isNullish);
  return oneOf([...choicePatterns(writer, absent, slot, []), withPadding(matched, spec, isNumeric(present))]);
}
