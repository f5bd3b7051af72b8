import { js, NOTHING, raw, valueCode, type Code } from "../../../code";
import { literalCode } from "../../../emit/code/access";
import type { Writer } from "../../../emit/code/writer";
import { excerptOf } from "../../../source";
import type { Literal } from "../../../types/model/type";
import { displayCode, intoCode } from "../other-derives";
import { isDeep, isRecursive, isVerbatim, peersOf, soleMemberOf } from "../plan/graph";
import { boundsOf, isNullWire, jsonLiteral, reprName, type CustomWire, type NumberWire, type Wire } from "../plan/wire";
import { rangeTest } from "../read/checks";
import { isFromOtherFile, lines, routineFor } from "../routines";
import { inlineBody, writeObject, writeTuple } from "./bodies";
import { writeChoice } from "./choices";
import { inlineCollection, writeDictionary } from "./collections";
import { writeTagged } from "./tagged";

/** The method by which an instance of a recursive class writes itself as a part of another value. */
export const WRITE_METHOD = "~write";

/** Goes one level into the JSON. What is written there is at `innerDepth`. */
export function descend(wire: Wire): Code | false {
  return isRecursive(wire) && js`const inner = $deeper(depth);`;
}

export function innerDepth(wire: Wire): Code {
  return isRecursive(wire) ? js`inner` : js`depth + 1`;
}

/** A literal type such as `1e999`, which `JSON.stringify` would turn into `null`. */
function isInfinite({ value }: Literal): boolean {
  return value === Infinity || value === -Infinity;
}

export function writtenLiteral(writer: Writer, literal: Literal): Code {
  const code = literalCode(writer, literal);
  return isInfinite(literal) ? js`$finite(${code}, ${String(literal.value)})` : code;
}

/** Whether a value is its own JSON. */
export function isAsItIs(wire: Wire): boolean {
  if (wire.kind === "literal") return jsonLiteral(wire.literal) === wire.literal && !isInfinite(wire.literal);
  if (wire.kind === "choice") return peersOf(wire).every(isAsItIs);
  if (wire.kind !== "tagged") return wire.kind === "string" || wire.kind === "boolean";
  const tags = wire.cases.map(({ variant }) => variant.tag!);
  // TypeScript lets any number pass for a member of a numeric enum, such as `Read | Write`.
  return isVerbatim(wire) && !tags.some((tag) => isInfinite(tag) || (tag.member && typeof tag.value !== "string"));
}

function fitsCode(wire: NumberWire, value: Code): Code {
  if (wire.kind === "bigint") return rangeTest(wire, value);
  const [least, beyond] = boundsOf(wire.repr!);
  return js`Number.isInteger(${value}) && ${value} >= ${raw(String(least))} && ${value} < ${raw(String(beyond))}`;
}

function numberCode(wire: NumberWire, value: Code): Code {
  const label = valueCode(wire.label);
  const checked = wire.repr && js`$withinRepr(${value}, ${fitsCode(wire, value)}, ${label}, ${reprName(wire.repr)})`;
  return wire.kind === "bigint" ? js`String(${checked ?? value})` : (checked ?? js`$finite(${value}, ${label})`);
}

function customCode(writer: Writer, { by }: CustomWire, value: Code): Code {
  if ("function" in by) return js`${writer.outer(by.function)}(${value})`;
  if ("named" in by) return js`${value}.toJSON()`;
  return js`$writeWith(${writer.outer(by.owner)}, ${value}, ${excerptOf(by.owner.span)})`;
}

function inlineCode(writer: Writer, wire: Wire, value: Code, depth: Code): Code | undefined {
  if (isAsItIs(wire)) return value;
  switch (wire.kind) {
    case "number":
    case "bigint":
      return numberCode(wire, value);
    case "literal":
      return writtenLiteral(writer, jsonLiteral(wire.literal));
    case "builtIn":
      return wire.form.write(value);
    case "any":
      return js`$writeAny(${value}, ${depth})`;
    case "error":
      return js`$writeError(${value}, ${depth})`;
    case "custom":
      return customCode(writer, wire, value);
    case "text":
      return displayCode(writer, wire.target, value);
    case "list":
    case "dictionary":
    case "pairs":
      return inlineCollection(writer, wire, value, depth);
    case "choice": {
      const sole = soleMemberOf(wire);
      const present = sole && writeCode(writer, sole, value, depth);
      return present && peersOf(wire).some(isNullWire) ? js`(${value} == null ? null : ${present})` : present;
    }
    default:
      return inlineBody(writer, wire, value, depth);
  }
}

export function writerOf(writer: Writer, wire: Wire): Code {
  return routineFor(writer, wire, "write", writeBody);
}

/** The JSON of a value that has `depth` levels around it. The code for `value` may be run more than once. */
export function writeCode(writer: Writer, wire: Wire, value: Code, depth: Code): Code {
  if (wire.host) return isDeep(wire) ? js`${value}[${WRITE_METHOD}](${depth})` : js`${value}.toJSON()`;
  const hasFunction = (isFromOtherFile(writer, wire) && !isAsItIs(wire)) || ("item" in wire && isRecursive(wire));
  const inline = hasFunction ? undefined : inlineCode(writer, wire, value, depth);
  return inline ?? js`${writerOf(writer, wire)}(${value}${isDeep(wire) ? js`, ${depth}` : NOTHING})`;
}

/** The statements of the function that writes a wire. */
export function writeBody(writer: Writer, wire: Wire): Code {
  const inline = inlineCode(writer, wire, js`value`, js`depth`);
  if (inline) return js`return ${inline};`;
  switch (wire.kind) {
    case "object":
      return writeObject(writer, wire);
    case "tuple":
      return writeTuple(writer, wire);
    case "dictionary":
      return writeDictionary(writer, wire);
    case "choice":
      return writeChoice(writer, wire);
    case "tagged":
      return writeTagged(writer, wire);
    case "converted":
      return lines(
        js`const converted = ${intoCode(writer, wire, js`value`)};`,
        js`return ${writeCode(writer, wire.wire, js`converted`, js`depth`)};`,
      );
    default:
      throw new Error(`A wire of the kind ${wire.kind} is always written in place.`);
  }
}
