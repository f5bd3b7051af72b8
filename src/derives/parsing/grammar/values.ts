// The pattern for one placeholder, by the type of its value.
import { builtInOf, type TextForm } from "../../../built-ins";
import { identifier, js, NOTHING, TRUE, type Code, type Value } from "../../../code";
import { builtInClass, regexCode, type DeriveContext } from "../../../emit/code";
import {
  formatTargetOf,
  formatterOf,
  hasFlags,
  isNumeric,
  prefixOf,
  radixOf,
  specKey,
  withoutPadding,
} from "../../../format";
import type { Span } from "../../../source";
import {
  describe,
  describeLiteral,
  isNullish,
  leavesOf,
  literalKey,
  literalsOf,
  partsOf,
  presentPart,
  unfold,
} from "../../../types";
import type { Field, Instance, Literal, Target, TextPattern, Type, Unfolded } from "../../../types";
import { combinator, constant, fixed, oneOf, patternFunction, sequence, withPadding } from "./pattern";
import type { FixedSpec, Pattern } from "./pattern";
import { isSkipped, refuseFormat, ruleOf } from "./productions";
import { parseTargetOf } from "./recursion";
import { regexPattern } from "./regex";
import { rulePattern } from "./templates";

interface Placeholder {
  spec: FixedSpec;
  /** Set if the value is exactly this field. */
  field?: Field;
  ignoresCase: boolean;
  /** No format prints it, so any finite decimal number is taken. */
  isUnformatted?: boolean;
  /** The arrays and tuples that the value is an item of. */
  enclosing: readonly Type[];
  span: Span;
}

const ANY_TEXT: Pattern = { write: () => js`$anyText()`, steps: () => [{ kind: "string" }] };

function refuse(type: Type, { spec, span }: Placeholder): never {
  const why = `the text of \`${describe(type)}\` under \`{${spec.type && `:${spec.type}`}}\` cannot be parsed`;
  const fix =
    "Use a primitive, a literal, a Date, a URL, an array, or a type with a format of its own. Or name a parser with `@with`.";
  refuseFormat(span, why, fix);
}

/** An object literal of the options that are set. */
function optionsCode(options: Record<string, Value | undefined>): Code {
  const entries = Object.entries(options).flatMap(([key, value]) => (value ? js`${identifier(key)}: ${value}` : []));
  return js`{ ${js.join(entries)} }`;
}

function numberPattern(type: Type, kind: "number" | "bigint", placeholder: Placeholder): Pattern {
  const { spec, field, isUnformatted } = placeholder;
  const big = kind === "bigint";
  const radix = radixOf(spec);
  const plus = spec.plus || (!radix && isUnformatted);
  const base = { radix, prefix: prefixOf(spec), upper: spec.type[0] === "X", plus, big };
  const integer = field?.attributes.get("repr")?.integer;
  const isPlainDecimal = spec.precision === undefined && (spec.type === "" || (spec.type === "?" && !big));
  if (integer && (radix || isPlainDecimal))
    return js`$sizedInteger(${optionsCode({ ...base, radix: radix ?? 10, ...integer, width: spec.zero && spec.width })})`;
  if (radix) return js`$baseNumber(${optionsCode(base)})`;
  const hasExponent = /e/i.test(spec.type);
  if (spec.type === "p" || (big && hasExponent)) refuse(type, placeholder);
  const infinity = spec.precision !== undefined || hasExponent ? "inf" : "Infinity";
  const code = big
    ? js`$decimalBigInt(${plus ? TRUE : NOTHING})`
    : js`$decimalNumber(${isUnformatted ? "" : infinity}${plus ? js`, true` : NOTHING})`;
  const pattern: Pattern = plus ? code : { write: () => code, steps: () => [{ kind, infinity }] };
  return big && spec.type === "?" ? sequence([pattern, js`"n"`]) : pattern;
}

