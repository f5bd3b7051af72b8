import { allOf, lambda, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { isDeep, peersOf } from "../plan/graph";
import { isNullWire, type CollectionWire, type Wire, type WireOf } from "../plan/wire";
import { matchCode } from "../read/checks";
import { lines } from "../routines";
import { descend, innerDepth, isAsItIs, writeCode } from ".";

function itemWriter(writer: Writer, item: Wire): Code {
  if (item.kind === "any") return "$writeAny";
  return lambda(isDeep(item) ? ["item", "depth"] : ["item"], writeCode(writer, item, "item", "depth"));
}

function listCode(writer: Writer, wire: WireOf<"list">, value: Code, depth: Code): Code {
  if (isAsItIs(wire.item)) return `Array.from(${value})`;
  const each = itemWriter(writer, wire.item);
  if (isDeep(wire)) return `$writeList(${each}, ${value}, ${depth})`;
  // `map` would skip the holes of an array whose items may be undefined.
  return wire.class === "Array" && wire.item.kind !== "choice"
    ? `${value}.map(${each})`
    : `Array.from(${value}, ${each})`;
}

/** The JSON of a collection, unless it is an object whose keys need work. */
export function inlineCollection(writer: Writer, wire: CollectionWire, value: Code, depth: Code): Code | undefined {
  if (wire.kind === "list") return listCode(writer, wire, value, depth);
  const rest = isDeep(wire) ? `${value}, ${depth}` : value;
  if (wire.kind === "pairs") {
    const [key, item] = [
      writeCode(writer, wire.key, "key", "depth + 1"),
      writeCode(writer, wire.item, "item", "depth + 1"),
    ];
    return `$writeList(([key, item]${isDeep(wire) ? ", depth" : ""}) => [${key}, ${item}], ${rest})`;
  }
  return wire.isMap || wire.key.kind !== "string" || wire.key.pattern
    ? undefined
    : `$writeRecord(${itemWriter(writer, wire.item)}, ${rest})`;
}

function admitsUndefined(wire: Wire): boolean {
  if (wire.kind === "choice") return peersOf(wire).some(admitsUndefined);
  return wire.kind === "any" || (isNullWire(wire) && wire.literal.value === undefined);
}

export function writeDictionary(writer: Writer, wire: WireOf<"dictionary" | "pairs">): Code {
  const isNumeric = !wire.isMap && wire.key.kind === "number";
  const key = writeCode(writer, wire.key, isNumeric ? "Number(key)" : "key", innerDepth(wire));
  const [head, item] = wire.isMap ? ["[key, item] of value", "item"] : ["key of Object.keys(value)", "value[key]"];
  // As an optional field is, an entry that is undefined is left out.
  const isDefined = !wire.isMap && admitsUndefined(wire.item) ? `${item} !== undefined` : "true";
  // A key that no signature matches is not of the type.
  const isKnown =
    !wire.isMap && wire.key.kind === "string" && wire.key.pattern ? matchCode(wire.key.pattern, "key") : "true";
  const test = allOf([isKnown, isDefined]);
  const guard = test === "true" ? "" : `if (${test}) `;
  return lines(
    descend(wire),
    "const json = {};",
    `for (const ${head}) ${guard}$putEntry(json, ${key}, ${writeCode(writer, wire.item, item, innerDepth(wire))});`,
    "return json;",
  );
}
