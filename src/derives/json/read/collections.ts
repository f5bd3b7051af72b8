import { builtInNamed } from "../../../built-ins";
import { firstOf, listCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { hasNumericKeys, isRecursive } from "../plan/graph";
import type { CollectionWire, EntriesWire } from "../plan/wire";
import { lines } from "../routines";
import { readCode, readerOf } from ".";
import { matchCode } from "./checks";
import { argumentsCode, GIVEN, limitDepth, type Input } from "./steps";

function keyReader(writer: Writer, wire: EntriesWire): Code {
  if (!hasNumericKeys(wire)) return readerOf(writer, wire.key);
  const read = readCode(writer, wire.key, { data: "number", key: "name", depth: "0" });
  return `(name) => { const number = $numericKey(name); return ${read}; }`;
}

function itemReader(writer: Writer, wire: CollectionWire): Code {
  if (wire.kind === "list" || !wire.signatures) return readerOf(writer, wire.item);
  const choices = wire.signatures.map(({ pattern, item }) => ({
    test: pattern ? matchCode(pattern, "key") : "true",
    result: readCode(writer, item, GIVEN),
  }));
  // A key that matches no signature is an issue already.
  const unmatched = wire.signatures.at(-1)!.pattern ? [{ test: "true", result: "undefined" }] : [];
  return `(data, issues, key, depth) => ${firstOf([...choices, ...unmatched])}`;
}

/** The call that gives the entries of a record or Map, or the items of a list as an array. */
function helperCall(writer: Writer, wire: CollectionWire, input: Input): Code {
  if (wire.kind === "list" && wire.ending) {
    const last = listCode(wire.ending.last.map((each) => readerOf(writer, each)));
    return `$readEnding(${readerOf(writer, wire.ending.before)}, ${last}, ${argumentsCode(wire, input)})`;
  }
  const rest = `${itemReader(writer, wire)}, ${argumentsCode(wire, input)}`;
  if (wire.kind === "list") return `$readList(${rest})`;
  if (wire.kind === "pairs") return `$readPairs(${readerOf(writer, wire.key)}, ${rest})`;
  if (!wire.isMap && wire.key.kind === "string" && !wire.key.pattern) return `$readRecord(${rest})`;
  return `$readEntries(${wire.isMap ? "new Map()" : "{}"}, ${keyReader(writer, wire)}, ${rest})`;
}

/** The expression that reads a collection, if it needs no function of its own. */
export function inlineCollection(writer: Writer, wire: CollectionWire, input: Input): Code | undefined {
  const isConverted = wire.kind === "list" && wire.class !== "Array";
  return isConverted || isRecursive(wire) ? undefined : helperCall(writer, wire, input);
}

export function readCollection(writer: Writer, wire: CollectionWire): Code {
  const call = helperCall(writer, wire, GIVEN);
  if (wire.kind !== "list" || wire.class === "Array") return lines(limitDepth(wire), `return ${call};`);
  const made = builtInNamed(wire.class)?.fromElements?.("items") ?? `new ${wire.class}(items)`;
  return lines(limitDepth(wire), `const items = ${call};`, `return items && ${made};`);
}
