import { unique } from "../../collections";
import { fail, messages, valueForFunction } from "../../diagnostics";
import type { Casing } from "../../names";
import { excerptOf, type Span } from "../../source";
import {
  canonical,
  isData,
  parseSnippet,
  parseType,
  readCasing,
  readString,
  startsWithString,
} from "../../syntax/attributes";
import type {
  Attribute,
  Attributes,
  Item,
  Position,
  Schema,
  Snippet,
  Value,
  WrittenType,
} from "../../syntax/attributes";

/** What an option may be written on. A newtype, which is an alias such as `type Id = string`, is both a type and a field. */
export type OptionTarget = "record" | "union" | "variant" | "field" | "element" | "newtype";

interface Rule<V> {
  targets: readonly OptionTarget[];
  read: (item: Item, option: string) => V;
}

function flag(item: Item, option: string): true {
  return item.kind === "word" || fail(item.whole, messages.badValue(`\`${option}\` alone`, ""));
}

function valueOf(item: Item, example: string): Value {
  return item.kind === "setting" ? item.value : fail(item.whole, messages.badValue(`\`${example}\``, ""));
}

function text(item: Item, option: string): string {
  return readString(valueOf(item, `${option} = "…"`)).text;
}

function casing(item: Item, option: string): Casing {
  return readCasing(valueOf(item, `${option} = "snake_case"`));
}

/** Rust puts the name of a function in quotes. Here that would be a string, so it is refused with the right spelling. */
function path(item: Item, option: string): Snippet {
  const value = valueOf(item, `${option} = name`);
  if (!startsWithString(value)) return parseSnippet(value);
  const unquoted = readString(value).text.replaceAll("::", ".");
  fail(value, messages.badValue(`the path without quotes: \`${option} = ${unquoted}\``, ""));
}

function callable(item: Item, option: string): Snippet {
  const snippet = path(item, option);
  return isData(snippet) ? fail(snippet.span, messages.badValue("a function", "")) : snippet;
}

/** A string that is a path may be serde's way to name a function. Any other value was meant as the default itself. */
function defaultMaker(item: Item, option: string): Snippet | undefined {
  if (item.kind === "word") return undefined;
  const value = valueOf(item, "default = function");
  if (/^"\w+(::\w+)+"$/.test(value.text)) return path(item, option);
  const snippet = parseSnippet(value);
  return isData(snippet) ? fail(value, valueForFunction(excerptOf(value))) : snippet;
}

function type(item: Item, option: string): WrittenType {
  return parseType(valueOf(item, `${option} = Type`));
}

/** A value that may differ between writing and reading. */
export type Sided<V> = { serialize?: V; deserialize?: V };

/** Reads `option = value`, or `option(serialize = value, deserialize = value)`. */
function sided<V>(read: Rule<V>["read"]): Rule<Sided<V>>["read"] {
  return (item, option) => {
    if (item.kind !== "call") return { serialize: read(item, option), deserialize: read(item, option) };
    const expected = messages.badValue(`\`${option}(serialize = "…", deserialize = "…")\``, "");
    const sides: Sided<V> = {};
    for (const each of item.items()) {
      const side = each.kind === "setting" ? each.name : undefined;
      if ((side !== "serialize" && side !== "deserialize") || side in sides) fail(each.whole, expected);
      sides[side] = read(each, side);
    }
    return Object.keys(sides).length > 0 ? sides : fail(item.whole, expected);
  };
}

const TYPES: OptionTarget[] = ["record", "union", "newtype"];
const MEMBERS: OptionTarget[] = ["field", "element"];
const CONVERTED: OptionTarget[] = [...MEMBERS, ...TYPES, "variant"];

function rule<V>(targets: readonly OptionTarget[], read: Rule<V>["read"]): Rule<V> {
  return { targets, read };
}

const RULES = {
  rename_all: rule(["record", "union", "variant"], sided(casing)),
  rename_all_fields: rule(["union"], sided(casing)),
  deny_unknown_fields: rule(["record", "union", "variant"], flag),
  transparent: rule(["record", "newtype", "variant"], flag),
  from: rule(TYPES, type),
  into: rule(TYPES, type),
  display: rule(TYPES, flag),
  expecting: rule(TYPES, text),
  tag: rule(["union", "record"], text),
  content: rule(["union"], text),
  untagged: rule(["union", "variant"], flag),
  external: rule(["union"], flag),
  rename: rule(["variant", "field"], sided(text)),
  alias: rule(["variant", "field"], (item, option) => [text(item, option)]),
  other: rule(["variant"], flag),
  skip: rule(["variant", ...MEMBERS], flag),
  skip_serializing: rule(["variant", ...MEMBERS], flag),
  skip_deserializing: rule(["variant", ...MEMBERS], flag),
  skip_serializing_if: rule(["field"], callable),
  default: rule(["record", ...MEMBERS], defaultMaker),
  default_value: rule(MEMBERS, (item) => parseSnippet(valueOf(item, "default_value = expression"))),
  flatten: rule(["field"], flag),
  serialize_with: rule(CONVERTED, callable),
  deserialize_with: rule(CONVERTED, callable),
  with: rule(CONVERTED, path),
};

export type Option = keyof typeof RULES;

/** The options that leave a conversion to the user. */
export const WITH_OPTIONS: Option[] = ["with", "serialize_with", "deserialize_with"];

const OPTION_NAMES = Object.keys(RULES);

const POSITIONS: Partial<Record<OptionTarget, Position>> = { element: "field", newtype: "record" };

