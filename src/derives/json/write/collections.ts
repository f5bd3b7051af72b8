import { js, NOTHING, TRUE, type Code } from "../../../code";
import { allOf, lambda } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { isDeep, peersOf } from "../plan/graph";
import { isNullWire, type CollectionWire, type Wire, type WireOf } from "../plan/wire";
import { matchCode } from "../read/checks";
import { lines } from "../routines";
import { descend, innerDepth, isAsItIs, writeCode } from ".";

function itemWriter(writer: Writer, item: Wire): Code {
  if (item.kind === "any") return js`$writeAny`;
  return lambda(isDeep(item) ? [js`item`, js`depth`] : [js`item`], writeCode(writer, item, js`item`, js`depth`));
}

function listCode(writer: Writer, wire: WireOf<"list">, value: Code, depth: Code): Code {
  if (isAsItIs(wire.item)) return js`Array.from(${value})`;
  const each = itemWriter(writer, wire.item);
  if (isDeep(wire)) return js`$writeList(${each}, ${value}, ${depth})`;
  // `map` would skip the holes of an array whose items may be undefined.
  return wire.class === "Array" && wire.item.kind !== "choice"
    ? js`${value}.map(${each})`
    : js`Array.from(${value}, ${each})`;
}

/** The JSON of a collection, unless it is an object whose keys need work. */
export function inlineCollection(writer: Writer, wire: CollectionWire, value: Code, depth: Code): Code | undefined {
  if (wire.kind === "list") return listCode(writer, wire, value, depth);
  const rest = isDeep(wire) ? js`${value}, ${depth}` : value;
  if (wire.kind === "pairs") {
    const [key, item] = [
      writeCode(writer, wire.key, js`key`, js`depth + 1`),
      writeCode(writer, wire.item, js`item`, js`depth + 1`),
    ];
    return js`$writeList(([key, item]${isDeep(wire) ? js`, depth` : NOTHING}) => [${key}, ${item}], ${rest})`;
  }
  return wire.isMap || wire.key.kind !== "string" || wire.key.pattern
    ? undefined
    : js`$writeRecord(${itemWriter(writer, wire.item)}, ${rest})`;
}

function admitsUndefined(wire: Wire): boolean {
  if (wire.kind === "choice") return peersOf(wire).some(admitsUndefined);
  return wire.kind === "any" || (isNullWire(wire) && wire.literal.value === undefined);
}

export function writeDictionary(writer: Writer, wire: WireOf<"dictionary" | "pairs">): Code {
  const isNumeric = !wire.isMap && wire.key.kind === "number";
  const key = writeCode(writer, wire.key, isNumeric ? js`Number(key)` : js`key`, innerDepth(wire));
  const [head, item] = wire.isMap
    ? [js`[key, item] of value`, js`item`]
    : [js`key of Object.keys(value)`, js`value[key]`];
  // As an optional field is, an entry that is undefined is left out.
  const isDefined = !wire.isMap && admitsUndefined(wire.item) ? js`${item} !== undefined` : TRUE;
  // A key that no signature matches is not of the type.
  const isKnown =
    !wire.isMap && wire.key.kind === "string" && wire.key.pattern ? matchCode(wire.key.pattern, js`key`) : TRUE;
  const test = allOf([isKnown, isDefined]);
  const guard = test.equals(TRUE) ? NOTHING : js`if (${test}) `;
  return lines(
    descend(wire),
    js`const json = {};`,
    js`for (const ${head}) ${guard}$putEntry(json, ${key}, ${writeCode(writer, wire.item, item, innerDepth(wire))});`,
    js`return json;`,
  );
}