function literalPattern(literal: Literal, placeholder: Placeholder): Pattern {
  const { spec, ignoresCase } = placeholder;
  const { value, member } = literal;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  const isRespelt = isNumber && (hasFlags(withoutPadding(spec)) || !/^\??$/.test(spec.type));
  if (member?.computed || isRespelt) refuse(literal, placeholder);
  const length = value == null ? undefined : spec.precision;
  const text = spec.type.endsWith("?") ? describeLiteral(value) : [...String(value)].slice(0, length).join("");
  const zeros = spec.zero && isNumber && /^\d/.test(text) ? [js`$repeated("0")`] : [];
  return constant(sequence([...zeros, fixed(text, ignoresCase)]), literal);
}

function listPattern(context: DeriveContext, type: Unfolded, placeholder: Placeholder): Pattern {
  const { spec, field, ignoresCase, enclosing, span } = placeholder;
  const isDebug = spec.type.endsWith("?");
  if ((isDebug ? spec.alternate : spec.type) || enclosing.includes(type)) refuse(type, placeholder);
  const written = isDebug ? undefined : field?.attributes.get("display")?.separator;
  const separator = fixed(written ?? ", ", ignoresCase);
  const itemSpec: FixedSpec = isDebug ? withoutPadding(spec) : { type: "" };
  const item = (each: Type): Pattern =>
    valuePattern(context, each, { spec: itemSpec, ignoresCase, enclosing: [...enclosing, type], span });
  const bracketed = (pattern: Pattern): Pattern => (isDebug ? sequence([js`"["`, pattern, js`"]"`]) : pattern);
  if (type.kind === "array") {
    const items = combinator(js`$listOf`, item(type.item), separator);
    const typed = type.typedArray && js`(values) => new ${identifier(type.typedArray)}(values[0])`;
    return bracketed(typed ? combinator(js`$capture`, items, typed) : items);
  }
  if (type.kind !== "tuple" || type.members.some(({ optional, access }) => optional || access === "rest"))
    refuse(type, placeholder);
  const items = type.members.flatMap((member) => [separator, item(member.type())]).slice(1);
  return bracketed(combinator(js`$capture`, sequence(items), js`(values) => values`));
}

function stringPattern(pattern: TextPattern | undefined, isQuoted: boolean): Pattern {
  if (!pattern) return isQuoted ? js`$quotedText()` : ANY_TEXT;
  const matching = combinator(js`$textOf`, regexPattern(new RegExp(pattern.source), pattern.text, true));
  return isQuoted ? combinator(js`$reread`, js`$quotedText()`, matching, js`JSON.parse`) : matching;
}

function builtInPattern(type: Instance, form: TextForm): Pattern {
  if ("pattern" in form) return form.pattern;
  const extent = regexCode(form.extent.source, "y");
  const parse = js`(text, type) => ${form.parse(js`text`, js`type`)}`;
  return { write: (writer) => js`$parsedToken(${extent}, ${builtInClass(writer, type)}, ${parse}, ${form.expected})` };
}

function unpadded(context: DeriveContext, type: Unfolded, placeholder: Placeholder): Pattern {
  const format = placeholder.spec.type;
  if (type.kind === "literal") return literalPattern(type, placeholder);
  if (type.kind === "array" || type.kind === "tuple") return listPattern(context, type, placeholder);
  if (type.kind === "primitive") {
    const { name, pattern } = type;
    if (name === "number" || name === "bigint") return numberPattern(type, name, placeholder);
    if (name === "boolean")
      return oneOf([true, false].map((value) => literalPattern({ kind: "literal", value }, placeholder)));
    if (name === "string" && /^$|\?$/.test(format)) return stringPattern(pattern, format !== "");
  }
  const form = builtInOf(type)?.text;
  if (form) return builtInPattern(type as Instance, form);
  if (type.kind !== "with" || format) refuse(type, placeholder);
  return {
    write: (writer) =>
      js`$delegated((text) => $callDerived(${writer.names.expression(type.owner)}, "tryParse", text), ${type.text})`,
  };
}

/** What admits fewer texts is tried first, or a string would take them all. */
function breadthOf(type: Type): number {
  const kinds = leavesOf(type).map((leaf) => {
    if (leaf.kind === "primitive" && leaf.name === "string") return leaf.pattern ? 2 : 3;
    return leaf.kind === "literal" ? 0 : leaf.kind === "array" ? 2 : 1;
  });
  return kinds.reduce((widest: number, each) => Math.max(widest, each), 0);
}

