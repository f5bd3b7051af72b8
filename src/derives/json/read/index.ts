import { builtInClass } from "../../../emit/code/built-in-class";
import { literalCode } from "../../../emit/code/access";
import { stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { fromCode, tryParseCode } from "../borrowed";
import { isDeep, peersOf, soleMemberOf } from "../plan/graph";
import { isNullWire, jsonLiteral, type CustomWire, type Wire, type WireOf } from "../plan/wire";
import { lines, routineFor } from "../routines";
import { STYLES } from "../tagging";
import { readObject, readTuple, readUnit, readWrapper } from "./bodies";
import { checkOf, rangeTest, scalarReader, wantedOf } from "./checks";
import { readChoice } from "./choices";
import { readDictionary, readList, readPairs } from "./collections";
import { GIVEN, guarded, mismatchCode, type Spot } from "./steps";

/** The static by which a class reads itself as a part of other data. */
export const READ_STATIC = "~read";

function helperFor(wire: Wire): Code | undefined {
  if (wire.kind === "builtIn") return "helper" in wire.form.read ? wire.form.read.helper : undefined;
  if (wire.kind === "error") return wire.class === "Error" && !wire.heir ? "$readError" : undefined;
  if (wire.kind === "any") return wire.only ? undefined : "$readAny";
  return wire.kind === "bigint" && !wire.repr ? "$readBigInt" : scalarReader(wire);
}

function argumentsCode(wire: Wire, { data, key, depth }: Spot): Code {
  return [data, "issues", key, ...(isDeep(wire) ? [depth] : [])].join(", ").replace(/, undefined$/, "");
}

/** A call of the static of a class, or of the subclass that `owner` is. */
export function hostedReader(owner: Code): Code {
  return `(...args) => ${owner}[${stringCode(READ_STATIC)}](...args)`;
}

/** A function of `data`, `issues`, `key` and `depth` that reads a wire. */
export function readerOf(writer: Writer, wire: Wire): Code {
  if (wire.host) return hostedReader(writer.declared(wire.host));
  return helperFor(wire) ?? routineFor(writer, wire, "read", ["data", "issues", "key"], readBody);
}

function customCode(writer: Writer, { by }: CustomWire, { data, key, depth }: Spot): Code {
  const owner = "owner" in by ? writer.outer(by.owner) : "named" in by && writer.declared(by.named);
  const callee = "function" in by ? writer.outer(by.function) : `${owner}.deserialize`;
  return `$readWith((given) => ${callee}(given), ${data}, issues, ${key}, ${depth})`;
}

function inlineCode(writer: Writer, wire: Wire, spot: Spot): Code | undefined {
  const { data } = spot;
  const scalar = scalarReader(wire);
  if (scalar) return `${scalar}(${argumentsCode(wire, spot)})`;
  const check = checkOf(writer, wire, data);
  if (check) return `(${check} ? ${data} : ${mismatchCode(wantedOf(wire), spot)})`;
  if (wire.kind === "custom") return customCode(writer, wire, spot);
  if (wire.kind === "literal") {
    const { literal } = wire;
    const isSafe = typeof literal.value === "bigint" && Number.isSafeInteger(Number(literal.value));
    const spelt = `${data} === ${literalCode(writer, jsonLiteral(literal))}${isSafe ? ` || ${data} === ${literal.value}` : ""}`;
    const test = isNullWire(wire) ? `${data} == null` : spelt;
    return `(${test} ? ${literalCode(writer, literal)} : ${mismatchCode(wantedOf(wire), spot)})`;
  }
  const sole = soleMemberOf(wire);
  if (!sole) return undefined;
  const absences = peersOf(wire).flatMap((member) => (isNullWire(member) ? [member.literal.value] : []));
  const present = readCode(writer, sole, spot);
  if (absences.length === 0) return present;
  if (!absences.includes(undefined)) return `(${data} === null ? null : ${present})`;
  return `(${data} == null ? ${absences.includes(null) ? data : "undefined"} : ${present})`;
}

/** The value that a wire makes of some data. What is wrong with the data is added to `issues`. */
export function readCode(writer: Writer, wire: Wire, spot: Spot): Code {
  if (wire.host) return `${writer.declared(wire.host)}[${stringCode(READ_STATIC)}](${argumentsCode(wire, spot)})`;
  return inlineCode(writer, wire, spot) ?? `${readerOf(writer, wire)}(${argumentsCode(wire, spot)})`;
}

/** The message of a failed parse quotes the text, which an issue never does. */
function readText(writer: Writer, wire: WireOf<"text">): Code {
  const refusal = mismatchCode(wantedOf(wire));
  return lines(
    `if (typeof data !== "string") return ${refusal};`,
    guarded(`const result = ${tryParseCode(writer, wire.target)};\nreturn result.ok ? result.value : ${refusal};`),
  );
}

/** What a parser throws may quote the text, so it is dropped. */
function readBuiltIn(writer: Writer, { type, form: { read, expected } }: WireOf<"builtIn">): Code {
  if ("helper" in read) return `return ${read.helper}(data, issues, key);`;
  return `try { if (typeof data === "string") return ${read.parse("data", builtInClass(writer, type))}; } catch {}
    return ${mismatchCode(expected)};`;
}

function readConverted(writer: Writer, wire: WireOf<"converted">): Code {
  return lines(
    "const mark = issues.length;",
    `const given = ${readCode(writer, wire.wire, GIVEN)};`,
    "if (issues.length > mark) return;",
    guarded(`return ${fromCode(writer, wire, "given")};`),
  );
}

/** The statements of the function that reads a wire. */
export function readBody(writer: Writer, wire: Wire): Code {
  const inline = inlineCode(writer, wire, GIVEN);
  if (inline) return `return ${inline};`;
  switch (wire.kind) {
    case "object":
      return readObject(writer, wire);
    case "tuple":
      return readTuple(writer, wire);
    case "unit":
      return readUnit(writer, wire);
    case "wrapper":
      return readWrapper(writer, wire);
    case "list":
      return readList(writer, wire);
    case "dictionary":
      return readDictionary(writer, wire);
    case "pairs":
      return readPairs(writer, wire);
    case "choice":
      return readChoice(writer, wire);
    case "tagged":
      return STYLES[wire.tagging].read(writer, wire);
    case "text":
      return readText(writer, wire);
    case "builtIn":
      return readBuiltIn(writer, wire);
    case "converted":
      return readConverted(writer, wire);
    case "error":
      return `return $readError(data, issues, key, depth, ${stringCode(wire.class)});`;
    case "bigint":
      return `const integer = $readBigInt(data, issues, key);
        return integer === undefined || ${rangeTest(wire, "integer")} ? integer : ${mismatchCode(wantedOf(wire))};`;
    case "any": {
      const test = wire.only === "compound" ? "$isObject(data)" : "data != null";
      return `return ${test} ? $readAny(data, issues, key, depth) : ${mismatchCode(wantedOf(wire))};`;
    }
    default:
      return `return ${helperFor(wire)}(data, issues, key);`;
  }
}
