import { remember } from "../../collections";
import { closest, fail, messages } from "../../diagnostics";
import { excerptOf, type Span } from "../../source";
import { checkAllUsed, mentions, readArguments, readFormat, startsWithString } from "./formats/format-call";
import type { Format } from "./formats/format-string";
import { refuseOldForms } from "./comments/mistakes";
import { readInteger, readPath } from "./option-values";
import type { Item } from "./parser";
import type { Attribute } from "./comments/scanner";
import { canonical, namedOptions, optionSpec } from "./schema";
import type { AttributeSchemas, KnownAttribute, OptionSpec, Schema } from "./schema";
import type { Layout, Settings } from "./settings";
import { parseSnippet, parseType } from "./snippet";

/** One option as written, kept so that its placement can be checked once it is known what its comment is on. */
export interface Use {
  attribute: string;
  option: string;
  spec: OptionSpec;
  span: Span;
}

/** What the attributes of one type, variant or field have said so far. */
export interface Interpretation {
  settings: Map<string, Settings>;
  uses: Use[];
  /** It is a property or an element. */
  isMember: boolean;
}

type NamedItem = Exclude<Item, { kind: "value" }>;

/** An option as a message shows it. */
export function labelOf(attribute: string, option: string): string {
  if (option === "<bare>") return `\`@${attribute}\``;
  if (option === "<function>") return `\`@${attribute}(function)\``;
  return `\`@${attribute}(${option === "<format>" ? '"…"' : option.startsWith("<") ? "…" : option})\``;
}

/** Whether a word may be a variable: the file has it somewhere else, and not only in the same mistake. */
function isWrittenElsewhere({ name, whole }: NamedItem): boolean {
  const word = name.replaceAll("$", "\\$");
  const search = new RegExp(`@\\w+\\(\\w+\\)|(?<![\\p{ID_Continue}$])(${word})(?![\\p{ID_Continue}$])`, "gu");
  for (const found of whole.file.text.matchAll(search)) if (found[1] && found.index !== whole.start) return true;
  return false;
}

/** Whether an option may be written as this kind of item: a word, a setting or a call. */
function takesForm(spec: OptionSpec, { kind }: NamedItem): boolean {
  if (kind === "word") return spec.example === undefined;
  return spec[kind] !== undefined || (kind === "call" && spec.wrapsValues === true);
}

function readOption(
  { word, setting, call }: OptionSpec,
  item: NamedItem,
  earlier: Settings,
): Partial<Settings> | undefined {
  if (item.kind === "setting") return setting!(item.value, earlier);
  if (item.kind === "call") return call ? call(item, earlier) : {};
  return word ? word(item.whole, earlier) : {};
}

/** Turns one attribute into settings, refusing what is unknown, repeated or in conflict. */
export class Interpreter {
  private readonly known: KnownAttribute;
  private readonly schema: Schema;

  constructor(
    private readonly schemas: AttributeSchemas,
    private readonly attribute: Attribute,
    private readonly result: Interpretation,
  ) {
    this.known = schemas.all.get(attribute.name)!;
    this.schema = result.isMember ? this.known.allOptions : this.known.options;
  }

  run(): void {
    const { attribute, schema } = this;
    refuseOldForms(attribute, schema);
    if (attribute.items.length === 0) this.addBare();
    else if ("<format>" in schema) this.addFormat();
    else for (const item of attribute.items) this.addItem(item);
  }

  private label(option: string): string {
    return labelOf(this.attribute.name, option);
  }

  /** The settings that hold an option: the attribute's own, unless it shares the option with its synonym. */
  private holderOf(option: string): Settings {
    const { name, synonymOf } = this.known;
    const holder = synonymOf && option in this.schemas.all.get(synonymOf)!.allOptions ? synonymOf : name;
    return remember(this.result.settings, holder, () => ({ span: this.attribute.span, options: new Map() }));
  }

  private record(option: string, span: Span): Settings {
    const settings = this.holderOf(option);
    const spec = optionSpec(this.schema, option);
    for (const [other, otherSpan] of settings.options) {
      if (other === option && !spec.repeats) {
        const advice = option === "<format>" ? 'Remove one. Beside a wrapper, write `default("…")`.' : "Remove one.";
        fail(span, messages.repeatedOption(this.label(option), advice), { span: otherSpan, label: "first given here" });
      }
      if ((option === "skip") !== (other === "skip") && !spec.combines && !optionSpec(this.schema, other).combines)
        this.refuseConflict(option, span, this.label(other), otherSpan);
    }
    settings.options.set(option, span);
    // A bare word followed by prose may be someone else's JSDoc tag, so it is never out of place.
    if (!this.attribute.prose) this.result.uses.push({ attribute: this.attribute.name, option, spec, span });
    return settings;
  }

  private refuseConflict(option: string, span: Span, other: string, otherSpan: Span): never {
    fail(span, messages.conflictingOptions(this.label(option), other), { span: otherSpan, label: "the other one" });
  }

  private refuseUnknown(option: string, span: Span): never {
    const known = namedOptions(this.schema);
    const nearest = closest(canonical(option), known);
    fail(span, messages.unknownOption(this.attribute.name, option, nearest ? [nearest] : known));
  }

