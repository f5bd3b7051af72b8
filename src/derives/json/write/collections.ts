import { lambda, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { peersOf } from "../plan/graph";
import { isNullWire, type EntriesWire, type ListWire, type Wire } from "../plan/wire";
import { lines } from "../routines";
import { descend, writeCode } from ".";

export function writeList(writer: Writer, wire: ListWire): Code {
  const each = lambda(["item"], writeCode(writer, wire.item, "item", "inner"));
  // `map` would skip the holes of an array whose items may be undefined.
  const isDense = wire.class === "Array" && wire.item.kind !== "choice" && wire.item.kind !== "any";
  return lines(descend(wire), `return ${isDense ? `value.map(${each})` : `Array.from(value, ${each})`};`);
}

function admitsUndefined(wire: Wire): boolean {
  if (wire.kind === "choice") return peersOf(wire).some(admitsUndefined);
  return wire.kind === "any" || (isNullWire(wire) && wire.literal.value === undefined);
}

export function writeDictionary(writer: Writer, wire: EntriesWire): Code {
  const isNumeric = !wire.isMap && wire.key.kind === "number";
  const key = writeCode(writer, wire.key, isNumeric ? "Number(key)" : "key", "inner");
  const [head, item] = wire.isMap ? ["[key, item] of value", "item"] : ["key of Object.keys(value)", "value[key]"];
  // As an optional field is, an entry that is undefined is left out.
  const guard = !wire.isMap && admitsUndefined(wire.item) ? `if (${item} !== undefined) ` : "";
  return lines(
    descend(wire),
    "const json = {};",
    `for (const ${head}) ${guard}$putEntry(json, ${key}, ${writeCode(writer, wire.item, item, "inner")});`,
    "return json;",
  );
}

export function writePairs(writer: Writer, wire: EntriesWire): Code {
  const [key, item] = [
    writeCode(writer, wire.key, "key", "inner + 1"),
    writeCode(writer, wire.item, "item", "inner + 1"),
  ];
  return lines(descend(wire), `return Array.from(value, ([key, item]) => [${key}, ${item}]);`);
}
