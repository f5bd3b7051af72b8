import { js, type Code } from "../../../code";
import { lambda, matchesCode, type Writer } from "../../../emit/code";
import { depthArgument, every, guardedBy, lines, type Test } from "../code";
import { delegatesOf, isAnyString, isDeep, isNullLiteral } from "../plan";
import type { CollectionPlan, EntriesPlan, Plan, PlanOf } from "../plan";
import { descend, innerDepth, isWrittenAsIs, writeCode } from ".";

function itemWriter(writer: Writer, item: Plan): Code {
  if (item.kind === "any") return js`$writeAny`;
  return lambda(isDeep(item) ? [js`item`, js`depth`] : [js`item`], writeCode(writer, item, js`item`));
}

function writeList(writer: Writer, plan: PlanOf<"list">, value: Code, depth: Code): Code {
  if (isWrittenAsIs(plan.item)) return js`Array.from(${value})`;
  const each = itemWriter(writer, plan.item);
  if (isDeep(plan)) return js`$writeList(${each}, ${value}, ${depth})`;
  // `map` would skip the holes of an array whose items may be undefined.
  const mayUseMap = plan.class === "Array" && plan.item.kind !== "choice";
  return mayUseMap ? js`${value}.map(${each})` : js`Array.from(${value}, ${each})`;
}

/** The JSON of a collection, unless it is an object whose keys need work. */
export function writeCollectionInline(
  writer: Writer,
  plan: CollectionPlan,
  value: Code,
  depth: Code,
): Code | undefined {
  if (plan.kind === "list") return writeList(writer, plan, value, depth);
  const args = js`${value}${depthArgument(plan, depth)}`;
  if (plan.kind === "dictionary")
    return !plan.isMap && isAnyString(plan.key)
      ? js`$writeRecord(${itemWriter(writer, plan.item)}, ${args})`
      : undefined;
  const key = writeCode(writer, plan.key, js`key`, js`depth + 1`);
  const item = writeCode(writer, plan.item, js`item`, js`depth + 1`);
  return js`$writeList(([key, item]${depthArgument(plan)}) => [${key}, ${item}], ${args})`;
}

function admitsUndefined(plan: Plan): boolean {
  if (plan.kind === "choice") return delegatesOf(plan).some(admitsUndefined);
  return plan.kind === "any" || (isNullLiteral(plan) && plan.literal.value === undefined);
}

/** Leaves out an entry that is undefined, as an optional field is, and one whose key no signature matches. */
function recordEntryTest({ key, item }: EntriesPlan): Test {
  const isKnown = key.kind === "string" && key.pattern && matchesCode(js`key`, key.pattern);
  return every(isKnown, admitsUndefined(item) && js`value[key] !== undefined`);
}

export function writeDictionary(writer: Writer, plan: Plan & EntriesPlan): Code {
  const { isMap } = plan;
  const isNumeric = !isMap && plan.key.kind === "number";
  const key = writeCode(writer, plan.key, isNumeric ? js`Number(key)` : js`key`, innerDepth(plan));
  const item = writeCode(writer, plan.item, isMap ? js`item` : js`value[key]`, innerDepth(plan));
  const put = js`$putEntry(json, ${key}, ${item});`;
  const loop = isMap
    ? js`for (const [key, item] of value) ${put}`
    : js`for (const key of Object.keys(value)) ${guardedBy(recordEntryTest(plan), put)}`;
  return lines(descend(plan), js`const json = {};`, loop, js`return json;`);
}
