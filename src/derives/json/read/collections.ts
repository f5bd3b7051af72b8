import type { Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { hasNumericKeys } from "../plan/graph";
import type { EntriesWire, ListWire } from "../plan/wire";
import { lines } from "../routines";
import { readCode } from ".";
import { enter, inside, LEAVE, REQUIRE_ARRAY, REQUIRE_PLAIN_OBJECT } from "./steps";

/** Reading stops at the most issues that are reported. */
function loop(list: Code, statements: Code): Code {
  return `for (let index = 0; index < ${list}.length && issues.length - mark < 100; index++) {\n${statements}\n}`;
}

export function readList(writer: Writer, wire: ListWire): Code {
  const made = { Array: "items", Buffer: "Buffer.from(items)" }[wire.class] ?? `new ${wire.class}(items)`;
  return lines(
    REQUIRE_ARRAY,
    enter(wire),
    "const items = new Array(data.length);",
    loop("data", `items[index] = ${readCode(writer, wire.item, inside("data[index]", "index"))};`),
    LEAVE,
    `return ${made};`,
  );
}

export function readDictionary(writer: Writer, wire: EntriesWire): Code {
  const isAnyText = wire.key.kind === "string" && !wire.key.pattern;
  const isNumeric = hasNumericKeys(wire);
  const key = isAnyText ? "name" : readCode(writer, wire.key, inside(isNumeric ? "numeric" : "name", "name"));
  const entry = `${key}, ${readCode(writer, wire.item, inside("data[name]", "name"))}`;
  const plain = wire.isMap ? `entries.set(${entry});` : `$putEntry(entries, ${entry});`;
  const store = wire.key.kind === "string" ? plain : `$addEntry(entries, ${entry}, issues, name);`;
  return lines(
    REQUIRE_PLAIN_OBJECT,
    enter(wire),
    "const names = Object.keys(data);",
    `const entries = ${wire.isMap ? "new Map()" : "{}"};`,
    loop("names", lines("const name = names[index];", isNumeric && "const numeric = $numericKey(name);", store)),
    LEAVE,
    "return entries;",
  );
}

export function readPairs(writer: Writer, wire: EntriesWire): Code {
  const [key, item] = [wire.key, wire.item].map((part, index) =>
    readCode(writer, part, { data: `pair[${index}]`, key: String(index), depth: "depth + 2" }),
  );
  return lines(
    REQUIRE_ARRAY,
    enter(wire),
    "const entries = new Map();",
    loop(
      "data",
      `const pair = data[index];
      const before = issues.length;
      if (Array.isArray(pair) && pair.length === 2) entries.set(${key}, ${item});
      else $mismatch(issues, "an array of a key and a value", pair);
      if (issues.length > before) $under(issues, before, index);`,
    ),
    LEAVE,
    "return entries;",
  );
}
