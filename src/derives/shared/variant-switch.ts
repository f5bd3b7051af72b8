import { js, type Code } from "../../code";
import { literalCode, switchCode, tagCode } from "../../emit/code/access";
import { sourceOf } from "../../emit/code/shared-variants";
import { computed, textCode } from "../../emit/code/text";
import type { Writer } from "../../emit/code/writer";
import type { Shape, Variant } from "../../types/shapes/shape";
import { strategyOf, type Purpose } from "../../types/shapes/traversal";
import { titleOf } from "./requirements";

/** How a derive handles the variants of a value. Each function gives statements that end in `return` or `throw`. */
export interface VariantWriter {
  purpose: Purpose;
  /** For a variant's fields. */
  write(variant: Variant): Code;
  /** For a variant that belongs to a named type, by calling the function of that type. */
  delegate(owner: Shape): Code;
  /** Whether this union treats a variant in a way of its own, as by skipping it, so that it cannot be delegated. */
  staysInPlace(variant: Variant): boolean;
  /** For a value whose tag is none of the type's, as when a server has added a variant. By default it throws. */
  unknownVariant?: Code;
}

/** A nested union with more variants than this is the `default` case, and is left to refuse an unknown tag. */
const MOST_LABELS = 8;

function ownerOf(writer: Writer, shape: Shape, variant: Variant, purpose: Purpose): Shape | undefined {
  const owner = variant.fields.length > 0 && sourceOf(shape, variant)?.owner;
  // The values of an error companion are more than their fields.
  if (!owner || writer.types.errorInputOf(shape.type)) return undefined;
  const strategy = strategyOf(writer.types, owner, purpose, shape.span);
  if (strategy.by !== "shape") return undefined;
  return strategy.shape.kind === "record" || strategy.shape.tagField === shape.tagField ? strategy.shape : undefined;
}

function refusal(shape: Shape): Code {
  const text = [`Expected a variant of ${titleOf(shape)}, but got `, ...computed(js`String(${tagCode(shape)})`)];
  return js`throw new TypeError(${textCode(text)});`;
}

/** Statements for whichever variant `value` is. */
export function variantSwitch(writer: Writer, shape: Shape, handler: VariantWriter): Code {
  if (shape.kind !== "union") return handler.write(shape.variants[0]!);
  const variants = shape.variants.filter(({ isAlias }) => !isAlias);
  const cases = writer.problems.each(variants, (variant) => {
    const owner = handler.staysInPlace(variant) ? undefined : ownerOf(writer, shape, variant, handler.purpose);
    const body = owner ? handler.delegate(owner) : handler.write(variant);
    return { label: literalCode(writer, variant.tag!), body, size: owner?.variants.length ?? 0 };
  });
  const [largest] = cases.toSorted((one, other) => other.size - one.size);
  if (largest && cases.every(({ body }) => body.equals(largest.body))) return largest.body;
  if (largest && largest.size > MOST_LABELS) return switchCode(tagCode(shape), cases, largest.body);
  return js`${switchCode(tagCode(shape), cases)}\n${handler.unknownVariant ?? refusal(shape)}`;
}
