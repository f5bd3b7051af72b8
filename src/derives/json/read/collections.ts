import { builtInNamed } from "../../../built-ins";
import { identifier, js, TRUE, type Code } from "../../../code";
import { firstOf, matchesCode, type Writer } from "../../../emit/code";
import { lines } from "../code";
import { isAnyString, isDeep, isRecursive, mayAccept, presentPlan } from "../plan";
import type { CollectionPlan, EntriesPlan } from "../plan";
import { readCode, readerOf } from ".";
import { simpleTest } from "./simple-tests";
import { argumentsCode, inside, LEAVE, limitDepth, MARK, PARAMETERS, REQUIRE_ARRAY, type Input } from "./steps";

function keyReader(writer: Writer, { key }: EntriesPlan): Code {
  if (mayAccept(key, "string")) return readerOf(writer, key);
  const read = readCode(writer, key, { data: js`number`, key: js`name`, depth: js`0` });
  return js`(name) => { const number = $numericKey(name); return ${read}; }`;
}

function itemReader(writer: Writer, plan: CollectionPlan): Code {
  if (plan.kind === "list" || !plan.signatures) return readerOf(writer, plan.item);
  const choices = plan.signatures.map(({ pattern, item }) => ({
    test: pattern ? matchesCode(js`key`, pattern) : TRUE,
    result: readCode(writer, item),
  }));
  // A key that matches no signature is an issue already.
  if (plan.signatures.at(-1)!.pattern) choices.push({ test: TRUE, result: js`undefined` });
  return js`(data, issues, key, depth) => ${firstOf(choices)}`;
}

/** The call that gives the entries of a record or Map, or the items of a list as an array. */
function helperCall(writer: Writer, plan: CollectionPlan, input: Input): Code {
  const args = argumentsCode(plan, input);
  if (plan.kind === "list" && plan.ending) {
    const last = plan.ending.last.map((each) => readerOf(writer, each));
    return js`$readEnding(${readerOf(writer, plan.ending.before)}, ${last}, ${args})`;
  }
  const item = itemReader(writer, plan);
  if (plan.kind === "list") return js`$readList(${item}, ${args})`;
  if (plan.kind === "pairs") return js`$readPairs(${readerOf(writer, plan.key)}, ${item}, ${args})`;
  if (!plan.isMap && isAnyString(plan.key)) return js`$readRecord(${item}, ${args})`;
  return js`$readEntries(${plan.isMap ? js`new Map()` : js`{}`}, ${keyReader(writer, plan)}, ${item}, ${args})`;
}

/**
 * Whether a list's items are so quick to read that the shared helper's call for each would double the time. They are
 * if each is one test, or an object of such fields.
 */
function hasOwnLoop(writer: Writer, plan: CollectionPlan): boolean {
  if (plan.kind !== "list" || plan.ending || isDeep(plan)) return false;
  const parts = plan.item.kind === "object" ? plan.item.fields.map(presentPlan) : [plan.item];
  return parts.every((part) => simpleTest(writer, part));
}

/** The Set or typed array that is made of `items`, if the list is one. */
function conversionOf(plan: CollectionPlan): Code | undefined {
  if (plan.kind !== "list" || plan.class === "Array") return undefined;
  return builtInNamed(plan.class)?.fromElements?.(js`items`) ?? js`new ${identifier(plan.class)}(items)`;
}

/** The expression that reads a collection, if it needs no function of its own. */
export function readCollectionInline(writer: Writer, plan: CollectionPlan, input: Input): Code | undefined {
  return conversionOf(plan) || isRecursive(plan) || hasOwnLoop(writer, plan)
    ? undefined
    : helperCall(writer, plan, input);
}

export function readCollection(writer: Writer, plan: CollectionPlan): Code {
  const converted = conversionOf(plan);
  if (!hasOwnLoop(writer, plan)) {
    const call = helperCall(writer, plan, PARAMETERS);
    return lines(
      limitDepth(plan),
      converted ? js`const items = ${call};\nreturn items && ${converted};` : js`return ${call};`,
    );
  }
  return js`${REQUIRE_ARRAY}
    ${MARK}
    const items = new Array(data.length);
    for (let index = 0; index < data.length && issues.length - mark < 100; index++)
      items[index] = ${readCode(writer, plan.item, inside(js`data[index]`, js`index`))};
    ${LEAVE}
    return ${converted ?? js`items`};`;
}
