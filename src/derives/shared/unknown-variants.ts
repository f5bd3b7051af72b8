import { byVariant, tagCode } from "../../emit/code/access";
import type { Code } from "../../emit/code/expressions";
import { computed, textCode } from "../../emit/code/text";
import type { Writer } from "../../emit/code/writer";
import type { Shape, Variant } from "../../types/shapes/shape";
import { titleOf } from "./requirements";

/** As `byVariant`, with `stray` for a value whose tag is none of the type's, as when a server has added a variant. */
export function byKnownVariant(
  writer: Writer,
  shape: Shape,
  write: (variant: Variant) => Code,
  stray = strayRefusal(shape),
): Code {
  const statements = byVariant(writer, shape, write);
  return shape.kind === "union" && statements.startsWith("switch") ? `${statements}\n${stray}` : statements;
}

function strayRefusal(shape: Shape): Code {
  const text = textCode([
    `Expected a variant of ${titleOf(shape)}, but got `,
    ...computed(`String(${tagCode(shape)})`),
  ]);
  return `throw new TypeError(${text});`;
}
