import { js, raw, TRUE, type Code } from "../../../code";
import { builtInNamed } from "../../../built-ins";
import { firstOf, listCode } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { hasNumericKeys, isDeep, isRecursive, presentWire } from "../plan/graph";
import type { CollectionWire, EntriesWire, Wire } from "../plan/wire";
import { lines } from "../routines";
import { readCode, readerOf } from ".";
import { checkOf, matchCode } from "./checks";
import { argumentsCode, enter, GIVEN, inside, LEAVE, limitDepth, REQUIRE_ARRAY, type Input } from "./steps";

function keyReader(writer: Writer, wire: EntriesWire): Code {
  if (!hasNumericKeys(wire)) return readerOf(writer, wire.key);
  const read = readCode(writer, wire.key, { data: js`number`, key: js`name`, depth: js`0` });
  return js`(name) => { const number = $numericKey(name); return ${read}; }`;
}

function itemReader(writer: Writer, wire: CollectionWire): Code {
  if (wire.kind === "list" || !wire.signatures) return readerOf(writer, wire.item);
  const choices = wire.signatures.map(({ pattern, item }) => ({
    test: pattern ? matchCode(pattern, js`key`) : TRUE,
    result: readCode(writer, item, GIVEN),
  }));
  // A key that matches no signature is an issue already.
  const unmatched = wire.signatures.at(-1)!.pattern ? [{ test: TRUE, result: js`undefined` }] : [];
  return js`(data, issues, key, depth) => ${firstOf([...choices, ...unmatched])}`;
}

/** The call that gives the entries of a record or Map, or the items of a list as an array. */
function helperCall(writer: Writer, wire: CollectionWire, input: Input): Code {
  if (wire.kind === "list" && wire.ending) {
    const last = listCode(wire.ending.last.map((each) => readerOf(writer, each)));
    return js`$readEnding(${readerOf(writer, wire.ending.before)}, ${last}, ${argumentsCode(wire, input)})`;
  }
  const rest = js`${itemReader(writer, wire)}, ${argumentsCode(wire, input)}`;
  if (wire.kind === "list") return js`$readList(${rest})`;
  if (wire.kind === "pairs") return js`$readPairs(${readerOf(writer, wire.key)}, ${rest})`;
  if (!wire.isMap && wire.key.kind === "string" && !wire.key.pattern) return js`$readRecord(${rest})`;
  return js`$readEntries(${wire.isMap ? js`new Map()` : js`{}`}, ${keyReader(writer, wire)}, ${rest})`;
}

/**
 * Whether a list's items are so quick to read that the shared helper's call for each would double the time. They are
 * if each is one test, or an object of such fields.
 */
function hasOwnLoop(writer: Writer, wire: CollectionWire): boolean {
  if (wire.kind !== "list" || wire.ending) return false;
  const isOneTest = (part: Wire): boolean => checkOf(writer, part, js`data`) !== undefined;
  const { item } = wire;
  return item.kind === "object"
    ? !isDeep(item) && item.slots.every((slot) => isOneTest(presentWire(slot)))
    : isOneTest(item);
}

/** The expression that reads a collection, if it needs no function of its own. */
export function inlineCollection(writer: Writer, wire: CollectionWire, input: Input): Code | undefined {
  const isConverted = wire.kind === "list" && wire.class !== "Array";
  return isConverted || isRecursive(wire) || hasOwnLoop(writer, wire) ? undefined : helperCall(writer, wire, input);
}

export function readCollection(writer: Writer, wire: CollectionWire): Code {
  const type = wire.kind === "list" && wire.class !== "Array" ? wire.class : undefined;
  const made = type && (builtInNamed(type)?.fromElements?.(js`items`) ?? js`new ${raw(type)}(items)`);
  if (hasOwnLoop(writer, wire)) {
    return lines(
      REQUIRE_ARRAY,
      enter(wire),
      js`const items = new Array(data.length);`,
      js`for (let index = 0; index < data.length && issues.length - mark < 100; index++)`,
      js`items[index] = ${readCode(writer, wire.item, inside(js`data[index]`, js`index`))};`,
      raw(LEAVE),
      js`return ${made || js`items`};`,
    );
  }
  const call = helperCall(writer, wire, GIVEN);
  return lines(limitDepth(wire), made ? js`const items = ${call};\nreturn items && ${made};` : js`return ${call};`);
}
