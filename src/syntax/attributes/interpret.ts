import { remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { closest } from "../../diagnostics/suggest";
import { excerptOf, type Span } from "../../source";
import { checkAllUsed, mentions, readArguments, readFormat, readFormatCall, startsWithString } from "./format-call";
import type { Format } from "./format-string";
import { refuseOldForms } from "./old-forms";
import { readBound, readInteger, readPath, SETTERS } from "./option-values";
import type { Item } from "./parser";
import type { Attribute } from "./scanner";
import { canonical, namedOptions, type AttributeSchemas, type Position, type Schema } from "./schema";
import { STYLES, type Argument, type Layout, type Settings } from "./settings";
import { parseSnippet, parseType } from "./snippet";

/** One option as written, kept so that its placement can be checked once it is known what its member is. */
export interface Use {
  label: string;
  span: Span;
  positions: readonly Position[];
}

type NamedItem = Exclude<Item, { kind: "value" }>;

const EXAMPLES: Record<string, string> = {
  default: 'default("…")',
  override: 'override("…")',
  bound: "bound(T: Type)",
  not: "not(source)",
  alt: 'alt = "…"',
  rename_all: 'rename_all = "snake_case"',
  separator: 'separator = ", "',
  alias: 'alias = "…"',
  regex: "regex = /…/",
  error: "error = (failure) => …",
};
const REPEATABLE = new Set(["<type>", "<owner>", "bound", "not", "alias"]);
/** Options that may follow a format, where any other word is one of its arguments. */
const AFTER_FORMAT = new Set([...Object.keys(EXAMPLES), "doc_comments", "opt"]);

/** Only `bound` can stand beside `skip`, except that a field left out of `into`'s list may still be asked for alone. */
function areExclusive(attribute: string, one: string, other: string): boolean {
  if (attribute === "into" || one === "bound" || other === "bound") return false;
  return (one === "skip") !== (other === "skip");
}

/** Whether a word may be a variable: the file has it somewhere else, and not only in the same mistake. */
function isWrittenElsewhere({ name, whole }: NamedItem): boolean {
  const { text } = whole.file;
  return `${text.slice(0, whole.start)} ${text.slice(whole.end)}`
    .replace(/@(display|debug|error)\(\w+\)/g, "")
    .split(/[^\p{ID_Continue}$]+/u)
    .includes(name);
}

/** Turns the attributes of one member into settings, refusing what is unknown, repeated or in conflict. */
export class Interpreter {
  readonly settings = new Map<string, Settings>();
  readonly uses: Use[] = [];
  private attribute!: Attribute;
  private schema!: Schema;

  constructor(
    private readonly schemas: AttributeSchemas,
    private readonly isOnMember = false,
  ) {}

  readsOnDemand(attribute: string): boolean {
    return this.schemas.all.get(attribute)?.read === "on demand";
  }

  add(attribute: Attribute): void {
    this.attribute = attribute;
    this.schema = this.schemas.optionsOf(attribute.name, this.isOnMember);
    refuseOldForms(attribute, "<format>" in this.schema);
    if (attribute.items.length === 0) this.addBare();
    else if ("<format>" in this.schema) this.addFormatting();
    else attribute.items.forEach((item) => this.addItem(item));
  }

  private label(option: string): string {
    const { name } = this.attribute;
    if (option === "<bare>") return `\`@${name}\``;
    if (option === "<function>") return `\`@${name}(function)\``;
    return `\`@${name}(${option === "<format>" ? '"…"' : option.startsWith("<") ? "…" : option})\``;
  }

  /** `@error("…")` and `@displaydoc("…")` are other spellings of `@display("…")`. */
  private target(option: string): Settings {
    const { name, span } = this.attribute;
    const { synonymOf = name } = this.schemas.all.get(name)!;
    const holder = option in this.schemas.optionsOf(synonymOf, true) ? synonymOf : name;
    return remember(this.settings, holder, () => ({ span, options: new Map() }));
  }

  private record(option: string, span: Span): Settings {
    const settings = this.target(option);
    const earlier = settings.options.get(option);
    if (earlier && !REPEATABLE.has(option)) {
      const advice = option === "<format>" ? 'Remove one. Beside a wrapper, write `default("…")`.' : "Remove one.";
      fail(span, messages.repeatedOption(this.label(option), advice), { span: earlier, label: "first given here" });
    }
    const excluded = [...settings.options].find(([other]) => areExclusive(this.attribute.name, option, other));
    if (excluded) this.refuseConflict(span, option, ...excluded);
    settings.options.set(option, span);
    // A bare word followed by prose may be someone else's JSDoc tag, so it is never out of place.
    if (!this.attribute.prose) this.uses.push({ label: this.label(option), span, positions: this.schema[option]! });
    return settings;
  }

  private refuseConflict(span: Span, option: string, other: string, otherSpan: Span): never {
    const about = messages.conflictingOptions(this.label(option), this.label(other));
    fail(span, about, { span: otherSpan, label: "the other one" });
  }

  private setLayout(option: string, layout: Layout): void {
    this.record(option, layout.span);
    const settings = this.target("<format>");
    if (settings.layout) {
      const about = messages.conflictingOptions(this.label(option), `\`${excerptOf(settings.layout.span)}\``);
      fail(layout.span, about, { span: settings.layout.span, label: "the other one" });
    }
    settings.layout = layout;
  }

  private addBare(): void {
    const { name, span, prose } = this.attribute;
    if (!("<bare>" in this.schema)) fail(span, messages.attributeSyntax(`an option or value for \`@${name}\``, "`()`"));
    if (prose && name === "default") this.target("<bare>").prose = prose;
    else this.record("<bare>", span);
  }

  private isOption(item: Item): item is NamedItem {
    return item.kind !== "value" && Object.hasOwn(this.schema, canonical(item.name));
  }

  /** The items that are arguments of the format, as opposed to options that follow it. */
  private argumentsAfter(first: Item | undefined, format: Format | undefined): Item[] {
    const { items } = this.attribute;
    return (first ? items.slice(items.indexOf(first) + 1) : []).filter((item) => {
      if (!this.isOption(item) || !AFTER_FORMAT.has(canonical(item.name))) return true;
      if (item.kind === "word") return canonical(item.name) in EXAMPLES;
      if (item.name === "opt") return true;
      return item.kind === "setting" && format !== undefined && mentions({ format, args: [] }, item.name);
    });
  }

  /** A named argument that no placeholder names, and that looks like an option, was meant as one. */
  private refuseMisspeltOption(formats: readonly Format[], args: readonly Argument[]): void {
    const named = args.find(({ name }) => name && closest(name, namedOptions(this.schema)));
    if (named && !formats.some((format) => mentions({ format, args: [] }, named.name!)))
      this.refuseUnknown(named.name!, named.span);
  }

  private addFormatting(): void {
    const { items } = this.attribute;
    const literal = items.find((item) => startsWithString(item.whole));
    const alt = items.find((item) => item.kind === "setting" && item.name === "alt" && this.isOption(item));
    const format = literal && readFormat(literal.whole);
    const argumentItems = new Set(this.argumentsAfter(literal ?? alt, format));
    const args = readArguments([...argumentItems]);
    if (format)
      this.setLayout("<format>", { kind: "format", call: { format, args }, overrides: false, span: literal.whole });
    const formats = format ? [format] : [];
    for (const item of items) {
      if (item === literal || argumentItems.has(item)) continue;
      if (item === alt && item.kind === "setting") formats.push(this.addAlt(item, args));
      else this.addItem(item);
    }
    this.refuseMisspeltOption(formats, args);
    checkAllUsed(formats, args);
  }

  private addAlt(item: Item & { kind: "setting" }, args: Argument[]): Format {
    const format = readFormat(item.value);
    this.record("alt", item.whole).alt = { format, args };
    return format;
  }

  private addItem(item: Item): void {
    if (this.isOption(item)) this.addOption(item);
    else this.addPositional(item);
  }

  private addOption(item: NamedItem): void {
    const option = canonical(item.name);
    const span = item.whole;
    if (item.kind === "word" && !(option in EXAMPLES)) this.addWord(option, span);
    else if (item.kind === "setting" && option in SETTERS) SETTERS[option]!(this.record(option, span), item.value);
    else if (item.kind !== "call" || !this.addCall(option, item))
      fail(span, messages.badValue(`\`${EXAMPLES[option] ?? option}\``, ""));
  }

  private addWord(option: string, span: Span): void {
    const style = [...STYLES, "transparent" as const].find((each) => each === option);
    if (style) return this.setLayout(option, { kind: "style", style, span });
    const settings = this.record(option, span);
    if (option === "ignore_case") settings.ignoresCase = true;
  }

  private addCall(option: string, item: Item & { kind: "call" }): boolean {
    const span = item.whole;
    if (option === "default") {
      this.record(option, span).fallback = readFormatCall(item);
    } else if (option === "override") {
      this.setLayout(option, { kind: "format", call: readFormatCall(item), overrides: true, span });
    } else if (option === "bound") {
      (this.record(option, span).bounds ??= []).push(...item.items().map(readBound));
    } else if (option === "source") {
      if (item.items().some(({ whole }) => whole.text !== "optional")) return false;
      this.record(option, span);
    } else if (option === "not") {
      for (const { whole } of item.items()) {
        if (whole.text !== "source" && whole.text !== "backtrace") return false;
        this.record(option, span).options.set(`not_${whole.text}`, span);
      }
    } else if (/^(owned|ref|ref_mut)$/.test(option) && "<type>" in this.schema) {
      this.record(option, span);
      item.items().forEach((each) => this.addPositional(each));
    } else {
      return false;
    }
    return item.items().length > 0;
  }

  private refuseUnknown(option: string, span: Span): never {
    const known = namedOptions(this.schema);
    const nearest = closest(canonical(option), known);
    fail(span, messages.unknownOption(this.attribute.name, option, nearest ? [nearest] : known));
  }

  private addFunction(item: Item): void {
    if (item.kind === "call" || (item.kind === "word" && canonical(item.name) === "skip"))
      this.refuseUnknown(item.name, item.whole);
    const isNearOption = item.kind === "word" && closest(canonical(item.name), namedOptions(this.schema));
    if (isNearOption && !isWrittenElsewhere(item)) this.refuseUnknown(item.name, item.whole);
    const callee = readPath(item.whole, "a format in quotes, or the name of a function");
    this.setLayout("<function>", { kind: "function", callee, span: item.whole });
  }

  private addType(item: Item): void {
    const isLowercaseWord = item.kind !== "value" && /^[a-z]/.test(item.name);
    const type = item.kind === "call" ? undefined : parseType(item.whole);
    if (!type || (isLowercaseWord && type.node.type === "TSTypeReference"))
      this.refuseUnknown((item as NamedItem).name, item.whole);
    (this.record("<type>", item.whole).types ??= []).push(type);
  }

  private addPositional(item: Item): void {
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
}