  /** There is one layout, whichever option gives it, and it is kept with the format. */
  private setLayout(option: string, layout: Layout): void {
    const settings = this.holderOf("<format>");
    const other = settings.layout?.span;
    if (other) this.refuseConflict(option, layout.span, `\`${excerptOf(other)}\``, other);
    settings.layout = layout;
  }

  private addBare(): void {
    const { name, span, prose } = this.attribute;
    if (!("<bare>" in this.schema)) fail(span, messages.attributeSyntax(`an option or value for \`@${name}\``, "`()`"));
    if (prose && this.known.isJsDoc) this.holderOf("<bare>").prose = prose;
    else this.record("<bare>", span);
  }

  private isOption(item: NamedItem): boolean {
    return Object.hasOwn(this.schema, canonical(item.name));
  }

  /** Whether an item after a format is one of its arguments, as opposed to an option. */
  private isArgument(item: Item, format: Format | undefined): boolean {
    if (item.kind === "value" || !this.isOption(item)) return true;
    const { example, followsFormat } = optionSpec(this.schema, canonical(item.name));
    if (item.kind === "word") return !followsFormat;
    if (!example && (!followsFormat || this.known.memberOptions?.[item.name])) return true;
    return item.kind === "setting" && format !== undefined && mentions({ format, args: [] }, item.name);
  }

  /** Reads `("…", arguments, options)`. The second format, in `alt = "…"`, shares the arguments. */
  private addFormat(): void {
    const { items } = this.attribute;
    const literal = items.find((item) => startsWithString(item.whole));
    const alt = items.find((item) => item.kind === "setting" && item.name === "alt" && this.isOption(item));
    const format = literal && readFormat(literal.whole);
    const first = literal ?? alt;
    const argumentItems = first
      ? items.slice(items.indexOf(first) + 1).filter((it) => this.isArgument(it, format))
      : [];
    const args = readArguments(argumentItems);
    if (format) {
      this.record("<format>", literal.whole);
      this.setLayout("<format>", { kind: "format", call: { format, args }, overrides: false, span: literal.whole });
    }
    const formats = format ? [format] : [];
    for (const item of items) {
      if (item === literal || argumentItems.includes(item)) continue;
      if (item === alt && item.kind === "setting") {
        formats.push(readFormat(item.value));
        this.record("alt", item.whole).alt = { format: formats.at(-1)!, args };
      } else this.addItem(item);
    }
    // A named argument that no placeholder names, and that looks like an option, was meant as one.
    const { name, span } = args.find(({ name }) => name && closest(name, namedOptions(this.schema))) ?? {};
    if (name && !formats.some((each) => mentions({ format: each, args: [] }, name))) this.refuseUnknown(name, span!);
    checkAllUsed(formats, args);
  }

  private addItem(item: Item): void {
    if (item.kind !== "value" && this.isOption(item)) return this.addOption(item);
    const { schema } = this;
    const value = item.whole;
    if (item.kind === "setting") this.refuseUnknown(item.name, value);
    if ("<function>" in schema) this.addFunction(item);
    else if ("<type>" in schema) this.addType(item);
    else if ("<expression>" in schema) this.record("<expression>", value).expression = parseSnippet(value);
    else if ("<owner>" in schema)
      (this.record("<owner>", value).owners ??= []).push(readPath(value, "the name of a companion or class"));
    else if ("<integer>" in schema) this.record("<integer>", value).integer = readInteger(value);
    else this.refuseUnknown(item.kind === "value" ? excerptOf(value) : item.name, value);
  }

  private addOption(item: NamedItem): void {
    const option = canonical(item.name);
    const spec = optionSpec(this.schema, option);
    const refuse = (): never => fail(item.whole, messages.badValue(`\`${spec.example ?? option}\``, ""));
    if (!takesForm(spec, item)) refuse();
    const settings = this.record(option, item.whole);
    const { layout, ...others } = readOption(spec, item, settings) ?? refuse();
    if (layout) this.setLayout(option, layout);
    Object.assign(settings, others);
    if (item.kind !== "call") return;
    if (item.items().length === 0) refuse();
    if (spec.wrapsValues) for (const each of item.items()) this.addType(each);
  }

  private addFunction(item: Item): void {
    if (item.kind === "call" || (item.kind === "word" && canonical(item.name) === "skip"))
      this.refuseUnknown(item.name, item.whole);
    const isNearOption = item.kind === "word" && closest(canonical(item.name), namedOptions(this.schema));
    if (isNearOption && !isWrittenElsewhere(item)) this.refuseUnknown(item.name, item.whole);
    const callee = readPath(item.whole, "a format in quotes, or the name of a function");
    this.record("<function>", item.whole);
    this.setLayout("<function>", { kind: "function", callee, span: item.whole });
  }

  private addType(item: Item): void {
    if (item.kind === "call" || item.kind === "setting") this.refuseUnknown(item.name, item.whole);
    const type = parseType(item.whole);
    if (item.kind === "word" && /^[a-z]/.test(item.name) && type.node.type === "TSTypeReference")
      this.refuseUnknown(item.name, item.whole);
    (this.record("<type>", item.whole).types ??= []).push(type);
  }
}