function choicePatterns(context: DeriveContext, parts: readonly Type[], placeholder: Placeholder): Pattern[] {
  const textOf = (part: Type): string => (part.kind === "literal" ? String(part.value) : "");
  // A longer literal comes first, so that `in` does not take the start of `inch`.
  const ordered = parts.toSorted((a, b) => breadthOf(a) - breadthOf(b) || textOf(b).length - textOf(a).length);
  const texts = parts.filter(({ kind }) => kind === "literal").map((part) => textOf(part).toLowerCase());
  const differInCase = placeholder.ignoresCase && new Set(texts).size < texts.length;
  const passes = differInCase ? [{ ...placeholder, ignoresCase: false }, placeholder] : [placeholder];
  return passes.flatMap((pass) => ordered.map((part) => valuePattern(context, part, pass)));
}

/** A union of literals that says how it is read but has no Display prints as its raw values, so those are read too. */
function targetPattern(context: DeriveContext, type: Type, target: Target, placeholder: Placeholder): Pattern {
  const { spec, span } = placeholder;
  if (spec.type.endsWith("?")) refuse(type, placeholder);
  const rule = ruleOf(context, target.shape, formatterOf(context, spec).name);
  const own = rulePattern(context, target, rule, spec);
  const printed = formatTargetOf(context, { type, span }, rule.derive) ? undefined : literalsOf(type);
  if (!printed) return own;
  const skipped = new Set(target.shape.variants.filter(isSkipped).map(({ tag }) => literalKey(tag!)));
  const parsed = printed.filter((literal) => !skipped.has(literalKey(literal)));
  const texts = new Set(parsed.map(({ value }) => String(value)));
  const isRespelt = target.input && rule.productions.some(({ text }) => text === undefined || !texts.has(text));
  const raws = choicePatterns(context, parsed, placeholder);
  return oneOf(isRespelt ? [own, ...raws] : [...raws, own]);
}

/** A named tuple may be met many times, so its pattern gets a function. */
function sharedTuplePattern({ types }: DeriveContext, type: Type, placeholder: Placeholder): Pattern {
  const { spec, field, ignoresCase, span } = placeholder;
  const key = `items ${specKey(spec)} ${field?.attributes.get("display")?.separator} ${ignoresCase}`;
  const name = patternFunction(types.shapeOf(type, span), key, (context) =>
    valuePattern(context, unfold(type), placeholder),
  );
  return { write: (writer) => js`${name(writer)}()` };
}

/** A pattern that gives one value of the type, from the text that the placeholder prints for it. */
export function valuePattern(context: DeriveContext, declared: Type, placeholder: Placeholder): Pattern {
  const { spec, enclosing, span } = placeholder;
  const type = context.types.follow(declared, "FromStr", span);
  const target = !enclosing.includes(type) && parseTargetOf(context, type, spec, span);
  if (target) return targetPattern(context, type, target, placeholder);
  const inner = unfold(type);
  if (type.kind === "named" && inner.kind === "tuple" && !enclosing.includes(inner))
    return sharedTuplePattern(context, type, placeholder);
  if (inner.kind !== "union") return withPadding(unpadded(context, inner, placeholder), spec, isNumeric(inner));
  const parts = literalsOf(type) ?? partsOf(type, (part) => parseTargetOf(context, part, spec, span) !== undefined);
  return parts.length > 0 ? oneOf(choicePatterns(context, parts, placeholder)) : refuse(type, placeholder);
}

/** The expression says where a field's text ends. That text is then read as the field's type. */
export function matchedPattern(context: DeriveContext, type: Type, placeholder: Placeholder, regex: RegExp): Pattern {
  const { spec } = placeholder;
  const present = presentPart(type);
  const extent = regexPattern(regex, `text that matches ${regex}`);
  const value = valuePattern(context, present, {
    ...placeholder,
    isUnformatted: true,
    spec: { ...spec, width: undefined },
  });
  const matched = value === ANY_TEXT ? combinator(js`$textOf`, extent) : combinator(js`$reread`, extent, value);
  const absent = choicePatterns(context, leavesOf(type).filter(isNullish), placeholder);
  return oneOf([...absent, withPadding(matched, spec, isNumeric(present))]);
}
