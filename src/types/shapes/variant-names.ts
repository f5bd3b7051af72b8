import { remember } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { Literal } from "../model/type";
import { literalKey } from "../model/unfold";
import type { ShapeOptions, Variant } from "./shape";

/** `isBare` says that the variant is the literal itself, and not an object or tuple that the literal tags. */
type Namer = (tag: Literal, isBare: boolean) => Pick<Variant, "name" | "nameIsHidden">;

/** Names a variant by the text of its tag, or by the tag's key in an enum or constant. */
export function variantNamer({ keys, namesByText }: ShapeOptions): Namer {
  // Reversed, so that the first of two keys with one value wins.
  const keysByTag = keys && new Map(keys.toReversed().map(({ type }) => [literalKey(type), type.member?.key]));
  return (tag, isBare) => {
    const text = String(tag.value);
    const key = tag.member?.key;
    if (keysByTag?.has(literalKey(tag))) return { name: key ?? keysByTag.get(literalKey(tag)) ?? text };
    const isEnum = tag.member?.of.kind === "enum";
    if (namesByText && (typeof tag.value === "string" || !isEnum)) return { name: text };
    const isNumericEnum = typeof tag.value === "number" && isEnum;
    return key !== undefined && (isBare || isNumericEnum) ? { name: key, nameIsHidden: key !== text } : { name: text };
  };
}

/** Two members of one enum may share a value. Any other two variants may share neither a tag nor a name. */
export function markAliases(variants: readonly Variant[]): void {
  const firstByTag = new Map<string, Variant>();
  for (const variant of variants) {
    const first = remember(firstByTag, literalKey(variant.tag!), () => variant);
    if (first === variant) continue;
    const owner = variant.tag!.member?.of;
    variant.isAlias = variant.form === "literal" && owner !== undefined && owner === first.tag!.member?.of;
    if (!variant.isAlias) refuseDuplicate(first, variant);
  }
  const firstByName = new Map<string, Variant>();
  for (const variant of variants) {
    const first = remember(firstByName, variant.name, () => variant);
    if (first !== variant) refuseDuplicate(first, variant);
  }
}

function refuseDuplicate(first: Variant, { name, span }: Variant): never {
  return fail(span, messages.duplicateVariant(name), { span: first.span, label: "the other variant" });
}
