import { byVariant, tagCode } from "../../code/access";
import { stringCode, type Code } from "../../code/expressions";
import type { Writer } from "../../code/writer";
import type { Shape, Variant } from "../../model/shape";
import { titleOf } from "../shared/requirements";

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
  return `return $refuse(${stringCode(`Expected a variant of ${titleOf(shape)}`)}, ${tagCode(shape)});`;
}
