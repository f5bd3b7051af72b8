import type { AttributeSchema, OptionKind } from "../../define/input";
import type { Code } from "../../define/js";
import { closest, fail, listed, messages } from "../../diagnostics";
import { excerptOf, type Span } from "../../source";
import { ANYWHERE, canonical, parseSnippet, readString, tagsIn } from "../../syntax/attributes";
import type { AttributeSpecs, Attributes, Item, Snippet, Value } from "../../syntax/attributes";

type Options = AttributeSchema[string];
type Values = Record<string, unknown>;

const EXAMPLES = { string: '"…"', number: "1", boolean: "true", expression: "expression" };

export function isOptionKind(kind: unknown): kind is OptionKind {
  if (Array.isArray(kind)) return kind.length > 0 && kind.every((choice) => typeof choice === "string");
  return kind === "flag" || Object.hasOwn(EXAMPLES, String(kind));
}

export function specsOf(schema: AttributeSchema): AttributeSpecs {
  const specOf = (options: Options): AttributeSpecs[string] => ({
    options: Object.fromEntries(Object.keys(options).map((option) => [canonical(option), ANYWHERE])),
    read: "by the derive",
  });
  return Object.fromEntries(Object.entries(schema).map(([name, options]) => [name, specOf(options)]));
}

function readChoice(value: Value, choices: readonly string[]): string {
  const { text } = readString(value);
  if (choices.includes(text)) return text;
  const nearest = closest(text, choices);
  const quote = (choice: string): string => `\`"${choice}"\``;
  fail(value, messages.badValue(nearest ? quote(nearest) : `one of ${listed(choices, quote)}`, ""));
}

/** Turns the attributes of one derive into the plain objects that its `expand` is given. */
export class AttributeReader {
  constructor(
    private readonly schema: AttributeSchema,
    private readonly codeFor: (expression: Snippet) => Code,
  ) {}

  read(attributes: Attributes): Record<string, Values> {
    const found = Object.entries(this.schema).flatMap(([name, options]) => {
      const layers = attributes.demanded(name).filter((layer) => layer.length > 0);
      if (layers.length === 0 && !standsAlone(name, options, attributes)) return [];
      const values = layers.map((layer) =>
        this.readItems(
          name,
          options,
          layer.flatMap(({ items }) => items),
        ),
      );
      return [[name, Object.assign({}, ...values.toReversed()) as Values] as const];
    });
    return Object.fromEntries(found);
  }

  private readItems(attribute: string, options: Options, items: readonly Item[]): Values {
    const values: Values = {};
    const spans = new Map<string, Span>();
    for (const item of items) {
      const option = optionOf(attribute, options, item);
      const earlier = spans.get(option);
      if (earlier) {
        const about = messages.repeatedOption(`\`@${attribute}(${option})\``, "Remove one.");
        fail(item.whole, about, { span: earlier, label: "first given here" });
      }
      spans.set(option, item.whole);
      values[option] = this.readItem(item, option, options[option]!);
    }
    return values;
  }

  private readItem(item: Item, option: string, kind: OptionKind): unknown {
    if (kind === "flag") return item.kind === "word" || fail(item.whole, messages.badValue(`\`${option}\` alone`, ""));
    const example = typeof kind === "string" ? EXAMPLES[kind] : `"${kind[0]}"`;
    const refuse = (): never => fail(item.whole, messages.badValue(`\`${option} = ${example}\``, ""));
    const value = item.kind === "setting" ? item.value : item.kind === "value" ? item.whole : refuse();
    if (typeof kind !== "string") return readChoice(value, kind);
    if (kind === "string") return readString(value).text;
    if (kind === "expression") return this.codeFor(parseSnippet(value));
    if (kind === "boolean") return /^(true|false)$/.test(value.text) ? value.text === "true" : refuse();
    const number = Number(value.text.replace(/(?<=\d)_(?=\d)/g, ""));
    return Number.isNaN(number) ? refuse() : number;
  }
}

/** Whether the attribute is written with no parentheses, as `@primary` is. Text after it would be lost, so is refused. */
function standsAlone(name: string, options: Options, { comments }: Attributes): boolean {
  const tags = comments.filter(({ text }) => text.includes(`@${name}`)).flatMap(tagsIn);
  const tag = tags.find(({ written, rest, isInExample }) => written === name && !isInExample && /^(\s|$)/.test(rest));
  if (!tag) return false;
  const text = tag.rest.split(/\s@[a-z]/)[0]!.trim();
  const [firstKind] = Object.values(options);
  if (!text || !firstKind) return true;
  if (tag.span.file.isInstalled) return false;
  const argument = firstKind === "string" && !/^["'`]/.test(text) ? JSON.stringify(text) : text;
  fail(tag.span, messages.missingParentheses(name, `@${name}(${argument})`));
}

/** A value with no name, as in `@table("users")`, is that of the first option. */
function optionOf(attribute: string, options: Options, item: Item): string {
  const names = Object.keys(options);
  if (item.kind === "value" && names[0] && options[names[0]] !== "flag") return names[0];
  const written = item.kind === "value" ? excerptOf(item.whole) : item.name;
  const found = names.find((name) => name === written) ?? names.find((name) => canonical(name) === canonical(written));
  if (found) return found;
  if (names.length === 0) fail(item.whole, messages.badValue(`\`@${attribute}\` alone`, ""));
  const nearest = closest(written, names);
  fail(item.whole, messages.unknownOption(attribute, written, nearest ? [nearest] : names));
}