/** The options as the descriptor declares them. */
export const SERDE_SCHEMA: Schema = Object.fromEntries(
  Object.entries(RULES).map(([name, { targets }]) => [
    name,
    unique(targets.map((each) => POSITIONS[each] ?? (each as Position))),
  ]),
);

/** What the `@serde` attributes of one type, variant or field say. */
export type Options = { [Name in Option]?: { value: ReturnType<(typeof RULES)[Name]["read"]>; span: Span } };

/** Each option, with those that cannot stand beside it. */
const CONFLICTS: Partial<Record<Option, Option[]>> = {
  untagged: ["tag", "content", "external"],
  external: ["tag", "content"],
  display: ["tag", "untagged", "external", "transparent", "from", "into", "deny_unknown_fields", "default"],
  transparent: ["from", "into", "deny_unknown_fields", "tag"],
  default: ["default_value"],
  with: ["serialize_with", "deserialize_with"],
  flatten: ["rename", "alias", "default_value"],
  other: ["skip", "skip_deserializing", "untagged", "with", "deserialize_with"],
};

const TARGET_NAMES: Record<OptionTarget, string> = {
  record: "a record",
  union: "a union",
  variant: "a variant",
  field: "a field",
  element: "a tuple's element",
  newtype: "a newtype",
};

function labelOf(option: string): string {
  return `\`@serde(${option})\``;
}

function namesIn(options: Options): Option[] {
  return Object.keys(options) as Option[];
}

export function hasAny(options: Options, names: readonly Option[]): boolean {
  return names.some((name) => options[name]);
}

export function hasNone(options: Options): boolean {
  return namesIn(options).length === 0;
}

function areInConflict(one: Option, other: Option): boolean {
  return Boolean(CONFLICTS[one]?.includes(other) || CONFLICTS[other]?.includes(one));
}

function optionOf(item: Item): Option {
  const written = item.kind === "value" ? item.whole.text : item.name;
  const name = canonical(written);
  if (Object.hasOwn(RULES, name)) return name as Option;
  // Any conversion may throw here, so serde's fallible one has no option of its own.
  fail(item.whole, messages.unknownOption("serde", written, name === "try_from" ? ["from"] : OPTION_NAMES));
}

/** Merges a repeated option into the first, where that is allowed: each `alias`, and the two sides of a `rename(…)`. */
function mergeRepeated(option: Option, item: Item, earlier: unknown, later: unknown): boolean {
  if (option === "alias") {
    (earlier as string[]).push(...(later as string[]));
    return true;
  }
  const sides = earlier as Sided<unknown>;
  const isOtherSide = item.kind === "call" && Object.keys(later as object).every((side) => !(side in sides));
  if (isOtherSide) Object.assign(sides, later);
  return isOtherSide;
}

function add(options: Options, item: Item): void {
  const option = optionOf(item);
  const span = item.whole;
  const value = RULES[option].read(item, option);
  const earlier = options[option];
  if (earlier) {
    if (mergeRepeated(option, item, earlier.value, value)) return;
    const first = { span: earlier.span, label: "first given here" };
    fail(span, messages.repeatedOption(labelOf(option), "Remove one."), first);
  }
  const conflict = namesIn(options).find((other) => areInConflict(option, other));
  if (conflict) {
    const other = { span: options[conflict]!.span, label: "the other one" };
    fail(span, messages.conflictingOptions(labelOf(option), labelOf(conflict)), other);
  }
  Object.assign(options, { [option]: { value, span } });
}

function readLayer(attributes: readonly Attribute[]): Options {
  const options: Options = {};
  for (const { items, span } of attributes) {
    if (items.length === 0) fail(span, messages.attributeSyntax("an option for `@serde`", "`()`"));
    for (const item of items) add(options, item);
  }
  return options;
}

export function picked(options: Options, names: readonly Option[]): Options {
  return Object.fromEntries(names.flatMap((option) => (options[option] ? [[option, options[option]]] : [])));
}

/** A nearer option replaces a farther one, and any that it could not stand beside. */
export function overlay(far: Options, near: Options): Options {
  const kept = namesIn(far).filter((option) => !namesIn(near).some((other) => areInConflict(option, other)));
  return { ...picked(far, kept), ...near };
}

/** The options that are written, whether or not they belong there. */
export function writtenOptions(attributes: Attributes): Options {
  return attributes.parsed("serde", readLayer).reduceRight(overlay, {});
}

export function hasOptions(attributes: Attributes): boolean {
  return attributes.demanded("serde").some((layer) => layer.length > 0);
}

function refuseMisplaced(option: Option, span: Span, here: string): never {
  const belongs = RULES[option].targets.map((target) => TARGET_NAMES[target]).join(", ");
  fail(span, messages.misplaced(labelOf(option), here, belongs.replace(/, (?!.*, )/, " or ")));
}

/** The options that are written, each of which must suit one of the targets. Errors name the first target. */
export function optionsAt(attributes: Attributes, ...targets: [OptionTarget, ...OptionTarget[]]): Options {
  const options = writtenOptions(attributes);
  const misplaced = namesIn(options).find(
    (option) => !RULES[option].targets.some((target) => targets.includes(target)),
  );
  return misplaced ? refuseMisplaced(misplaced, options[misplaced]!.span, TARGET_NAMES[targets[0]]) : options;
}

/** Refuses those of the options that are given. */
export function refuseOptions(options: Options, refused: readonly Option[], why: string, fix: string): void {
  const option = refused.find((each) => options[each]);
  if (option) fail(options[option]!.span, messages.unservedOption(option, why, fix));
}

export function refuseAll(attributes: Attributes, why: string, fix: string): void {
  const options = writtenOptions(attributes);
  refuseOptions(options, namesIn(options), why, fix);
}
