import { remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { closest, listed } from "../diagnostics/suggest";
import { CASINGS, type Casing } from "../names";
import { excerptOf, type Span } from "../source";
import {
  checkAllUsed,
  mentions,
  readArguments,
  readFormat,
  readFormatCall,
  readString,
  startsWithString,
} from "./format-call";
import { refuseOldForms } from "./old-forms";
import type { Item, Value } from "./parser";
import type { Attribute } from "./scanner";
import { canonical, ERROR_OPTIONS, namedOptions, schemaOf, type Place, type Schema } from "./schema";
import { STYLES, type Bound, type FormatCall, type Layout, type Settings } from "./settings";
import { parseSnippet, parseType, type Snippet } from "./snippet";

/** One option as written, kept so that its placement can be checked once it is known what its member is. */
export interface Use {
  label: string;
  span: Span;
  places: readonly Place[];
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
};
const REPEATABLE = new Set(["<type>", "<owner>", "bound", "not"]);
/** Options that may follow a format, where any other word is one of its arguments. */
const AFTER_FORMAT = new Set([...Object.keys(EXAMPLES), "doc_comments"]);

function readCasing(value: Value): Casing {
  const { text } = readString(value);
  const nearest = CASINGS.find((casing) => casing === text) ?? closest(text, CASINGS);
  if (nearest === text) return text as Casing;
  fail(value, messages.badValue(nearest ? `\`"${nearest}"\`` : `one of ${listed(CASINGS)}`, ""));
}

/** Turns the attributes of one member into settings, refusing what is unknown, repeated or in conflict. */
export class Interpreter {
  readonly settings = new Map<string, Settings>();
  readonly uses: Use[] = [];
  private attribute!: Attribute;
  private schema!: Schema;

  add(attribute: Attribute): void {
    this.attribute = attribute;
    this.schema = schemaOf(attribute.name);
    refuseOldForms(attribute, "<format>" in this.schema);
    if (attribute.items.length === 0) this.addBare();
    else if ("<format>" in this.schema) this.addFormatting();
    else attribute.items.forEach((item) => (this.isOption(item) ? this.addOption(item) : this.addPositional(item)));
  }

  private label(option: string): string {
    const { name } = this.attribute;
    if (option === "<bare>") return `\`@${name}\``;
    return `\`@${name}(${option === "<format>" ? '"…"' : option.startsWith("<") ? "…" : option})\``;
  }

  /** `@error("…")` and `@displaydoc("…")` are other spellings of `@display("…")`. */
  private target(option: string): Settings {
    const { name, span } = this.attribute;
    const isDisplay = name === "displaydoc" || (name === "error" && !(option in ERROR_OPTIONS));
    return remember(this.settings, isDisplay ? "display" : name, () => ({ span, options: new Map() }));
  }

  private record(option: string, span: Span): Settings {
    const settings = this.target(option);
    const earlier = settings.options.get(option);
    if (earlier && !REPEATABLE.has(option)) {
      const advice = option === "<format>" ? 'Remove one. Beside a wrapper, write `default("…")`.' : "Remove one.";
      fail(span, messages.repeatedOption(this.label(option), advice), { span: earlier, label: "first given here" });
    }
    const rival = [...settings.options].find(
      ([other]) => other !== "bound" && (other === "skip") !== (option === "skip"),
    );
    if (rival && option !== "bound") this.refuseConflict(span, option, ...rival);
    settings.options.set(option, span);
    // A bare word followed by prose may be someone else's JSDoc tag, so it is never out of place.
    if (!this.attribute.prose) this.uses.push({ label: this.label(option), span, places: this.schema[option]! });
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

  private addFormatting(): void {
    const { items } = this.attribute;
    const literal = items.find((item) => startsWithString(item.whole));
    const alt = items.find((item) => item.kind === "setting" && item.name === "alt" && this.isOption(item));
    const format = literal && readFormat(literal.whole);
    const isArgument = (item: Item): boolean => {
      if (items.indexOf(item) <= items.indexOf((literal ?? alt)!) || !(literal ?? alt)) return false;
      if (!this.isOption(item) || !AFTER_FORMAT.has(canonical(item.name))) return true;
      if (item.kind === "word") return canonical(item.name) !== "doc_comments";
      return item.kind === "setting" && format !== undefined && mentions({ format, args: [] }, item.name);
    };
    const argumentItems = new Set(items.filter(isArgument));
    const args = readArguments([...argumentItems]);
    if (format)
      this.setLayout("<format>", { kind: "format", call: { format, args }, overrides: false, span: literal.whole });
    const formats = format ? [format] : [];
    for (const item of items) {
      if (item === literal || argumentItems.has(item)) continue;
      if (item === alt && item.kind === "setting") {
        const call: FormatCall = { format: readFormat(item.value), args };
        formats.push(call.format);
        this.record("alt", item.whole).alt = call;
      } else if (this.isOption(item)) this.addOption(item);
      else this.addPositional(item);
    }
    const stray = args.find(({ name }) => name && closest(name, namedOptions(this.schema)));
    if (stray && !formats.some((each) => mentions({ format: each, args: [] }, stray.name!))) {
      this.refuseUnknown(stray.name!, stray.span);
    }
    checkAllUsed(formats, args);
  }

  private addOption(item: NamedItem): void {
    const option = canonical(item.name);
    const span = item.whole;
    const style = [...STYLES, "transparent" as const].find((each) => each === option);
    if (item.kind === "word" && !(option in EXAMPLES)) {
      if (style) this.setLayout(option, { kind: "style", style, span });
      else this.record(option, span);
    } else if (item.kind === "setting" && option === "rename_all") {
      this.record(option, span).casing = readCasing(item.value);
    } else if (item.kind === "setting" && option === "separator") {
      this.record(option, span).separator = readString(item.value).text;
    } else if (item.kind !== "call" || !this.addCall(option, item)) {
      fail(span, messages.badValue(`\`${EXAMPLES[option] ?? option}\``, ""));
    }
  }

  private addCall(option: string, item: Item & { kind: "call" }): boolean {
    const span = item.whole;
    if (option === "default") {
      this.record(option, span).fallback = readFormatCall(item);
    } else if (option === "override") {
      this.setLayout(option, { kind: "format", call: readFormatCall(item), overrides: true, span });
    } else if (option === "bound") {
      (this.record(option, span).bounds ??= []).push(...item.items().map((each) => this.readBound(each)));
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

  private readBound(item: Item): Bound {
    if (item.kind !== "setting") fail(item.whole, messages.badValue("`T: Type`", ""));
    return { parameter: item.name, type: parseType(item.value), span: item.whole };
  }

  private refuseUnknown(option: string, span: Span): never {
    const known = namedOptions(this.schema);
    const nearest = closest(canonical(option), known);
    fail(span, messages.unknownOption(this.attribute.name, option, nearest ? [nearest] : known));
  }

  private readPath(value: Value, expected: string): Snippet {
    const isPath = value.tokens.every((token, index) => (index % 2 ? token.text === "." : token.kind === "name"));
    return isPath ? parseSnippet(value, expected) : fail(value, messages.badValue(expected, ""));
  }

  private addPositional(item: Item): void {
    const { schema } = this;
    const value = item.whole;
    if (item.kind === "setting") this.refuseUnknown(item.name, value);
    if ("<function>" in schema) {
      if (item.kind === "call" || (item.kind === "word" && canonical(item.name) === "skip"))
        this.refuseUnknown(item.name, value);
      const callee = this.readPath(value, "a format in quotes, or the name of a function");
      this.setLayout("<function>", { kind: "function", callee, span: value });
    } else if ("<type>" in schema) {
      const isLowercaseWord = item.kind !== "value" && /^[a-z]/.test(item.name);
      const type = item.kind === "call" ? undefined : parseType(value);
      if (!type || (isLowercaseWord && type.node.type === "TSTypeReference"))
        this.refuseUnknown((item as NamedItem).name, value);
      (this.record("<type>", value).types ??= []).push(type);
    } else if ("<expression>" in schema) {
      this.record("<expression>", value).expression = parseSnippet(value);
    } else if ("<owner>" in schema) {
      (this.record("<owner>", value).owners ??= []).push(this.readPath(value, "the name of a companion or class"));
    } else if ("<integer>" in schema) {
      const [, sign, bits] = /^([iu])(8|16|32|64|128)$/.exec(value.text) ?? [];
      if (!bits) fail(value, messages.badValue("an integer type from `i8` to `i128`, or `u8` to `u128`", ""));
      this.record("<integer>", value).integer = { bits: Number(bits), signed: sign === "i" };
    } else {
      this.refuseUnknown(item.kind === "value" ? excerptOf(value) : item.name, value);
    }
  }
}
