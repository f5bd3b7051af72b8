import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import type { Item } from "./parser";
import type { Attribute } from "./scanner";
import type { Schema } from "./schema";

function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/s, "$2").replace(/\\(["'])/g, "$1");
}

function withoutTypes(item: Item): string {
  if (item.kind !== "call") return unquoted(item.whole.text);
  const inner = item.items().map(withoutTypes).join(", ");
  return item.name === "types" ? inner : `${item.name}(${inner})`;
}

function hasTypes(item: Item): boolean {
  return item.kind === "call" && (item.name === "types" || item.items().some(hasTypes));
}

/** Refuses the spellings of derive_more 0.99, printing the attribute as it is written today. */
export function refuseOldForms({ name, items, span }: Attribute, schema: Schema): void {
  const refuse = (form: string, parts: string[]): never =>
    fail(span, messages.oldForm(form, `@${name}(${parts.join(", ").replace(/\s*\n\s*/g, " ")})`));
  if (!("<format>" in schema)) {
    if (!("<expression>" in schema) && items.some(hasTypes)) refuse("types(…)", items.map(withoutTypes));
    return;
  }
  const [first, ...rest] = items;
  if (first?.kind === "setting" && first.name === "fmt") {
    refuse('fmt = "…"', [first.value.text, ...rest.map((item) => unquoted(item.whole.text))]);
  }
  const isOldBound = (item: Item): boolean =>
    item.kind === "setting" && /^bounds?$/.test(item.name) && /^["']\s*\w+\s*:/.test(item.value.text);
  if (items.some(isOldBound)) {
    const today = (item: Item): string =>
      item.kind === "setting" && isOldBound(item) ? `bound(${unquoted(item.value.text)})` : item.whole.text;
    refuse('bound = "…"', items.map(today));
  }
}
