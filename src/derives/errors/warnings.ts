import { derivesError, primitivesOf, type Field, type Shape, type Variant } from "../../types";
import type { Effects, Review } from "../../warnings";
import { isTransparent, writtenMark } from "./causes";

function recordEffectsOfVariant(effects: Effects, shape: Shape, variant: Variant): void {
  const isForwarded = variant.fields.length === 1 && isTransparent(variant);
  const forwarded = {
    why: "under `transparent`, the cause is that of the field",
    fix: "Remove it, or give the error a format in place of `transparent`.",
  };
  const marked = { why: "a field that is marked as the source or backtrace stays one", fix: "Remove it, or the mark." };
  const isMarked = (field: Field): boolean => Boolean(writtenMark(field, "source") ?? writtenMark(field, "backtrace"));
  for (const field of variant.fields) {
    const on = { shape, field };
    for (const span of [writtenMark(field, "source"), field.attributes.option("error", "not_source")])
      effects.record(span, !isForwarded, { ...forwarded, on });
    const isNoStack = primitivesOf(field.type)?.has("string") === false;
    effects.record(writtenMark(field, "backtrace"), !isNoStack, {
      why: "the field holds neither a stack's text nor an object",
      on,
    });
    const skip = field.attributes.option("error", "skip");
    effects.record(skip, !isForwarded && !isMarked(field), { ...(isForwarded ? forwarded : marked), on });
  }
  const isOverruled = variant.fields.some((field) => writtenMark(field, "source"));
  effects.record(
    variant.attributes.option("error", "skip"),
    !isForwarded && !isOverruled,
    isForwarded ? forwarded : marked,
  );
}

export function recordEffectsOfErrors({ inputs }: Review, effects: Effects): void {
  for (const { shape } of inputs.filter(derivesError))
    for (const variant of shape.variants.flatMap((each) => each.members ?? each))
      recordEffectsOfVariant(effects, shape, variant);
}
