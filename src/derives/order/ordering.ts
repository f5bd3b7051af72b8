import { js, TRUE, type Code } from "../../code";
import { anyOf } from "../../emit/code/expressions";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { describe } from "../../types/model/relate";
import type { Type } from "../../types/model/type";
import type { Span } from "../../source";

/** What differs between Ord and PartialOrd. */
export interface Ordering {
  derive: string;
  method: string;
  /** The helper for two numbers. */
  numbers: Code;
  isPartial: boolean;
}

export const TOTAL: Ordering = { derive: "Ord", method: "compare", numbers: js`$compareNumbers`, isPartial: false };
export const PARTIAL: Ordering = {
  derive: "PartialOrd",
  method: "partialCompare",
  numbers: js`$partialNumbers`,
  isPartial: true,
};

/** Where a comparison is being written. Its code gives -1, 0 or 1, or under PartialOrd 2 for "no order". */
export interface Context {
  writer: Writer;
  ordering: Ordering;
  /** The function has a `depth` parameter to hand on. */
  hasDepth: boolean;
  /** The field, or else the derived type, to blame for what has no order. */
  blamed: { label: string; type: Type; span: Span; isField: boolean };
}

/** `instead` is a second fix to suggest, besides `@ord(skip)`. */
export function refuse({ ordering, blamed }: Context, type: Type, why = "has no order", instead?: string): never {
  const { label, span, isField } = blamed;
  const skip = isField ? "mark the field with `@ord(skip)`" : "wrap it in a record, in a field marked `@ord(skip)`";
  const fix = `\`${describe(type)}\` ${why}, so ${instead ? `${instead} or ` : ""}${skip}.`;
  if (!isField) fail(span, messages.wrongShape(ordering.derive, `\`${label}\``, fix));
  fail(span, messages.unservedField(ordering.derive, label, describe(blamed.type), fix));
}

/** A call to a helper whose last parameter says whether the order is partial. */
export function helperCall({ ordering }: Context, name: Code, ...args: Code[]): Code {
  return js`${name}(${js.join([...args, ...(ordering.isPartial ? [TRUE] : [])])})`;
}

const LONGEST_CHAIN = 64;

/** The first of some comparisons that is not 0. */
export function firstDifference(orders: readonly Code[]): Code {
  const needed = orders.filter((order) => !order.equals(js`0`));
  if (needed.length <= LONGEST_CHAIN) return needed.length > 0 ? anyOf(needed) : js`0`;
  // Babel walks a chain by recursion, and `anyOf` would split it in a way that keeps only truth.
  const halves = [needed.slice(0, needed.length >> 1), needed.slice(needed.length >> 1)].map(firstDifference);
  return anyOf(halves.map((half) => js`+(${half})`));
}
